package dev.rayfade.model;

import dev.rayfade.internal.Draws;
import dev.rayfade.internal.Phasor;
import org.jspecify.annotations.Nullable;

/**
 * The random values that a mobile finds at its place. In a spatially consistent network each is a field over the
 * ground, so that mobiles near each other find similar ones. Otherwise they are the mobile's own.
 *
 * @param seed the network's if the values are consistent, and otherwise the mobile's
 * @param place where the fields are read; null for independent values
 */
record Fields(long seed, @Nullable Point place) {
    private static final int SINUSOIDS = 100;

    /** Returns other fields, independent for each key. */
    Fields of(long key) {
        return new Fields(Draws.mix(Draws.mix(seed) + key), place);
    }

    /**
     * Returns a value from N(0, 1). A field is a sum of sinusoids whose wave numbers give it the correlation
     * exp(−distance / D) over seeds, and so does not depend on which other mobiles exist.
     */
    double gaussian(int field, double decorrelationMetres) {
        Draws draws = new Draws(seed, field);
        if (place == null) {
            return draws.gaussian();
        }
        double x = place.xMetres() / (2 * Math.PI * decorrelationMetres);
        double y = place.yMetres() / (2 * Math.PI * decorrelationMetres);
        double[] phasor = new double[2];
        double sum = 0;
        for (int i = 0; i < SINUSOIDS; i++) {
            double u = 1 - draws.uniform();
            Phasor.ofTurns(draws.uniform(), phasor, 0);
            Phasor.ofTurns(Math.sqrt(1 - u * u) / u * (x * phasor[0] + y * phasor[1]) + draws.uniform(), phasor, 0);
            sum += phasor[0];
        }
        return Math.sqrt(2.0 / SINUSOIDS) * sum;
    }

    /** Returns a value from [0, 1). */
    double uniform(int field, double decorrelationMetres) {
        if (place == null) {
            return new Draws(seed, field).uniform();
        }
        // The Gaussian distribution function, by the series of Marsaglia (2004).
        double x = gaussian(field, decorrelationMetres);
        double sum = x;
        double term = x;
        for (int n = 3; Math.abs(term) > 1e-17 * Math.abs(sum); n += 2) {
            term *= x * x / n;
            sum += term;
        }
        return Math.max(
                0, Math.min(Math.nextDown(1.0), 0.5 + sum * StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI)));
    }
}
