// A block's first and last launch: from stored samples to planar rows, and from the links' rows to stored samples.
//
// Both work in tiles of TILE_FRAMES frames of one band. On a GPU a tile is a work-group's and goes through local
// memory, so that its reads and its writes are contiguous. On a CPU it is a work-item's, and the cache does the same.
// Each tile leaves one number for the host, which therefore never has to look at the samples.
//
// The input's rows begin with `head` frames from before the block, which come from the last block's rows.

#if LANES == 1
// An odd row length keeps a column's elements in different banks.
#define TILE_AT(frame, antenna) ((frame) * (BAND_ANTENNAS + 1) + (antenna))
#define TILE_NUMBER(group) (int)(group)
#else
#define TILE_NUMBER(group) (int)((group) * GROUP + get_local_id(0))
#endif

INLINE float sum_lanes(floatn value) {
    float lanes[LANES], sum = 0;
    STORE(value, lanes);
    for (int lane = 0; lane < LANES; lane++) {
        sum += lanes[lane];
    }
    return sum;
}

// Copies one tile of the delay line. Column c comes from column c + shift, and what lies before column 0 is silence.
INLINE void carry(Band band, int first_column, __global const float *previous, int previous_stride, int shift,
                  __global float *planes, int stride) {
    for (int row = 2 * band.antenna; row < 2 * (band.antenna + band.width); row++) {
        for (int i = LANES == 1 ? get_local_id(0) : 0; i < TILE_FRAMES; i += LANES == 1 ? GROUP : 1) {
            int from = first_column + i + shift;
            planes[row * stride + first_column + i] = from < 0 ? 0 : previous[row * previous_stride + from];
        }
    }
}

// Decodes the input, and in further work-groups sums the rays, so that the two share a launch.
//   tile_groups  the work-groups that decode, `tiles` tiles in all, bands running fastest
//   valid        the frames that exist; later ones are silence
//   block        the samples from byte `samples_at`; it gets, [tile][band], the sum of |x|^2, which shows a NaN
KERNEL load_block(STRETCH, __global const float *restrict ray_gains, __global float *restrict path_gains,
                  __global const Band *restrict bands, int band_count, int tile_groups, int tiles,
                  __global uchar *restrict block, int samples_at, int pitch, int valid,
                  __global const float *restrict previous, int previous_stride, int shift,
                  __global float *restrict planes, int stride, int head) {
    int tile = TILE_NUMBER(get_group_id(0));
    Band band = bands[tile % band_count];
    int first_frame = tile / band_count * TILE_FRAMES - head;
    bool decodes = tile < tiles && first_frame >= 0;
    int frames = band.value_bytes == 0 ? 0 : valid - first_frame;
    __global const uchar *first = block + samples_at + band_offset(band, pitch) + (long)first_frame * band.frame_bytes;
    __global float *rows = planes + 2 * band.antenna * stride + head + first_frame;
    floatn energy = 0;
#if LANES == 1
    __local float2 stage[GROUP * (BAND_ANTENNAS + 1)];
    __local float sums[GROUP];
    int item = get_local_id(0);
    for (int i = item; decodes && i < GROUP * band.width; i += GROUP) {
        float re = 0, im = 0;
        if (i / band.width < frames) {
#define READ(type) unpack(band, ((__global const type *)(first + i / band.width * band.frame_bytes))[i % band.width], &re, &im);
            BY_SAMPLE_TYPE(READ)
        }
        stage[TILE_AT(i / band.width, i % band.width)] = (float2)(re, im);
        energy = fma(re, re, fma(im, im, energy));
    }
    sums[item] = energy;
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int a = 0; decodes && a < band.width; a++) {
        rows[2 * a * stride + item] = stage[TILE_AT(item, a)].x;
        rows[(2 * a + 1) * stride + item] = stage[TILE_AT(item, a)].y;
    }
    decodes = decodes && item == 0;
    for (int i = 1; decodes && i < GROUP; i++) {
        energy += sums[i];
    }
#else
    int frame = 0;
#define READ_ROWS(count, passes)                                                                   \
    for (; frame + LANES <= min(frames, TILE_FRAMES); frame += LANES) {                            \
        DEAL(v, first + frame * band.frame_bytes, count, passes)                                   \
        EACH(a, count / 2) keep(v[2 * a], v[2 * a + 1], rows + 2 * a * stride + frame, stride, &energy); \
    }
    BY_WIDTH(decodes, READ_ROWS)
    for (; decodes && frame < TILE_FRAMES; frame += LANES) {
        for (int a = 0; a < band.width; a++) {
            floatn re = 0, im = 0;
            if (frame < frames) {
                read_lanes(band, first + frame * band.frame_bytes, a, frames - frame, &re, &im);
            }
            keep(re, im, rows + 2 * a * stride + frame, stride, &energy);
        }
    }
#endif
    if (decodes && first_frame < valid) {
        ((__global float *)block)[first_frame / TILE_FRAMES * band_count + tile % band_count] = sum_lanes(energy);
    }
    if (tile < tiles && first_frame < 0) {
        carry(band, head + first_frame, previous, previous_stride, shift, planes, stride);
    }
    if ((int)get_group_id(0) >= tile_groups) {
        ENTER_LINK(get_group_id(0) - tile_groups)
        sum_knots(tables, link, clock, group * GROUP + get_local_id(0), ray_gains, path_gains);
    }
}

