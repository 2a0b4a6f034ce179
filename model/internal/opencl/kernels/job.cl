// What the kernels share. The host defines WIDTH as 4, 8 or 16.
//
// A work-group takes one job, or one LSTM of a job, through all its phases. In
// each phase its work-items share out tasks that write to separate places, and a
// barrier ends the phase. No kernel needs local memory or a particular group size.

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
typedef JOIN(float, WIDTH) floatn;
typedef JOIN(int, WIDTH) intn;

#if WIDTH == 4
#define LANES ((int4)(0, 1, 2, 3))
#define FOLD4(f, v) (v)
#elif WIDTH == 8
#define LANES ((int8)(0, 1, 2, 3, 4, 5, 6, 7))
#define FOLD4(f, v) f((v).lo, (v).hi)
#else
#define LANES ((int16)(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15))
#define FOLD4(f, v) f(f((v).lo.lo, (v).lo.hi), f((v).hi.lo, (v).hi.hi))
#endif

#define EACH(task, count) for (int task = get_local_id(0); task < (count); task += get_local_size(0))
#define END_PHASE barrier(CLK_GLOBAL_MEM_FENCE)
#define INPUT(type) global const type *restrict

enum { FORWARD, BACKWARD, OUTPUT, LSTMS };
enum { SUB, INS, HEADS };

// The structures are those of layout.go and job.go, which explain their fields.

typedef struct {
    int depth, units, head;
    int recurrent, heads, bias, size, recurrentBack, headsBack;
} Layout;

typedef struct {
    int weights, first;
    int nodes, depth, levels, parent, segment;
    int positions, states, owner;
    int children, readers;
} Encoder;

typedef struct {
    Layout layout;
    Encoder encoders[LSTMS];
    int outcomes, written, count, pairs, factors, results;
} Job;

typedef struct {
    int row, rows, column, columns, cells, expected;
} Pair;

// A tile is one vector in each of four rows, held in registers.
typedef struct {
    floatn a, b, c, d;
} Tile;

static inline Tile filled(floatn v) {
    Tile t = {v, v, v, v};
    return t;
}

static inline floatn tileRow(Tile t, int r) { return r == 0 ? t.a : r == 1 ? t.b : r == 2 ? t.c : t.d; }

static inline int tiles(int rows) { return (rows + 3) / 4; }

// tileRows numbers four rows from first, repeating the last before end.
static inline int4 tileRows(int first, int end) { return min(first + (int4)(0, 1, 2, 3), (int4)(end - 1)); }

static inline int4 lookUp(global const int *table, int4 k) {
    return (int4)(table[k.x], table[k.y], table[k.z], table[k.w]);
}

static inline Tile load(global const floatn *m, int4 at) {
    Tile t = {m[at.x], m[at.y], m[at.z], m[at.w]};
    return t;
}

static inline void store(global floatn *m, int4 at, Tile t) {
    m[at.x] = t.a, m[at.y] = t.b, m[at.z] = t.c, m[at.w] = t.d;
}

// multiply adds to t the product of four rows of m, which start at rows and have
// depth numbers, with a column of vectors.
static inline Tile multiply(Tile t, global const floatn *m, int4 rows, int depth, global const floatn *column, int stride) {
    global const float4 *a = (global const float4 *)(m + rows.x), *b = (global const float4 *)(m + rows.y);
    global const float4 *c = (global const float4 *)(m + rows.z), *d = (global const float4 *)(m + rows.w);
    for (int k = 0; k < depth / 4; k++, column += 4 * stride) {
        floatn w0 = column[0], w1 = column[stride], w2 = column[2 * stride], w3 = column[3 * stride];
        float4 p = a[k], q = b[k], r = c[k], s = d[k];
        t.a += p.x * w0, t.b += q.x * w0, t.c += r.x * w0, t.d += s.x * w0;
        t.a += p.y * w1, t.b += q.y * w1, t.c += r.y * w1, t.d += s.y * w1;
        t.a += p.z * w2, t.b += q.z * w2, t.c += r.z * w2, t.d += s.z * w2;
        t.a += p.w * w3, t.b += q.w * w3, t.c += r.w * w3, t.d += s.w * w3;
    }
    return t;
}
