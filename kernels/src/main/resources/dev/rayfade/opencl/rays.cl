// The sub-path sum, and the steps from path gains to the taps of a convolution.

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

// Makes each line's gain from those of its paths. Range: (pairs x lines, knots).
//   path_gains  [knot][pair][path]
//   line_gains  [knot][pair][line], knot_floats from one knot to the next
KERNEL fold_lines(__global const int *restrict first_term, __global const int *restrict term_path,
                  __global const float *restrict term_weight, __global const float2 *restrict path_gains,
                  __global float2 *restrict line_gains, int pairs, int paths, int lines, int knot_floats) {
    int item = get_global_id(0);
    int knot = get_global_id(1);
    if (item >= pairs * lines) {
        return;
    }
    int line = item % lines;
    __global const float2 *of_pair = path_gains + (knot * pairs + item / lines) * paths;
    float2 sum = 0;
    for (int term = first_term[line]; term < first_term[line + 1]; term++) {
        sum = fma(of_pair[term_path[term]], (float2)term_weight[term], sum);
    }
    line_gains[knot * (knot_floats / 2) + item] = sum;
}

// Fits each segment's straight lines to its span's knots. Range: (floats of one knot, segments).
//   weights  [segment of a span][start, slope][knot]
//   ramps    [segment][start, slope][knot_floats]
//   skipped  segments of the first span that lie before the first one wanted
KERNEL straighten(__global const float *restrict line_gains, __global const float *restrict weights,
                  __global float *restrict ramps, int knot_floats, int span_segments, int skipped) {
    int at = get_global_id(0) * LANES;
    if (at >= knot_floats) {
        return;
    }
    int segment = get_global_id(1) + skipped;
    __global const float *knots = line_gains + segment / span_segments * RAMP_KNOTS * knot_floats + at;
    __global const float *weight = weights + segment % span_segments * 2 * RAMP_KNOTS;
    floatn start = 0, slope = 0;
#pragma unroll
    for (int knot = 0; knot < RAMP_KNOTS; knot++) {
        floatn value = LOAD(knots + knot * knot_floats);
        start = fma(value, (floatn)weight[knot], start);
        slope = fma(value, (floatn)weight[RAMP_KNOTS + knot], slope);
    }
    __global float *ramp = ramps + get_global_id(1) * 2 * knot_floats + at;
    STORE(start, ramp);
    STORE(slope, ramp + knot_floats);
}
