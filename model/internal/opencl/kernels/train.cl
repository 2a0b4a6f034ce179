// The loss and the backward pass. Every sum is gathered by one work-item in a
// fixed order, so a device always gives the same bits.

// compare writes the loss of each input position, and the slope of the loss by
// the logits of every position. A work-group has one job.
kernel void compare(INPUT(Job) jobs, INPUT(int) plan, INPUT(floatn) logits, INPUT(float4) expected, global floatn *allFactors,
                    global float4 *cells, global floatn *slopes, global float *results) {
    global const Job *job = jobs + get_group_id(0);
    global const Encoder *e = job->encoders;
    const int head = job->layout.head, heads = HEADS * head, rows = e[FORWARD].positions;
    global floatn *factors = allFactors + job->factors * heads;

    exponentiate(job, plan, logits, factors);
    END_PHASE;
    // A cell keeps, for each head, its expected visits over its denominator.
    EACH(row, rows) {
        const Pair p = pairOf(job, plan, plan[e[FORWARD].owner + row]);
        float loss = 0.0f;
        for (int j = 0, cell = (row - p.row) * p.columns; j < p.columns; j++, cell++) {
            float2 totals;
            const float4 delta =
                edits(factors + row * heads, factors + (rows + p.column + j) * heads, head, plan[job->written + p.column + j], &totals);
            const float4 counts = expected[p.expected + cell];
            loss -= dot(counts, log(delta));
            cells[p.cells + cell] = ((counts.xz + counts.yw) / totals).xxyy;
        }
        results[job->results + row] = loss;
    }
    END_PHASE;
    // An input position sums along its row of the lattice, and an output down its column.
    EACH(task, (rows + e[OUTPUT].positions) * heads) {
        const int position = task / heads, v = task % heads, input = position < rows;
        const Pair p = pairOf(job, plan, plan[input ? e[FORWARD].owner + position : e[OUTPUT].owner + position - rows]);
        const intn outcomes = v % head * WIDTH + LANES;
        floatn share = 0.0f, count = 0.0f;
        for (int k = 0; k < (input ? p.columns : p.rows); k++) {
            const int i = input ? position - p.row : k, j = input ? k : position - rows - p.column, cell = i * p.columns + j;
            const float4 visits = cells[p.cells + cell], all = expected[p.expected + cell];
            const float2 counts = v < head ? all.xy : all.zw;
            share += (v < head ? visits.x : visits.z) * factors[((input ? rows + p.column : p.row) + k) * heads + v];
            count += select((floatn)0.0f, (floatn)counts.x, outcomes == plan[job->written + p.column + j]);
            count += select((floatn)0.0f, (floatn)counts.y, outcomes == 0);
        }
        slopes[job->factors * heads + task] = (input ? 0.5f : 1.0f) * (factors[task] * share - count);
    }
}

// gather sums one column of m over the rows that index lists for a node.
static inline floatn gather(global const floatn *m, int stride, global const int *index, int node) {
    floatn total = 0.0f;
    for (int k = index[node]; k < index[node + 1]; k++)
        total += m[index[k] * stride];
    return total;
}

