package dev.rayfade.cli;

import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.models.ModelOptions;
import dev.rayfade.jobs.internal.models.SpaceOptions;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.internal.validation.Curve;
import dev.rayfade.lab.internal.validation.Reference;
import dev.rayfade.lab.internal.validation.Setup;
import dev.rayfade.model.NrRelease;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The part of {@code validate} that is about TR 38.901. */
final class Calibration {
    private static final Setting<Setup> SETUP = Setting.of(
            "setup",
            "NAME",
            "With --model: large-scale, config1, config2 or least-loss (default: all).",
            text -> Stream.of(Setup.values())
                    .filter(setup -> setup.label().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> Names.unknown(
                            "setup",
                            text,
                            Stream.of(Setup.values()).map(Setup::label).toList())));

    static final Vocabulary OPTIONS = Vocabulary.of(
            SETUP,
            ModelOptions.CARRIER.described("HZ", "With --model: the carrier (default 6G, that of the references)."),
            SpaceOptions.RELEASE,
            Table.OUTPUT.described("FILE", "With --model: write the curves' percentiles as CSV."),
            Plots.PLOT);

    private static final double CARRIER_HZ = 6e9;
    /** With fewer, a percentile's error is not yet Gaussian. */
    private static final int MIN_MOBILES = 200;

    private static final String ROW = "%-10s %-12s %-17s %9s %-7s %9s %9s  %s%n";

    private Calibration() {}

    /** Calibrates the model that the settings name, and returns the exit status. */
    static int run(Settings flags, Console console) {
        String model = Table.MODEL.require(flags).toLowerCase(Locale.ROOT);
        double carrierHz = ModelOptions.CARRIER.get(flags, CARRIER_HZ);
        int mobiles = (int) Check.range("--count", Table.COUNT.get(flags, 10_000L), MIN_MOBILES, 1_000_000);
        Path csv = Table.OUTPUT.orNull(flags);
        Path plot = csv == null ? Plots.PLOT.orNull(flags) : Plots.beside(csv, flags);
        try (SideFiles files = new SideFiles(List.of(), List.of(), csv, plot)) {
            Set<String> warnings = new LinkedHashSet<>();
            List<Curve> curves = new ArrayList<>();
            for (Setup setup : SETUP.find(flags).map(List::of).orElse(List.of(Setup.values()))) {
                curves.addAll(Curve.measure(
                        model,
                        SpaceOptions.RELEASE.get(flags, NrRelease.V16),
                        carrierHz,
                        setup,
                        Table.SEED.get(flags, 0L),
                        mobiles,
                        warnings::add));
            }
            warnings.forEach(console::warning);
            boolean piped = Stream.of(csv, plot)
                    .anyMatch(file -> file != null && (Pipes.isStandard(file) || file.equals(Pipes.STDOUT)));
            int status = report(curves, mobiles, piped ? console.err() : console.out());
            files.write(csv, () -> Curve.csv(curves).getBytes(StandardCharsets.UTF_8));
            files.draw(
                    plot,
                    () -> Curve.png(
                            model + " at " + Check.text(carrierHz / 1e9) + " GHz, " + mobiles + " mobiles", curves));
            files.commit();
            if (plot != null) {
                console.message("Plot: " + plot);
            }
            return status;
        }
    }

    /** Calibrates all that has references, and returns the exit status. */
    static int runAll(long seed, int wantedMobiles, Console console) {
        int mobiles = Math.max(MIN_MOBILES, wantedMobiles);
        List<Curve> curves = new ArrayList<>();
        for (String model : List.of("uma", "umi", "inh-open")) {
            for (Setup setup : Setup.values()) {
                curves.addAll(Curve.measure(model, NrRelease.V16, CARRIER_HZ, setup, seed, mobiles, console::warning));
            }
        }
        return report(curves, mobiles, console.out());
    }

    static int report(List<Curve> curves, int mobiles, PrintWriter out) {
        out.printf(ROW, "TR 38.901", "Setup", "Metric", "Median", "Against", "Distance", "Allowed", "Verdict");
        for (Curve curve : curves) {
            String median = String.format(
                    Locale.ROOT,
                    "%.2f",
                    curve.percentiles().get(curve.percentiles().size() / 2));
            if (curve.verdicts().isEmpty()) {
                out.printf(ROW, curve.scenario(), curve.setup().label(), curve.metric(), median, "-", "-", "-", "-");
            }
            for (Reference.Verdict verdict : curve.verdicts()) {
                Reference reference = verdict.reference();
                out.printf(
                        ROW,
                        curve.scenario(),
                        curve.setup().label(),
                        curve.metric(),
                        median,
                        reference.source(),
                        text(verdict.distance(), reference),
                        verdict.judged() ? text(reference.allowed(), reference) : "-",
                        !verdict.judged()
                                ? "older tables"
                                : verdict.misses()
                                        ? "MISS"
                                        : verdict.standardErrors() > 0
                                                ? String.format(
                                                        Locale.ROOT,
                                                        "ok, %.1f standard errors over",
                                                        verdict.standardErrors())
                                                : "ok");
            }
        }
        List<Reference.Verdict> judged = curves.stream()
                .flatMap(curve -> curve.verdicts().stream())
                .filter(Reference.Verdict::judged)
                .toList();
        long misses = judged.stream().filter(Reference.Verdict::misses).count();
        out.println();
        if (judged.isEmpty()) {
            out.println("There are references only for uma, umi and inh-open, at 6 GHz and with the tables of V16.");
            return 0;
        }
        out.println("'Distance' is the largest from the 10th to the 90th percentile of " + mobiles + " mobiles.");
        out.println("It may exceed 'Allowed' by four standard errors of sampling.");
        out.println(
                misses == 0
                        ? "PASS: all " + judged.size() + " curves are within tolerance."
                        : "FAIL: " + misses + " of " + judged.size() + " curves miss their reference.");
        return misses == 0 ? 0 : 1;
    }

    private static String text(double distance, Reference reference) {
        return reference.inDecibels()
                ? String.format(Locale.ROOT, "%.2f dB", distance)
                : String.format(Locale.ROOT, "%.1f%%", 100 * distance);
    }
}
