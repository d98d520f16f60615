// Between stored samples and floats. A sample travels as one 64-bit word: I in its low bits, and Q just above.

// Up to BAND_ANTENNAS antennas of one wire. The host fills these in by name.
typedef struct {
    // The bytes that one frame takes on the wires before this one, and on this one.
    int bytes_before, frame_bytes;
    // The band's first antenna on its wire, and how many it has.
    int first, width;
    // Its radio, and its first antenna there; for an input, among the antennas of all radios.
    int radio, antenna;
    // The size of an I or a Q, which is 0 for antennas that are silent.
    int value_bytes;
    int is_float, is_unsigned, big_endian;
} Band;

// Where a band's first sample lies in a block that has room for `pitch` frames on each wire.
INLINE size_t band_offset(Band band, int pitch) {
    return (size_t)band.bytes_before * pitch + 2 * band.value_bytes * band.first;
}

INLINE uintn swap_bytes(uintn word) {
    return rotate(word & 0x00FF00FFu, (uintn)24) | rotate(word & 0xFF00FF00u, (uintn)8);
}

// Takes a value from the low bits of a word. At the top of an int, all widths have one scale.
INLINE floatn decode(Band band, uintn word) {
    int spare = 32 - 8 * band.value_bytes;
    uintn top = band.big_endian ? swap_bytes(word) >> spare << spare : word << spare;
    if (band.is_float) {
        return WIDE(as_float)(top);
    }
    return WIDE(convert_float)(WIDE(as_int)(top ^ (band.is_unsigned ? 0x80000000u : 0))) * 0x1p-31f;
}

// A comparison gives 1 for a scalar and -1 for a vector.
#define ONE_IF(condition) (WIDE(as_uint)((intn)(condition)) & 1u)
#define BEYOND_ONE(value) ONE_IF((WIDE(as_uint)(value) & 0x7FFFFFFFu) > 0x3F800000u)

// Integers are rounded to the nearest step, ties to even, and saturate. The tally counts in its low half the integers
// that are clipped or the floats beyond 1, and in its high half the integers that are not zero.
INLINE uintn encode(Band band, floatn value, uintn *tally) {
    int spare = 32 - 8 * band.value_bytes;
    uintn top = WIDE(as_uint)(value);
    if (band.is_float) {
        *tally += BEYOND_ONE(value);
    } else {
        float full_scale = 0x80000000u >> spare;
        floatn steps = rint(value * full_scale);
        intn inside = steps >= -full_scale && steps < full_scale;
        *tally += ONE_IF(!inside) + (ONE_IF(steps != 0) << 16);
        intn whole = WIDE(convert_int)(inside ? steps : (floatn)0);
        whole = steps >= full_scale ? (intn)(INT_MAX >> spare) : steps < -full_scale ? (intn)(INT_MIN >> spare) : whole;
        top = WIDE(as_uint)(whole) << spare ^ (band.is_unsigned ? 0x80000000u : 0);
    }
    return band.big_endian ? swap_bytes(top) : top >> spare;
}

INLINE void unpack(Band band, ulongn sample, floatn *re, floatn *im) {
    *re = decode(band, WIDE(convert_uint)(sample));
    *im = decode(band, WIDE(convert_uint)(sample >> 8 * band.value_bytes));
}

INLINE ulongn pack(Band band, floatn re, floatn im, uintn *tally) {
    ulongn low = WIDE(convert_ulong)(encode(band, re, tally));
    return low | WIDE(convert_ulong)(encode(band, im, tally)) << 8 * band.value_bytes;
}

// Runs a macro with the type that holds one of the band's samples.
#define BY_SAMPLE_TYPE(macro)             \
    if (band.value_bytes == 4) {          \
        macro(ulong)                      \
    } else if (band.value_bytes == 2) {   \
        macro(uint)                       \
    } else {                              \
        macro(ushort)                     \
    }

#if LANES > 1

