// The sub-path sum, and the steps from path gains to the taps of a convolution.

// Sums the rays of one path at LANES knots, for PAIRS_PER_ITEM antenna pairs that share each phasor.
// Items: (knots of all spans) x (blocks of pairs) x paths. Neighbours read the same ray.
//   steps       each ray's phase step, in 2^-64 turn a sample
//   offsets     the knots' times after the first span's start, with FRACTION_BITS bits below the sample
//   ray_gains   [ray][pair]
//   path_gains  [knot][pair][path]
INLINE void sum_knots(__global const int *tables, __global const Link *link, Clock clock, int item,
                      __global const float *ray_gains, __global float *path_gains) {
    int pairs = link->tx * link->rx, paths = link->paths, times = clock.spans * link->knots;
    int time_items = CEIL_DIV(times, LANES), pair_blocks = CEIL_DIV(pairs, PAIRS_PER_ITEM);
    int time = item % time_items * LANES;
    int first_pair = item / time_items % pair_blocks * PAIRS_PER_ITEM;
    int path = item / time_items / pair_blocks;
    if (path >= paths) {
        return;
    }
    __global const float2 *gains = (__global const float2 *)(ray_gains + link->ray_gains);
    __global const long *steps = TABLE(long, steps);
    ulongn offset = LOAD(TABLE(ulong, offsets) + time);
    ulongn whole = (ulong)(clock.sample - clock.skipped - clock.in_span) + (offset >> FRACTION_BITS);
    ulongn fraction = offset & (ulong)((1 << FRACTION_BITS) - 1);
    floatn re[PAIRS_PER_ITEM] = {0}, im[PAIRS_PER_ITEM] = {0};
    for (int ray = TABLE(int, first_ray)[path], end = TABLE(int, first_ray)[path + 1]; ray < end; ray++) {
        ulongn phase = (ulong)steps[ray] * whole + (ulong)(steps[ray] >> FRACTION_BITS) * fraction;
        floatn c, s;
        phasor(WIDE(convert_uint)(phase >> 32), &c, &s);
#pragma unroll
        for (int p = 0; p < PAIRS_PER_ITEM; p++) {
            float2 gain = gains[ray * pairs + min(first_pair + p, pairs - 1)];
            multiply_add(gain.x, gain.y, c, s, &re[p], &im[p]);
        }
    }
    __global float2 *out = (__global float2 *)(path_gains + link->path_gains);
#pragma unroll
    for (int p = 0; p < PAIRS_PER_ITEM; p++) {
        float lane_re[LANES], lane_im[LANES];
        STORE(re[p], lane_re);
        STORE(im[p], lane_im);
        for (int lane = 0; first_pair + p < pairs && lane < min(LANES, times - time); lane++) {
            out[((time + lane) * pairs + first_pair + p) * paths + path] = (float2)(lane_re[lane], lane_im[lane]);
        }
    }
}

// Returns LANES floats of one knot's line gains, [pair][line][re, im], each a weighted sum of path gains.
INLINE floatn fold(__global const int *tables, __global const Link *link, __global const float *of_knot, int at) {
    int lines = link->lines, paths = link->paths, pairs = link->tx * link->rx;
    __global const int *first_term = TABLE(int, first_term), *term_path = TABLE(int, term_path);
    __global const float *term_weight = TABLE(float, term_weight);
    float values[LANES];
    int line = at / 2 % lines, pair = at / 2 / lines;
    for (int lane = 0; lane < LANES; lane += 2) {
        __global const float2 *of_pair = (__global const float2 *)of_knot + min(pair, pairs - 1) * paths;
        float2 sum = 0;
        for (int term = first_term[line]; term < first_term[line + 1]; term++) {
            sum = fma(of_pair[term_path[term]], (float2)term_weight[term], sum);
        }
#if LANES == 1
        values[0] = at % 2 == 0 ? sum.x : sum.y;
#else
        vstore2(sum, 0, values + lane);
#endif
        line = line + 1 == lines ? 0 : line + 1;
        pair += line == 0;
    }
    return LOAD(values);
}

// Makes the lines' gains from the paths'. Items: (floats of one knot / LANES) x spans.
// Without ramps they are [span][knot][knot_floats]. With them, each segment's straight lines are fitted to its span's
// knots by `weights`, [segment of a span][start, slope][knot], and they are [segment][start, slope][knot_floats].
INLINE void fold_lines(__global const int *tables, __global const Link *link, Clock clock, int item, bool ramps,
                       __global const float *path_gains, __global float *gains) {
    int knot_floats = link->knot_floats, knots = link->knots, path_floats = 2 * link->tx * link->rx * link->paths;
    int at = item % (knot_floats / LANES) * LANES, span = item / (knot_floats / LANES);
    if (span >= clock.spans) {
        return;
    }
    __global const float *of_span = path_gains + link->path_gains + span * knots * path_floats;
    __global float *out = gains + link->gains + at;
    if (!ramps) {
        for (int knot = 0; knot < knots; knot++) {
            STORE(fold(tables, link, of_span + knot * path_floats, at), out + (span * knots + knot) * knot_floats);
        }
        return;
    }
    floatn values[RAMP_KNOTS];
#pragma unroll
    for (int knot = 0; knot < RAMP_KNOTS; knot++) {
        values[knot] = fold(tables, link, of_span + knot * path_floats, at);
    }
    int span_segments = link->span / link->period;
    // Numbered from this span's first segment.
    int first = clock.in_span / link->period - span * span_segments;
    int end = CEIL_DIV(clock.in_span + clock.frames, link->period) - span * span_segments;
    __global const float *weights = TABLE(float, weights);
    for (int segment = max(first, 0); segment < min(end, span_segments); segment++) {
        floatn start = 0, slope = 0;
#pragma unroll
        for (int knot = 0; knot < RAMP_KNOTS; knot++) {
            start = fma(values[knot], (floatn)weights[2 * segment * RAMP_KNOTS + knot], start);
            slope = fma(values[knot], (floatn)weights[(2 * segment + 1) * RAMP_KNOTS + knot], slope);
        }
        STORE(start, out + 2 * (segment - first) * knot_floats);
        STORE(slope, out + (2 * (segment - first) + 1) * knot_floats);
    }
}
