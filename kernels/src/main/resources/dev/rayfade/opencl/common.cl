// Types shared by all kernels. They use OpenCL C 1.2 and no double precision.
//
// The host defines, from the device's properties:
//   LANES  consecutive samples that a work-item handles as one vector: 1 on a GPU, the SIMD width on a CPU
//   GROUP  work-items in a work-group
//
// A signal on the device is planar: row 2a holds antenna a's real parts and row 2a + 1 its imaginary parts, so that
// neighbouring work-items touch neighbouring addresses.

// Products and sums are fused only where fma() says so, which keeps a sample's bits independent of its position.
#pragma OPENCL FP_CONTRACT OFF

#define CEIL_DIV(value, divisor) (((value) + (divisor) - 1) / (divisor))
#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)

#if LANES == 1
#define WIDE(type) type
#define LOAD(pointer) (*(pointer))
#define STORE(value, pointer) (*(pointer) = (value))
#else
#define WIDE(type) JOIN(type, LANES)
#define LOAD(pointer) JOIN(vload, LANES)(0, pointer)
#define STORE(value, pointer) JOIN(vstore, LANES)(value, 0, pointer)
#endif

typedef WIDE(float) floatn;
typedef WIDE(int) intn;
typedef WIDE(uint) uintn;
typedef WIDE(ulong) ulongn;

#define KERNEL __kernel __attribute__((reqd_work_group_size(GROUP, 1, 1))) void
#define INLINE static inline __attribute__((always_inline))

__constant int LANE_INDEX[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

INLINE void multiply_add(floatn hr, floatn hi, floatn xr, floatn xi, floatn *re, floatn *im) {
    *re = fma(hr, xr, fma(-hi, xi, *re));
    *im = fma(hr, xi, fma(hi, xr, *im));
}

INLINE void turn(floatn *re, floatn *im, floatn c, floatn s) {
    floatn turned = fma(*re, c, -*im * s);
    *im = fma(*re, s, *im * c);
    *re = turned;
}

// Cosine and sine of a phase in units of 2^-32 turn. Taylor series on a half turn err by less than 6e-8, on any device.
INLINE void phasor(uintn phase, floatn *cosine, floatn *sine) {
    // Half a turn is the top bit of a phase, and negates both results, which is the top bit of a float.
    uintn flip = (phase + 0x40000000u) & 0x80000000u;
    floatn x = WIDE(convert_float)(WIDE(as_int)(phase ^ flip)) * (M_PI_F * 0x1p-31f);
    floatn xx = x * x;
    floatn c = fma(xx, (floatn)(1.0f / 479001600), (floatn)(-1.0f / 3628800));
    c = fma(c, xx, (floatn)(1.0f / 40320));
    c = fma(c, xx, (floatn)(-1.0f / 720));
    c = fma(c, xx, (floatn)(1.0f / 24));
    c = fma(c, xx, (floatn)(-0.5f));
    c = fma(c, xx, (floatn)(1.0f));
    floatn s = fma(xx, (floatn)(-1.0f / 39916800), (floatn)(1.0f / 362880));
    s = fma(s, xx, (floatn)(-1.0f / 5040));
    s = fma(s, xx, (floatn)(1.0f / 120));
    s = fma(s, xx, (floatn)(-1.0f / 6));
    s = fma(s * xx, x, x);
    *cosine = WIDE(as_float)(WIDE(as_uint)(c) ^ flip);
    *sine = WIDE(as_float)(WIDE(as_uint)(s) ^ flip);
}
