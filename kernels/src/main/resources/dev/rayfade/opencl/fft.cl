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

INLINE void turn(floatn *re, floatn *im, floatn c, floatn s) {
    floatn turned = fma(*re, c, -*im * s);
    *im = fma(*re, s, *im * c);
    *re = turned;
}

INLINE void butterflies(__local float *x, __global const float *twiddles, int size, int h, const bool forward) {
    for (int n = get_local_id(0) * LANES; n < size / 2; n += GROUP * LANES) {
        int j = n & (h - 1);
        __local float *a = x + 2 * n - j;
        floatn ar = LOAD(a), ai = LOAD(a + size), br = LOAD(a + h), bi = LOAD(a + size + h);
        floatn c = LOAD(twiddles + h + j), s = LOAD(twiddles + size + h + j);
        if (!forward) {
            turn(&br, &bi, c, s);
        }
        floatn dr = ar - br, di = ai - bi;
        if (forward) {
            turn(&dr, &di, c, -s);
        }
        STORE(ar + br, a);
        STORE(ai + bi, a + size);
        STORE(dr, a + h);
        STORE(di, a + size + h);
    }
}

// Range: (GROUP, blocks, transmit antennas). spectra is [block][tx].
KERNEL transform_blocks(__global const float *restrict planes, __global const float *restrict twiddles,
                        __global float *restrict spectra, __local float *x, int stride, int size, int hop) {
    __global const float *in = planes + 2 * get_global_id(2) * stride + get_global_id(1) * hop;
    for (int n = get_local_id(0) * LANES; n < size; n += GROUP * LANES) {
        STORE(LOAD(in + n), x + n);
        STORE(LOAD(in + stride + n), x + size + n);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int h = size / 2; h >= LANES; h /= 2) {
        butterflies(x, twiddles, size, h, true);
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    __global float *out = spectra + (get_global_id(1) * get_global_size(2) + get_global_id(2)) * SPECTRUM_FLOATS(size);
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
}

// Makes the responses, [span][knot][pair], from the lines' gains and responses.
// Range: (bins, blocks of pairs, spans x knots).
KERNEL respond(__global const float *restrict line_gains, __global const float *restrict line_responses,
               __global float *restrict responses, int size, int pairs, int lines, int knot_floats) {
    int bin = get_global_id(0) * LANES;
    if (bin >= size) {
        return;
    }
    int first_pair = get_global_id(1) * PAIRS_PER_ITEM;
    __global const float *gains = line_gains + get_global_id(2) * knot_floats;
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
            __global float *out = responses + (get_global_id(2) * pairs + first_pair + p) * SPECTRUM_FLOATS(size) + bin;
            STORE(re[p], out);
            STORE(im[p], out + size);
        }
    }
}

// The per-bin matrix product, for ROWS_PER_ITEM rows and two blocks of one span.
// Range: (bins, pairs of blocks, blocks of rows). products is [block][row].
//   skipped  blocks of the first span that lie before the first block
KERNEL multiply_bins(__global const float *restrict responses, __global const float *restrict spectra,
                     __global float *restrict products, int size, int tx, int rows, int span_blocks, int skipped) {
    int bin = get_global_id(0) * LANES;
    if (bin >= size) {
        return;
    }
    int step = SPECTRUM_FLOATS(size);
    int block = 2 * get_global_id(1);
    int first_row = get_global_id(2) * ROWS_PER_ITEM;
    __global const float *h = responses + (skipped + block) / span_blocks * rows * tx * step + bin;
    __global const float *x = spectra + block * tx * step + bin;
    floatn re[ROWS_PER_ITEM][2] = {{0}}, im[ROWS_PER_ITEM][2] = {{0}};
    for (int s = 0; s < tx; s++, h += step, x += step) {
        floatn xr0 = LOAD(x), xi0 = LOAD(x + size), xr1 = LOAD(x + tx * step), xi1 = LOAD(x + tx * step + size);
#pragma unroll
        for (int r = 0; r < ROWS_PER_ITEM; r++) {
            __global const float *of_row = h + min(first_row + r, rows - 1) * tx * step;
            floatn hr = LOAD(of_row), hi = LOAD(of_row + size);
            multiply_add(hr, hi, xr0, xi0, &re[r][0], &im[r][0]);
            multiply_add(hr, hi, xr1, xi1, &re[r][1], &im[r][1]);
        }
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

// Transforms each knot's row back and blends them. Range: (GROUP, blocks, receive antennas).
KERNEL blend_blocks(__global const float *restrict products, __global const float *restrict twiddles,
                    __global const float *restrict weights, __global float *restrict planes, __local float *x,
                    int stride, int size, int hop, int knots, int span_blocks, int skipped) {
    int block = get_global_id(1);
    __global float *out = planes + 2 * get_global_id(2) * stride + block * hop;
    for (int knot = 0; knot < knots; knot++) {
        __global const float *in =
            products + ((block * knots + knot) * get_global_size(2) + get_global_id(2)) * SPECTRUM_FLOATS(size);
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
        for (int h = LANES; h < size; h *= 2) {
            butterflies(x, twiddles, size, h, false);
            barrier(CLK_LOCAL_MEM_FENCE);
        }
        __global const float *weight = weights + (knot * span_blocks + (skipped + block) % span_blocks) * hop;
        for (int n = get_local_id(0) * LANES; n < hop; n += GROUP * LANES) {
            floatn w = LOAD(weight + n);
            floatn re = w * LOAD(x + size - hop + n), im = w * LOAD(x + 2 * size - hop + n);
            STORE(knot == 0 ? re : re + LOAD(out + n), out + n);
            STORE(knot == 0 ? im : im + LOAD(out + stride + n), out + stride + n);
        }
        barrier(CLK_LOCAL_MEM_FENCE);
    }
}
