package dev.rayfade.lab.link;

import java.util.Arrays;

/**
 * Sends v₁s and combines with Hv₁, where v₁ is the strongest right singular vector. Power iteration finds it; where
 * that converges slowly the two strongest vectors are almost equally good.
 */
final class Beamforming implements Codec {
    private static final double CONVERGED_BELOW = 1e-6;
    private static final int MAX_ITERATIONS = 200;

    private final Response channel;

    /** v₁ of each cell. */
    private final double[] beams;

    /** 1/σ₁² of each cell. */
    private final double[] scales;

    Beamforming(Response channel, int cells) {
        this.channel = channel;
        beams = new double[2 * cells * channel.tx];
        scales = new double[cells];
        // A start with no symmetry, so that no array's strongest vector is orthogonal to it.
        double[] start = new double[2 * channel.tx];
        Arrays.setAll(start, i -> StrictMath.sin((i + 1.0) * (i + 1)));
        double[] next = new double[start.length];
        for (int cell = 0; cell < cells; cell++) {
            System.arraycopy(start, 0, next, 0, start.length);
            double gain = 0;
            for (int i = 0; i < MAX_ITERATIONS; i++) {
                double before = gain;
                gain = iterate(cell, next);
                if (gain <= before * (1 + CONVERGED_BELOW)) {
                    break;
                }
            }
            scales[cell] = Codec.inverse(gain);
        }
    }

    /** Makes the cell's beam v point along {@code next}, puts HᴴHv there, and returns ‖Hv‖². */
    private double iterate(int cell, double[] next) {
        double[] h = channel.gains;
        int beam = cell * next.length;
        double norm = 0;
        for (double part : next) {
            norm += part * part;
        }
        double scale = Codec.inverse(Math.sqrt(norm));
        for (int i = 0; i < next.length; i++) {
            beams[beam + i] = next[i] * scale;
            next[i] = 0;
        }
        double gain = 0;
        for (int receiver = 0; receiver < channel.rx; receiver++) {
            int row = channel.at(cell, receiver, 0);
            double re = 0;
            double im = 0;
            for (int i = 0; i < next.length; i += 2) {
                re += h[row + i] * beams[beam + i] - h[row + i + 1] * beams[beam + i + 1];
                im += h[row + i] * beams[beam + i + 1] + h[row + i + 1] * beams[beam + i];
            }
            for (int i = 0; i < next.length; i += 2) {
                next[i] += h[row + i] * re + h[row + i + 1] * im;
                next[i + 1] += h[row + i] * im - h[row + i + 1] * re;
            }
            gain += re * re + im * im;
        }
        return gain;
    }

    @Override
    public double[] encode(double[] data) {
        double[] grid = new double[beams.length];
        for (int i = 0, at = 0; i < data.length; i += 2) {
            for (int sender = 0; sender < channel.tx; sender++, at += 2) {
                grid[at] = beams[at] * data[i] - beams[at + 1] * data[i + 1];
                grid[at + 1] = beams[at] * data[i + 1] + beams[at + 1] * data[i];
            }
        }
        return grid;
    }

    @Override
    public double[] combine(double[] received) {
        double[] matched = channel.matched(received, scales.length);
        double[] combined = new double[2 * scales.length];
        for (int i = 0, at = 0; i < combined.length; i += 2) {
            for (int sender = 0; sender < channel.tx; sender++, at += 2) {
                combined[i] += scales[i / 2] * (beams[at] * matched[at] + beams[at + 1] * matched[at + 1]);
                combined[i + 1] += scales[i / 2] * (beams[at] * matched[at + 1] - beams[at + 1] * matched[at]);
            }
        }
        return combined;
    }
}
