package dev.rayfade.channel;

/** How an array's elements respond to a ray, without their common pattern. It is reused from ray to ray. */
final class ArrayResponse {
    /** Each element's phase as {@code [re, im]}. */
    final double[] steering;

    /** The cosine and the sine of the ray's angle. */
    final double[] direction = new double[2];

    final ElementPattern pattern;

    private final double[] positionsWavelengths;

    /** The cosine and the sine of each element's slant. */
    private final double[] slants;

    ArrayResponse(Ula array) {
        pattern = array.pattern();
        positionsWavelengths = new double[array.antennas()];
        steering = new double[2 * array.antennas()];
        slants = new double[2 * array.antennas()];
        for (int i = 0; i < positionsWavelengths.length; i++) {
            positionsWavelengths[i] = array.positionsWavelengths().get(i);
            steering[2 * i] = 1;
            Phasor.ofDegrees(array.polarised() ? array.slantsDegrees().get(i) : 0, slants, 2 * i);
        }
    }

    int antennas() {
        return positionsWavelengths.length;
    }

    void aim(double angleDegrees) {
        Phasor.ofDegrees(angleDegrees, direction, 0);
        for (int i = 0; i < positionsWavelengths.length; i++) {
            if (positionsWavelengths[i] != 0) {
                Phasor.ofTurns(positionsWavelengths[i] * direction[1], steering, 2 * i);
            }
        }
    }

    /** Returns an ideal dipole's response to the vertical field. */
    double vertical(int element) {
        return slants[2 * element];
    }

    /** Returns an ideal dipole's response to the horizontal field. */
    double horizontal(int element) {
        return slants[2 * element + 1] * direction[0];
    }
}
