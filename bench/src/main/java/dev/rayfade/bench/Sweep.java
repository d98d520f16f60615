package dev.rayfade.bench;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** FIR against FFT as the arrays grow. */
final class Sweep {
    /**
     * One measurement.
     *
     * @param measured what ran
     * @param framesPerSecond how fast
     * @param nmseDb how close to the exact sum
     * @param automatic whether {@code --method auto} picks this method here
     */
    record Row(Case measured, double framesPerSecond, double nmseDb, boolean automatic) {}

    private final Meter meter;
    private final int rounds;
    private final Consumer<Row> progress;

    Sweep(Meter meter, int rounds, Consumer<Row> progress) {
        this.meter = meter;
        this.rounds = rounds;
        this.progress = progress;
    }

    /** Measures each method that the case's back end has. They take turns, so that a drifting clock favours neither. */
    List<Row> compare(Case base) {
        Method automatic;
        try (Emulator emulator = base.with(Method.AUTO).open()) {
            automatic = emulator.method();
        }
        List<Method> methods = base.backend().equals("scalar") ? List.of(Method.FIR) : List.of(Method.FIR, Method.FFT);
        double[][] rates = new double[methods.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int m = 0; m < methods.size(); m++) {
                rates[m][round] = meter.framesPerSecond(base.with(methods.get(m)));
            }
        }
        List<Row> rows = new ArrayList<>();
        for (int m = 0; m < methods.size(); m++) {
            Case measured = base.with(methods.get(m));
            rows.add(new Row(measured, Meter.median(rates[m]), measured.nmseDb(), methods.get(m) == automatic));
            progress.accept(rows.get(m));
        }
        return rows;
    }
}
