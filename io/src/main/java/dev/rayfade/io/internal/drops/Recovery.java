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

    /** A comparison holds two parts as doubles, and one as bytes, and several threads may make one. */
    private static final int COPIES_TO_COMPARE = 32;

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

    /** Refuses to replace a part that is whole but holds other drops. A hole in a MAT file would look the same. */
    static void checkPart(Storage storage, Recipe recipe, int part, Coefficients sampler) throws IOException {
        if (recipe.layout != Layout.MATLAB && state(storage, recipe, part, sampler) == State.OTHER_DROPS) {
            throw new BadInputException(storage.name() + "/" + recipe.file(part)
                    + " has no checksum, and these options do not give it; remove it to have it made, or remove "
                    + Manifest.FILE + " and give the options that made it");
        }
    }

    private static State state(Storage storage, Recipe recipe, int part, Coefficients sampler) throws IOException {
        if (recipe.layout != Layout.MATLAB && !endsAsZip(storage, recipe.file(part))) {
            return State.DAMAGED;
        }
        try {
            // An option may change only some drops, so all are compared if memory allows.
            boolean whole = COPIES_TO_COMPARE * recipe.bytes(part)
                    < (double) Runtime.getRuntime().maxMemory();
            int drops = whole ? recipe.drops(part) : 1;
            return Extraction.difference(
                                    storage,
                                    recipe,
                                    recipe.firstDrop(part) + recipe.drops(part) - drops,
                                    drops,
                                    sampler)
                            .isEmpty()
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
