package dev.rayfade.bench;

import dev.rayfade.Emulator;
import dev.rayfade.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The speeds of some jobs.
 *
 * @param rows one for each back end and job
 */
record JobReport(List<Row> rows) {
    private static final int ROUNDS = 5;

    /** A slot of OFDM symbols. */
    private static final int TIMES_PER_DROP = 14;

    /**
     * One measurement.
     *
     * @param backend where it ran
     * @param job what ran
     * @param threads on how many threads
     * @param method the convolution that was picked; empty for drops
     * @param perSecond frames or drops
     */
    record Row(String backend, BenchJob job, int threads, String method, double perSecond) {
        private String signalSpeed() {
            return job.makesDrops()
                    ? ",,"
                    : String.format(
                            Locale.ROOT,
                            "%.0f,%.4g,%.3g",
                            job.sampleRateHz,
                            perSecond / 1e6,
                            perSecond / job.sampleRateHz);
        }

        private String dropsSpeed() {
            return job.makesDrops() ? Long.toString(Math.round(perSecond)) : "";
        }
    }

    /** The jobs take turns, so that a busy moment costs each of them one round at most. */
    static JobReport measure(Meter meter, List<String> backends, List<BenchJob> jobs, int availableThreads) {
        List<Row> rows = new ArrayList<>();
        for (String backend : backends) {
            double[][] rates = new double[jobs.size()][ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                for (int j = 0; j < jobs.size(); j++) {
                    rates[j][round] =
                            rate(meter, backend, jobs.get(j), jobs.get(j).threads(availableThreads));
                }
            }
            for (int j = 0; j < jobs.size(); j++) {
                BenchJob job = jobs.get(j);
                int threads = job.threads(availableThreads);
                rows.add(new Row(backend, job, threads, method(backend, job, threads), Meter.median(rates[j])));
            }
        }
        return new JobReport(rows);
    }

    String jobsCsv() {
        return csv(
                "backend,job,threads,method,sample_rate_hz,msps,realtime_factor,drops_per_second",
                row -> row.threads + "," + row.method + "," + row.signalSpeed() + "," + row.dropsSpeed());
    }

    String standardsCsv() {
        return csv("backend,channel,sample_rate_hz,msps,realtime_factor", Row::signalSpeed);
    }

    private String csv(String header, Function<Row, String> figures) {
        return rows.stream()
                .map(row -> row.backend + "," + Names.of(row.job) + "," + figures.apply(row) + "\n")
                .collect(Collectors.joining("", header + "\n", ""));
    }

    private static double rate(Meter meter, String backend, BenchJob job, int threads) {
        // An emulator brings its own threads, while a sampler works on its caller's.
        return job.makesDrops()
                ? meter.rate(
                        DropsBenchmark.class, Map.of("backend", backend, "job", job, "times", TIMES_PER_DROP), threads)
                : meter.rate(SignalBenchmark.class, Map.of("backend", backend, "job", job, "threads", threads));
    }

    private static String method(String backend, BenchJob job, int threads) {
        if (job.makesDrops()) {
            return "";
        }
        try (Emulator emulator = job.open(backend, threads)) {
            return Names.of(emulator.method());
        }
    }
}
