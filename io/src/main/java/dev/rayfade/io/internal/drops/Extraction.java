package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.FileErrors;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pulls one drop out of a folder: draws it again, and proves that it is the one in the part. */
public final class Extraction {
    /** The arrays that a back end computed in single precision. */
    private static final Set<String> SUMS = Set.of("h", "a", "h_freq", "H", "H_freq");

    /** −80 dB, the default accuracy, within which back ends agree. */
    private static final double SUM_TOLERANCE = 1e-4;

    /** Leaves room for the last digits of another processor's sines and logarithms. */
    private static final double DRAW_TOLERANCE = 1e-9;

    private Extraction() {}

    /** Returns a drop of a folder, which may be incomplete. Any back end serves for the check. */
    public static Drop drop(Storage storage, Manifest manifest, Recipe recipe, long index, Coefficients sampler) {
        int number = (int) (Check.range("--extract", index, 0, recipe.count() - 1) / recipe.partDrops());
        String file = recipe.file(number);
        String name = storage.name() + "/" + file;
        try {
            if (!storage.exists(file)
                    || !Receipts.confirm(
                            storage,
                            file,
                            manifest.checksum(number),
                            Checksum.of(storage, file).sha256())) {
                throw new BadInputException(name
                        + " is missing or does not match its checksum; run the command that made the folder again");
            }
            difference(storage, recipe, index, 1, sampler).ifPresent(array -> {
                throw new BadInputException(
                        "the manifest's options give a drop " + index + " whose " + array + " differs from that in "
                                + name + "; the manifest was changed, or another release made the folder");
            });
            return recipe.drop(index);
        } catch (IOException e) {
            throw FileErrors.cannotOpen("read", name, e);
        }
    }

    /** Returns the first array in which one stored drop, or all those of a part, differ from the recipe's. */
    static Optional<String> difference(Storage storage, Recipe recipe, long index, int drops, Coefficients sampler)
            throws IOException {
        int number = (int) (index / recipe.partDrops());
        Map<String, double[]> stored;
        try (InputStream in = storage.open(recipe.file(number))) {
            stored = recipe.layout.read(in, (int) (index - recipe.firstDrop(number)), recipe.drops(number) / drops);
        }
        ByteArrayOutputStream alone = new ByteArrayOutputStream();
        recipe.layout.write(new PartArrays(recipe, index, drops, sampler), alone);
        Map<String, double[]> drawn = recipe.layout.read(new ByteArrayInputStream(alone.toByteArray()), 0, 1);
        return Stream.concat(drawn.keySet().stream(), stored.keySet().stream())
                .filter(array -> !agree(
                        drawn.get(array), stored.get(array), SUMS.contains(array) ? SUM_TOLERANCE : DRAW_TOLERANCE))
                .findFirst();
    }

    private static boolean agree(double @Nullable [] drawn, double @Nullable [] stored, double tolerance) {
        if (drawn == null || stored == null || stored.length != drawn.length) {
            return false;
        }
        double error = 0;
        double power = 0;
        for (int i = 0; i < drawn.length; i++) {
            if (!Double.isNaN(drawn[i]) || !Double.isNaN(stored[i])) {
                error += (drawn[i] - stored[i]) * (drawn[i] - stored[i]);
                power += drawn[i] * drawn[i];
            }
        }
        return error <= tolerance * tolerance * power;
    }
}
