package dev.rayfade.io.internal.iq;

import static dev.rayfade.io.internal.iq.SigmfMetadata.count;
import static dev.rayfade.io.internal.iq.SigmfMetadata.items;
import static dev.rayfade.io.internal.iq.SigmfMetadata.value;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.internal.Node;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A SigMF recording: {@code NAME.sigmf-meta} beside {@code NAME.sigmf-data}, named by either file. */
final class SigmfRecording implements Container {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    private static final Map<String, String> NUMPY_NAMES = Map.of("complex64", "cf32_le", "complex128", "cf64_le");

    @Override
    public Contents read(Path path, Reading reading) {
        if (reading.trust() == Reading.Trust.NONE) {
            return new RawContainer().read(sibling(path, "data"), reading);
        }
        if (Files.exists(path) && !Files.exists(sibling(path, "meta"))) {
            throw new BadInputException(
                    "cannot read " + sibling(path, "meta") + ": no such file or folder; to do without"
                            + " it, give --ignore-metadata, --input-format and --sample-rate");
        }
        return read(
                Blob.of(sibling(path, "meta")),
                String.valueOf(sibling(path, "data").getFileName()),
                name -> Blob.beside(path, name),
                reading);
    }

    @Override
    public List<Path> outputFiles(Path path, int antennas) {
        return List.of(sibling(path, "data"), sibling(path, "meta"));
    }

    @Override
    public void create(Path path, IqOutput output, JoinedSink sink) {
        create(path, output, null, sink);
    }

    /** Adds a recording to a sink, and returns its metadata as it will be at the end. */
    static Supplier<byte[]> create(Path path, IqOutput output, @Nullable String collection, JoinedSink sink) {
        Notes notes = output.notes().get();
        SampleWriter data = sink.addSamples(sibling(path, "data"), output.format(), output.checksums(), null);
        Supplier<byte[]> metadata = () -> notes.toBytes(output.format(), data.sha512(), collection);
        sink.addFile(sibling(path, "meta"), metadata);
        return metadata;
    }

    /**
     * Reads a recording's metadata.
     *
     * @param dataName the name of the samples' file, unless the metadata gives another
     * @param beside finds a file in the folder of the metadata
     */
    static Contents read(Blob meta, String dataName, Function<String, Blob> beside, Reading reading) {
        Node root = SigmfMetadata.root(meta);
        Node global = root.get("global");
        refuseWhatWouldBeMisread(global, reading);
        Datatype datatype = reading.overrides().datatype();
        boolean real = false;
        if (datatype == null) {
            Node stated = overridable("--input-format", () -> global.get("core:datatype"));
            String type = stated.string().strip();
            if (type.matches("[cr]f16.*")) {
                throw stated.error(
                        type + " is half-precision floats, which cannot be read; convert the samples to cf32_le");
            }
            real = type.matches("r[fiu]\\d.*");
            String complex = real ? "c" + type.substring(1) : NUMPY_NAMES.getOrDefault(type, type);
            datatype = overridable("--input-format", () -> stated.checked(() -> Datatype.parse(complex)));
        }
        Encoding encoding = Encoding.of(datatype);
        Integer antennas = reading.overrides().antennas();
        int width = antennas != null
                ? 2 * antennas
                : (real ? 1 : 2)
                        * overridable(
                                "--tx",
                                () -> value(global, "core:num_channels")
                                        .map(count -> (int) count.integer(1, Limits.MAX_ANTENNAS))
                                        .orElse(1));
        Double rateHz = reading.overrides().sampleRateHz() != null
                ? null
                : overridable("--sample-rate", () -> rateHz(root, reading)).orElse(null);
        String sha512 = global.find("core:sha512")
                .map(Node::string)
                .filter(text -> !text.isBlank())
                .orElse(null);
        Blob data = beside.apply(
                global.find("core:dataset").map(SigmfRecording::plainName).orElse(dataName));
        List<Track.Span> spans = spans(root, data, width * encoding.bytes());
        if (!data.isPipe() && spans.size() == 1) {
            Signature.find(data.head(0)).ifPresent(signature -> {
                throw data.error(
                        "it is " + signature.kind() + ", but its metadata describes raw samples; give that file"
                                + " itself, under a name that is not SigMF's");
            });
        }
        Track track = new Track(data, spans, encoding, width, real, rateHz, sha512, null);
        // The parsed metadata of all recordings in a collection may not fit in the heap together.
        SoftReference<Node> kept = new SoftReference<>(root);
        Supplier<Node> metadata = () -> Objects.requireNonNullElseGet(kept.get(), () -> SigmfMetadata.root(meta));
        return new Contents(List.of(track), List.of(metadata), () -> {}, List.of(data.file(), meta.file()));
    }

