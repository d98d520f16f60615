package dev.rayfade.bench;

import dev.rayfade.model.LinkModel;
import dev.rayfade.model.Scm;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The delay profiles that the benchmarks use. */
public enum Profile {
    /** Vehicular A: 6 paths. */
    VEH_A,
    /** The 9 delays of LTE's Extended Vehicular A. */
    NINE_PATHS,
    /** 24 paths over the same 2.5 µs. */
    MANY_PATHS;

    LinkModel model() {
        return switch (this) {
            case VEH_A -> Scm.vehA();
            case NINE_PATHS -> equalPowers(DoubleStream.of(0, 30, 150, 310, 370, 710, 1090, 1730, 2510));
            case MANY_PATHS -> equalPowers(IntStream.range(0, 24).mapToDouble(path -> 109.1 * path));
        };
    }

    private static LinkModel equalPowers(DoubleStream delaysNs) {
        double[] delaysSeconds = delaysNs.map(ns -> ns / 1e9).toArray();
        return Scm.custom(delaysSeconds, new double[delaysSeconds.length]);
    }
}
