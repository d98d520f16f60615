// The device's twin of dev.rayfade.spi.Noise: Threefry-2x32-20 on the sample index, then Box and Muller's method.

#define ROUND(bits) a += b; b = rotate(b, (uintn)bits) ^ a;
#define ODD_ROUNDS(key_a, key_b) ROUND(13) ROUND(15) ROUND(26) ROUND(6) a += key_a; b += key_b;
#define EVEN_ROUNDS(key_a, key_b) ROUND(17) ROUND(29) ROUND(16) ROUND(24) a += key_a; b += key_b;

INLINE void add_noise(ulong key, ulongn sample, float rms, floatn *re, floatn *im) {
    uint key0 = (uint)key;
    uint key1 = (uint)(key >> 32);
    uint key2 = key0 ^ key1 ^ KEY_PARITY;
    uintn a = WIDE(convert_uint)(sample) + key0;
    uintn b = WIDE(convert_uint)(sample >> 32) + key1;
    ODD_ROUNDS(key1, key2 + 1)
    EVEN_ROUNDS(key2, key0 + 2)
    ODD_ROUNDS(key0, key1 + 3)
    EVEN_ROUNDS(key1, key2 + 4)
    ODD_ROUNDS(key2, key0 + 5)
    floatn uniform = fma(WIDE(convert_float)(WIDE(as_int)(a >> 1)), (floatn)0x1p-31f, (floatn)0x1p-32f);
    floatn magnitude = rms * sqrt(-log(uniform));
    floatn c, s;
    phasor(b, &c, &s);
    *re = fma(magnitude, c, *re);
    *im = fma(magnitude, s, *im);
}
