package dev.rayfade.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Orthonormal complex vectors, each as {@code [antenna][re, im]}, that span what the rays do on one side of a link.
 */
public final class Basis {
    private final List<double[]> vectors = new ArrayList<>();
    private final double tolerance;

    /** Takes the share of a vector's amplitude that may lie outside the span. */
    Basis(double tolerance) {
        this.tolerance = tolerance;
    }

    public int rank() {
        return vectors.size();
    }

    /** Returns one float of a vector. */
    public double part(int vector, int index) {
        return vectors.get(vector)[index];
    }

    /**
     * Spans some samples, and overwrites them. It always takes next the one that is worst served, which keeps the rank
     * near the least possible, and gives up beyond {@code maxRank}.
     */
    void seed(List<double[]> samples, int maxRank) {
        samples.forEach(Basis::normalise);
        while (rank() <= maxRank) {
            double[] worst = Collections.max(samples, Comparator.comparingDouble(Basis::norm));
            if (norm(worst) <= tolerance) {
                return;
            }
            double[] added = add(worst.clone());
            samples.forEach(sample -> remove(added, sample, new double[2], 0));
        }
    }

    /**
     * Returns a vector's coordinates, after growing if the vector is not spanned, and overwrites it. Its coordinates
     * along vectors that are added later are zero.
     *
     * @param scale the length that the tolerance refers to
     */
    double[] absorb(double[] vector, double scale) {
        double[] coordinates = new double[2 * rank() + 2];
        for (int i = 0; i < rank(); i++) {
            remove(vectors.get(i), vector, coordinates, 2 * i);
        }
        if (norm(vector) > tolerance * scale) {
            remove(add(vector.clone()), vector, coordinates, coordinates.length - 2);
        }
        return coordinates;
    }

    private double[] add(double[] rest) {
        // A small rest is mostly rounding error along the earlier vectors.
        vectors.forEach(earlier -> remove(earlier, rest, new double[2], 0));
        normalise(rest);
        vectors.add(rest);
        return rest;
    }

    /** Takes the part along a unit vector out of another, and stores how large it was. */
    private static void remove(double[] unit, double[] from, double[] coordinates, int at) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < unit.length; i += 2) {
            re += from[i] * unit[i] + from[i + 1] * unit[i + 1];
            im += from[i + 1] * unit[i] - from[i] * unit[i + 1];
        }
        for (int i = 0; i < unit.length; i += 2) {
            from[i] -= re * unit[i] - im * unit[i + 1];
            from[i + 1] -= re * unit[i + 1] + im * unit[i];
        }
        coordinates[at] = re;
        coordinates[at + 1] = im;
    }

    private static void normalise(double[] vector) {
        double norm = norm(vector);
        for (int i = 0; norm > 0 && i < vector.length; i++) {
            vector[i] /= norm;
        }
    }

    static double norm(double[] vector) {
        double sum = 0;
        for (double part : vector) {
            sum += part * part;
        }
        return Math.sqrt(sum);
    }
}
