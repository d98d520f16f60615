package dev.rayfade.io.internal.drops;

import dev.rayfade.channel.Drop;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Parts as MAT files that hold {@code [H, delays, full_output]}, as the reference implementation's scm.m returns. */
final class MatParts {
    /** The library's default is native memory, which the check against the heap would miss. */
    private static final BufferAllocator HEAP = new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    };

    private MatParts() {}

    static void write(PartArrays part, OutputStream out) throws IOException {
        Map<String, Tensor> rest = part.byName();
        // The library's own description holds the date, which would make equal parts differ.
        Mat5File file = new Mat5File("MATLAB 5.0 MAT-file, written by Rayfade") {};
        Matrix delays = reals(part.get("delay_s"));
        file.addArray("H", gains(part.get("h"), false))
                .addArray("delays", delays)
                .addArray(
                        "full_output",
                        Mat5.newStruct()
                                .set("delays", delays)
                                .set("path_powers", reals(part.get("power")))
                                .set("aods", reals(part.get("aod_deg")))
                                .set("aoas", reals(part.get("aoa_deg")))
                                .set("subpath_phases", finalPhases(part))
                                .set("path_losses", linear(rest.get("path_loss_db"), -1, part.drops))
                                .set("shadow_fading", linear(rest.get("shadowing_db"), 1, part.drops))
                                .set("delta_t", reals(row -> 1 / part.recipe.sampling.rateHz(), part.drops)));
        if (rest.containsKey("h_freq")) {
            file.addArray("H_freq", gains(part.get("h_freq"), true))
                    .addArray(PartArrays.FREQUENCIES, reals(part.get(PartArrays.FREQUENCIES)));
        }
        rest.keySet()
                .removeAll(Set.of(
                        "h", "delay_s", "power", "aod_deg", "aoa_deg", "phase_deg", "h_freq", PartArrays.FREQUENCIES));
        Struct others = Mat5.newStruct();
        rest.forEach((name, values) -> others.set(name, reals(values)));
        file.addArray("rayfade", others);
        // Closing the sink is the one way to empty its buffer, and must leave the caller's stream open.
        try (Sink sink = Sinks.wrapNonSeeking(new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                out.write(bytes, from, length);
            }

            @Override
            public void close() {}
        })) {
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
        }
    }

    /** Reads one drop from a file that {@link #write} made. A complex value becomes two numbers. */
    static Map<String, double[]> read(InputStream in, int row, int drops) throws IOException {
        Map<String, double[]> values = new LinkedHashMap<>();
        MatFile file = Mat5.newReader(Sources.wrapInputStream(in))
                .setBufferAllocator(HEAP)
                .readMat();
        for (MatFile.Entry entry : file.getEntries()) {
            if (entry.getName().equals(PartArrays.FREQUENCIES)) {
                collect(entry.getName(), entry.getValue(), 0, 1, values);
            } else {
                collect(entry.getName(), entry.getValue(), row, drops, values);
            }
        }
        return values;
    }

    private static void collect(String name, Array array, int row, int drops, Map<String, double[]> values) {
        if (array instanceof Struct struct) {
            struct.getFieldNames().forEach(field -> collect(name + "." + field, struct.get(field), row, drops, values));
        } else if (array instanceof Matrix matrix) {
            int each = matrix.getNumElements() / drops;
            // The drop is the last axis of the gains, and the first of everything else.
            values.put(
                    name,
                    IntStream.range(0, each)
                            .boxed()
                            .flatMapToDouble(i -> matrix.isComplex()
                                    ? DoubleStream.of(
                                            matrix.getDouble(row * each + i), matrix.getImaginaryDouble(row * each + i))
                                    : DoubleStream.of(matrix.getDouble(row + drops * i)))
                            .toArray());
        }
    }

    /** Turns {@code [drop, rx, tx, a, b]} into column-major {@code [rx tx a b drop]}, or with a and b swapped. */
    private static Matrix gains(Tensor gains, boolean swap) {
        int rx = gains.shape[1];
        int tx = gains.shape[2];
        int as = gains.shape[3];
        int bs = gains.shape[4];
        int[] axes = {rx, tx, swap ? bs : as, swap ? as : bs, gains.shape[0]};
        Matrix matrix = Mat5.newNumerical(axes, MatlabType.Double, false, true, HEAP);
        FloatBuffer values = gains.data.asFloatBuffer();
        for (int row = 0; row < gains.shape[0] * rx * tx; row++) {
            int first = row / (rx * tx) * rx * tx * as * bs + row / tx % rx + rx * (row % tx);
            for (int a = 0; a < as; a++) {
                for (int b = 0; b < bs; b++) {
                    int at = first + rx * tx * (swap ? b + bs * a : a + as * b);
                    matrix.setDouble(at, values.get());
                    matrix.setImaginaryDouble(at, values.get());
                }
            }
        }
        return matrix;
    }

    /** The reference implementation reports the phases one step past the last sample, to continue the fading. */
    private static Matrix finalPhases(PartArrays part) {
        Sampling sampling = part.recipe.sampling;
        double seconds = sampling.startTimeSeconds() + sampling.timeSamples() / sampling.rateHz();
        List<Tensor> phases = (part.byName().containsKey("vh_phase_deg")
                        ? Stream.of("phase_deg", "vh_phase_deg", "hv_phase_deg", "hh_phase_deg")
                        : Stream.of("phase_deg"))
                .map(part::get)
                .toList();
        Tensor aoa = part.get("aoa_deg");
        Tensor speed = part.get("speed_mps");
        Tensor carrier = part.get("carrier_hz");
        Tensor direction = part.get("direction_deg");
        int rays = aoa.elements() / part.drops;
        return reals(
                i -> {
                    int row = i / rays / phases.size();
                    int ray = row * rays + i % rays;
                    Tensor phase = phases.get(i / rays % phases.size());
                    double dopplerHz = speed.get(row)
                            * carrier.get(row)
                            / Drop.LIGHT_SPEED_MPS
                            * StrictMath.cos(Math.toRadians(aoa.get(ray) - direction.get(row)));
                    double turns = phase.get(ray) / 360 + dopplerHz * seconds;
                    return part.phasesUnknown ? Double.NaN : 360 * (turns - Math.floor(turns));
                },
                phases.size() == 1 ? aoa.shape : new int[] {part.drops, phases.size(), aoa.shape[1], aoa.shape[2]});
    }

    private static Matrix linear(@Nullable Tensor decibels, int sign, int drops) {
        return reals(row -> decibels == null ? 1 : StrictMath.pow(10, sign * decibels.get(row) / 10), drops);
    }

    private static Matrix reals(Tensor values) {
        return reals(values::get, values.shape);
    }

    /** Makes a column-major array from its elements in C order. One axis gives a column. */
    private static Matrix reals(IntToDoubleFunction element, int... shape) {
        Matrix matrix = Mat5.newNumerical(
                shape.length > 1 ? shape : new int[] {shape[0], 1}, MatlabType.Double, false, false, HEAP);
        for (int i = 0; i < matrix.getNumElements(); i++) {
            int at = 0;
            for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= shape[axis], axis--) {
                at = at * shape[axis] + rest % shape[axis];
            }
            matrix.setDouble(at, element.applyAsDouble(i));
        }
        return matrix;
    }
}
