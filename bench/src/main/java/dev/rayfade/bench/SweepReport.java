package dev.rayfade.bench;

import dev.rayfade.Method;
import dev.rayfade.internal.Names;
import dev.rayfade.lab.internal.plot.LinePlot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A sweep's rows as CSV, plots and a summary. */
final class SweepReport {
    private final List<Sweep.Row> rows;
    private final ToDoubleFunction<String> peakFlopsOfBackend;

    SweepReport(List<Sweep.Row> rows, ToDoubleFunction<String> peakFlopsOfBackend) {
        this.rows = rows;
        this.peakFlopsOfBackend = peakFlopsOfBackend;
    }

    String sweepCsv() {
        StringBuilder csv = new StringBuilder("backend,method,antennas,paths,speed_kmh,threads,"
                + "msps,realtime_factor,peak_gflops,share_of_peak,nmse_db,auto\n");
        for (Sweep.Row row : rows) {
            Case c = row.measured();
            double peakFlops = peakFlopsOfBackend.applyAsDouble(c.backend());
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%s,%d,%d,%.0f,%d,%.4g,%.4g,%.1f,%.3f,%.1f,%b\n",
                    c.backend(),
                    Names.of(c.method()),
                    c.antennas(),
                    c.paths(),
                    c.speedKmh(),
                    c.threads(),
                    row.framesPerSecond() / 1e6,
                    row.framesPerSecond() / Case.SAMPLE_RATE_HZ,
                    peakFlops / 1e9,
                    row.framesPerSecond() * c.usefulFlopPerFrame() / peakFlops,
                    row.nmseDb(),
                    row.automatic()));
        }
        return csv.toString();
    }

    /** Returns, for each curve, the array size from which FFT stays ahead, and how far {@code auto} falls behind. */
    String crossoverCsv() {
        StringBuilder csv =
                new StringBuilder("backend,paths,speed_kmh,fft_wins_from_antennas,auto_worst_share_of_best\n");
        Map<String, List<Sweep.Row>> curves = group(
                rows.stream()
                        .filter(row -> row.measured().method() == Method.FFT)
                        .toList(),
                c -> String.format(Locale.ROOT, "%s,%d,%.0f", c.backend(), c.paths(), c.speedKmh()));
        curves.forEach((name, curve) -> {
            int from = 0;
            double worst = 1;
            for (Sweep.Row fft : curve) {
                double gain = fft.framesPerSecond() / rateOf(fft.measured().with(Method.FIR));
                from = gain <= 1 ? 0 : from > 0 ? from : fft.measured().antennas();
                worst = Math.min(worst, fft.automatic() ? gain : 1 / gain);
            }
            csv.append(String.format(Locale.ROOT, "%s,%s,%.2f\n", name, from > 0 ? from : "never", worst));
        });
        return csv.toString();
    }

    /** Returns a plot for each back end that has both methods. */
    Map<String, LinePlot> plots() {
        Map<String, LinePlot> plots = new LinkedHashMap<>();
        group(rows, Case::backend).forEach((backend, ofBackend) -> {
            if (ofBackend.stream().anyMatch(row -> row.measured().method() == Method.FFT)) {
                plots.put(backend, plot(backend, ofBackend));
            }
        });
        return plots;
    }

    void write(Html page, Map<String, byte[]> pngOfBackend) {
        page.heading("FIR against FFT");
        pngOfBackend.forEach((backend, png) -> page.image("Throughput against array size on " + backend, png));
        page.paragraph("The array size from which FFT stays ahead, and how far --method auto falls behind at worst:")
                .table(crossoverCsv())
                .paragraph("""
                        Every case, at 7.68 MHz; "msps" is millions of frames a second. The peak is the whole \
                        device's for opencl, and one core's otherwise. The share counts 8 FLOP for each path, antenna \
                        pair and frame, so FFT or a second thread can pass 1. The NMSE is against scalar.
                        """)
                .table(sweepCsv());
    }

    private static LinePlot plot(String backend, List<Sweep.Row> ofBackend) {
        LinePlot plot = new LinePlot(
                        "FIR against FFT on " + backend + ", "
                                + Names.of(ofBackend.get(0).measured().delays()) + " delays",
                        "Antennas at each end",
                        "Throughput (MS/s)")
                .logX()
                .logY();
        group(
                        ofBackend,
                        c -> String.format(Locale.ROOT, "%s, %d paths, %.0f km/h", c.method(), c.paths(), c.speedKmh()))
                .forEach((name, curve) -> plot.series(
                        name,
                        curve.stream()
                                .mapToDouble(row -> row.measured().antennas())
                                .toArray(),
                        curve.stream()
                                .mapToDouble(row -> row.framesPerSecond() / 1e6)
                                .toArray()));
        double[] sizes = ofBackend.stream()
                .mapToDouble(row -> row.measured().antennas())
                .sorted()
                .toArray();
        double realTime = Case.SAMPLE_RATE_HZ / 1e6;
        return plot.series("Real time, 7.68 MS/s", new double[] {sizes[0], sizes[sizes.length - 1]}, new double[] {
            realTime, realTime
        });
    }

    private double rateOf(Case measured) {
        return rows.stream()
                .filter(row -> row.measured().equals(measured))
                .findFirst()
                .orElseThrow()
                .framesPerSecond();
    }

    private static Map<String, List<Sweep.Row>> group(List<Sweep.Row> rows, Function<Case, String> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> key.apply(row.measured()), LinkedHashMap::new, Collectors.toList()));
    }
}
