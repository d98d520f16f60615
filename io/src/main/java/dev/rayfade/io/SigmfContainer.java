package dev.rayfade.io;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A SigMF recording: {@code NAME.sigmf-meta} beside {@code NAME.sigmf-data}, named by either file. */
final class SigmfContainer implements Container {
    private static final String SPECIFICATION_VERSION = "1.2.5";

    @Override
    public List<Path> files(Path path) {
        return List.of(sibling(path, "data"), sibling(path, "meta"));
    }

    @Override
    public IqHints describe(Path path) {
        Node root = TextFiles.readJson(sibling(path, "meta"));
        Node global = root.get("global");
        refuseWhatWouldBeMisread(root, global);
        Node datatype = global.get("core:datatype");
        String name = datatype.string();
        int antennas = global.find("core:num_channels")
                .map(count -> (int) count.integer(1, Limits.MAX_ANTENNAS))
                .orElse(1);
        Double rateHz =
                global.find("core:sample_rate").map(SigmfContainer::readRate).orElse(null);
        return new IqHints(datatype.checked(() -> Datatype.parse(name)), antennas, rateHz);
    }

    @Override
    public IqSource open(Path path, IqFormat format) {
        return RawSource.open(sibling(path, "data"), format);
    }

    @Override
    public @Nullable Datatype requiredDatatype(Path path) {
        return null;
    }

    @Override
    public IqSink create(Path path, IqFormat format) {
        AtomicOutput meta = AtomicOutput.open(sibling(path, "meta"));
        try {
            meta.write(metadata(format).toBytes());
            return new Sink(new RawSink(AtomicOutput.open(sibling(path, "data")), format), meta);
        } catch (RuntimeException e) {
            meta.close();
            throw e;
        }
    }

    private static double readRate(Node rate) {
        double hz = rate.number();
        return rate.checked(() -> Check.positive("the sample rate in Hz", hz, Limits.MAX_FREQUENCY_HZ));
    }

    private static void refuseWhatWouldBeMisread(Node root, Node global) {
        if (global.find("core:metadata_only").map(Node::bool).orElse(false)) {
            throw global.get("core:metadata_only").error("the recording has no samples");
        }
        String foreign = "non-conforming datasets are not supported; put the bare samples in a .sigmf-data file";
        if (global.find("core:dataset").isPresent()) {
            throw global.get("core:dataset").error(foreign);
        }
        Stream.concat(
                        global.find("core:trailing_bytes").stream(),
                        items(root, "captures").stream().flatMap(c -> c.find("core:header_bytes").stream()))
                .forEach(bytes -> {
                    if (bytes.integer(0, Long.MAX_VALUE) > 0) {
                        throw bytes.error(foreign);
                    }
                });
        for (Node extension : items(global, "core:extensions")) {
            if (!extension.find("optional").map(Node::bool).orElse(true)) {
                throw extension.error("the recording needs the extension '"
                        + extension.get("name").string() + "', which is not supported");
            }
        }
    }

    private static List<Node> items(Node object, String key) {
        return object.find(key).map(Node::items).orElse(List.of());
    }

    private static JsonObject metadata(IqFormat format) {
        JsonObject global = new JsonObject()
                .put("core:datatype", format.datatype().sigmfName())
                .put("core:version", SPECIFICATION_VERSION)
                .put("core:sample_rate", format.sampleRateHz())
                .put("core:num_channels", format.antennas())
                .put("core:recorder", "Rayfade");
        return new JsonObject()
                .put("global", global)
                .put("captures", List.of(new JsonObject().put("core:sample_start", 0)))
                .put("annotations", List.of());
    }

    /** Keeps the given name for its own part, and the extension's letter case for the other. */
    private static Path sibling(Path path, String part) {
        String name = String.valueOf(path.getFileName());
        int cut = name.length() - part.length();
        if (name.substring(cut).equalsIgnoreCase(part)) {
            return path;
        }
        boolean upper = Character.isUpperCase(name.charAt(name.length() - 1));
        return path.resolveSibling(name.substring(0, cut) + (upper ? part.toUpperCase(Locale.ROOT) : part));
    }

    private record Sink(IqSink data, AtomicOutput meta) implements IqSink {
        @Override
        public void write(float[] block, int firstFrame, int frames) {
            data.write(block, firstFrame, frames);
        }

        @Override
        public long clipped() {
            return data.clipped();
        }

        @Override
        public void commit() {
            AtomicOutput.together(() -> {
                data.commit();
                meta.commit();
            });
        }

        @Override
        public void close() {
            try (meta) {
                data.close();
            }
        }
    }
}
