package dev.rayfade.lab.internal.validation;

import dev.rayfade.internal.Doubles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Someone else's curve at 6 GHz.
 *
 * @param allowed how far the model may lie from it, in dB or as a share; NaN if it was made with other tables
 * @param mobiles the size of its sample, or of the one from which {@code allowed} was measured
 * @param percentiles at {@link Curve#SHARES}
 */
public record Reference(
        String source,
        String setup,
        String scenario,
        String metric,
        double allowed,
        double mobiles,
        Doubles percentiles) {
    static final double CARRIER_HZ = 6e9;

    /** A correct model then misses one of the rows in about one run of a thousand. */
    private static final double STANDARD_ERRORS = 4;

    private static final List<Reference> ALL = load();

    /**
     * How a curve of ours compares, from the 10th to the 90th percentile.
     *
     * @param distance the largest, in dB or as a share
     * @param standardErrors the most by which a percentile exceeds what is allowed, in standard errors of sampling
     */
    public record Verdict(Reference reference, double distance, double standardErrors) {
        public boolean judged() {
            return !Double.isNaN(reference.allowed);
        }

        public boolean misses() {
            return judged() && !(standardErrors <= STANDARD_ERRORS);
        }
    }

    static List<Reference> of(Setup setup, String scenario, String metric) {
        return ALL.stream()
                .filter(row ->
                        row.setup.equals(setup.label()) && row.scenario.equals(scenario) && row.metric.equals(metric))
                .toList();
    }

    public boolean inDecibels() {
        return metric.endsWith("_db");
    }

    Verdict judge(double[] ours, int ourMobiles) {
        double[] theirs = percentiles.values;
        double distance = 0;
        double standardErrors = 0;
        for (int i = 1; i < theirs.length - 1; i++) {
            double unit = inDecibels() ? 1 : theirs[i];
            double share = Curve.SHARES[i];
            double slope = (theirs[i + 1] - theirs[i - 1]) / (Curve.SHARES[i + 1] - Curve.SHARES[i - 1]);
            double standardError = slope * Math.sqrt(share * (1 - share) * (1.0 / ourMobiles + 1 / mobiles));
            distance = Math.max(distance, Math.abs(ours[i] - theirs[i]) / unit);
            standardErrors = Math.max(standardErrors, (Math.abs(ours[i] - theirs[i]) - allowed * unit) / standardError);
        }
        return new Verdict(this, distance, standardErrors);
    }

    private static List<Reference> load() {
        try (InputStream in = Objects.requireNonNull(Reference.class.getResourceAsStream("tr38901-calibration.csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .skip(1)
                    .map(line -> line.split(","))
                    .map(cells -> new Reference(
                            cells[0],
                            cells[1],
                            cells[2],
                            cells[3],
                            cells[4].isEmpty() ? Double.NaN : Double.parseDouble(cells[4]),
                            Double.parseDouble(cells[5]),
                            new Doubles(Stream.of(cells)
                                    .skip(6)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
