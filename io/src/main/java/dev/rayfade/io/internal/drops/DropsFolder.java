package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.TemporaryFiles;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The steps before and after the parts are made, which one process takes for all. */
public final class DropsFolder {
    private final Storage storage;
    private final Recipe recipe;
    private final Manifest manifest;

    private DropsFolder(Storage storage, Recipe recipe, Manifest manifest) {
        this.storage = storage;
        this.recipe = recipe;
        this.manifest = manifest;
    }

    /**
     * Starts a new folder, or takes up one that was started with the same options.
     *
     * @param options as in {@link Manifest}, with the seed
     * @throws BadInputException if the folder holds anything else or the parts will not fit; nothing is changed then
     */
    public static DropsFolder open(Storage storage, Recipe recipe, Map<String, String> options) {
        try {
            Set<String> files = new HashSet<>(storage.list());
            boolean started = files.contains(Manifest.FILE);
            if (!started && !files.stream().allMatch(TemporaryFiles::isTemporary)) {
                throw new BadInputException(storage.name() + " is not empty and has no " + Manifest.FILE
                        + ", so it is not a drops folder; choose a new or empty one");
            }
            Manifest manifest = started ? Manifest.read(storage) : new Manifest(options, List.of());
            List<String> differences = manifest.differences(options);
            if (!differences.isEmpty()) {
                throw new BadInputException(storage.name() + " was made with other options: "
                        + String.join(", ", differences) + "; repeat them or choose another folder");
            }
            // First, because what a killed run left behind may be what fills the disk.
            delete(storage, TemporaryFiles::isLeftOver);
            checkSpace(storage, recipe, files);
            if (!started) {
                storage.create();
                Manifest.write(storage, options, recipe, List.of());
            }
            return new DropsFolder(storage, recipe, manifest);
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
            if (!parts.stream().map(Part::sha256).toList().equals(manifest.checksums())) {
                Manifest.write(storage, manifest.options(), recipe, parts);
            }
            delete(storage, file -> TemporaryFiles.isLeftOver(file) || Receipts.isReceipt(file));
        } catch (IOException e) {
            throw FileErrors.failed("finish", storage.name(), e);
        }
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
