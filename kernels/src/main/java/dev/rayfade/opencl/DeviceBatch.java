package dev.rayfade.opencl;

import dev.rayfade.internal.sum.FactoredRays;
import dev.rayfade.spi.SumPlan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The channels of one launch of drops.cl, on their way to the device and back. The input is a directory, and then each
 * channel's arrays as they are. The output is all gains, and then all spectra.
 */
final class DeviceBatch {
    /** An entry of the directory: where the channel's arrays are, their stride, and where its steering vectors go. */
    static final int ENTRY_INTS = 4;

    /** The most input, output or steering vectors of a batch, unless one channel needs more. */
    static final int MAX_BYTES = 1 << 22;

    /** The sum reads whole vectors, also at the end of a buffer. */
    static final int OVERREAD_BYTES = 64;

    private final Session session;
    private final Queues queues;
    private @Nullable Staging input;
    private @Nullable Staging output;
    private boolean away;

    private int room;
    private int inputBytes;

    int channels;
    int firstTime;
    int times;
    int longestStride;
    long steeringFloats;

    DeviceBatch(Session session, Queues queues) {
        this.session = session;
        this.queues = queues;
    }

    /** Returns the bytes that one channel gives for each time. */
    static long bytesPerTime(SumPlan plan) {
        return 8L * plan.pairs() * ((long) plan.paths() + plan.subcarriers());
    }

    /** Returns a size for a buffer that must grow. It doubles, so that all the outgrown ones take less together. */
    static long grown(long needed) {
        long unit = Math.min(Long.highestOneBit(needed), 16L * MAX_BYTES);
        return (needed + unit - 1) / unit * unit;
    }

    /** Prepares an empty batch for a span of times, and for as many channels like this one as suit a launch. */
    void begin(SumPlan plan, FactoredRays like, int first, int count) {
        long outputBytes = bytesPerTime(plan) * count;
        long channelBytes = bytes(plan, like) + ENTRY_INTS * Integer.BYTES;
        long largest = Math.max(Math.max(outputBytes, channelBytes), steeringFloats(plan, like) * Float.BYTES);
        // A channel takes over 900 bytes, so this is far below the 65,535 groups that a second dimension may have.
        room = (int) Math.max(1, Math.min(plan.channels(), MAX_BYTES / largest));
        input = atLeast(input, room * channelBytes);
        output = atLeast(output, room * outputBytes);
        inputBytes = room * ENTRY_INTS * Integer.BYTES;
        firstTime = first;
        times = count;
        longestStride = 0;
        steeringFloats = 0;
    }

    boolean isFull() {
        return channels == room;
    }

    /** Returns whether a further channel fits, which may have more rays than those before it. */
    boolean holds(SumPlan plan, FactoredRays rays) {
        return inputBytes + bytes(plan, rays) + OVERREAD_BYTES <= input().host().capacity()
                && (steeringFloats + steeringFloats(plan, rays)) * Float.BYTES <= MAX_BYTES;
    }

    void add(SumPlan plan, FactoredRays rays) {
        ByteBuffer host = input().host();
        int entry = channels++ * ENTRY_INTS * Integer.BYTES;
        host.putInt(entry, inputBytes / Integer.BYTES)
                .putInt(entry + Integer.BYTES, rays.stride)
                .putInt(entry + 2 * Integer.BYTES, (int) steeringFloats);
        int antennas = plan.rx() + plan.tx();
        int size = (int) bytes(plan, rays);
        ByteBuffer own = host.slice(inputBytes, size).order(ByteOrder.LITTLE_ENDIAN);
        int longs = own.asLongBuffer()
                .put(rays.positions, 0, 2 * antennas)
                .put(rays.delaySteps, 0, plan.paths())
                .put(rays.phases, 0, rays.stride)
                .put(rays.steps, 0, rays.stride)
                .put(rays.directions, 0, 4 * rays.stride)
                .position();
        int ints = own.asIntBuffer()
                .position(2 * longs)
                .put(rays.firstRay, 0, plan.paths() + 1)
                .put(rays.couplingOffsets, 0, antennas)
                .position();
        own.asFloatBuffer().put(ints, rays.couplings, 0, rays.couplingFloats);
        inputBytes += size;
        longestStride = Math.max(longestStride, rays.stride);
        steeringFloats += steeringFloats(plan, rays);
    }

    /** Sends the batch, has the kernels launched, and asks for the results. It waits for none of that. */
    void send(SumPlan plan, Runnable launches) {
        input().toDevice(0, inputBytes);
        output().toDevice(0, 0);
        launches.run();
        input().toHost(0);
        output().toHost(channels * bytesPerTime(plan) * times);
        away = true;
    }

    /** Waits for the results, if the batch was sent, and empties it. The last span of a channel moves the positions. */
    void collect(SumPlan plan, FloatBuffer gains, FloatBuffer spectra) {
        int pairs = away ? channels * plan.pairs() : 0;
        discard();
        if (pairs > 0) {
            FloatBuffer results = output().host().asFloatBuffer();
            int rows = pairs * plan.paths();
            scatter(plan, results, 0, rows, 2, gains);
            scatter(plan, results, 2 * rows * times, pairs, 2 * plan.subcarriers(), spectra);
        }
    }

    /** Empties the batch, once the device has let go of it. */
    void discard() {
        if (away) {
            input().await();
            output().await();
        }
        away = false;
        channels = 0;
    }

    Staging input() {
        return Objects.requireNonNull(input);
    }

    Staging output() {
        return Objects.requireNonNull(output);
    }

    /** Copies rows of this batch's times into rows of all the plan's times. */
    private void scatter(SumPlan plan, FloatBuffer from, int fromAt, int rows, int timeFloats, FloatBuffer to) {
        int part = times * timeFloats;
        int whole = plan.times() * timeFloats;
        if (part == whole) {
            to.put(to.position(), from, fromAt, rows * whole);
        } else {
            for (int row = 0; row < rows; row++) {
                to.put(to.position() + row * whole + firstTime * timeFloats, from, fromAt + row * part, part);
            }
        }
        if (firstTime + times == plan.times()) {
            to.position(to.position() + rows * whole);
        }
    }

    private Staging atLeast(@Nullable Staging staging, long bytes) {
        return staging != null && staging.host().capacity() >= bytes + OVERREAD_BYTES
                ? staging
                : new Staging(session, queues, (double) (grown(bytes) + OVERREAD_BYTES));
    }

    private static long bytes(SumPlan plan, FactoredRays rays) {
        int antennas = plan.rx() + plan.tx();
        long longs = 2L * antennas + plan.paths() + 6L * rays.stride;
        long words = plan.paths() + 1L + antennas + rays.couplingFloats;
        return (longs + (words + 1) / 2) * Long.BYTES;
    }

    private static long steeringFloats(SumPlan plan, FactoredRays rays) {
        return 2L * (plan.rx() + plan.tx()) * rays.stride;
    }
}
