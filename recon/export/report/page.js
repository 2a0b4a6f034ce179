"use strict";
// The data reaches the page only as text nodes, never as markup.

const byId = id => document.getElementById(id);
const { languages, sets, laws } = JSON.parse(byId("details").textContent);
const body = byId("rows");
const rows = [...body.rows];
const headings = [...body.parentNode.tHead.rows[0].cells];
const pageSize = 25;
const view = { order: rows.map((_, set) => set), matches: [], page: 0, among: null };

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// Searching and filtering

const fold = text => text.normalize("NFC").toLowerCase().replaceAll("ɡ", "g").replace(/[ *\u0361\u035c]/g, "");
const texts = rows.map(row => fold([...row.cells].filter(cell => !cell.className).map(cell => cell.textContent).join("\n")));
const figure = (set, selector) => parseFloat(rows[set].querySelector(selector)?.textContent);
const filters = {
  all: () => true,
  unsure: set => figure(set, ".meter") < 50,
  wrong: set => figure(set, ".distance") > 0,
  right: set => figure(set, ".distance") === 0,
  pinned: set => rows[set].querySelector(".pinned"),
};

function select() {
  const query = fold(byId("search").value), filter = filters[byId("filter").value];
  view.matches = view.order.filter(set => (!view.among || view.among.has(set)) && texts[set].includes(query) && filter(set));
  turnTo(0);
}

function turnTo(page) {
  view.page = page;
  const total = view.matches.length, from = page * pageSize, to = Math.min(from + pageSize, total);
  show(view.matches.slice(from, to));
  const count = n => n.toLocaleString("en");
  byId("shown").textContent = total ? `${count(from + 1)}–${count(to)} of ${count(total)}` : "No set matches";
  byId("previous").disabled = page === 0;
  byId("next").disabled = to === total;
}

const unfolded = new Map();

function show(chosen) {
  body.replaceChildren();
  for (const set of chosen) body.append(rows[set], unfolded.get(set) ?? "");
}

function sortBy(column) {
  const heading = headings[column], sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const numeric = "figure" in heading.dataset;
  const keys = rows.map(row => row.cells[column].textContent).map(text => numeric ? parseFloat(text) : text);
  const compare = numeric ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
  const blank = set => keys[set] === "" || Number.isNaN(keys[set]);
  view.order.sort((a, b) => blank(a) - blank(b) || sign * compare(keys[a], keys[b]) || a - b);
  select();
}

function showLaw(law, kind) {
  view.among = law && new Set(law[kind]);
  byId("chosen-law").hidden = !law;
  if (law) {
    byId("chosen-law").textContent = `${languages[law.language]} ${law.text}: ${kind}`;
    byId("search").value = "";
    byId("filter").value = "all";
    byId("forms").scrollIntoView();
  }
  select();
}

// One set's details

function panel(title, kind, lines, note) {
  if (!lines.length) return "";
  return element("section", {}, element("h3", {}, title), element("table", { class: kind }, ...lines), note ? element("p", {}, note) : "");
}

function alignment({ p, r, b: prefix = 0, e: suffix = 0 }) {
  const proto = p.s.split(" "), sure = [...p.p ?? []];
  const line = (name, cells, attributes = {}) => element("tr", attributes, element("th", {}, name), ...cells);
  const cell = (segment, i, posterior) => {
    if (!segment && !proto[i]) return element("td", {});
    if (i < prefix || i >= proto.length - suffix) return element("td", { class: "affix" }, segment);
    return element("td", { class: segment === proto[i] ? "" : "changed", style: `--p:${posterior}`, title: `${posterior}% likely` }, segment || "–");
  };
  const name = ({ l = 0, d = 0 }) => d > 50 ? `${languages[l]} (${d}% doubtful)` : languages[l];
  return panel("Alignment", "alignment", [
    line("*", proto.map(segment => element("td", {}, segment))),
    line("% sure", proto.map(segment => element("td", {}, segment ? sure.shift() : "")), { class: "sure" }),
    ...r.map(reflex => line(name(reflex), reflex.s.split(" ").map((segment, i) => cell(segment, i, reflex.p[i])))),
  ], "Changes are coloured. The stronger the shading, the likelier the pairing." + (prefix + suffix ? " Affixes are in grey italics." : ""));
}

function ancestors({ i = [] }) {
  return panel("Inner forms", "rivals", i.map(({ l, s }) => element("tr", {},
    element("th", {}, languages[l]), element("td", {}, "*" + s.replaceAll(" ", "")))));
}

function rivals({ a = [] }) {
  return panel("Rivals", "rivals", a.map(({ s, p: [share] }) => element("tr", {},
    element("td", {}, "*" + s.replaceAll(" ", "")),
    element("td", { class: "meter", style: `--p:${share}` }, share ? `${share}%` : "under 1%"))));
}

function lawsAtWork(set) {
  const byLanguage = languages.map(() => []);
  for (const law of laws) {
    if (law.examples.includes(set)) byLanguage[law.language].push(element("span", {}, law.text));
    if (law.exceptions?.includes(set)) byLanguage[law.language].push(element("span", { class: "exception" }, "exception to " + law.text));
  }
  return panel("Laws", "applied", byLanguage.flatMap((found, language) =>
    found.length ? [element("tr", {}, element("th", {}, languages[language]), element("td", {}, ...found))] : []));
}

function toggle(set) {
  const row = rows[set], open = row.classList.toggle("open");
  row.querySelector("button").setAttribute("aria-expanded", open);
  if (!open) {
    unfolded.get(set).remove();
    unfolded.delete(set);
    return;
  }
  const panels = element("div", {}, alignment(sets[set]), rivals(sets[set]), ancestors(sets[set]), lawsAtWork(set));
  unfolded.set(set, element("tr", { class: "detail" }, element("td", { colspan: headings.length }, panels)));
  row.after(unfolded.get(set));
}

// Wiring

headings.forEach((heading, column) => {
  heading.replaceChildren(element("button", {}, heading.textContent));
  heading.onclick = () => sortBy(column);
});
body.onclick = event => {
  const set = rows.indexOf(event.target.closest("tr"));
  if (set >= 0 && (event.target.closest("button") || getSelection().isCollapsed)) toggle(set);
};
byId("laws").onclick = ({ target: { dataset: { law, kind } } }) => { if (law) showLaw(laws[law], kind); };
byId("chosen-law").onclick = () => showLaw(null);
byId("search").oninput = byId("filter").onchange = select;
byId("previous").onclick = () => turnTo(view.page - 1);
byId("next").onclick = () => turnTo(view.page + 1);
onbeforeprint = () => {
  show(view.matches);
  for (const branch of document.querySelectorAll("details")) branch.open = true;
};
onafterprint = () => turnTo(view.page);

select();
body.className = "ready";
