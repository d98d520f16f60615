package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Samples and nothing else, in a file or a pipe. */
final class RawContainer implements Container {
    @Override
    public Contents read(Path path, @Nullable Integer antennas) {
        Blob blob = Blob.of(path);
        Datatype datatype = datatypeOf(path);
        Encoding encoding = datatype == null ? null : Encoding.of(datatype);
        return Contents.of(
                List.of(new Track(blob, List.of(new Track.Span(0, blob.size())), encoding, 0, false, null, null)));
    }

    @Override
    public void create(Path path, IqOutput output, JoinedSink sink) {
        Datatype agreed = IqInput.agree(path.toString(), "datatype", datatypeOf(path), output.datatype());
        sink.addSamples(path, output.withDatatype(agreed).format(), false, null);
    }

    private static @Nullable Datatype datatypeOf(Path path) {
        // Universal Radio Hacker's "complex" names count the bits of the pair.
        return switch (Container.extension(path)) {
            case "cf32", "fc32", "cfile", "complex" -> Datatype.CF32_LE;
            case "cf64", "fc64" -> Datatype.CF64_LE;
            case "sc32", "cs32", "ci32" -> Datatype.CI32_LE;
            case "sc16", "cs16", "ci16", "c16", "complex32s" -> Datatype.CI16_LE;
            case "cu16", "complex32u" -> Datatype.CU16_LE;
            case "sc8", "cs8", "ci8", "c8", "complex16s" -> Datatype.CI8;
            case "cu8", "uc8", "complex16u" -> Datatype.CU8;
            default -> null;
        };
    }
}
