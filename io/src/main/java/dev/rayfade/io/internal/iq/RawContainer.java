package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Samples and nothing else, in a file or a pipe. */
final class RawContainer implements Container {
    private static final Pattern TEXT =
            Pattern.compile("(?=[ -~\\s]{24})[ -~\\s]{0,20}(\\p{Alpha})(?!\\1)\\p{Alpha}{3}");

    @Override
    public Contents read(Path path, Reading reading) {
        Blob blob = Blob.of(path);
        if (!blob.isPipe() && reading.trust() != Reading.Trust.NONE) {
            String head = blob.head(0);
            if (TEXT.matcher(head).lookingAt()) {
                reading.warn(
                        blob,
                        "it starts with the text '" + Blob.shown(head)
                                + "', which may be a header but is read as samples");
            }
            if (Container.extension(path).equals("iqw")) {
                reading.warn(
                        blob, "it is read as I and Q in turn, but a .iqw file may hold all I first; prefer .iq.tar");
            }
        }
        Datatype datatype = datatypeOf(path);
        Encoding encoding = datatype == null ? null : Encoding.of(datatype);
        return Contents.of(List.of(new Track(blob, List.of(new Track.Span(0, blob.size())), encoding, 0, false, null)));
    }

    @Override
    public void create(Path path, IqOutput output, JoinedSink sink) {
        Datatype agreed = IqInput.agree(path.toString(), "datatype", datatypeOf(path), output.datatype(), "");
        sink.addSamples(path, output.withDatatype(agreed).format(), false, null);
    }

    static @Nullable Datatype datatypeOf(Path path) {
        // Universal Radio Hacker's "complex" names and NumPy's c64 and c128 count the bits of the pair.
        return switch (Container.extension(path)) {
            case "cf32", "fc32", "c64", "cfile", "complex" -> Datatype.CF32_LE;
            case "cf64", "fc64", "c128" -> Datatype.CF64_LE;
            case "sc32", "cs32", "ci32" -> Datatype.CI32_LE;
            case "sc16", "cs16", "ci16", "c16", "complex32s" -> Datatype.CI16_LE;
            case "cu16", "complex32u" -> Datatype.CU16_LE;
            case "sc8", "cs8", "ci8", "c8", "complex16s" -> Datatype.CI8;
            case "cu8", "uc8", "complex16u" -> Datatype.CU8;
            default -> null;
        };
    }
}