// Adds what one link gives to an antenna, `frame` frames after the first one wanted: its rows, noise and offset.
INLINE void hear(__global const int *tables, __global const Link *link, Clock clock, __global const float *planes,
                 int antenna, int frame, floatn *sum_re, floatn *sum_im) {
    __global const float *row = planes + link->out + 2 * antenna * link->out_stride + clock.skipped + frame;
    floatn re = LOAD(row), im = LOAD(row + link->out_stride);
    float rms = *TABLE(float, rms);
    ulong step = TABLE(ulong, words)[OFFSET_STEP];
    ulongn sample = (ulong)(clock.sample + frame) + WIDE(convert_ulong)(LOAD(LANE_INDEX));
    if (rms > 0) {
        add_noise(TABLE(ulong, words)[KEYS + antenna], sample, rms, &re, &im);
    }
    if (step != 0) {
        floatn c, s;
        phasor(WIDE(convert_uint)(step * sample >> 32), &c, &s);
        turn(&re, &im, c, s);
    }
    *sum_re += re;
    *sum_im += im;
}

// Sums each receiver's links, and encodes the `count` frames from `from` of the block.
//   first_wanted  where the block's output begins; a tile that an earlier stretch began keeps its tally
//   block         the tallies, [tile][band] from `tallies_at`, and the samples from `samples_at`, both in bytes
KERNEL store_block(__global const int *restrict tables, long position, int count, int links,
                   __global const float *restrict planes, __global const Band *restrict bands, int band_count,
                   int from, int first_wanted, __global uchar *restrict block, int tallies_at, int samples_at, int pitch) {
    int tile = from / TILE_FRAMES * band_count + TILE_NUMBER(get_group_id(0));
    Band band = bands[tile % band_count];
    int first_frame = tile / band_count * TILE_FRAMES;
    // The frames wanted, counted from the tile's first.
    int begin = from - first_frame, end = min(begin + count, TILE_FRAMES);
    __global uchar *first = block + samples_at + band_offset(band, pitch) + (long)first_frame * band.frame_bytes;
    uintn tally = 0;
#if LANES == 1
    __local float2 stage[GROUP * (BAND_ANTENNAS + 1)];
    __local uint tallies[GROUP];
    int item = get_local_id(0);
    for (int a = 0; a < band.width; a++) {
        stage[TILE_AT(item, a)] = 0;
    }
    for (int i = 0; item >= begin && item < end && i < links; i++) {
        __global const Link *link = (__global const Link *)tables + i;
        if (link->sink == band.radio) {
            Clock clock = clock_of(tables, link, position, count);
            for (int a = 0; a < band.width; a++) {
                float re = stage[TILE_AT(item, a)].x, im = stage[TILE_AT(item, a)].y;
                hear(tables, link, clock, planes, band.antenna + a, item - begin, &re, &im);
                stage[TILE_AT(item, a)] = (float2)(re, im);
            }
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int i = item; i < GROUP * band.width; i += GROUP) {
        int frame = i / band.width;
        if (frame >= begin && frame < end) {
            float2 sum = stage[TILE_AT(frame, i % band.width)];
            ulong word = pack(band, sum.x, sum.y, &tally);
#define WRITE(type) ((__global type *)(first + frame * band.frame_bytes))[i % band.width] = (type)word;
            BY_SAMPLE_TYPE(WRITE)
        }
    }
    tallies[item] = tally;
    barrier(CLK_LOCAL_MEM_FENCE);
    uint total = tally;
    for (int i = 1; item == 0 && i < GROUP; i++) {
        total += tallies[i];
    }
    bool reports = item == 0;
#else
    // Rows have room for the lanes that lie outside the frames wanted.
    int first_vector = max(begin, 0) / LANES, vectors = CEIL_DIV(max(end, 0), LANES);
    floatn re[TILE_FRAMES / LANES][BAND_ANTENNAS], im[TILE_FRAMES / LANES][BAND_ANTENNAS];
    for (int a = 0; a < band.width; a++) {
        for (int v = 0; v < TILE_FRAMES / LANES; v++) {
            re[v][a] = im[v][a] = 0;
        }
    }
    for (int i = 0; end > 0 && i < links; i++) {
        __global const Link *link = (__global const Link *)tables + i;
        if (link->sink == band.radio) {
            Clock clock = clock_of(tables, link, position, count);
            for (int a = 0; a < band.width; a++) {
                for (int v = first_vector; v < vectors; v++) {
                    hear(tables, link, clock, planes, band.antenna + a, v * LANES - begin, &re[v][a], &im[v][a]);
                }
            }
        }
    }
    int whole_from = CEIL_DIV(max(begin, 0), LANES), whole_to = whole_from;
#define WRITE_ROWS(rows, passes)                                                \
    for (; (whole_to + 1) * LANES <= end; whole_to++) {                         \
        floatn v[rows];                                                         \
        EACH(i, rows) {                                                         \
            v[i] = (i % 2 == 0 ? re : im)[whole_to][i / 2];                     \
            tally += BEYOND_ONE(v[i]);                                          \
        }                                                                       \
        MIX(v, first + whole_to * LANES * band.frame_bytes, rows, passes)       \
    }
    BY_WIDTH(end > 0, WRITE_ROWS)
    for (int v = first_vector; v < vectors; v++) {
        for (int a = 0; (v < whole_from || v >= whole_to) && a < band.width; a++) {
            write_lanes(band, first + v * LANES * band.frame_bytes, a, begin - v * LANES, end - v * LANES, re[v][a],
                        im[v][a], &tally);
        }
    }
    uint lanes[LANES], total = 0;
    STORE(tally, lanes);
    for (int lane = 0; lane < LANES; lane++) {
        total += lanes[lane];
    }
    bool reports = end > 0;
#endif
    if (reports) {
        __global uint *slot = (__global uint *)(block + tallies_at) + tile;
        *slot = begin > 0 && from > first_wanted ? *slot + total : total;
    }
}
