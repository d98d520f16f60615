package dev.rayfade.jobs.internal;

import dev.rayfade.BadInputException;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.io.internal.drops.Recipe;
import dev.rayfade.jobs.Listener;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks on where a job is to write, and on what it has written. */
public final class Outputs {
    private Outputs() {}

    /** Makes the folder that {@code -o} names. */
    public static void createFolder(Path folder) {
        if (Pipes.isStandard(folder)) {
            throw new BadInputException("-o names a folder here, so it cannot be standard output");
        }
        AtomicOutput.createFolder(folder);
    }

    /** Refuses a file that could only fill its disk, as a wrong unit would otherwise do at length. */
    public static void checkRoom(Path file, double bytes, String option) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Pipes.isStream(file) || Files.isSymbolicLink(file)) {
            return;
        }
        // Some network and FUSE file systems report 0, which says nothing.
        long free = folder.toFile().getUsableSpace();
        if (free > 0 && bytes > free) {
            throw new BadInputException(file + " would take at least " + Recipe.size(bytes) + ", but its disk has "
                    + Recipe.size((double) free) + " free; lower " + option);
        }
    }

    /** Warns if an integer datatype has spoilt an output of this many I and Q values. */
    public static void checkLevel(IqSink sink, long values, Listener listener) {
        if (sink.clipped() > 0) {
            listener.warning(sink.clipped() + " of the output's " + values
                    + " I and Q values were clipped; lower --gain, or write floats");
        } else if (sink.roundedToZeros()) {
            listener.warning("the output is all zeros, as every value is under half an integer step; raise --gain");
        }
    }
}
