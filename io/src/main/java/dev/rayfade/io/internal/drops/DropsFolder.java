package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.TemporaryFiles;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The steps before and after the parts are made, which one process takes for all. */
public final class DropsFolder implements AutoCloseable {
    private final Storage storage;
    private final Recipe recipe;
    private final Manifest manifest;
    private final Closeable lock;

    private DropsFolder(Storage storage, Recipe recipe, Manifest manifest, Closeable lock) {
        this.lock = lock;
        this.storage = storage;
        this.recipe = recipe;
        this.manifest = manifest;
    }

    /**
     * Starts a new folder, or takes up one that was started with the same options, also if it has lost its manifest.
     *
     * @param options as in {@link Manifest}, with the seed
     * @throws BadInputException if the folder holds anything else or the parts will not fit; nothing is changed then
     */
    public static DropsFolder open(Storage storage, Recipe recipe, Map<String, String> options) {
        try {
            List<String> files = storage.list();
            if (files.stream().noneMatch(Recovery::isPart)) {
                if (!files.stream().allMatch(DropsFolder::isOurs) && Manifest.isLost(storage)) {
                    throw new BadInputException(storage.name() + " is not empty and has no " + Manifest.FILE
                            + ", so it is not a drops folder; choose a new or empty one");
                }
                recipe.refuseWhatMisleads();
            }
            if (files.isEmpty()) {
                checkSpace(storage, recipe, Set.of());
                storage.create();
            }
            Closeable lock = storage.lock();
            try {
                return new DropsFolder(storage, recipe, start(storage, recipe, options), lock);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw FileErrors.cannotOpen("use", storage.name(), e);
        }
    }

    /** Returns the manifest as it was when the folder was opened. */
    public Manifest manifest() {
        return manifest;
    }

    /** Lists all the parts, given in order, in the manifest. */
    public void finish(List<Part> parts) {
        if (parts.size() != recipe.parts()) {
            throw new IllegalStateException(parts.size() + " of " + recipe.parts() + " parts were made");
        }
        try {
            // One listing, because each call to an object store takes tens of milliseconds.
            Set<String> present = new HashSet<>(storage.list());
            List<String> files =
                    parts.stream().map(part -> recipe.file(part.number())).toList();
            files.stream().filter(file -> !present.contains(file)).findFirst().ifPresent(file -> {
                throw new BadInputException(file + " was written, but is not seen in " + storage.name()
                        + "; on a cluster, use a file system that all machines share");
            });
            if (!parts.stream().map(Part::sha256).toList().equals(manifest.checksums())) {
                checkOptions(storage, manifest.options());
                storage.sync(files);
                Manifest.write(storage, manifest.options(), recipe, parts);
            }
            delete(storage, file -> TemporaryFiles.isLeftOver(file) || Receipts.isReceipt(file));
        } catch (IOException e) {
            throw FileErrors.failed("finish", storage.name(), e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw FileErrors.failed("unlock", storage.name(), e);
        }
    }

    /** Returns the manifest, which it writes if there is none. */
    private static Manifest start(Storage storage, Recipe recipe, Map<String, String> options) throws IOException {
        Set<String> files = new HashSet<>(storage.list());
        Manifest found = Manifest.isLost(storage) ? null : checkOptions(storage, options);
        if (found == null) {
            Recovery.checkRecipe(storage, recipe, files);
        }
        // First, because what a killed run left behind may be what fills the disk.
        delete(storage, TemporaryFiles::isLeftOver);
        checkSpace(storage, recipe, files);
        if (found != null) {
            return found;
        }
        Manifest.write(storage, options, recipe, List.of());
        // Read back, since a command on another machine may have started the folder at the same time.
        return checkOptions(storage, options);
    }

    private static Manifest checkOptions(Storage storage, Map<String, String> options) {
        Manifest manifest = Manifest.read(storage);
        List<String> differences = manifest.differences(options);
        if (!differences.isEmpty()) {
            throw new BadInputException(storage.name() + " was made with other options: "
                    + String.join(", ", differences) + "; repeat them or choose another folder");
        }
        return manifest;
    }

    private static boolean isOurs(String file) {
        return TemporaryFiles.isTemporary(file)
                || Receipts.isReceipt(file)
                || file.equals(FolderLock.FILE)
                || file.equals(Manifest.FILE);
    }

    private static void checkSpace(Storage storage, Recipe recipe, Set<String> files) throws IOException {
        double needed = IntStream.range(0, recipe.parts())
                .filter(part -> !files.contains(recipe.file(part)))
                .mapToDouble(recipe::bytes)
                .sum();
        double free = (double) storage.freeBytes();
        if (needed > free) {
            throw new BadInputException(
                    "the drops need " + Recipe.size(needed) + " of disk space, but " + storage.name() + " has "
                            + Recipe.size(free) + " free; make room, or ask for fewer drops or samples");
        }
    }

    private static void delete(Storage storage, Predicate<String> which) throws IOException {
        for (String file : storage.list()) {
            if (which.test(file)) {
                storage.delete(file);
            }
        }
    }
}
