package dev.rayfade.cli;

import dev.rayfade.internal.Check;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.internal.validation.Comparison;
import dev.rayfade.lab.internal.validation.CorrelationTable;
import dev.rayfade.lab.internal.validation.SpreadTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

final class ValidateCommand extends Command {
    private static final String ROW = "%-40s %16s %16s %16s %9s  %s%n";

    /** Ranking 57 sectors costs far more than a drop of TR 25.996. */
    private static final int DROPS_PER_MOBILE = 20;

    ValidateCommand() {
        super(
                "Compare the models with 3GPP's calibration of TR 25.996 and TR 38.901. Exits with 1 on a miss.",
                Vocabulary.of(
                                Table.COUNT.described(
                                        "K",
                                        "Drops of each scenario (default 20k); with --model, mobiles (default 10k)."),
                                Table.SEED.described("N", "Seeds the drops (default 0)."),
                                Table.MODEL.described(
                                        "NAME", "Calibrate only this scenario of TR 38.901, such as uma."))
                        .and(Calibration.OPTIONS.rows()));
    }

    @Override
    int run(Settings flags, Console console) {
        if (Table.MODEL.isIn(flags)) {
            return Calibration.run(flags, console);
        }
        Calibration.OPTIONS.refuse(flags, "without --model");
        long seed = Table.SEED.get(flags, 0L);
        // With fewer drops the means are not yet Gaussian, and the tolerances would mean little.
        int count = (int) Check.range("--count", Table.COUNT.get(flags, 20_000L), 1000, 10_000_000);
        int status = report(CorrelationTable.compare(seed), SpreadTable.compare(seed, count), console.out());
        console.out().println();
        return Math.max(status, Calibration.runAll(seed, count / DROPS_PER_MOBILE, console));
    }

    /** Prints both tables and returns the exit status. */
    static int report(List<Comparison> correlations, List<Comparison> spreads, PrintWriter out) {
        print("Table 4.2: element correlation", correlations, out);
        out.println(
                "The TR's BS values weight the spectrum by exp(A/10), where its text, followed here, has 10^(A/10).");
        out.println("Its values are for continuous spectra, which 20 rays miss by up to 0.13.");
        out.println();
        print("Table 5.3: means over drops", spreads, out);
        out.println(
                "The TR ran urban macro with a log delay spread of -6.195; its table 5.1, followed here, has -6.18.");
        out.println("It does not state the layout behind its far-scatterer figure.");
        out.println();
        int total = correlations.size() + spreads.size();
        long misses = Stream.concat(correlations.stream(), spreads.stream())
                .filter(row -> !row.passes())
                .count();
        out.println("'Expected' is what the TR's formulas give in an independent NumPy script.");
        out.println(
                misses == 0
                        ? "PASS: all " + total + " values are within tolerance of it."
                        : "FAIL: " + misses + " of " + total + " values miss it.");
        return misses == 0 ? 0 : 1;
    }

    private static void print(String title, List<Comparison> rows, PrintWriter out) {
        out.printf(ROW, title, "TR 25.996", "Expected", "Rayfade", "Tolerance", "Verdict");
        for (Comparison row : rows) {
            boolean real = row.expected().getImaginary() == 0;
            out.printf(
                    ROW,
                    row.name(),
                    text(row.standard(), real),
                    text(row.expected(), real),
                    text(row.ours(), real),
                    text(new Complex(row.tolerance()), true),
                    row.passes() ? "ok" : "MISS");
        }
    }

    private static String text(Complex value, boolean real) {
        if (value.isNaN()) {
            return "-";
        }
        String re = String.format(Locale.ROOT, "%.4f", value.getReal());
        return real ? re : re + String.format(Locale.ROOT, "%+.4fj", value.getImaginary());
    }
}
