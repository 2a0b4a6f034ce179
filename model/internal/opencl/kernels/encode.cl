// The LSTMs, forward. A node's row of gates is input, forget, cell and output.

static inline floatn sigmoid(floatn x) { return 1.0f / (1.0f + exp(clamp(-x, -40.0f, 40.0f))); }

static inline floatn squash(floatn x) { return 2.0f * sigmoid(2.0f * x) - 1.0f; }

// encode runs an LSTM down its trie and leaves each node's share in the logits.
// A work-group has one LSTM of one job. gates is written only when training.
kernel void encode(INPUT(Job) jobs, INPUT(int) plan, INPUT(floatn) weights, global floatn *h, global floatn *c,
                   global floatn *logits, global floatn *gates, int training) {
    const Layout l = jobs[get_group_id(0) / LSTMS].layout;
    const Encoder e = jobs[get_group_id(0) / LSTMS].encoders[get_group_id(0) % LSTMS];
    const int units = l.units, wide = 4 * units, heads = HEADS * l.head;
    global const floatn *w = weights + e.weights;

    EACH(u, units) h[e.first * units + u] = c[e.first * units + u] = 0.0f;
    END_PHASE;
    for (int level = 1; level < e.depth; level++) {
        const int start = plan[e.levels + level], end = plan[e.levels + level + 1];
        EACH(task, tiles(end - start) * units) {
            const int u = task % units, top = start + task / units * 4;
            const int4 nodes = tileRows(top, end);
            const int4 parents = (e.first + lookUp(plan + e.parent, nodes)) * units;
            const int4 read = lookUp(plan + e.segment, nodes) * wide + u;
#define GATE(g) multiply(load(w + g * units, read), h, parents, l.depth, w + l.recurrent + g * units + u, wide)
            const Tile ins = GATE(0), forgets = GATE(1), cells = GATE(2), outs = GATE(3);
            for (int node = top; node < min(top + 4, end); node++) {
                const int r = node - top, row = e.first + node, parent = e.first + plan[e.parent + node];
                const floatn in = sigmoid(tileRow(ins, r)), forget = sigmoid(tileRow(forgets, r));
                const floatn cell = squash(tileRow(cells, r)), out = sigmoid(tileRow(outs, r));
                const floatn state = forget * c[parent * units + u] + in * cell;
                c[row * units + u] = state;
                h[row * units + u] = out * squash(state);
                if (training) {
                    const Tile saved = {in, forget, cell, out};
                    store(gates, row * wide + u + (int4)(0, 1, 2, 3) * units, saved);
                }
            }
        }
        END_PHASE;
    }
    EACH(task, tiles(e.nodes) * heads) {
        const int v = task % heads;
        const int4 rows = e.first + tileRows(task / heads * 4, e.nodes);
        store(logits, rows * heads + v, multiply(filled(w[l.bias + v]), h, rows * units, l.depth, w + l.heads + v, heads));
    }
}