// propagate carries the slopes up a trie. It replaces each node's logits and gates
// with the slopes by their inputs, and leaves in c and back its share in the slopes
// by its parent's c and h. A work-group has one LSTM of one job.
kernel void propagate(INPUT(Job) jobs, INPUT(int) plan, INPUT(floatn) weights, INPUT(floatn) slopes, global floatn *c,
                      global floatn *logits, global floatn *gates, global floatn *back) {
    global const Job *job = jobs + get_group_id(0) / LSTMS;
    const int lstm = get_group_id(0) % LSTMS;
    const Layout l = job->layout;
    const Encoder e = job->encoders[lstm];
    const int units = l.units, wide = 4 * units, heads = HEADS * l.head;
    const int firstSlope = job->factors + (lstm == OUTPUT ? job->encoders[FORWARD].positions : 0);
    global const floatn *w = weights + e.weights;

    EACH(task, e.nodes * heads)
        logits[e.first * heads + task] = gather(slopes + firstSlope * heads + task % heads, heads, plan + e.readers, task / heads);
    END_PHASE;
    for (int level = e.depth - 1; level > 0; level--) {
        const int start = plan[e.levels + level], end = plan[e.levels + level + 1];
        EACH(task, tiles(end - start) * units) {
            const int u = task % units, top = start + task / units * 4;
            const Tile read = multiply(filled(0.0f), logits, (e.first + tileRows(top, end)) * heads, heads * WIDTH, w + l.headsBack + u, units);
            for (int node = top; node < min(top + 4, end); node++) {
                const int row = e.first + node, parent = e.first + plan[e.parent + node];
                const int4 at = row * wide + u + (int4)(0, 1, 2, 3) * units;
                const Tile saved = load(gates, at);
                const floatn in = saved.a, forget = saved.b, cell = saved.c, out = saved.d, squashed = squash(c[row * units + u]);
                const floatn dh = tileRow(read, node - top) + gather(back + e.first * units + u, units, plan + e.children, node);
                const floatn dc = dh * out * (1.0f - squashed * squashed) + gather(c + e.first * units + u, units, plan + e.children, node);
                const Tile slope = {
                    dc * cell * in * (1.0f - in),
                    dc * c[parent * units + u] * forget * (1.0f - forget),
                    dc * in * (1.0f - cell * cell),
                    dh * squashed * out * (1.0f - out),
                };
                store(gates, at, slope);
                c[row * units + u] = dc * forget;
            }
        }
        END_PHASE;
        EACH(task, tiles(end - start) * units) {
            const int u = task % units;
            const int4 rows = e.first + tileRows(start + task / units * 4, end);
            store(back, rows * units + u, multiply(filled(0.0f), gates, rows * wide, wide * WIDTH, w + l.recurrentBack + u, units));
        }
        END_PHASE;
    }
}

static inline Tile addOuter(Tile t, float4 column, floatn row) {
    t.a += column.x * row, t.b += column.y * row, t.c += column.z * row, t.d += column.w * row;
    return t;
}

// accumulate writes a gradient for each shard of the jobs, laid out as the
// weights are. A work-item has one tile of one LSTM in one shard.
kernel void accumulate(INPUT(Job) jobs, INPUT(int) plan, INPUT(float4) h, INPUT(floatn) logits, INPUT(floatn) gates,
                       global floatn *gradients, int count, int shards) {
    const Layout l = jobs->layout;
    const int part = get_global_id(0) / (l.size / 4), tile = get_global_id(0) % (l.size / 4);
    if (part >= shards * LSTMS)
        return;
    const int inHeads = 4 * tile >= l.heads, matrix = inHeads ? l.heads : 0, stride = inHeads ? HEADS * l.head : 4 * l.units;
    const int v = (tile - matrix / 4) % stride, top = (tile - matrix / 4) / stride * 4, at = matrix + top * stride + v;
    const int fours = l.units * WIDTH / 4, firstRecurrent = l.recurrent / (4 * l.units);

    Tile t = filled(0.0f);
    for (int job = part / LSTMS; job < count; job += shards) {
        const Encoder e = jobs[job].encoders[part % LSTMS];
        global const floatn *slope = (inHeads ? logits : gates) + e.first * stride + v;
        if (at < l.recurrent) {
            for (int node = 1; node < e.nodes; node++) {
                const int r = plan[e.segment + node] - top;
                if (r >= 0 && r < 4)
                    t = addOuter(t, (float4)(r == 0, r == 1, r == 2, r == 3), slope[node * stride]);
            }
        } else if (at < l.heads) {
            for (int node = 1; node < e.nodes; node++)
                t = addOuter(t, h[(e.first + plan[e.parent + node]) * fours + (top - firstRecurrent) / 4], slope[node * stride]);
        } else if (at < l.bias) {
            for (int node = 1; node < e.nodes; node++)
                t = addOuter(t, h[(e.first + node) * fours + top / 4], slope[node * stride]);
        } else {
            for (int node = 1; node < e.nodes; node++)
                t.a += slope[node * stride];
        }
    }
    store(gradients + part * l.size, at + (int4)(0, 1, 2, 3) * stride, t);
}

// combine sums the shards' gradients, each of size vectors, onto the gradient so
// far if there is one.
kernel void combine(INPUT(floatn) gradients, global floatn *gradient, int size, int shards, int started) {
    const int k = get_global_id(0);
    if (k >= size)
        return;
    floatn total = 0.0f;
    if (started)
        total = gradient[k];
    for (int shard = 0; shard < shards; shard++)
        total += gradients[shard * size + k];
    gradient[k] = total;
}
