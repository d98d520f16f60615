// Overlap-save convolution. See dev.rayfade.spi.FftPlan. A row is one receive antenna at one knot.
//
// One work-group does one transform in local memory: forward by decimation in frequency, back by decimation in time,
// with the spectrum in bit-reversed order between them. A spectrum is `size` real parts, then the imaginary parts.
// The twiddle of element j in a stage of half length h is at twiddles[h + j], its sine `size` further on.

#define SPECTRUM_FLOATS(size) (2 * (size) + SPECTRUM_PADDING)

#if LANES == 16
#define SWAP_8(v) (v).s89abcdef01234567
#define SWAP_4(v) (v).s45670123cdef89ab
#define SWAP_2(v) (v).s23016745ab89efcd
#define SWAP_1(v) (v).s1032547698badcfe
#elif LANES == 8
#define SWAP_4(v) (v).s45670123
#define SWAP_2(v) (v).s23016745
#define SWAP_1(v) (v).s10325476
#elif LANES == 4
#define SWAP_2(v) (v).s2301
#define SWAP_1(v) (v).s1032
#endif

// Stages that pair the lanes of one vector. Lane twiddles are 1 in the lower half of each butterfly.
#define LANE_BUTTERFLY(h)                                                        \
    {                                                                            \
        floatn sign = select((floatn)1, (floatn)-1, (LOAD(LANE_INDEX) & h) != 0); \
        re = fma(re, sign, SWAP_##h(re));                                        \
        im = fma(im, sign, SWAP_##h(im));                                        \
    }
#define LANE_TURN(h, direction)                                                          \
    {                                                                                    \
        __global const float *w = twiddles + 2 * size + 2 * LANES * (31 - clz(h));       \
        turn(&re, &im, LOAD(w), direction * LOAD(w + LANES));                            \
    }

INLINE void butterfly(floatn *ar, floatn *ai, floatn *br, floatn *bi, floatn c, floatn s, const bool forward) {
    if (!forward) {
        turn(br, bi, c, s);
    }
    floatn dr = *ar - *br, di = *ai - *bi;
    if (forward) {
        turn(&dr, &di, c, -s);
    }
    *ar += *br;
    *ai += *bi;
    *br = dr;
    *bi = di;
}

// The stage of half length size / 2.
INLINE void one_stage(__local float *x, __global const float *twiddles, int size, const bool forward) {
    int h = size / 2;
    for (int j = get_local_id(0) * LANES; j < h; j += GROUP * LANES) {
        __local float *a = x + j;
        floatn ar = LOAD(a), ai = LOAD(a + size), br = LOAD(a + h), bi = LOAD(a + size + h);
        butterfly(&ar, &ai, &br, &bi, LOAD(twiddles + h + j), LOAD(twiddles + size + h + j), forward);
        STORE(ar, a);
        STORE(ai, a + size);
        STORE(br, a + h);
        STORE(bi, a + size + h);
    }
}

// The stages of half lengths 2h and h, in one pass through local memory and with one barrier.
INLINE void two_stages(__local float *x, __global const float *twiddles, int size, int h, const bool forward) {
    for (int n = get_local_id(0) * LANES; n < size / 4; n += GROUP * LANES) {
        int j = n & (h - 1);
        __local float *re = x + 4 * n - 3 * j, *im = re + size;
        floatn r0 = LOAD(re), r1 = LOAD(re + h), r2 = LOAD(re + 2 * h), r3 = LOAD(re + 3 * h);
        floatn i0 = LOAD(im), i1 = LOAD(im + h), i2 = LOAD(im + 2 * h), i3 = LOAD(im + 3 * h);
        floatn c = LOAD(twiddles + h + j), s = LOAD(twiddles + size + h + j);
        floatn wide_c = LOAD(twiddles + 2 * h + j), wide_s = LOAD(twiddles + size + 2 * h + j);
        if (!forward) {
            butterfly(&r0, &i0, &r1, &i1, c, s, false);
            butterfly(&r2, &i2, &r3, &i3, c, s, false);
        }
        butterfly(&r0, &i0, &r2, &i2, wide_c, wide_s, forward);
        // The twiddle h elements on is a quarter turn further.
        butterfly(&r1, &i1, &r3, &i3, -wide_s, wide_c, forward);
        if (forward) {
            butterfly(&r0, &i0, &r1, &i1, c, s, true);
            butterfly(&r2, &i2, &r3, &i3, c, s, true);
        }
        STORE(r0, re);
        STORE(r1, re + h);
        STORE(r2, re + 2 * h);
        STORE(r3, re + 3 * h);
        STORE(i0, im);
        STORE(i1, im + h);
        STORE(i2, im + 2 * h);
        STORE(i3, im + 3 * h);
    }
}

// Whether an odd number of stages pair whole vectors.
#define ODD_STAGES(size) ((clz(LANES) - clz(size)) & 1)

// Makes the lines' gains at every knot.
KERNEL fold_knots(STRETCH, __global const float *restrict path_gains, __global float *restrict gains) {
    ENTER_LINK(get_group_id(0))
    fold_lines(tables, link, clock, group * GROUP + get_local_id(0), false, path_gains, gains);
}

// Groups: blocks x transmit antennas. spectra is [block][tx].
KERNEL transform_blocks(STRETCH, __global const float *restrict planes, int stride, int column,
                        __global float *restrict spectra, __local float *x) {
    ENTER_LINK(get_group_id(0))
    int size = link->size, hop = link->hop, blocks = clock.frames / hop;
    int block = group % blocks, antenna = group / blocks;
    if (antenna >= link->tx) {
        return;
    }
    __global const float *twiddles = TABLE(float, twiddles);
    __global const float *in = SOURCE(planes) + 2 * antenna * stride + (block + 1) * hop - size;
    for (int n = get_local_id(0) * LANES; n < size; n += GROUP * LANES) {
        STORE(LOAD(in + n), x + n);
        STORE(LOAD(in + stride + n), x + size + n);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    if (ODD_STAGES(size)) {
        one_stage(x, twiddles, size, true);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int h = size / 4 >> ODD_STAGES(size); h >= LANES; h /= 4) {
        two_stages(x, twiddles, size, h, true);
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    __global float *out = spectra + link->spectra + (block * link->tx + antenna) * SPECTRUM_FLOATS(size);
    for (int n = get_local_id(0) * LANES; n < size; n += GROUP * LANES) {
        floatn re = LOAD(x + n), im = LOAD(x + size + n);
#if LANES > 8
        LANE_BUTTERFLY(8) LANE_TURN(8, -1)
#endif
#if LANES > 4
        LANE_BUTTERFLY(4) LANE_TURN(4, -1)
#endif
#if LANES > 1
        LANE_BUTTERFLY(2) LANE_TURN(2, -1) LANE_BUTTERFLY(1)
#endif
        STORE(re, out + n);
        STORE(im, out + size + n);
    }
    // Without it, PoCL 3.1 with AVX-512 lets work-items beyond `size` enter the last loop, into the next spectrum.
    barrier(CLK_LOCAL_MEM_FENCE);
}

// Makes the responses, [span][knot][pair], from the lines' gains and responses.
// Groups: bins x (blocks of pairs) x (knots of all spans).
KERNEL respond(STRETCH, __global const float *restrict line_gains, __global float *restrict responses) {
    ENTER_LINK(get_group_id(0))
    int size = link->size, pairs = link->tx * link->rx, lines = link->lines;
    int bin_groups = CEIL_DIV(size, GROUP * LANES), pair_blocks = CEIL_DIV(pairs, PAIRS_PER_ITEM);
    int bin = (group % bin_groups * GROUP + get_local_id(0)) * LANES;
    int first_pair = group / bin_groups % pair_blocks * PAIRS_PER_ITEM;
    int knot = group / bin_groups / pair_blocks;
    if (bin >= size || knot >= clock.spans * link->knots) {
        return;
    }
    __global const float *line_responses = TABLE(float, line_responses);
    __global const float *gains = line_gains + link->gains + knot * link->knot_floats;
    responses += link->responses;
    floatn re[PAIRS_PER_ITEM] = {0}, im[PAIRS_PER_ITEM] = {0};
    for (int line = 0; line < lines; line++) {
        floatn xr = LOAD(line_responses + 2 * line * size + bin);
        floatn xi = LOAD(line_responses + (2 * line + 1) * size + bin);
#pragma unroll
        for (int p = 0; p < PAIRS_PER_ITEM; p++) {
            __global const float *gain = gains + 2 * (min(first_pair + p, pairs - 1) * lines + line);
            multiply_add(gain[0], gain[1], xr, xi, &re[p], &im[p]);
        }
    }
#pragma unroll
    for (int p = 0; p < PAIRS_PER_ITEM; p++) {
        if (first_pair + p < pairs) {
            __global float *out = responses + (knot * pairs + first_pair + p) * SPECTRUM_FLOATS(size) + bin;
            STORE(re[p], out);
            STORE(im[p], out + size);
        }
    }
}

// The per-bin matrix product, for ROWS_PER_ITEM rows and two blocks of one span.
// Groups: bins x (pairs of blocks) x (blocks of rows). products is [block][row].
// A plan that ramps gives a work-item the knots of one antenna, and leaves two rows of them: a line's start and slope.
KERNEL multiply_bins(STRETCH, __global const float *restrict responses, __global const float *restrict spectra,
                     __global float *restrict products) {
    ENTER_LINK(get_group_id(0))
    int size = link->size, tx = link->tx, rows = link->rx * link->knots;
    int bin_groups = CEIL_DIV(size, GROUP * LANES), block_pairs = clock.frames / link->grid;
    int bin = (group % bin_groups * GROUP + get_local_id(0)) * LANES;
    int block = group / bin_groups % block_pairs * 2;
    int first_row = group / bin_groups / block_pairs * ROWS_PER_ITEM;
    if (bin >= size || first_row >= rows) {
        return;
    }
    int step = SPECTRUM_FLOATS(size);
    int span = (clock.in_span + block * link->hop) / link->span;
    products += link->products;
    __global const float *h = responses + link->responses + span * rows * tx * step + bin;
    __global const float *x = spectra + link->spectra + block * tx * step + bin;
    int rx = link->rx, antenna = first_row / ROWS_PER_ITEM;
    bool ramps = link->ramps;
    floatn re[ROWS_PER_ITEM][2] = {{0}}, im[ROWS_PER_ITEM][2] = {{0}};
    for (int s = 0; s < tx; s++, h += step, x += step) {
        floatn xr0 = LOAD(x), xi0 = LOAD(x + size), xr1 = LOAD(x + tx * step), xi1 = LOAD(x + tx * step + size);
#pragma unroll
        for (int r = 0; r < ROWS_PER_ITEM; r++) {
            __global const float *of_row = h + (ramps ? r * rx + antenna : min(first_row + r, rows - 1)) * tx * step;
            floatn hr = LOAD(of_row), hi = LOAD(of_row + size);
            multiply_add(hr, hi, xr0, xi0, &re[r][0], &im[r][0]);
            multiply_add(hr, hi, xr1, xi1, &re[r][1], &im[r][1]);
        }
    }
    if (ramps) {
        __global const float *weight = TABLE(float, weights) + (clock.in_span / link->hop + block) * 2 * RAMP_KNOTS;
        weight -= span * (link->span / link->hop) * 2 * RAMP_KNOTS;
        // Each block's start, then its slope.
#pragma unroll
        for (int part = 0; part < 4; part++) {
            floatn sum_re = 0, sum_im = 0;
#pragma unroll
            for (int knot = 0; knot < RAMP_KNOTS; knot++) {
                sum_re = fma(re[knot][part / 2], (floatn)weight[part * RAMP_KNOTS + knot], sum_re);
                sum_im = fma(im[knot][part / 2], (floatn)weight[part * RAMP_KNOTS + knot], sum_im);
            }
            __global float *out = products + ((2 * block + part) * rx + antenna) * step + bin;
            STORE(sum_re, out);
            STORE(sum_im, out + size);
        }
        return;
    }
#pragma unroll
    for (int r = 0; r < ROWS_PER_ITEM; r++) {
#pragma unroll
        for (int b = 0; b < 2; b++) {
            if (first_row + r < rows) {
                __global float *out = products + ((block + b) * rows + first_row + r) * step + bin;
                STORE(re[r][b], out);
                STORE(im[r][b], out + size);
            }
        }
    }
}

// Transforms each knot's row back and blends them, or adds a line's slope to its start.
// Groups: blocks x receive antennas.
KERNEL blend_blocks(STRETCH, __global const float *restrict products, __global float *restrict planes,
                    __local float *x) {
    ENTER_LINK(get_group_id(0))
    int size = link->size, hop = link->hop, rx = link->rx, stride = link->out_stride;
    bool ramps = link->ramps;
    int knots = ramps ? 2 : link->knots;
    int blocks = clock.frames / hop, block = group % blocks, antenna = group / blocks;
    if (antenna >= rx) {
        return;
    }
    __global const float *twiddles = TABLE(float, twiddles);
    __global float *out = planes + link->out + 2 * antenna * stride + block * hop;
    for (int knot = 0; knot < knots; knot++) {
        __global const float *in =
            products + link->products + ((block * knots + knot) * rx + antenna) * SPECTRUM_FLOATS(size);
        for (int n = get_local_id(0) * LANES; n < size; n += GROUP * LANES) {
            floatn re = LOAD(in + n), im = LOAD(in + size + n);
#if LANES > 1
            LANE_BUTTERFLY(1) LANE_TURN(2, 1) LANE_BUTTERFLY(2)
#endif
#if LANES > 4
            LANE_TURN(4, 1) LANE_BUTTERFLY(4)
#endif
#if LANES > 8
            LANE_TURN(8, 1) LANE_BUTTERFLY(8)
#endif
            STORE(re, x + n);
            STORE(im, x + size + n);
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        for (int h = LANES; 4 * h <= size; h *= 4) {
            two_stages(x, twiddles, size, h, false);
            barrier(CLK_LOCAL_MEM_FENCE);
        }
        if (ODD_STAGES(size)) {
            one_stage(x, twiddles, size, false);
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        __global const float *weight =
            TABLE(float, weights) + knot * link->span + (clock.in_span + block * hop) % link->span;
        for (int n = get_local_id(0) * LANES; n < hop; n += GROUP * LANES) {
            floatn w = !ramps ? LOAD(weight + n) : knot == 0 ? 1 : WIDE(convert_float)(LOAD(LANE_INDEX) + n);
            floatn re = w * LOAD(x + size - hop + n), im = w * LOAD(x + 2 * size - hop + n);
            STORE(knot == 0 ? re : re + LOAD(out + n), out + n);
            STORE(knot == 0 ? im : im + LOAD(out + stride + n), out + stride + n);
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
}
