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

// Integers are rounded to the nearest step, ties to even, and saturate. The tally counts in its low half the integers
// that are clipped or the floats beyond 1, and in its high half the integers that are not zero.
INLINE uintn encode(Band band, floatn value, uintn *tally) {
    int spare = 32 - 8 * band.value_bytes;
    uintn top = WIDE(as_uint)(value);
    if (band.is_float) {
        *tally += ONE_IF((top & 0x7FFFFFFFu) > 0x3F800000u);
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
