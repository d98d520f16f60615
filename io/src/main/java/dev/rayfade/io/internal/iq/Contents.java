package dev.rayfade.io.internal.iq;

import dev.rayfade.io.IqHints;
import dev.rayfade.io.internal.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a container holds.
 *
 * @param tracks the samples, in the order of the antennas
 * @param metadata the SigMF metadata of its recordings, if it has any
 * @param checkMetadata throws if a stated checksum of that metadata is wrong
 * @param files every file that is read
 */
record Contents(List<Track> tracks, List<Supplier<Node>> metadata, Runnable checkMetadata, List<Path> files) {
    static Contents of(List<Track> tracks) {
        return new Contents(
                tracks, List.of(), () -> {}, List.of(tracks.get(0).blob().file()));
    }

    Contents overridden(IqHints hints) {
        List<Track> changed = tracks.stream()
                .map(track -> track.overridden(hints, tracks.size() == 1))
                .toList();
        return new Contents(changed, metadata, checkMetadata, files);
    }

    static Contents join(List<Contents> parts) {
        return new Contents(
                parts.stream().flatMap(part -> part.tracks.stream()).toList(),
                parts.stream().flatMap(part -> part.metadata.stream()).toList(),
                () -> parts.forEach(part -> part.checkMetadata.run()),
                parts.stream().flatMap(part -> part.files.stream()).distinct().toList());
    }
}
