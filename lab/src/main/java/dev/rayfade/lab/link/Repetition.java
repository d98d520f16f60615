package dev.rayfade.lab.link;

import java.util.Arrays;

/** One transmit antenna, each symbol on one or more carriers, and maximum-ratio combining over all that is received. */
final class Repetition implements Codec {
    private final Response channel;
    private final double amplitude;

    /** The QAM symbol that each cell carries. */
    private final int[] carried;

    private final double[] scales;

    Repetition(Response channel, int cells, int copies, int carriersApart) {
        this.channel = channel;
        amplitude = 1 / Math.sqrt(copies);
        carried = new int[cells];
        scales = new double[cells / copies];
        for (int cell = 0; cell < cells; cell++) {
            carried[cell] = cell / (copies * carriersApart) * carriersApart + cell % carriersApart;
            scales[carried[cell]] += amplitude * channel.power(cell, 0);
        }
        Arrays.setAll(scales, symbol -> Codec.inverse(scales[symbol]));
    }

    @Override
    public double[] encode(double[] data) {
        double[] grid = new double[2 * carried.length];
        for (int i = 0; i < grid.length; i++) {
            grid[i] = amplitude * data[2 * carried[i / 2] + i % 2];
        }
        return grid;
    }

    @Override
    public double[] combine(double[] received) {
        double[] matched = channel.matched(received, carried.length);
        double[] combined = new double[2 * scales.length];
        for (int i = 0; i < matched.length; i++) {
            combined[2 * carried[i / 2] + i % 2] += scales[carried[i / 2]] * matched[i];
        }
        return combined;
    }
}
