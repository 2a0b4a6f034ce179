// The softmaxes. A job's factors are exp(a) for each position of its inputs and
// then exp(b) for each of its outputs. The host defines FLOOR.

#define ADD(a, b) ((a) + (b))

static inline float greatest(floatn v) {
    const float4 f = FOLD4(fmax, v);
    return fmax(fmax(f.x, f.y), fmax(f.z, f.w));
}

static inline float sum(floatn v) {
    const float4 f = FOLD4(ADD, v);
    return (f.x + f.y) + (f.z + f.w);
}

static inline Pair pairOf(global const Job *job, global const int *plan, int k) {
    return ((global const Pair *)(plan + job->pairs))[k];
}

static inline int rowAt(global const Encoder *e, global const int *plan, int position) {
    return e->first + plan[e->states + position];
}

// exponentiate is the phase that fills a job's factors, with zeros for padding.
static inline void exponentiate(global const Job *job, global const int *plan, global const floatn *logits, global floatn *factors) {
    global const Encoder *e = job->encoders;
    const int head = job->layout.head, rows = e[FORWARD].positions, outcomes = job->outcomes;
    EACH(task, (rows + e[OUTPUT].positions) * HEADS) {
        const int position = task / HEADS, input = position < rows;
        const int first = input ? rowAt(e + FORWARD, plan, position) : rowAt(e + OUTPUT, plan, position - rows);
        const int second = input ? rowAt(e + BACKWARD, plan, position) : first;
        global const floatn *a = logits + (first * HEADS + task % HEADS) * head;
        global const floatn *b = logits + (second * HEADS + task % HEADS) * head;
        floatn tops = -FLT_MAX;
        for (int v = 0; v < head; v++)
            tops = select(tops, fmax(tops, a[v] + b[v]), v * WIDTH + LANES < outcomes);
        const float top = greatest(tops);
        for (int v = 0; v < head; v++) {
            const floatn factor = exp(clamp(0.5f * (a[v] + b[v] - top), -(float)FLOOR, 0.0f));
            factors[task * head + v] = select((floatn)0.0f, factor, v * WIDTH + LANES < outcomes);
        }
    }
}

// edits returns the probabilities of substitution, deletion, insertion and its
// end where input factors a meet output factors b, and the heads' denominators.
static inline float4 edits(global const floatn *a, global const floatn *b, int head, int outcome, float2 *totals) {
    floatn sub = 0.0f, ins = 0.0f;
    for (int v = 0; v < head; v++)
        sub += a[v] * b[v], ins += a[head + v] * b[head + v];
    *totals = (float2)(sum(sub), sum(ins));
    global const float *x = (global const float *)a, *y = (global const float *)b;
    const int second = head * WIDTH;
    const float4 shares = (float4)(x[outcome], x[0], x[second + outcome], x[second]) *
                          (float4)(y[outcome], y[0], y[second + outcome], y[second]);
    return fmax(shares / (*totals).xxyy, FLT_MIN);
}
