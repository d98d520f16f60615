package dev.rayfade.bench;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Counts what a benchmark got done, in its own unit: frames, FLOP or gains. JMH reports it as the rate {@code units}.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.OPERATIONS)
public class Work {
    public long units;

    @Setup(Level.Iteration)
    public void reset() {
        units = 0;
    }
}
