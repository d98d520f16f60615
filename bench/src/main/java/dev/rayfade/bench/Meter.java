package dev.rayfade.bench;

import dev.rayfade.BackendException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs single JMH benchmarks in this JVM. A fork for each of a hundred cases would spend the run on warming up, and
 * kernels that have seen every case are what a user's process has too.
 */
final class Meter {
    private static final int ITERATIONS = 3;
    private static final int FIRST_WARM_UP_ITERATIONS = 10;

    private final TimeValue iteration;

    /** The kinds of work that the JIT has compiled. */
    private final Set<String> warm = new HashSet<>();

    Meter(int iterationMillis) {
        iteration = TimeValue.milliseconds(iterationMillis);
    }

    /** Returns one core's FMA rate in FLOP a second. */
    double peak() {
        return rate(PeakBenchmark.class, Map.of());
    }

    double framesPerSecond(Case measured) {
        return rate(EmulatorBenchmark.class, measured.parameters());
    }

    /** Returns the median over the iterations of a benchmark's {@link Work} a second. */
    double rate(Class<?> benchmark, Map<String, Object> parameters) {
        return rate(benchmark, parameters, 1);
    }

    /** The same, summed over copies of the benchmark that run at once, each on a thread of its own. */
    double rate(Class<?> benchmark, Map<String, Object> parameters, int copies) {
        return median(iterations(run(options(benchmark, parameters).threads(copies)))
                .mapToDouble(result -> score(result, "units"))
                .toArray());
    }

    /** Returns the bytes that one call allocates. JMH's own few bytes an iteration are spread over the calls. */
    double bytesPerCall(Case measured) {
        ChainedOptionsBuilder options = options(EmulatorBenchmark.class, measured.parameters());
        return iterations(run(options.measurementTime(TimeValue.seconds(1)).addProfiler(GCProfiler.class)))
                .mapToDouble(result -> score(result, "gc.alloc.rate.norm"))
                .min()
                .orElseThrow();
    }

    static double median(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private ChainedOptionsBuilder options(Class<?> benchmark, Map<String, Object> parameters) {
        String kind = benchmark.getName()
                + Stream.of("backend", "method", "library", "delays", "job")
                        .map(parameters::get)
                        .toList();
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName() + ".run")
                .forks(0)
                .warmupIterations(warm.add(kind) ? FIRST_WARM_UP_ITERATIONS : 0)
                .warmupTime(iteration)
                .measurementIterations(ITERATIONS)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        return options;
    }

    private static RunResult run(ChainedOptionsBuilder options) {
        try {
            return new Runner(options.build()).runSingle();
        } catch (RunnerException e) {
            Throwable cause = e.getCause();
            if (cause != null
                    && cause.getSuppressed().length > 0
                    && cause.getSuppressed()[0] instanceof RuntimeException own) {
                throw own;
            }
            throw new BackendException("the benchmark failed: " + e.getMessage(), e);
        }
    }

    private static Stream<IterationResult> iterations(RunResult result) {
        return result.getBenchmarkResults().stream().flatMap(run -> run.getIterationResults().stream());
    }

    private static double score(IterationResult result, String name) {
        return Objects.requireNonNull(result.getSecondaryResults().get(name), name)
                .getScore();
    }
}
