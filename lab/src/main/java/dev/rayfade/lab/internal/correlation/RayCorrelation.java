package dev.rayfade.lab.internal.correlation;

import dev.rayfade.channel.Rays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;

/** Correlations that follow from a channel's rays, as expectations over their phases. */
public final class RayCorrelation {
    private RayCorrelation() {}

    /** Returns E[h_pair h_0*] / sqrt(E|h_pair|² E|h_0|²). */
    public static Complex withFirstPair(Rays rays, int pair) {
        Complex sum = Complex.ZERO;
        double firstPower = 0;
        double otherPower = 0;
        for (int ray = 0; ray < rays.count(); ray++) {
            Complex first = new Complex(rays.gainRe(ray, 0), -rays.gainIm(ray, 0));
            sum = sum.add(new Complex(rays.gainRe(ray, pair), rays.gainIm(ray, pair)).multiply(first));
            firstPower += power(rays, ray, 0);
            otherPower += power(rays, ray, pair);
        }
        return sum.divide(Math.sqrt(firstPower * otherPower));
    }

    /** Returns the power at each Doppler shift in Hz, averaged over the antenna pairs. */
    public static LineSpectrum dopplerSpectrum(Rays rays) {
        Map<Double, Double> lines = new TreeMap<>();
        for (int ray = 0; ray < rays.count(); ray++) {
            // Adding 0 turns −0 into 0, so that a still channel has one line.
            lines.merge(rays.dopplerHz(ray) + 0.0, meanPower(rays, ray), Double::sum);
        }
        return new LineSpectrum(lines);
    }

    /** Returns the power at each delay in seconds, averaged over the antenna pairs. */
    public static LineSpectrum delayProfile(Rays rays) {
        Map<Double, Double> lines = new TreeMap<>();
        for (int path = 0; path < rays.paths(); path++) {
            for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                lines.merge(rays.delaySeconds(path) + 0.0, meanPower(rays, ray), Double::sum);
            }
        }
        return new LineSpectrum(lines);
    }

    private static double meanPower(Rays rays, int ray) {
        double sum = 0;
        for (int pair = 0; pair < rays.pairs(); pair++) {
            sum += power(rays, ray, pair);
        }
        return sum / rays.pairs();
    }

    private static double power(Rays rays, int ray, int pair) {
        return rays.gainRe(ray, pair) * rays.gainRe(ray, pair) + rays.gainIm(ray, pair) * rays.gainIm(ray, pair);
    }
}
