package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Judges parts by their content, for a folder that has lost its manifest and so their checksums. */
final class Recovery {
    /** The last record of a zip archive, which has this length when there is no comment. */
    private static final byte[] ZIP_END = {'P', 'K', 5, 6};

    private static final int ZIP_END_BYTES = 22;

    private enum State {
        RIGHT,
        DAMAGED,
        OTHER_DROPS
    }

    private Recovery() {}

    static boolean isPart(String file) {
        return file.matches("part-\\d{5}\\.(npz|mat)");
    }

    /** Refuses a recipe that did not make the parts. The first shows the drops, and the last shows their count. */
    static void checkRecipe(Storage storage, Recipe recipe, Set<String> files) throws IOException {
        List<Integer> parts = new ArrayList<>(IntStream.range(0, recipe.parts())
                .filter(part -> files.contains(recipe.file(part)))
                .boxed()
                .toList());
        Set<String> others = new HashSet<>(files);
        parts.forEach(part -> others.remove(recipe.file(part)));
        Optional<String> stranger =
                others.stream().filter(Recovery::isPart).sorted().findFirst();
        if (stranger.isPresent()) {
            throw notThese(storage, stranger.get());
        }
        if (parts.isEmpty()) {
            return;
        }
        // The one back end that every machine has.
        try (Coefficients sampler = Coefficients.at(recipe.sampling.rateHz())
                .startTimeSeconds(recipe.sampling.startTimeSeconds())
                .backend("scalar")
                .open()) {
            for (int end = 0; end < 2; end++, Collections.reverse(parts)) {
                for (int part : parts) {
                    State state = state(storage, recipe, part, sampler);
                    if (state == State.OTHER_DROPS) {
                        throw notThese(storage, recipe.file(part));
                    }
                    if (state == State.RIGHT) {
                        break;
                    }
                }
            }
        }
    }

    /** An archive has a CRC for each array. Nothing would show a hole in a MAT file, so that is made again. */
    static boolean canKeep(Storage storage, Recipe recipe, int part, Coefficients sampler) throws IOException {
        return recipe.layout != Layout.MATLAB && state(storage, recipe, part, sampler) == State.RIGHT;
    }

    private static State state(Storage storage, Recipe recipe, int part, Coefficients sampler) throws IOException {
        if (recipe.layout != Layout.MATLAB && !endsAsZip(storage, recipe.file(part))) {
            return State.DAMAGED;
        }
        try {
            long lastDrop = recipe.firstDrop(part) + recipe.drops(part) - 1;
            return Extraction.difference(storage, recipe, lastDrop, sampler).isEmpty()
                    ? State.RIGHT
                    : State.OTHER_DROPS;
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            // The reader of MAT files throws the last two.
            return State.DAMAGED;
        }
    }

    private static boolean endsAsZip(Storage storage, String file) throws IOException {
        long bytes = storage.bytes(file);
        try (InputStream in = storage.open(file)) {
            in.skipNBytes(bytes - ZIP_END_BYTES);
            return bytes > ZIP_END_BYTES && Arrays.equals(in.readNBytes(ZIP_END.length), ZIP_END);
        }
    }

    private static BadInputException notThese(Storage storage, String file) {
        return new BadInputException(
                storage.name() + " has lost its " + Manifest.FILE + ", and these options do not give its " + file
                        + "; repeat the options that made it, remove that part if it is damaged, or choose"
                        + " another folder");
    }
}
