// The multi-subchannel FIR. See dev.rayfade.spi.FirPlan for ramping and blending.
//
// A work-group makes GROUP_FRAMES frames. A work-item makes four vectors of them, `spacing` frames apart, so that
// neighbours read neighbouring addresses and all four lie in one segment. It does so for up to RX_PER_ITEM receive
// antennas, which share every sample that it loads.

#define VECTORS 4
#define GROUP_FRAMES (GROUP * VECTORS * LANES)

// The most that the delays read from one stretch of local memory may differ by.
#define STAGE_FRAMES (GROUP_FRAMES + MAX_SPREAD)
#define STAGE_ANTENNAS (STAGE_FLOATS / (2 * STAGE_FRAMES))

// Copies rows of the delay line into local memory. Rows are padded, so it may read up to a vector more than `frames`.
INLINE void stage_rows(__global const float *from, int stride, __local float *stage, int rows, int frames) {
    for (int row = 0; row < rows; row++) {
        for (int i = get_local_id(0) * LANES; i < frames; i += GROUP * LANES) {
            STORE(LOAD(from + row * stride + i), stage + row * STAGE_FRAMES + i);
        }
    }
}

// Delays one antenna by one line's filter. Range: (frames / VECTORS x lines, antennas).
// Consecutive work-groups take the same frames, which they then find in the cache.
//   planes   the input, with `history` frames before the first one wanted
//   filters  [line][FILTER_TAPS], padded with zeros
//   delayed  [antenna][line][re, im][frame]
KERNEL interpolate(__global const float *restrict planes, __global const int *restrict first_delay,
                   __global const int *restrict lengths, __global const float *restrict filters,
                   __global float *restrict delayed, int stride, int delayed_stride, int history, int lines) {
    __local float stage[2 * STAGE_FRAMES];
    int line = get_group_id(0) % lines;
    int antenna = get_global_id(1);
    int reach = lengths[line] - 1;
    int group_frame = get_group_id(0) / lines * GROUP_FRAMES;
    stage_rows(planes + 2 * antenna * stride + history + group_frame - first_delay[line] - reach, stride, stage, 2,
               GROUP_FRAMES + reach);
    barrier(CLK_LOCAL_MEM_FENCE);
    int frame = get_local_id(0) * LANES;
    floatn re[VECTORS] = {0}, im[VECTORS] = {0};
    for (int tap = 0; tap <= reach; tap++) {
        floatn weight = filters[line * FILTER_TAPS + tap];
        __local const float *x = stage + frame + reach - tap;
#pragma unroll
        for (int v = 0; v < VECTORS; v++) {
            re[v] = fma(weight, LOAD(x + v * GROUP * LANES), re[v]);
            im[v] = fma(weight, LOAD(x + STAGE_FRAMES + v * GROUP * LANES), im[v]);
        }
    }
    __global float *row = delayed + 2 * (antenna * lines + line) * delayed_stride + group_frame + frame;
#pragma unroll
    for (int v = 0; v < VECTORS; v++) {
        STORE(re[v], row + v * GROUP * LANES);
        STORE(im[v], row + delayed_stride + v * GROUP * LANES);
    }
}

// Adds one tap to the sums. A macro, because x may point to local or to global memory.
#define ADD_TAP(x, imag, tap)                                                                       \
    _Pragma("unroll") for (int v = 0; v < VECTORS; v++) {                                           \
        floatn xr = LOAD((x) + v * spacing);                                                        \
        floatn xi = LOAD((x) + (imag) + v * spacing);                                               \
        _Pragma("unroll") for (int u = 0; u < receivers; u++) {                                     \
            __global const float *gain = of_pass + row_at[u] + 2 * (tap);                           \
            floatn hr = ramps ? fma((floatn)gain[knot_floats], time[v], (floatn)gain[0]) : gain[0]; \
            floatn hi = ramps ? fma((floatn)gain[knot_floats + 1], time[v], (floatn)gain[1]) : gain[1]; \
            multiply_add(hr, hi, xr, xi, &re[u][v], &im[u][v]);                                     \
        }                                                                                           \
    }

// Range: (frames / VECTORS x blocks of receive antennas), the blocks running fastest as in interpolate.
//   x        if `staged`, the input with `history` frames before the first one wanted; else what interpolate made
//   delays   each line's whole delay, ascending
//   windows  the first line of each run whose delays fit one stage, and then the number of lines
//   gains    [period][start, slope][knot_floats] when ramping, [period][knot][knot_floats] when blending,
//            where a period is a segment or a span, and `skipped` frames of the first lie before the first frame
//   weights  [knot][frame of a span], when blending
// Only the kernels' own pointers are restricted: Oclgrind cannot run the hints that inlining would make of the others.
#define FIR_PARAMETERS(R)                                                                                          \
    __global const float *R x, __global const int *R delays, __global const int *R windows,                        \
        __global const float *R gains, __global const float *R weights, __global float *R out, int stride,         \
        int out_stride, int history, int tx, int rx, int lines, int window_count, int knot_floats, int knots,      \
        int period, int spacing, int skipped
