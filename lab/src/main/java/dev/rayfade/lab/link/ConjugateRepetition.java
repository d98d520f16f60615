package dev.rayfade.lab.link;

/**
 * Sends [s, s*]/√2. Combining gives s + c s* plus noise, with c = 2 h₁ᴴh₂ / (‖h₁‖² + ‖h₂‖²). That holds all that was
 * received about s, so maximum likelihood can start from it.
 */
final class ConjugateRepetition implements Codec {
    private static final double AMPLITUDE = Math.sqrt(0.5);

    private final Response channel;
    private final Qam qam;
    private final boolean maximumLikelihood;
    private final double[] scales;
    private final double[] crosstalk;

    ConjugateRepetition(Response channel, int cells, Qam qam, boolean maximumLikelihood) {
        this.channel = channel;
        this.qam = qam;
        this.maximumLikelihood = maximumLikelihood;
        scales = new double[cells];
        crosstalk = new double[2 * cells];
        for (int cell = 0; cell < cells; cell++) {
            double inverse = Codec.inverse(channel.power(cell, 0) + channel.power(cell, 1));
            scales[cell] = inverse / AMPLITUDE;
            crosstalk[2 * cell] = 2 * inverse * channel.productRe(cell, 0, 1);
            crosstalk[2 * cell + 1] = 2 * inverse * channel.productIm(cell, 0, 1);
        }
    }

    @Override
    public double[] encode(double[] data) {
        double[] grid = new double[2 * data.length];
        for (int i = 0; i < data.length; i += 2) {
            grid[2 * i] = AMPLITUDE * data[i];
            grid[2 * i + 1] = AMPLITUDE * data[i + 1];
            grid[2 * i + 2] = grid[2 * i];
            grid[2 * i + 3] = -grid[2 * i + 1];
        }
        return grid;
    }

    @Override
    public double[] combine(double[] received) {
        double[] matched = channel.matched(received, scales.length);
        double[] combined = new double[2 * scales.length];
        for (int i = 0; i < combined.length; i += 2) {
            combined[i] = scales[i / 2] * (matched[2 * i] + matched[2 * i + 2]);
            combined[i + 1] = scales[i / 2] * (matched[2 * i + 1] - matched[2 * i + 3]);
        }
        return combined;
    }

    /** The distance is a parabola in Q for each I, so only the values of I need a search. */
    @Override
    public void refine(double[] combined, double noisePower) {
        for (int i = 0; maximumLikelihood && i < combined.length; i += 2) {
            double re = combined[i];
            double im = combined[i + 1];
            double gainQ = 1 - crosstalk[i];
            double inverseQ = Codec.inverse(gainQ);
            double least = Double.POSITIVE_INFINITY;
            for (int level = 0; level < qam.levels(); level++) {
                double x = qam.amplitude(level);
                double rest = im - crosstalk[i + 1] * x;
                double y = qam.amplitude(qam.nearest(rest * inverseQ));
                double distance = x * ((1 + crosstalk[i]) * x - 2 * re) + y * (gainQ * y - 2 * rest);
                if (distance < least) {
                    least = distance;
                    combined[i] = x;
                    combined[i + 1] = y;
                }
            }
        }
    }
}
