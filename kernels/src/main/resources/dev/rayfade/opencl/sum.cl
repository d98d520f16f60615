// Sums the rays of one path at LANES times, for PAIRS_PER_ITEM antenna pairs that share each phasor.
// Range: (times, blocks of pairs, paths of all channels). Neighbouring work-items read the same ray.
//   steps    each ray's phase step, in 2^-64 turn a sample
//   gains    [ray][pair]
//   offsets  the times after `origin`, with FRACTION_BITS bits below the sample
//   out      element (row, time) is at row * row_step + time * time_step, for rows [channel][pair][path]
KERNEL sum_rays(__global const int *restrict first_ray, __global const long *restrict steps,
                __global const float2 *restrict gains, __global const ulong *restrict offsets,
                __global float2 *restrict out, int pairs, int paths, int row_step, int time_step, int times,
                long origin) {
    int time = get_global_id(0) * LANES;
    if (time >= times) {
        return;
    }
    int first_pair = get_global_id(1) * PAIRS_PER_ITEM;
    int path = get_global_id(2);
    ulongn offset = LOAD(offsets + time);
    ulongn whole = (ulong)origin + (offset >> FRACTION_BITS);
    ulongn fraction = offset & (ulong)((1 << FRACTION_BITS) - 1);
    floatn re[PAIRS_PER_ITEM] = {0}, im[PAIRS_PER_ITEM] = {0};
    for (int ray = first_ray[path]; ray < first_ray[path + 1]; ray++) {
        ulongn phase = (ulong)steps[ray] * whole + (ulong)(steps[ray] >> FRACTION_BITS) * fraction;
        floatn c, s;
        phasor(WIDE(convert_uint)(phase >> 32), &c, &s);
#pragma unroll
        for (int p = 0; p < PAIRS_PER_ITEM; p++) {
            float2 gain = gains[ray * pairs + min(first_pair + p, pairs - 1)];
            multiply_add(gain.x, gain.y, c, s, &re[p], &im[p]);
        }
    }
#pragma unroll
    for (int p = 0; p < PAIRS_PER_ITEM; p++) {
        float lane_re[LANES], lane_im[LANES];
        STORE(re[p], lane_re);
        STORE(im[p], lane_im);
        int row = (path / paths * pairs + first_pair + p) * paths + path % paths;
        for (int lane = 0; first_pair + p < pairs && lane < min(LANES, times - time); lane++) {
            out[row * row_step + (time + lane) * time_step] = (float2)(lane_re[lane], lane_im[lane]);
        }
    }
}
