package dev.rayfade.io.internal.trace;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.trace.Recording;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.arrays.ArrayFile;
import dev.rayfade.io.internal.arrays.StoredArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A trace's arrays in a file, with their axes checked. */
public final class TraceFile implements Recording {
    private static final Set<String> ARRAYS = Set.of("a", "tau", "rate_hz", "doppler_hz");

    /** Keeps the few dozen times that are in memory within a small heap. */
    private static final int MAX_GAINS_AT_A_TIME = 1 << 17;

    private final Axes axes;
    private final StoredArray gains;
    private final StoredArray delays;
    private final @Nullable StoredArray shifts;

    private TraceFile(String name, Map<String, StoredArray> arrays, boolean matlab) throws IOException {
        gains = Objects.requireNonNull(arrays.get("a"));
        delays = Objects.requireNonNull(arrays.get("tau"));
        shifts = arrays.get("doppler_hz");
        List<Long> shape = gainAxes(matlab);
        int rx = (int) Check.range(
                name + ": the receive antennas, the first axis of 'a',", shape.get(0), 1, Limits.MAX_ANTENNAS);
        int tx = (int) Check.range(
                name + ": the transmit antennas, the second axis of 'a',", shape.get(1), 1, Limits.MAX_ANTENNAS);
        checkPerPath("tau", delays, shape);
        if (shifts != null) {
            checkPerPath("doppler_hz", shifts, shape);
        }
        int paths = (int) Check.range(
                name + ": the number of paths at " + rx + " x " + tx + " antennas",
                shape.get(2),
                1,
                MAX_GAINS_AT_A_TIME / (rx * tx));
        long times = Check.range(name + ": the number of times", shape.get(3), 1, Long.MAX_VALUE);
        axes = new Axes(name, rx, tx, paths, times, rateHz(name, arrays.get("rate_hz"), times), shifts != null);
    }

    /** Opens a file, which is known by its content. */
    public static TraceFile open(Path path) {
        ArrayFile file = ArrayFile.open(
                path,
                entry -> ARRAYS.contains(entry.name()),
                "a trace must be a .npz archive or a .mat file, with the arrays a, tau and rate_hz");
        try {
            checkNames(file);
            return new TraceFile(path.toString(), file.arrays(), file.matlab());
        } catch (IOException e) {
            file.close();
            throw new BadInputException(path + ": " + e.getMessage(), e);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public Axes axes() {
        return axes;
    }

    @Override
    public void read(long firstTime, double[][] gainRows, double[][] delaysSeconds, double[][] dopplerHz) {
        try {
            gains.read(new int[] {axes.rx(), axes.tx(), axes.paths()}, axes.times(), firstTime, gainRows, true);
            readPerPath(delays, firstTime, delaysSeconds);
            if (shifts != null) {
                readPerPath(shifts, firstTime, dopplerHz);
            }
        } catch (IOException e) {
            throw FileErrors.failed("read", axes.name(), e);
        }
    }

    private static void checkNames(ArrayFile file) throws IOException {
        for (String name : List.of("a", "tau")) {
            if (!file.arrays().containsKey(name)) {
                throw new IOException("it has no array '" + name + "', but " + ArrayFile.names(file.entries())
                        + "; a trace needs a, tau and rate_hz");
            }
        }
        if (file.entries().stream().anyMatch(entry -> entry.name().equals("doppler"))
                && !file.arrays().containsKey("doppler_hz")) {
            throw new IOException("its array 'doppler' would be ignored; name it doppler_hz");
        }
    }

    /** Returns the lengths of rx, tx, path and time. */
    private List<Long> gainAxes(boolean matlab) throws IOException {
        List<Long> shape = new ArrayList<>(gains.shape());
        // MATLAB drops the last axes if their length is 1.
        while (matlab && shape.size() < 4) {
            shape.add(1L);
        }
        // Sionna's axes are batch, receiver, its antenna, transmitter, its antenna, path and time; RT's lack the batch.
        List<Integer> extra = shape.size() == 7 ? List.of(3, 1, 0) : shape.size() == 6 ? List.of(2, 0) : List.of();
        for (int axis : extra) {
            if (shape.remove(axis) != 1) {
                throw new IOException("'a' has the shape " + gains.text()
                        + ", with several links; pick one batch item, receiver and transmitter");
            }
        }
        if (shape.size() != 4) {
            throw new IOException("'a' has the shape " + gains.text() + ", but needs the axes rx, tx, path and time");
        }
        return shape;
    }

    private void checkPerPath(String name, StoredArray array, List<Long> gainAxes) throws IOException {
        List<Long> own = squeezed(array.shape());
        if (array.imaginary() != null) {
            throw new IOException("'" + name + "' must be real");
        }
        if (!own.equals(squeezed(gainAxes.subList(2, 3))) && !own.equals(squeezed(gainAxes.subList(2, 4)))) {
            throw new IOException("'" + name + "' has the shape " + array.text() + ", but needs (" + gainAxes.get(2)
                    + ") or (" + gainAxes.get(2) + ", " + gainAxes.get(3) + "), since 'a' is " + gains.text()
                    + " with the axes rx, tx, path and time");
        }
    }

    private static List<Long> squeezed(List<Long> shape) {
        return shape.stream().filter(length -> length != 1).toList();
    }

    private static double rateHz(String name, @Nullable StoredArray array, long times) throws IOException {
        if (array == null && times == 1) {
            return 1;
        }
        if (array == null || StoredArray.elements(array.shape()) != 1 || array.imaginary() != null) {
            throw new IOException("it needs 'rate_hz', one real number: the times in a second");
        }
        double[][] value = new double[1][1];
        array.read(new int[0], 1, 0, value, false);
        return Check.positive(name + ": 'rate_hz'", value[0][0], Limits.MAX_FREQUENCY_HZ);
    }

    private void readPerPath(StoredArray array, long firstTime, double[][] out) throws IOException {
        boolean fixed = StoredArray.elements(array.shape()) == axes.paths();
        array.read(new int[] {axes.paths()}, fixed ? 1 : axes.times(), fixed ? 0 : firstTime, out, false);
        for (int time = 1; fixed && time < out.length; time++) {
            System.arraycopy(out[0], 0, out[time], 0, axes.paths());
        }
    }
}
