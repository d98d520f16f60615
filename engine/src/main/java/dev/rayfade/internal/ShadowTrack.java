package dev.rayfade.internal;

import dev.rayfade.channel.Drift;

/**
 * Drifting shadowing as a function of distance. The autoregressive recursion is written out as a sum over its recent
 * innovations, each a function of its step's number, so that seeking gives what running would.
 */
public final class ShadowTrack {
    private static final int STEPS_PER_CORRELATION_DISTANCE = 16;
    private static final double STEP_CORRELATION = StrictMath.pow(2, -1.0 / STEPS_PER_CORRELATION_DISTANCE);

    /** Older innovations weigh less than 2⁻²⁴. */
    private static final int MEMORY_STEPS = 24 * STEPS_PER_CORRELATION_DISTANCE;

    private final Drift.Shadowing process;
    private long step = -2;
    private double atStepDb;
    private double atNextDb;

    public ShadowTrack(Drift.Shadowing process) {
        this.process = process;
    }

    public double stepMetres() {
        return process.correlationDistanceMetres() / STEPS_PER_CORRELATION_DISTANCE;
    }

    /** Returns the number of the step that the mobile has last passed; −1 before its start. */
    public long step(double travelMetres) {
        return travelMetres < 0 ? -1 : (long) steps(travelMetres);
    }

    /** Returns the shadowing relative to its initial value. Between steps it follows a curve without corners. */
    double changeDb(double travelMetres) {
        return changeDb(step(travelMetres), travelMetres);
    }

    /** Returns the same on the curve that leaves one step, however far beyond that curve's ends the mobile is. */
    public double changeDb(long wanted, double travelMetres) {
        if (wanted < 0) {
            return 0;
        }
        if (wanted != step) {
            atStepDb = wanted == step + 1 ? atNextDb : valueDb(wanted);
            atNextDb = valueDb(wanted + 1);
            step = wanted;
        }
        double part = steps(travelMetres) - wanted;
        return atStepDb + (atNextDb - atStepDb) * part * part * (3 - 2 * part) - process.initialDb();
    }

    private double steps(double travelMetres) {
        return travelMetres * STEPS_PER_CORRELATION_DISTANCE / process.correlationDistanceMetres();
    }

    private double valueDb(long at) {
        double innovationDb = process.deviationDb() * Math.sqrt(1 - STEP_CORRELATION * STEP_CORRELATION);
        double db = at <= MEMORY_STEPS ? process.initialDb() : 0;
        for (long i = Math.max(0, at - MEMORY_STEPS); i < at; i++) {
            db = STEP_CORRELATION * db + innovationDb * Draws.firstGaussian(process.seed(), i);
        }
        return db;
    }
}