// A CPU moves LANES frames at a time. For 2^k antennas of native floats, k + 1 passes of permutes turn frames into rows
// or back. Other samples, and frames that fill no vector, move one by one.
#define BY_WIDTH(condition, macro)                                                      \
    if (condition && band.is_float && !band.big_endian &&                               \
        (2 * band.width >= LANES || 8 * band.width == band.frame_bytes)) {              \
        switch (band.width) {                                                           \
            case 1: macro(2, 1) break;                                                  \
            case 2: macro(4, 2) break;                                                  \
            case 4: macro(8, 3) break;                                                  \
            case 8: macro(16, 4) break;                                                 \
        }                                                                               \
    }

// These are macros because a function is optimised before it is inlined, when its loops have no fixed length yet.
#define EACH(i, count) _Pragma("unroll") for (int i = 0; i < (count); i++)
#define VECTOR_AT(frames, i, rows) ((frames) + (i) * LANES / rows * band.frame_bytes + (i) * LANES % rows * 4)

#define DEAL(v, frames, rows, passes)                                                   \
    floatn v[rows], dealt[rows];                                                        \
    EACH(i, rows) v[i] = LOAD((__global const float *)VECTOR_AT(frames, i, rows));      \
    EACH(pass, passes) {                                                                \
        EACH(i, rows / 2) {                                                             \
            dealt[i] = (floatn)(v[2 * i].even, v[2 * i + 1].even);                      \
            dealt[i + rows / 2] = (floatn)(v[2 * i].odd, v[2 * i + 1].odd);             \
        }                                                                               \
        EACH(i, rows) v[i] = dealt[i];                                                  \
    }

#define MIX(v, frames, rows, passes)                                                    \
    floatn mixed[rows];                                                                 \
    EACH(pass, passes) {                                                                \
        EACH(i, rows / 2) {                                                             \
            mixed[2 * i].even = v[i].lo;                                                \
            mixed[2 * i].odd = v[i + rows / 2].lo;                                      \
            mixed[2 * i + 1].even = v[i].hi;                                            \
            mixed[2 * i + 1].odd = v[i + rows / 2].hi;                                  \
        }                                                                               \
        EACH(i, rows) v[i] = mixed[i];                                                  \
    }                                                                                   \
    EACH(i, rows) STORE(v[i], (__global float *)VECTOR_AT(frames, i, rows));

INLINE void keep(floatn re, floatn im, __global float *row, int stride, floatn *energy) {
    STORE(re, row);
    STORE(im, row + stride);
    *energy += fma(re, re, im * im);
}

// Reads an antenna of the first `count` frames, and gives silence for the other lanes.
INLINE void read_lanes(Band band, __global const uchar *frames, int antenna, int count, floatn *re, floatn *im) {
    ulong samples[LANES];
#define READ(type) samples[lane] = ((__global const type *)(frames + min(lane, count - 1) * band.frame_bytes))[antenna];
    for (int lane = 0; lane < LANES; lane++) {
        BY_SAMPLE_TYPE(READ)
    }
    unpack(band, LOAD(samples), re, im);
    *re = LOAD(LANE_INDEX) < count ? *re : (floatn)0;
    *im = LOAD(LANE_INDEX) < count ? *im : (floatn)0;
}

// Writes an antenna of the frames `begin` up to `end`, as far as those are among the lanes.
INLINE void write_lanes(Band band, __global uchar *frames, int antenna, int begin, int end, floatn re, floatn im,
                        uintn *tally) {
    ulong samples[LANES];
    uintn own = 0;
    STORE(pack(band, re, im, &own), samples);
    *tally += own & WIDE(as_uint)(LOAD(LANE_INDEX) >= begin && LOAD(LANE_INDEX) < end);
#define WRITE(type) ((__global type *)(frames + lane * band.frame_bytes))[antenna] = (type)samples[lane];
    for (int lane = max(begin, 0), last = min(end, LANES); lane < last; lane++) {
        BY_SAMPLE_TYPE(WRITE)
    }
}

#endif
