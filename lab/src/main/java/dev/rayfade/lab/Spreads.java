package dev.rayfade.lab;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.SubPath;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * A drop's delay and angle spreads as TR 25.996 defines them: over all rays, the direct one included, and without the
 * antenna patterns.
 */
public final class Spreads {
    /** Holds the number of any ray of a drop. */
    private static final int INDEX_BITS = 24;

    private Spreads() {}

    /** Returns the RMS delay spread in seconds. */
    public static double delaySeconds(Drop drop) {
        double[] delays = perRay(
                drop,
                (path, ray) -> path.delaySeconds(),
                los -> drop.paths().get(0).delaySeconds());
        double[] shares = shares(drop);
        double mean = 0;
        for (int i = 0; i < delays.length; i++) {
            mean += shares[i] * delays[i];
        }
        double variance = 0;
        for (int i = 0; i < delays.length; i++) {
            variance += shares[i] * (delays[i] - mean) * (delays[i] - mean);
        }
        return Math.sqrt(variance);
    }

    /** Returns the circular angle spread at the base station, in degrees. */
    public static double bsAngleDegrees(Drop drop) {
        return circular(perRay(drop, (path, ray) -> ray.aodDegrees(), LineOfSight::aodDegrees), shares(drop));
    }

    /** Returns the circular angle spread at the mobile, in degrees. */
    public static double msAngleDegrees(Drop drop) {
        return circular(perRay(drop, (path, ray) -> ray.aoaDegrees(), LineOfSight::aoaDegrees), shares(drop));
    }

    /** Annex A's least spread over all rotations, exactly: the circle can be cut only between two neighbouring rays. */
    private static double circular(double[] degrees, double[] shares) {
        long[] order = new long[degrees.length];
        double origin = degrees[0];
        double mean = 0;
        double square = 0;
        for (int i = 0; i < degrees.length; i++) {
            degrees[i] -= origin;
            degrees[i] -= 360 * Math.rint(degrees[i] / 360);
            mean += shares[i] * degrees[i];
            square += shares[i] * degrees[i] * degrees[i];
            // The angle in steps of 1e-9° above the ray's number, so that one sort of primitives orders the rays.
            order[i] = ((long) ((degrees[i] + 180) * 1e9) << INDEX_BITS) | i;
        }
        Arrays.sort(order);
        double least = square - mean * mean;
        for (int cut = 0; cut < order.length - 1; cut++) {
            int i = (int) (order[cut] & ((1 << INDEX_BITS) - 1));
            mean += shares[i] * 360;
            square += shares[i] * 360 * (2 * degrees[i] + 360);
            least = Math.min(least, square - mean * mean);
        }
        return Math.sqrt(Math.max(0, least));
    }

    private static double[] shares(Drop drop) {
        double[] powers = new double[count(drop)];
        int i = 0;
        for (ChannelPath path : drop.paths()) {
            double powerPerWeight = path.powerPerWeight();
            for (SubPath ray : path.subPaths()) {
                powers[i++] = powerPerWeight * ray.weight();
            }
        }
        drop.lineOfSight().ifPresent(los -> powers[powers.length - 1] = los.kLinear());
        double total = 0;
        for (double power : powers) {
            total += power;
        }
        if (total == 0) {
            throw new BadInputException("the paths have no power, so the drop has no spreads");
        }
        for (int ray = 0; ray < powers.length; ray++) {
            powers[ray] /= total;
        }
        return powers;
    }

    private static double[] perRay(
            Drop drop, ToDoubleBiFunction<ChannelPath, SubPath> scattered, ToDoubleFunction<LineOfSight> direct) {
        double[] values = new double[count(drop)];
        int i = 0;
        for (ChannelPath path : drop.paths()) {
            for (SubPath ray : path.subPaths()) {
                values[i++] = scattered.applyAsDouble(path, ray);
            }
        }
        drop.lineOfSight().ifPresent(los -> values[values.length - 1] = direct.applyAsDouble(los));
        return values;
    }

    private static int count(Drop drop) {
        int count = drop.lineOfSight().isPresent() ? 1 : 0;
        for (ChannelPath path : drop.paths()) {
            count += path.subPaths().size();
        }
        return count;
    }
}
