package dev.rayfade.io.internal.iq;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@code NAME.sigmf-collection}, which lists the recordings of the antennas in order. */
final class SigmfCollection implements Container {
    @Override
    public Contents read(Path path, Reading reading) {
        Function<String, Blob> beside = name -> Blob.beside(path, name);
        return read(Blob.of(path), name -> beside, reading);
    }

    @Override
    public List<Path> outputFiles(Path path, int antennas) {
        List<Path> files = new ArrayList<>(List.of(path));
        for (int antenna = 0; antenna < antennas; antenna++) {
            files.addAll(new SigmfRecording().outputFiles(member(path, antenna), 1));
        }
        return files;
    }

    @Override
    public void create(Path path, IqOutput output, JoinedSink sink) {
        Map<String, Supplier<byte[]>> metadata = new LinkedHashMap<>();
        for (int antenna = 0; antenna < output.antennas(); antenna++) {
            Path member = member(path, antenna);
            metadata.put(
                    Container.baseName(member),
                    SigmfRecording.create(member, output.forOneAntenna(), Container.baseName(path), sink));
        }
        sink.addFile(path, () -> {
            List<JsonObject> streams = new ArrayList<>();
            metadata.forEach((name, content) -> streams.add(new JsonObject()
                    .put("name", name)
                    .put("hash", Sha512.of(content.get()).hex())));
            JsonObject collection = new JsonObject()
                    .put("core:version", Notes.SPECIFICATION_VERSION)
                    .put("core:streams", streams);
            return new JsonObject().put("collection", collection).toBytes();
        });
    }

    /**
     * Reads a collection and the metadata of its recordings.
     *
     * @param folderOf for the name of a metadata file, finds the files in its folder
     */
    static Contents read(Blob file, Function<String, Function<String, Blob>> folderOf, Reading reading) {
        Node streams = file.json().get("collection").get("core:streams");
        streams.checked(
                () -> Check.range("the number of recordings", streams.items().size(), 1, Limits.MAX_ANTENNAS));
        List<Contents> parts = new ArrayList<>();
        List<Runnable> checks = new ArrayList<>();
        for (Node stream : streams.items()) {
            // The older form of an entry is a list of the name and the hash.
            if (stream.isList() && stream.items().size() != 2) {
                throw stream.error("must hold a name and a hash");
            }
            String name =
                    SigmfRecording.plainName(stream.isList() ? stream.items().get(0) : stream.get("name"));
            Optional<Node> hash = stream.isList() ? Optional.of(stream.items().get(1)) : stream.find("hash");
            Function<String, Blob> beside = folderOf.apply(name + SigmfRecording.META);
            Blob meta = beside.apply(name + SigmfRecording.META);
            parts.add(SigmfRecording.read(meta, name + SigmfRecording.DATA, beside, reading.withAntennas(null)));
            hash.ifPresent(stated -> checks.add(() -> Sha512.of(meta.text()).verify(meta, stated.string())));
        }
        parts.add(new Contents(List.of(), List.of(), () -> checks.forEach(Runnable::run), List.of(file.file())));
        return Contents.join(parts);
    }

    private static Path member(Path path, int antenna) {
        return path.resolveSibling(Container.baseName(path) + "-" + antenna + SigmfRecording.META);
    }
}
