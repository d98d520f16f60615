// Kernels that each need only one thing of a device. They follow common.cl in a program of their own.

// Sums that do not wait for each other: enough for two FMA units with a latency of five. ClProbes has the same number.
#define CHAINS 12

// The float4s that a work-group copies, at least one an item. ClProbes has the same number.
#define COPY_VECTORS 512

// Every lane, chain and neighbour starts from its own value, so that a compiler can share no work between them.
KERNEL probe_arithmetic(__global float *out, float one, int rounds) {
    floatn start = WIDE(convert_float)(LOAD(LANE_INDEX) + (int)(get_global_id(0) & 255));
    floatn x[CHAINS];
#pragma unroll
    for (int c = 0; c < CHAINS; c++) {
        x[c] = start + (float)c;
    }
    // The inner loop leaves the counting a negligible share of a GPU's instructions.
    for (int round = 0; round < rounds; round += 8) {
#pragma unroll
        for (int i = 0; i < 8 * CHAINS; i++) {
            x[i % CHAINS] = fma(x[i % CHAINS], (floatn)(one), (floatn)(one));
        }
    }
    floatn steps = 0;
#pragma unroll
    for (int c = 0; c < CHAINS; c++) {
        steps += x[c] - (start + (float)c);
    }
    STORE(steps, out + get_global_id(0) * LANES);
}

// A GPU wants neighbouring work-items at neighbouring addresses. A CPU runs them in turn, and wants each to go on.
KERNEL probe_memory(__global const float4 *restrict from, __global float4 *restrict to) {
    const int steps = COPY_VECTORS / GROUP;
    for (int step = 0; step < steps; step++) {
        size_t at = get_group_id(0) * COPY_VECTORS +
                    (LANES == 1 ? step * GROUP + get_local_id(0) : get_local_id(0) * steps + step);
        to[at] = from[at];
    }
}

// Some drivers refuse a kernel without arguments.
KERNEL probe_launch(__global float *unused) {}
