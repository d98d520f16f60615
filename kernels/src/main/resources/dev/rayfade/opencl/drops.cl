// The gains and frequency responses of a batch of channels, from the factors that FactoredRays.java describes.
//
// The second dimension of every range is the channel. All else shares the first, which has no small limit on any
// device, and in which neighbouring work-items write neighbouring addresses.

// One channel of a batch, as DeviceBatch.java lays it out.
typedef struct {
    int stride;
    int steering_at;
    __global const long *positions;
    __global const long *delay_steps;
    __global const long *phases;
    __global const long *steps;
    __global const long *directions;
    __global const int *first_ray;
    __global const int *coupling_offsets;
    __global const float *couplings;
} Factors;

INLINE Factors factors_of(__global const int *batch, int antennas, int paths) {
    __global const int *entry = batch + BATCH_ENTRY_INTS * get_global_id(1);
    Factors f;
    f.stride = entry[1];
    f.steering_at = entry[2];
    f.positions = (__global const long *)(batch + entry[0]);
    f.delay_steps = f.positions + 2 * antennas;
    f.phases = f.delay_steps + paths;
    f.steps = f.phases + f.stride;
    f.directions = f.steps + f.stride;
    f.first_ray = (__global const int *)(f.directions + 4 * f.stride);
    f.coupling_offsets = f.first_ray + paths + 1;
    f.couplings = (__global const float *)(f.coupling_offsets + antennas);
    return f;
}

// The phasors of LANES consecutive steps. All but the first phase are wrong by under 2^-28 turn.
INLINE void stepped_phasor(ulong first, ulong step, floatn *cosine, floatn *sine) {
    phasor((uint)(first >> 32) + (uint)(step >> 32) * WIDE(as_uint)(LOAD(LANE_INDEX)), cosine, sine);
}

INLINE void store_complex(floatn re, floatn im, __global float2 *out, int count) {
    float lane_re[LANES], lane_im[LANES];
    STORE(re, lane_re);
    STORE(im, lane_im);
    for (int lane = 0; lane < min(LANES, count); lane++) {
        out[lane] = (float2)(lane_re[lane], lane_im[lane]);
    }
}

// Makes the steering vectors: each antenna's phasor for LANES rays. Range: (antennas x vectors of rays, channels).
//   steering  [channel][antenna][cos, sin][ray]
KERNEL steer_rays(__global const int *restrict batch, __global float *restrict steering, int rx, int tx, int paths) {
    Factors f = factors_of(batch, rx + tx, paths);
    int antenna = (int)get_global_id(0) * LANES / f.stride;
    int ray = (int)get_global_id(0) * LANES - antenna * f.stride;
    if (antenna >= rx + tx) {
        return;
    }
    __global const long *across = f.directions + (antenna < rx ? 0 : 2 * f.stride) + ray;
    uint phase[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        phase[lane] = (uint)mul_hi(across[lane], f.positions[2 * antenna]) +
                      (uint)mul_hi(across[f.stride + lane], f.positions[2 * antenna + 1]);
    }
    floatn c, s;
    phasor(LOAD(phase), &c, &s);
    __global float *row = steering + f.steering_at + 2 * antenna * f.stride + ray;
    STORE(c, row);
    STORE(s, row + f.stride);
}

