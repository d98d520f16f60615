// The device's twin of dev.rayfade.spi.Noise: Threefry-2x32-20 on the sample index, then Box and Muller's method.

#define ROUND(bits) a += b; b = rotate(b, (uintn)bits) ^ a;
#define ODD_ROUNDS(key_a, key_b) ROUND(13) ROUND(15) ROUND(26) ROUND(6) a += key_a; b += key_b;
#define EVEN_ROUNDS(key_a, key_b) ROUND(17) ROUND(29) ROUND(16) ROUND(24) a += key_a; b += key_b;

// Range: (frames, antennas). `first_sample` is a multiple of LANES, so no vector straddles a carry into the high word.
KERNEL add_noise(__global const ulong *restrict keys, __global float *restrict planes, int stride, float rms,
                 int frames, long first_sample) {
    int frame = get_global_id(0) * LANES;
    if (frame >= frames) {
        return;
    }
    int antenna = get_global_id(1);
    uint key0 = (uint)keys[antenna];
    uint key1 = (uint)(keys[antenna] >> 32);
    uint key2 = key0 ^ key1 ^ KEY_PARITY;
    ulong sample = (ulong)(first_sample + frame);
    uintn a = WIDE(as_uint)(LOAD(LANE_INDEX)) + ((uint)sample + key0);
    uintn b = (uint)(sample >> 32) + key1;
    ODD_ROUNDS(key1, key2 + 1)
    EVEN_ROUNDS(key2, key0 + 2)
    ODD_ROUNDS(key0, key1 + 3)
    EVEN_ROUNDS(key1, key2 + 4)
    ODD_ROUNDS(key2, key0 + 5)
    floatn uniform = fma(WIDE(convert_float)(WIDE(as_int)(a >> 1)), (floatn)0x1p-31f, (floatn)0x1p-32f);
    floatn magnitude = rms * sqrt(-log(uniform));
    floatn c, s;
    phasor(b, &c, &s);
    __global float *row = planes + 2 * antenna * stride + frame;
    STORE(fma(magnitude, c, LOAD(row)), row);
    STORE(fma(magnitude, s, LOAD(row + stride)), row + stride);
}
