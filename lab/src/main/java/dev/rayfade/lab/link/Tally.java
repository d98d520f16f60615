package dev.rayfade.lab.link;

import org.apache.commons.math3.distribution.TDistribution;

/** The errors of one point, frame by frame. */
final class Tally {
    private static final double TAIL = 0.025;

    private final long frameBits;
    private long frames;
    private long badFrames;
    private long errors;
    private double squares;
    private int worst;

    Tally(long frameBits) {
        this.frameBits = frameBits;
    }

    void add(int frameErrors) {
        frames++;
        badFrames += frameErrors > 0 ? 1 : 0;
        errors += frameErrors;
        squares += (double) frameErrors * frameErrors;
        worst = Math.max(worst, frameErrors);
    }

    long errors() {
        return errors;
    }

    /**
     * The interval takes the error count as gamma distributed, with the variance seen between frames. Its upper end
     * allows for one more bad frame, whose size is the less known the fewer have been seen. With no errors, all that is
     * known is a bound on the share of bad frames, and any of them might be wholly wrong.
     */
    BerPoint point(double ebn0Db) {
        long bits = frames * frameBits;
        if (frames == 1) {
            return new BerPoint(ebn0Db, bits, errors, 0, 1);
        }
        if (errors == 0) {
            return new BerPoint(ebn0Db, bits, 0, 0, -StrictMath.expm1(StrictMath.log(TAIL) / frames));
        }
        double betweenFrames = (squares - (double) errors * errors / frames) * frames / (frames - 1);
        double variance = Math.max(betweenFrames, errors * (1 - (double) errors / bits));
        double deviations =
                new TDistribution(null, (double) Math.min(frames - 1, 10_000)).inverseCumulativeProbability(1 - TAIL);
        double unseen = Math.max(worst, (double) frameBits / (badFrames + 1));
        return new BerPoint(
                ebn0Db,
                bits,
                errors,
                Math.max(0, gammaQuantile((double) errors, variance, -deviations) / bits),
                Math.min(1, gammaQuantile(errors + unseen, variance + unseen * unseen, deviations) / bits));
    }

    /** Wilson and Hilferty's approximation: the cube root of a gamma variable is almost normal. */
    private static double gammaQuantile(double mean, double variance, double deviations) {
        double spread = Math.sqrt(variance) / (3 * mean);
        double root = 1 - spread * spread + deviations * spread;
        return mean * root * root * root;
    }
}
