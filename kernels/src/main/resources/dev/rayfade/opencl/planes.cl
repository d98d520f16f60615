// Between interleaved frames, as the host has them, and planar rows.
// Range of both: (frames, blocks of PLANE_ANTENNAS antennas). Only the first `valid` frames exist as frames.

#if LANES == 1

// A tile goes through local memory, so that both the reads and the writes of a work-group are contiguous. Its odd
// row length keeps a column's elements in different banks.
#define TILE_AT(frame, antenna) ((frame) * (PLANE_ANTENNAS + 1) + (antenna))

KERNEL split_frames(__global const float2 *restrict frames, __global float *restrict planes, int antennas, int stride,
                    int valid) {
    __local float2 tile[GROUP * (PLANE_ANTENNAS + 1)];
    int first_frame = get_group_id(0) * GROUP;
    int first_antenna = get_global_id(1) * PLANE_ANTENNAS;
    int width = min(PLANE_ANTENNAS, antennas - first_antenna);
    for (int i = get_local_id(0); i < GROUP * width; i += GROUP) {
        int frame = first_frame + i / width;
        tile[TILE_AT(i / width, i % width)] = frame < valid ? frames[frame * antennas + first_antenna + i % width] : 0;
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int a = 0; a < width; a++) {
        float2 sample = tile[TILE_AT(get_local_id(0), a)];
        __global float *row = planes + 2 * (first_antenna + a) * stride + get_global_id(0);
        row[0] = sample.x;
        row[stride] = sample.y;
    }
}

KERNEL merge_frames(__global float2 *restrict frames, __global const float *restrict planes, int antennas, int stride,
                    int valid) {
    __local float2 tile[GROUP * (PLANE_ANTENNAS + 1)];
    int first_frame = get_group_id(0) * GROUP;
    int first_antenna = get_global_id(1) * PLANE_ANTENNAS;
    int width = min(PLANE_ANTENNAS, antennas - first_antenna);
    for (int a = 0; get_global_id(0) < valid && a < width; a++) {
        __global const float *row = planes + 2 * (first_antenna + a) * stride + get_global_id(0);
        tile[TILE_AT(get_local_id(0), a)] = (float2)(row[0], row[stride]);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int i = get_local_id(0); i < GROUP * width; i += GROUP) {
        int frame = first_frame + i / width;
        if (frame < valid) {
            frames[frame * antennas + first_antenna + i % width] = tile[TILE_AT(i / width, i % width)];
        }
    }
}

#else

// A CPU's cache does what the tile does on a GPU. A sample moves as one 64-bit word.

KERNEL split_frames(__global const ulong *restrict frames, __global float *restrict planes, int antennas, int stride,
                    int valid) {
    int frame = get_global_id(0) * LANES;
    int first_antenna = get_global_id(1) * PLANE_ANTENNAS;
    for (int a = first_antenna; a < min(antennas, first_antenna + PLANE_ANTENNAS); a++) {
        ulong words[LANES];
        __global const ulong *first = frames + frame * antennas + a;
        if (frame + LANES <= valid) {
#pragma unroll
            for (int lane = 0; lane < LANES; lane++) {
                words[lane] = first[lane * antennas];
            }
        } else {
            for (int lane = 0; lane < LANES; lane++) {
                words[lane] = frame + lane < valid ? first[lane * antennas] : 0;
            }
        }
        ulongn samples = LOAD(words);
        STORE(WIDE(as_float)(WIDE(convert_uint)(samples)), planes + 2 * a * stride + frame);
        STORE(WIDE(as_float)(WIDE(convert_uint)(samples >> 32)), planes + (2 * a + 1) * stride + frame);
    }
}

KERNEL merge_frames(__global ulong *restrict frames, __global const float *restrict planes, int antennas, int stride,
                    int valid) {
    int frame = get_global_id(0) * LANES;
    int first_antenna = get_global_id(1) * PLANE_ANTENNAS;
    for (int a = first_antenna; frame < valid && a < min(antennas, first_antenna + PLANE_ANTENNAS); a++) {
        ulongn re = WIDE(convert_ulong)(WIDE(as_uint)(LOAD(planes + 2 * a * stride + frame)));
        ulongn im = WIDE(convert_ulong)(WIDE(as_uint)(LOAD(planes + (2 * a + 1) * stride + frame)));
        ulong words[LANES];
        STORE(re | im << 32, words);
#pragma unroll
        for (int lane = 0; lane < LANES; lane++) {
            frames[(frame + lane) * antennas + a] = words[lane];
        }
    }
}

#endif
