package dev.rayfade.lab.internal.plot;

import java.util.stream.IntStream;

/** Evenly spaced values for an axis. */
public final class Grid {
    private Grid() {}

    /** Returns at least two values, both ends among them. */
    public static double[] of(double from, double to, int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> from + (to - from) * i / (points - 1))
                .toArray();
    }
}
