package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.io.internal.drops.Recipe;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks on where a command is to write. */
final class Outputs {
    private Outputs() {}

    /** Makes the folder that {@code -o} names. */
    static void createFolder(Path folder) {
        if (Pipes.isStandard(folder)) {
            throw new BadInputException("-o names a folder here, so it cannot be standard output");
        }
        AtomicOutput.createFolder(folder);
    }

    /** Refuses a file that could only fill its disk, as a wrong unit would otherwise do at length. */
    static void checkRoom(Path file, double bytes, String option) {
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
}