#define FIR_ARGUMENTS                                                                                                \
    x, delays, windows, gains, weights, out, stride, out_stride, history, tx, rx, lines, window_count, knot_floats, \
        knots, period, spacing, skipped

INLINE void fir(FIR_PARAMETERS(), __local float *stage, const bool ramps, const bool staged, const int receivers) {
    int position = get_local_id(0) * LANES;
    int in_group = position / spacing * VECTORS * spacing + position % spacing;
    int rx_blocks = (rx + receivers - 1) / receivers;
    int group_frame = get_group_id(0) / rx_blocks * GROUP_FRAMES;
    int in_period = (skipped + group_frame + in_group) % period;
    __global const float *of_period = gains + (skipped + group_frame + in_group) / period * (ramps ? 2 : knots) * knot_floats;
    int first_rx = get_group_id(0) % rx_blocks * receivers;
    int row_at[RX_PER_ITEM];
#pragma unroll
    for (int u = 0; u < receivers; u++) {
        row_at[u] = 2 * min(first_rx + u, rx - 1) * tx * lines;
    }
    floatn time[VECTORS];
#pragma unroll
    for (int v = 0; v < VECTORS; v++) {
        time[v] = WIDE(convert_float)(LOAD(LANE_INDEX) + (in_period + v * spacing));
    }
    for (int pass = 0; pass < (ramps ? 1 : knots); pass++) {
        __global const float *of_pass = of_period + pass * knot_floats;
        floatn re[RX_PER_ITEM][VECTORS] = {{0}}, im[RX_PER_ITEM][VECTORS] = {{0}};
        if (staged) {
            for (int first_tx = 0; first_tx < tx; first_tx += STAGE_ANTENNAS) {
                int antennas = min(STAGE_ANTENNAS, tx - first_tx);
                for (int window = 0; window < window_count; window++) {
                    int first_line = windows[window];
                    int end_line = windows[window + 1];
                    int longest = delays[end_line - 1];
                    barrier(CLK_LOCAL_MEM_FENCE);
                    stage_rows(x + 2 * first_tx * stride + history + group_frame - longest, stride, stage, 2 * antennas,
                               GROUP_FRAMES + longest - delays[first_line]);
                    barrier(CLK_LOCAL_MEM_FENCE);
                    for (int a = 0; a < antennas; a++) {
                        for (int line = first_line; line < end_line; line++) {
                            __local const float *tap = stage + 2 * a * STAGE_FRAMES + in_group + longest - delays[line];
                            ADD_TAP(tap, STAGE_FRAMES, (first_tx + a) * lines + line)
                        }
                    }
                }
            }
        } else {
            for (int i = 0; i < tx * lines; i++) {
                __global const float *tap = x + 2 * i * stride + group_frame + in_group;
                ADD_TAP(tap, stride, i)
            }
        }
#pragma unroll
        for (int u = 0; u < receivers; u++) {
#pragma unroll
            for (int v = 0; v < VECTORS; v++) {
                if (first_rx + u < rx) {
                    __global float *y = out + 2 * (first_rx + u) * out_stride + group_frame + in_group + v * spacing;
                    floatn weight = ramps ? 1.0f : LOAD(weights + pass * period + in_period + v * spacing);
                    STORE(pass == 0 ? weight * re[u][v] : fma(weight, re[u][v], LOAD(y)), y);
                    STORE(pass == 0 ? weight * im[u][v] : fma(weight, im[u][v], LOAD(y + out_stride)), y + out_stride);
                }
            }
        }
    }
}

#define FIR_KERNEL(name, ramps, staged, receivers)               \
    KERNEL name(FIR_PARAMETERS(restrict)) {                      \
        __local float stage[staged ? STAGE_FLOATS : 1];          \
        fir(FIR_ARGUMENTS, stage, ramps, staged, receivers);     \
    }

FIR_KERNEL(fir_ramp_staged_one, true, true, 1)
FIR_KERNEL(fir_ramp_staged_many, true, true, RX_PER_ITEM)
FIR_KERNEL(fir_ramp_delayed, true, false, RX_PER_ITEM)
FIR_KERNEL(fir_blend_staged_one, false, true, 1)
FIR_KERNEL(fir_blend_staged_many, false, true, RX_PER_ITEM)
FIR_KERNEL(fir_blend_delayed, false, false, RX_PER_ITEM)
