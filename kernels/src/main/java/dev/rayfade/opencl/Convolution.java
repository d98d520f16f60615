package dev.rayfade.opencl;

import dev.rayfade.Method;

/** One method of convolving on the device, from planar input to planar output. */
interface Convolution {
    Method method();

    /** Returns the grid of absolute sample indices on which a chunk starts. */
    int gridFrames();

    /** Returns the multiple to which a chunk's length is rounded up; itself a multiple of the grid. */
    int grainFrames();

    /** Returns how many frames of input come before a chunk's first. */
    int historyFrames();

    /** Returns about how much device memory each frame of a chunk takes, beyond input and output. */
    double floatsPerFrame();

    /** Makes the buffers and kernels for chunks of up to {@code maxFrames}. */
    Launcher prepare(DeviceRays rays, DevicePlanes in, DevicePlanes out, int maxFrames);

    /** Launches the kernels for one chunk. */
    interface Launcher {
        void launch(Queue queue, long firstSample, int frames);
    }
}
