package dev.rayfade.internal;

import dev.rayfade.channel.Drift;

/**
 * Drifting shadowing as a function of distance. The autoregressive recursion is written out as a sum over its recent
 * innovations, each a function of its step's number, so that seeking gives what running would.
 */
final class ShadowTrack {
    private static final int STEPS_PER_CORRELATION_DISTANCE = 16;
    private static final double STEP_CORRELATION = StrictMath.pow(2, -1.0 / STEPS_PER_CORRELATION_DISTANCE);

    /** Older innovations weigh less than 2⁻²⁴. */
    private static final int MEMORY_STEPS = 24 * STEPS_PER_CORRELATION_DISTANCE;

    private final Drift.Shadowing process;
    private long step = -2;
    private double atStepDb;
    private double atNextDb;

    ShadowTrack(Drift.Shadowing process) {
        this.process = process;
    }

    /** Returns the shadowing relative to its initial value. Between steps it follows a curve without corners. */
    double changeDb(double travelMetres) {
        double steps = Math.max(0, travelMetres) * STEPS_PER_CORRELATION_DISTANCE / process.correlationDistanceMetres();
        long wanted = (long) steps;
        if (wanted != step) {
            atStepDb = wanted == step + 1 ? atNextDb : valueDb(wanted);
            atNextDb = valueDb(wanted + 1);
            step = wanted;
        }
        double part = steps - wanted;
        return atStepDb + (atNextDb - atStepDb) * part * part * (3 - 2 * part) - process.initialDb();
    }

    private double valueDb(long at) {
        double innovationDb = process.deviationDb() * Math.sqrt(1 - STEP_CORRELATION * STEP_CORRELATION);
        double db = at <= MEMORY_STEPS ? process.initialDb() : 0;
        for (long i = Math.max(0, at - MEMORY_STEPS); i < at; i++) {
            db = STEP_CORRELATION * db + innovationDb * new Draws(process.seed(), i).gaussian();
        }
        return db;
    }
}
