package dev.rayfade.io.internal.iq;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.arrays.ArrayFile;
import dev.rayfade.io.internal.arrays.ArrayFile.Entry;
import dev.rayfade.io.internal.arrays.StoredArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples among the variables of a {@code .mat} file or a {@code .npz} archive. */
final class NamedArrays implements Format {
    /** The names of a number that gives the sample rate. */
    private static final String RATE =
            "(?i)fs(_?hz)?|sampl(e|ing)_?(rate|freq(uency)?)(_?hz)?|samp_rate|Ch1_Clock_Hz|XDelta";

    /** Rohde &amp; Schwarz keep each channel in an array of two columns, I and Q. */
    private static final String RS_CHANNEL = "Ch\\d{1,3}_Data";

    @Override
    public Contents read(Path path, Reading reading) {
        Blob blob = Blob.of(path);
        ArrayFile file = open(
                path,
                entry ->
                        entry.numeric() && entry.elements() == 1 && entry.name().matches(RATE));
        try {
            if (!file.matlab() && file.entries().stream().noneMatch(Entry::numeric)) {
                throw blob.error("it is a zip archive with no NumPy array; unpack it first, or save a workbook as CSV");
            }
            List<Entry> signals = file.entries().stream()
                    .filter(entry -> entry.numeric() && entry.elements() > 1)
                    .toList();
            List<Entry> chosen = choose(blob, file.entries(), signals, reading.variable());
            List<Entry> others = file.entries().stream()
                    .filter(entry -> (signals.contains(entry) || entry.nested()) && !chosen.contains(entry))
                    .toList();
            if (!others.isEmpty() && reading.variable() == null) {
                reading.warn(
                        blob,
                        "the samples are taken from " + ArrayFile.names(chosen) + ", and not from "
                                + ArrayFile.names(others) + "; --variable chooses");
            }
            Double rateHz = rateHz(blob, file, reading);
            return Contents.of(chosen.stream()
                    .map(entry -> track(blob, entry, rateHz, reading))
                    .toList());
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", path, e);
        } finally {
            file.close();
        }
    }

    private static ArrayFile open(Path path, Predicate<Entry> wanted) {
        return ArrayFile.open(path, wanted, "it has changed while it was read");
    }

    private static List<Entry> choose(Blob blob, List<Entry> all, List<Entry> signals, @Nullable String variable) {
        if (variable != null) {
            return Stream.of(variable.split(",", -1))
                    .map(name -> signals.stream()
                            .filter(entry -> entry.name().equals(name.strip()))
                            .findFirst()
                            .orElseThrow(() -> blob.error(
                                    "it has no array of numbers '" + name + "', but " + ArrayFile.names(signals))))
                    .toList();
        }
        List<Entry> channels = signals.stream()
                .filter(entry -> entry.name().matches(RS_CHANNEL))
                .sorted(Comparator.comparingInt(
                        entry -> Integer.parseInt(entry.name().replaceAll("\\D", ""))))
                .toList();
        List<Entry> complex = signals.stream().filter(Entry::complex).toList();
        List<Entry> pair = Stream.of("i", "q")
                .flatMap(name -> signals.stream()
                        .filter(entry -> entry.name().toLowerCase(Locale.ROOT).equals(name)))
                .toList();
        if (!channels.isEmpty()) {
            // Their Format is complex, polar or real, which the length of the text tells apart.
            if (all.stream().anyMatch(entry -> entry.name().equals("Format") && entry.elements() == "polar".length())) {
                throw blob.error("it holds magnitudes and phases; export it as I and Q, or as .iq.tar");
            }
            return channels;
        }
        if (complex.size() == 1 || signals.size() == 1) {
            return complex.isEmpty() ? signals : complex;
        }
        if (complex.isEmpty() && pair.size() == 2) {
            return pair;
        }
        throw blob.error(
                signals.isEmpty()
                        ? "it has no array of numbers, but " + ArrayFile.names(all)
                                + "; save the samples as a variable of their own, outside any struct or cell"
                        : "it has several arrays: " + ArrayFile.names(complex.isEmpty() ? signals : complex)
                                + "; name the one with the samples with --variable");
    }

    private static @Nullable Double rateHz(Blob blob, ArrayFile file, Reading reading) throws IOException {
        for (Entry entry : file.entries()) {
            StoredArray array = file.arrays().get(entry.name());
            if (array != null) {
                double[][] value = new double[1][1];
                array.read(new int[] {1}, 1, 0, value, false);
                return blob.rateHz(entry.name(), value[0][0], reading);
            }
        }
        return null;
    }

    private static Track track(Blob file, Entry entry, @Nullable Double rateHz, Reading reading) {
        Blob blob = new Blob(file.name() + ":" + entry.name(), file.file(), 0, file.size());
        List<Long> axes = entry.shape().stream().filter(length -> length != 1).toList();
        if (axes.size() > 2) {
            throw blob.error("its shape is " + entry.shape() + ", but must be frames by antennas");
        }
        long rows = axes.get(0);
        long columns = axes.size() == 1 ? 1 : axes.get(1);
        int values = entry.complex() ? 2 : 1;
        boolean transposed = NpyContainer.hasFramesLast(rows, columns, values, reading);
        int width = values
                * (int) Check.range(
                        "the number of antennas in " + blob.name(),
                        transposed ? rows : columns,
                        1,
                        Limits.MAX_ANTENNAS);
        boolean real = !entry.complex() && !(entry.name().matches(RS_CHANNEL) && width == 2);
        return new Track(blob, List.of(), Encoding.of(Datatype.CF32_LE), width, real, rateHz)
                .convertedBy(stored -> new Values(blob, entry, width, transposed, real, reading));
    }

    /** Reads an array as it is written: integers are not scaled. */
    private static final class Values extends ConvertingReader {
        private static final int PIECE_VALUES = 1 << 15;

        private final ArrayFile file;
        private final StoredArray array;
        private final boolean complex;
        private final int[] channels;
        private final long frames;
        private final double[][] piece;

        Values(Blob blob, Entry entry, int width, boolean framesLast, boolean real, Reading reading) {
            super(blob, width, real, reading);
            file = open(blob.file(), entry::equals);
            StoredArray stored = Objects.requireNonNull(file.arrays().get(entry.name()));
            array = framesLast ? stored : stored.transposed();
            complex = entry.complex();
            channels = new int[] {complex ? width / 2 : width};
            frames = (long) entry.elements() / channels[0];
            piece = new double[PIECE_VALUES / width][width];
        }

        @Override
        public OptionalLong frames() {
            return OptionalLong.of(frames);
        }

        @Override
        int convert(float[] block, long firstFrame, int maxFrames) {
            int total = (int) Math.min(maxFrames, frames - firstFrame);
            for (int at = 0, left = total; left > 0; left -= piece.length) {
                double[][] rows = left < piece.length ? Arrays.copyOf(piece, left) : piece;
                try {
                    array.read(channels, frames, firstFrame + total - left, rows, complex);
                } catch (IOException e) {
                    throw FileErrors.failed("read", name(), e);
                }
                for (double[] row : rows) {
                    for (double value : row) {
                        block[at++] = (float) value;
                    }
                }
            }
            return total;
        }

        @Override
        public void close() {
            file.close();
        }
    }
}
