package dev.rayfade.bench;

import dev.rayfade.Delays;
import dev.rayfade.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The project's speed targets, each a ratio of two rates that are measured in turns. */
final class Targets {
    private static final int ROUNDS = 7;

    private final Meter meter;
    private final Consumer<String> lines;

    /** Takes where to send the lines of a CSV file. */
    Targets(Meter meter, Consumer<String> lines) {
        this.meter = meter;
        this.lines = lines;
    }

    void run(boolean opencl) {
        lines.accept("measure,median,lowest,highest,target");
        ratio("FMA peak of one core in GFLOP/s", "", meter::peak, () -> 1e9);
        for (int antennas : new int[] {2, 4, 8}) {
            Case whole = wholeDelays(antennas, 1);
            ratio(
                    antennas + "x" + antennas + " FIR on one thread over peak",
                    "0.35",
                    () -> meter.framesPerSecond(whole) * whole.usefulFlopPerFrame(),
                    meter::peak);
        }
        // 70 Hz at 1.9 GHz.
        Case nine = new Case("vector", Method.AUTO, 1, Profile.NINE_PATHS, 39.76, Delays.EXACT, 1);
        ratio(
                "1x1 nine exact delays in MS/s per GFLOP/s",
                "0.63",
                () -> 1e3 * meter.framesPerSecond(nine),
                meter::peak);
        ratio("1x1 veh-a exact delays on one thread in MS/s", "", rate(exact(1, Profile.VEH_A, 120, 1)), () -> 1e6);
        ratio("8x8 two threads over one", "1.7", rate(wholeDelays(8, 2)), rate(wholeDelays(8, 1)));
        ratio(
                "8x8 at 120 km/h on two threads over real time",
                "1",
                rate(exact(8, Profile.VEH_A, 120, 2)),
                () -> Case.SAMPLE_RATE_HZ);
        ratio(
                "16x16 at 3 km/h on two threads over real time",
                "1",
                rate(exact(16, Profile.VEH_A, 3, 2)),
                () -> Case.SAMPLE_RATE_HZ);
        Case many = exact(16, Profile.MANY_PATHS, 3, 1);
        ratio("16x16 with 24 paths FFT over FIR", "2", rate(many.with(Method.FFT)), rate(many.with(Method.FIR)));
        for (int antennas : opencl ? new int[] {2, 8, 32} : new int[0]) {
            Case vector =
                    exact(antennas, Profile.VEH_A, 120, Runtime.getRuntime().availableProcessors());
            ratio(antennas + "x" + antennas + " opencl over vector", "0.25", rate(vector.on("opencl")), rate(vector));
        }
        ratio(
                "2x2 drops a second per GFLOP/s",
                "140",
                () -> 1e9
                        * meter.rate(
                                DropsBenchmark.class,
                                Map.of("backend", "vector", "job", BenchJob.URBAN_MICRO_2X2_DROPS, "times", 100)),
                meter::peak);
        parts();
    }

    private void parts() {
        Case two = wholeDelays(2, 1);
        ratio("2x2 emulator over its FIR alone", "", rate(two), () -> meter.rate(FirBenchmark.class, two.parameters()));
        ratio(
                "8x8 sub-path sum over peak",
                "",
                () -> meter.rate(RaySumBenchmark.class, Map.of("antennas", 8)),
                meter::peak);
        ratio("256-point transform over JTransforms", "", transform("rayfade"), transform("jtransforms"));
        for (Method method : List.of(Method.FIR, Method.FFT)) {
            double bytes = meter.bytesPerCall(exact(2, Profile.VEH_A, 120, 2).with(method));
            lines.accept(String.format(Locale.ROOT, "bytes allocated by a call of %s,%.2f,,,", method, bytes));
        }
    }

    private static Case wholeDelays(int antennas, int threads) {
        return new Case("vector", Method.FIR, antennas, Profile.VEH_A, 120, Delays.NEAREST, threads);
    }

    private static Case exact(int antennas, Profile profile, double speedKmh, int threads) {
        return new Case("vector", Method.AUTO, antennas, profile, speedKmh, Delays.EXACT, threads);
    }

    private DoubleSupplier rate(Case measured) {
        return () -> meter.framesPerSecond(measured);
    }

    private DoubleSupplier transform(String library) {
        return () -> meter.rate(TransformBenchmark.class, Map.of("library", library));
    }

    private void ratio(String name, String target, DoubleSupplier over, DoubleSupplier under) {
        double[] ratios = DoubleStream.generate(() -> over.getAsDouble() / under.getAsDouble())
                .limit(ROUNDS)
                .sorted()
                .toArray();
        lines.accept(String.format(
                Locale.ROOT,
                "%s,%.3g,%.3g,%.3g,%s",
                name,
                Meter.median(ratios),
                ratios[0],
                ratios[ROUNDS - 1],
                target));
    }
}
