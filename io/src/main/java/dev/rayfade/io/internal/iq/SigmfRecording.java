package dev.rayfade.io.internal.iq;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.internal.Node;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A SigMF recording: {@code NAME.sigmf-meta} beside {@code NAME.sigmf-data}, named by either file. */
final class SigmfRecording implements Container {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    @Override
    public Contents read(Path path, @Nullable Integer antennas) {
        return read(
                Blob.of(sibling(path, "meta")),
                String.valueOf(sibling(path, "data").getFileName()),
                name -> Blob.beside(path, name));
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
    static Contents read(Blob meta, String dataName, Function<String, Blob> beside) {
        Node root = meta.json();
        Node global = root.get("global");
        refuseWhatWouldBeMisread(global);
        Node datatype = global.get("core:datatype");
        String type = datatype.string();
        boolean real = type.matches("r[fiu]\\d.*");
        Encoding encoding = Encoding.of(datatype.checked(() -> Datatype.parse(real ? "c" + type.substring(1) : type)));
        int width = (real ? 1 : 2)
                * global.find("core:num_channels")
                        .map(count -> (int) count.integer(1, Limits.MAX_ANTENNAS))
                        .orElse(1);
        Double rateHz =
                global.find("core:sample_rate").map(SigmfRecording::readRate).orElse(null);
        String sha512 = global.find("core:sha512").map(Node::string).orElse(null);
        Blob data = beside.apply(
                global.find("core:dataset").map(SigmfRecording::plainName).orElse(dataName));
        Track track =
                new Track(data, spans(root, data, width * encoding.bytes()), encoding, width, real, rateHz, sha512);
        // The parsed metadata of all recordings in a collection may not fit in the heap together.
        SoftReference<Node> kept = new SoftReference<>(root);
        Supplier<Node> metadata = () -> Objects.requireNonNullElseGet(kept.get(), meta::json);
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

    /**
     * Returns what to subtract from an index to get a frame in the file. Writers disagree on whether indices include
     * {@code core:offset}, and the first capture shows which was meant.
     */
    static long indexOffset(Node root) {
        long offset = count(root.get("global"), "core:offset");
        List<Node> captures = items(root, "captures");
        return captures.isEmpty() || Notes.start(captures.get(0), 0) >= offset ? offset : 0;
    }

    static List<Node> items(Node object, String key) {
        return object.find(key).map(Node::items).orElse(List.of());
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
        long offset = indexOffset(root);
        List<Track.Span> spans = new ArrayList<>();
        long position = 0;
        long frame = 0;
        for (Node capture : items(root, "captures")) {
            long header = count(capture, "core:header_bytes");
            if (header == 0) {
                continue;
            }
            data.requireFile();
            long frames = Notes.start(capture, offset) - frame;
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

    private static long count(Node object, String key) {
        return object.find(key).map(value -> value.integer(0, Long.MAX_VALUE)).orElse(0L);
    }

    private static double readRate(Node rate) {
        double hz = rate.number();
        return rate.checked(() -> Check.positive("the sample rate in Hz", hz, Limits.MAX_FREQUENCY_HZ));
    }

    private static void refuseWhatWouldBeMisread(Node global) {
        if (global.find("core:metadata_only").map(Node::bool).orElse(false)) {
            throw global.get("core:metadata_only").error("the recording has no samples");
        }
        for (Node extension : items(global, "core:extensions")) {
            if (!extension.find("optional").map(Node::bool).orElse(true)) {
                throw extension.error("the recording needs the extension '"
                        + extension.get("name").string() + "', which is not supported");
            }
        }
    }
}