// Sums the rays of one path at LANES times, for SUMS_PER_ITEM antenna pairs that share each phasor. Their gains are
// made LANES rays at a time, so up to LANES - 1 floats past the end of a row are read and not used.
// Range: (blocks of pairs x paths x vectors of times, channels).
//   gains  [channel][pair][path][time], for `times` times from `first_time` on
KERNEL sum_paths(__global const int *restrict batch, __global const float *restrict steering,
                 __global float2 *restrict gains, int rx, int tx, int paths, int first_time, int times) {
    int vectors = CEIL_DIV(times, LANES);
    int time = (int)get_global_id(0) % vectors * LANES;
    int path = (int)get_global_id(0) / vectors % paths;
    int first_pair = (int)get_global_id(0) / vectors / paths * SUMS_PER_ITEM;
    int pairs = rx * tx;
    if (first_pair >= pairs) {
        return;
    }
    Factors f = factors_of(batch, rx + tx, paths);
    int rx_at[SUMS_PER_ITEM], tx_at[SUMS_PER_ITEM], coupling_at[SUMS_PER_ITEM];
#pragma unroll
    for (int p = 0; p < SUMS_PER_ITEM; p++) {
        int pair = min(first_pair + p, pairs - 1);
        int u = pair / tx;
        int s = rx + pair - u * tx;
        rx_at[p] = f.steering_at + 2 * u * f.stride;
        tx_at[p] = f.steering_at + 2 * s * f.stride;
        coupling_at[p] = 2 * (f.coupling_offsets[u] + f.coupling_offsets[s]) * f.stride;
    }
    floatn re[SUMS_PER_ITEM] = {0}, im[SUMS_PER_ITEM] = {0};
    int end = f.first_ray[path + 1];
    for (int first = f.first_ray[path]; first < end; first += LANES) {
        float gain_re[SUMS_PER_ITEM][LANES], gain_im[SUMS_PER_ITEM][LANES];
#pragma unroll
        for (int p = 0; p < SUMS_PER_ITEM; p++) {
            __global const float *at_rx = steering + rx_at[p] + first;
            __global const float *at_tx = steering + tx_at[p] + first;
            __global const float *coupling = f.couplings + coupling_at[p] + first;
            floatn gr = LOAD(coupling), gi = LOAD(coupling + f.stride);
            turn(&gr, &gi, LOAD(at_rx), LOAD(at_rx + f.stride));
            turn(&gr, &gi, LOAD(at_tx), LOAD(at_tx + f.stride));
            STORE(gr, gain_re[p]);
            STORE(gi, gain_im[p]);
        }
        for (int lane = 0; lane < LANES && first + lane < end; lane++) {
            ulong step = f.steps[first + lane];
            floatn c, s;
            stepped_phasor(f.phases[first + lane] + step * (uint)(first_time + time), step, &c, &s);
#pragma unroll
            for (int p = 0; p < SUMS_PER_ITEM; p++) {
                multiply_add(gain_re[p][lane], gain_im[p][lane], c, s, &re[p], &im[p]);
            }
        }
    }
#pragma unroll
    for (int p = 0; p < SUMS_PER_ITEM; p++) {
        if (first_pair + p < pairs) {
            int row = ((int)get_global_id(1) * pairs + first_pair + p) * paths + path;
            store_complex(re[p], im[p], gains + row * times + time, times - time);
        }
    }
}

// Sums the paths at LANES subcarriers, for SUMS_PER_ITEM rows [pair][time] that share each phasor.
// Range: (blocks of rows x vectors of subcarriers, channels).
//   out  the gains of sum_paths, and from `spectra_at` on [channel][pair][time][subcarrier]
KERNEL sum_spectra(__global const int *restrict batch, __global float2 *out, int rx, int tx, int paths, int times,
                   int subcarriers, int spectra_at) {
    int vectors = CEIL_DIV(subcarriers, LANES);
    int subcarrier = (int)get_global_id(0) % vectors * LANES;
    int first_row = (int)get_global_id(0) / vectors * SUMS_PER_ITEM;
    int rows = rx * tx * times;
    if (first_row >= rows) {
        return;
    }
    Factors f = factors_of(batch, rx + tx, paths);
    int channel = get_global_id(1);
    int gain_at[SUMS_PER_ITEM];
#pragma unroll
    for (int r = 0; r < SUMS_PER_ITEM; r++) {
        int row = min(first_row + r, rows - 1);
        gain_at[r] = (channel * rows + row / times * times) * paths + row % times;
    }
    floatn re[SUMS_PER_ITEM] = {0}, im[SUMS_PER_ITEM] = {0};
    for (int path = 0; path < paths; path++) {
        ulong step = f.delay_steps[path];
        floatn c, s;
        stepped_phasor(step * (ulong)(long)(subcarrier - subcarriers / 2), step, &c, &s);
#pragma unroll
        for (int r = 0; r < SUMS_PER_ITEM; r++) {
            float2 gain = out[gain_at[r] + path * times];
            multiply_add(gain.x, gain.y, c, s, &re[r], &im[r]);
        }
    }
#pragma unroll
    for (int r = 0; r < SUMS_PER_ITEM; r++) {
        if (first_row + r < rows) {
            int at = spectra_at + (channel * rows + first_row + r) * subcarriers + subcarrier;
            store_complex(re[r], im[r], out + at, subcarriers - subcarrier);
        }
    }
}
