package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Phasor;
import org.jspecify.annotations.Nullable;

/** How a linear array's dipoles respond to a ray, without their common pattern. */
final class ArrayResponse {
    /** A model's drops all have the same two arrays. Threads may race for the places, since instances are immutable. */
    private static final @Nullable ArrayResponse[] RECENT = new ArrayResponse[2];

    private final Ula array;

    /** Elements of one slant are of one kind. */
    final Aperture aperture;

    final ElementPattern pattern;

    /** The cosine and the sine of each kind's slant. */
    private final double[] slants;

    private ArrayResponse(Ula array) {
        this.array = array;
        pattern = array.pattern();
        double[] positionsWavelengths = new double[array.antennas()];
        int[] kind = new int[array.antennas()];
        slants = new double[array.polarised() ? 2 * array.antennas() : 2];
        slants[0] = 1;
        int kinds = 0;
        for (int i = 0; i < kind.length; i++) {
            positionsWavelengths[i] = array.positionsWavelengths().get(i);
            if (array.polarised()) {
                int first = array.slantsDegrees().indexOf(array.slantsDegrees().get(i));
                kind[i] = first < i ? kind[first] : kinds++;
                Phasor.ofDegrees(array.slantsDegrees().get(i), slants, 2 * kind[i]);
            }
        }
        aperture = new Aperture(positionsWavelengths, new double[kind.length], kind, Math.max(1, kinds));
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two arrays takes as long as making a response.
    static ArrayResponse of(Ula array) {
        for (ArrayResponse known : RECENT) {
            if (known != null && known.array == array) {
                return known;
            }
        }
        ArrayResponse made = new ArrayResponse(array);
        RECENT[1] = RECENT[0];
        RECENT[0] = made;
        return made;
    }

    /** Returns an ideal dipole's response to the vertical field. */
    double vertical(int kind) {
        return slants[2 * kind];
    }

    /** Returns an ideal dipole's response to the horizontal field of a ray whose angle has this cosine. */
    double horizontal(int kind, double cosine) {
        return slants[2 * kind + 1] * cosine;
    }
}
