package dev.rayfade.channel;

/** What happens when a signal outlasts a recorded channel. */
public enum TraceEnd {
    /** That is an error. */
    ERROR,
    /** The last time fades into the first, and the trace starts again. */
    LOOP,
    /** The last gains stay. If they have Doppler shifts, they keep turning. */
    HOLD
}
