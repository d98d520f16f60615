package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;

/** The powers of a model's paths. */
final class Powers {
    private Powers() {}

    /** Refuses a profile with too few or too many paths, or with a power out of range. */
    static void check(double[] delays, double[] powersDb) {
        if (powersDb.length != delays.length) {
            throw new BadInputException("there are " + delays.length + " delays but " + powersDb.length
                    + " powers; give one for each path");
        }
        Check.range("the number of paths", delays.length, 1, Limits.MAX_PATHS);
        for (double db : powersDb) {
            Check.decibels("a path's power in dB", db);
        }
    }

    /** Scales linear powers so that they sum to 1, and returns their sum before. */
    static double normalise(double[] powers) {
        // A plain loop, because a stream's compensated sum differs between JDK releases.
        double total = 0;
        for (double power : powers) {
            total += power;
        }
        for (int path = 0; path < powers.length; path++) {
            powers[path] /= total;
        }
        return total;
    }
}
