// The edit lattice. One row of it can span more than a float's range, so every
// cell has an exponent of its own.

// A mass is fraction·2^exponent. The fraction is kept near 2^LIFT, where its
// product with any probability is a normal number.
typedef struct {
    float fraction;
    int exponent;
} Mass;

#define LIFT 60

static inline Mass mass(float x, int exponent) {
    const int excess = (as_int(x) >> 23) - (127 + LIFT);
    const Mass m = {as_float(as_int(x) - excess * (1 << 23)), exponent + excess};
    return m;
}

// rescaled returns m's fraction for an exponent no less than its own.
static inline float rescaled(Mass m, int exponent) {
    const int drop = exponent - m.exponent;
    return drop < 127 + LIFT ? as_float(as_int(m.fraction) - drop * (1 << 23)) : 0.0f;
}

// logLikelihood runs the forward program of model.Lattice. It overwrites each
// cell with the f_sub of the cell below.
static inline float logLikelihood(global float4 *cell, int rows, int columns) {
    const Mass none = {0.0f, INT_MIN / 2};
    Mass below = none;
    for (int i = 0; i < rows; i++) {
        Mass inserting = none;
        if (i == 0)
            inserting = mass(1.0f, 0);
        for (int j = 0; j < columns; j++, cell++) {
            Mass substituting = none;
            if (i > 0) {
                const int4 above = *(global int4 *)(cell - columns);
                substituting.fraction = as_float(above.x), substituting.exponent = above.y;
            }
            const int exponent = max(substituting.exponent, inserting.exponent);
            const float4 delta = *cell;
            const float2 next = delta.xy * rescaled(substituting, exponent) + delta.zw * rescaled(inserting, exponent);
            inserting = mass(next.x, exponent), below = mass(next.y, exponent);
            *(global int4 *)cell = (int4)(as_int(below.fraction), below.exponent, 0, 0);
        }
    }
    return log(rescaled(below, below.exponent + LIFT)) + (below.exponent + LIFT) * M_LN2_F;
}

// score writes log p(y | x) for each pair. A work-group has one job.
kernel void score(INPUT(Job) jobs, INPUT(int) plan, INPUT(floatn) logits, global floatn *allFactors, global float4 *cells,
                  global float *results) {
    global const Job *job = jobs + get_group_id(0);
    const int head = job->layout.head, heads = HEADS * head, rows = job->encoders[FORWARD].positions;
    global floatn *factors = allFactors + job->factors * heads;

    exponentiate(job, plan, logits, factors);
    END_PHASE;
    EACH(row, rows) {
        const Pair p = pairOf(job, plan, plan[job->encoders[FORWARD].owner + row]);
        for (int j = 0; j < p.columns; j++) {
            float2 totals;
            cells[p.cells + (row - p.row) * p.columns + j] =
                edits(factors + row * heads, factors + (rows + p.column + j) * heads, head, plan[job->written + p.column + j], &totals);
        }
    }
    END_PHASE;
    EACH(k, job->count) {
        const Pair p = pairOf(job, plan, k);
        results[job->results + k] = logLikelihood(cells + p.cells, p.rows, p.columns);
    }
}
