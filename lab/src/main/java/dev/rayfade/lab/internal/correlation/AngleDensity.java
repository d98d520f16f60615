package dev.rayfade.lab.internal.correlation;

import dev.rayfade.model.AngleSpectrum;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;

/**
 * A continuous power azimuth spectrum, symmetric about its mean angle.
 *
 * @param shape Laplacian or uniform
 * @param spreadDegrees the RMS angle spread before any truncation
 * @param halfWidthDegrees how far it reaches on each side of the mean
 */
record AngleDensity(AngleSpectrum shape, double spreadDegrees, double halfWidthDegrees) {
    static AngleDensity laplacian(double spreadDegrees) {
        return new AngleDensity(AngleSpectrum.LAPLACIAN, spreadDegrees, 180);
    }

    static AngleDensity uniform(double halfWidthDegrees) {
        return new AngleDensity(AngleSpectrum.UNIFORM, halfWidthDegrees / Math.sqrt(3), halfWidthDegrees);
    }

    /** Returns E[h_2 h_1*] for two elements, by the Jacobi-Anger expansion of exp(jD sin θ). */
    Complex correlation(double spacingWavelengths, double meanDegrees) {
        double phase = 2 * Math.PI * spacingWavelengths;
        // Past order D the Bessel functions die out over a few times its cube root.
        int orders = (int) (phase + 10 * Math.cbrt(phase)) + 11;
        double[] bessel = BesselJ.rjBesl(phase, 0, orders).getVals();
        double re = bessel[0];
        double im = 0;
        for (int n = 1; n < orders; n++) {
            double term = 2 * bessel[n] * harmonic(n);
            double radians = n * Math.toRadians(meanDegrees % 360);
            if (n % 2 == 0) {
                re += term * Math.cos(radians);
            } else {
                im += term * Math.sin(radians);
            }
        }
        return new Complex(re, im);
    }

    /** Returns the mean of cos(n × the offset from the mean angle). */
    private double harmonic(int n) {
        if (spreadDegrees < 1e-12) {
            return 1;
        }
        double reach = Math.toRadians(halfWidthDegrees);
        if (shape == AngleSpectrum.UNIFORM) {
            return Math.sin(n * reach) / (n * reach);
        }
        double a = Math.sqrt(2) / Math.toRadians(spreadDegrees);
        double tail = Math.exp(-a * reach);
        return a
                * (a + tail * (n * Math.sin(n * reach) - a * Math.cos(n * reach)))
                / ((a * a + (double) n * n) * (1 - tail));
    }
}
