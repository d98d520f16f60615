package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.internal.AtomicOutput;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an output is to be like.
 *
 * @param datatype null for the one that the extension implies, or else {@code cf32_le}
 * @param antennas the samples in a frame
 * @param sampleRateHz the frames in a second
 * @param checksums whether SigMF metadata gets a checksum of the samples
 * @param notes what else goes into SigMF metadata; other containers never ask for it
 */
public record IqOutput(
        @Nullable Datatype datatype, int antennas, double sampleRateHz, boolean checksums, Supplier<Notes> notes) {
    /** Returns all the files that {@link #create} would write. */
    public static List<Path> files(List<Path> paths, int antennas) {
        return paths.stream()
                .flatMap(path -> Container.of(path).outputFiles(path, paths.size() == 1 ? antennas : 1).stream())
                .toList();
    }

    /** Starts one output for all antennas, or one for each. */
    public JoinedSink create(List<Path> paths) {
        if (paths.size() != 1 && paths.size() != antennas) {
            throw new BadInputException("there are " + paths.size() + " outputs for " + antennas
                    + (antennas == 1 ? " antenna" : " antennas") + "; give one for all, or one for each, or set --rx");
        }
        JoinedSink sink = new JoinedSink(format().antennas());
        AtomicOutput.checkDistinct(List.of(), files(paths, antennas));
        try {
            for (Path path : paths) {
                Container.of(path).create(path, paths.size() == 1 ? this : forOneAntenna(), sink);
            }
            return sink;
        } catch (RuntimeException e) {
            sink.close();
            throw e;
        }
    }

    IqFormat format() {
        return new IqFormat(datatype == null ? Datatype.CF32_LE : datatype, antennas, sampleRateHz);
    }

    IqOutput withDatatype(@Nullable Datatype type) {
        return new IqOutput(type, antennas, sampleRateHz, checksums, notes);
    }

    IqOutput forOneAntenna() {
        return new IqOutput(datatype, 1, sampleRateHz, checksums, notes);
    }
}