    /** Returns the name of a file, which must lie in the folder of the metadata that names it. */
    static String plainName(Node member) {
        String name = member.string();
        // A colon after one letter is a drive on Windows.
        if (name.matches("(?s)\\.{0,2}|[A-Za-z]:.*|.*[/\\\\\\p{Cntrl}].*")) {
            throw member.error("must be the name of a file in the same folder, with no path");
        }
        return name;
    }

    /** Keeps the given name for its own part, and the extension's letter case for the other. */
    static Path sibling(Path path, String part) {
        String name = String.valueOf(path.getFileName());
        int cut = name.length() - part.length();
        if (name.substring(cut).equalsIgnoreCase(part)) {
            return path;
        }
        boolean upper = Character.isUpperCase(name.charAt(name.length() - 1));
        return path.resolveSibling(name.substring(0, cut) + (upper ? part.toUpperCase(Locale.ROOT) : part));
    }

    /** Cuts out the header before each capture, and the trailing bytes. */
    private static List<Track.Span> spans(Node root, Blob data, int frameBytes) {
        long trailing = count(root.get("global"), "core:trailing_bytes");
        long end = (trailing > 0 ? data.requireFile() : data).size() - trailing;
        if (end < 0) {
            throw data.error("it has " + data.size() + " bytes, fewer than its " + trailing + " trailing bytes");
        }
        long offset = SigmfMetadata.indexOffset(root);
        List<Track.Span> spans = new ArrayList<>();
        long position = 0;
        long frame = 0;
        for (Node capture : items(root, "captures")) {
            long header = count(capture, "core:header_bytes");
            if (header == 0) {
                continue;
            }
            data.requireFile();
            long frames = SigmfMetadata.start(capture, offset) - frame;
            if (frames < 0) {
                throw capture.error("the captures must be in the order of " + Notes.START);
            }
            if (frames > (end - position) / frameBytes || frames * frameBytes == end - position) {
                // This capture and the later ones lie beyond the data.
                break;
            }
            long headerStart = position + frames * frameBytes;
            if (header > end - headerStart) {
                throw data.error("it is cut short within the " + header + " header bytes at byte " + headerStart);
            }
            spans.add(new Track.Span(position, headerStart));
            position = headerStart + header;
            frame += frames;
        }
        spans.add(new Track.Span(position, end));
        return spans;
    }

    /** The first drafts of SigMF had the rate in each capture, and some recorders still put it there. */
    private static Optional<Double> rateHz(Node root, Reading reading) {
        List<Node> rates = Stream.concat(Stream.of(root.get("global")), items(root, "captures").stream())
                .flatMap(object ->
                        Stream.of("core:sample_rate", "core:sampling_rate").flatMap(key -> value(object, key).stream()))
                .filter(rate -> rate.number() != 0)
                .toList();
        if (rates.isEmpty()) {
            return Optional.empty();
        }
        double hz = rates.get(0).number();
        rates.get(0).checked(() -> Check.positive("the sample rate in Hz", hz, Limits.MAX_FREQUENCY_HZ));
        rates.stream()
                .filter(rate -> rate.number() != hz)
                .findFirst()
                .ifPresent(rate -> reading.warnings()
                        .accept(rate.place() + ": the sample rate changes to " + Check.text(rate.number())
                                + " Hz, but all is read at " + Check.text(hz) + " Hz"));
        return Optional.of(hz);
    }

    private static <T> T overridable(String flag, Supplier<T> read) {
        try {
            return read.get();
        } catch (BadInputException e) {
            throw new BadInputException(
                    String.valueOf(e.getMessage()).replaceFirst("; did you mean.*", "")
                            + "; if you know the right value, give " + flag + " and --override-metadata",
                    e);
        }
    }

    private static void refuseWhatWouldBeMisread(Node global, Reading reading) {
        if (value(global, "core:metadata_only").map(Node::bool).orElse(false)) {
            throw global.get("core:metadata_only").error("the recording has no samples");
        }
        SigmfMetadata.extensions(global).forEach((name, extension) -> {
            if (extension.required() && reading.trust() == Reading.Trust.FULL) {
                throw extension
                        .place()
                        .error("the recording needs the extension '" + name + "', which is not supported;"
                                + " if that does not change what the samples mean, give --override-metadata");
            }
        });
    }
}
