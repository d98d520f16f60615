package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.internal.NpyHeader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A NumPy array of frames by antennas, or its transpose, in C or Fortran order. */
final class NpyContainer implements Container {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(c8|c16|f4|f8|[iu][124])['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(\\s*(\\d{1,18})L?\\s*,\\s*(?:(\\d{1,18})L?[\\s,]*)?\\)");

    @Override
    public Contents read(Path path, Reading reading) {
        Blob blob = Blob.of(path);
        ByteBuffer prefix = blob.read(0, 12);
        int version = prefix.get(6);
        int length = version == 1 ? prefix.getChar(8) : prefix.getInt(8);
        if (!StandardCharsets.ISO_8859_1.decode(prefix.slice(0, 6)).toString().equals("\u0093NUMPY")
                || version < 1
                || version > 3
                || length < 0
                || length > MAX_HEADER_BYTES) {
            throw blob.error("it does not start as a NumPy array of version 1 to 3 does");
        }
        long textStart = version == 1 ? 10 : 12;
        String header =
                StandardCharsets.ISO_8859_1.decode(blob.read(textStart, length)).toString();
        Matcher type = find(blob, header, TYPE, "its elements must be complex64 or complex128");
        Matcher shape = find(blob, header, SHAPE, "its shape must be (frames,) or (frames, antennas)");
        boolean fortran =
                find(blob, header, ORDER, "its header states no order").group(1).equals("True");

        boolean real = !type.group(2).startsWith("c");
        int values = real ? 1 : 2;
        int elementBytes = Integer.parseInt(type.group(2).substring(1));
        Encoding encoding = new Encoding(
                real ? type.group(2).charAt(0) : 'f',
                elementBytes / values,
                type.group(1).equals(">"));
        long rows = Long.parseLong(shape.group(1));
        long columns = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
        boolean transposed = hasFramesLast(rows, columns, values, reading);
        long channels = transposed ? rows : columns;
        long frames = transposed ? columns : rows;
        Check.range("the number of antennas in " + blob.name(), channels, 1, Limits.MAX_ANTENNAS);

        long start = textStart + length;
        // Unless the antennas' index runs fastest, each antenna's samples lie in a piece of their own.
        int pieces = fortran == transposed ? 1 : (int) channels;
        long left = blob.size() - start;
        boolean fits = frames <= left / (channels * elementBytes);
        long statedBytes = frames * channels * elementBytes;
        String fact = "its header states " + rows + " x " + columns + " elements of " + elementBytes + " bytes, but "
                + left + " bytes follow";
        if (!fits && pieces > 1) {
            throw blob.error("it is cut short: " + fact);
        }
        boolean toEnd = !fits || (pieces == 1 && !Signature.NPY.starts(blob.head(start + statedBytes)));
        if (!fits || statedBytes < left) {
            reading.warn(
                    blob,
                    fact
                            + (toEnd
                                    ? "; it was cut short or never closed, and is read to its end"
                                    : "; only this first array is read"));
        }
        long pieceBytes = toEnd ? left : statedBytes / pieces;
        int width = (int) channels * values / pieces;
        return Contents.of(IntStream.range(0, pieces)
                .mapToObj(piece -> new Track(
                        pieces == 1 ? blob : new Blob(blob.name() + ", channel " + piece, path, 0, blob.size()),
                        List.of(new Track.Span(start + piece * pieceBytes, start + (piece + 1) * pieceBytes)),
                        encoding,
                        width,
                        real,
                        null))
                .toList());
    }

    @Override
    public void create(Path path, IqOutput output, JoinedSink sink) {
        IqFormat format = output.format();
        Encoding encoding = Encoding.of(format.datatype());
        if (!encoding.isFloat()) {
            throw new BadInputException(path + ": NumPy has no complex integers such as "
                    + format.datatype().sigmfName() + "; choose cf32_le or cf64_le");
        }
        int sampleBytes = format.datatype().sampleBytes();
        String descr = (encoding.bigEndian() ? ">c" : "<c") + sampleBytes;
        int antennas = format.antennas();
        // With any length, either header is padded to 128 bytes.
        sink.addSamples(
                path,
                format,
                false,
                bytes -> antennas == 1
                        ? NpyHeader.of(descr, bytes / sampleBytes)
                        : NpyHeader.of(descr, bytes / sampleBytes / antennas, antennas));
    }

    /** The shorter axis is the antennas, unless the user expects as many as the second has. */
    static boolean hasFramesLast(long rows, long columns, int valuesEach, Reading reading) {
        Integer antennas = reading.given().antennas();
        return rows > 0 && rows < columns && (antennas == null || 2L * antennas != columns * valuesEach);
    }

    private static Matcher find(Blob blob, String header, Pattern pattern, String problem) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            String shown = header.strip().replaceAll("[^ -~]", "?");
            throw blob.error(problem + ": " + shown.substring(0, Math.min(shown.length(), 120)));
        }
        return matcher;
    }
}
