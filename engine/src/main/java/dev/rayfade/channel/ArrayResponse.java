package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;

/** How a linear array's dipoles respond to a ray, without their common pattern. It is reused from ray to ray. */
final class ArrayResponse {
    /** Elements of one slant are of one kind. */
    final Aperture aperture;

    /** The cosine and the sine of the ray's angle. */
    final double[] direction = new double[2];

    final ElementPattern pattern;

    /** The cosine and the sine of each kind's slant. */
    private final double[] slants;

    ArrayResponse(Ula array) {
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

    void aim(double angleDegrees) {
        Phasor.ofDegrees(angleDegrees, direction, 0);
    }

    /** Returns an ideal dipole's response to the vertical field. */
    double vertical(int kind) {
        return slants[2 * kind];
    }

    /** Returns an ideal dipole's response to the horizontal field. */
    double horizontal(int kind) {
        return slants[2 * kind + 1] * direction[0];
    }
}
