package dev.rayfade.lab.internal.validation;

import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Draws;
import dev.rayfade.lab.internal.plot.Axes;
import dev.rayfade.lab.internal.plot.Canvas;
import dev.rayfade.model.Nr;
import dev.rayfade.model.NrNetwork;
import dev.rayfade.model.NrRelease;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * One metric's distribution over a network's mobiles.
 *
 * @param percentiles at {@link #SHARES}
 * @param verdicts one for each reference of this metric
 */
public record Curve(
        Setup setup,
        String scenario,
        double carrierHz,
        String metric,
        Doubles percentiles,
        List<Reference.Verdict> verdicts) {
    static final double[] SHARES =
            IntStream.rangeClosed(1, 19).mapToDouble(step -> step / 20.0).toArray();

    /** Drops so many mobiles, passes on the model's warnings, and returns a curve for each of the setup's metrics. */
    public static List<Curve> measure(
            String model,
            NrRelease release,
            double carrierHz,
            Setup setup,
            long seed,
            int mobiles,
            Consumer<String> warnings) {
        NrNetwork network =
                setup.network(Nr.named(model).release(release).carrierHz(carrierHz), model.startsWith("in"));
        network.link(0).warnings().forEach(warnings);
        List<String> metrics = setup.metrics();
        List<List<double[]>> samples = IntStream.range(0, mobiles)
                .parallel()
                // Each gets a network of its own, since neighbours in one would not be independent samples.
                .mapToObj(mobile -> network.links(Draws.ofDrop(seed, mobile).nextLong(), 0, 1)
                        .get(0))
                .map(drop -> new LinkMetrics(drop, setup == Setup.LEAST_LOSS))
                .map(link -> metrics.stream()
                        .map(metric -> link.values(metric).toArray())
                        .toList())
                .toList();
        String scenario = model.equals("inh-open") ? "inh" : model;
        boolean comparable = carrierHz == Reference.CARRIER_HZ && release == NrRelease.V16;
        List<Curve> curves = new ArrayList<>();
        for (String metric : metrics) {
            Percentile sample = new Percentile();
            sample.setData(samples.stream()
                    .flatMapToDouble(link -> Arrays.stream(link.get(metrics.indexOf(metric))))
                    .toArray());
            double[] ours = Arrays.stream(SHARES)
                    .map(share -> sample.evaluate(100 * share))
                    .toArray();
            List<Reference> references = comparable ? Reference.of(setup, scenario, metric) : List.of();
            curves.add(new Curve(
                    setup,
                    scenario,
                    carrierHz,
                    metric,
                    new Doubles(ours),
                    references.stream()
                            .map(reference -> reference.judge(ours, mobiles))
                            .toList()));
        }
        return curves;
    }

    public static String csv(List<Curve> curves) {
        StringBuilder text = new StringBuilder("setup,scenario,carrier_ghz,metric");
        Arrays.stream(SHARES).forEach(share -> text.append(",p").append(Math.round(100 * share)));
        for (Curve curve : curves) {
            text.append('\n')
                    .append(String.join(
                            ",", curve.setup.label(), curve.scenario, Check.text(curve.carrierHz / 1e9), curve.metric));
            curve.percentiles.forEach(value -> text.append(String.format(Locale.ROOT, ",%.3f", value)));
        }
        return text.append('\n').toString();
    }

    /** Draws each curve over its references. */
    public static byte[] png(String title, List<Curve> curves) {
        Canvas canvas = new Canvas(title, 3 * Axes.WIDTH, (curves.size() + 2) / 3 * Axes.HEIGHT);
        for (int i = 0; i < curves.size(); i++) {
            curves.get(i).draw(canvas.cell(i));
        }
        return canvas.png();
    }

    private void draw(Graphics2D pen) {
        DoubleSummaryStatistics span = Stream.concat(
                        Stream.of(percentiles),
                        verdicts.stream().map(verdict -> verdict.reference().percentiles()))
                .flatMapToDouble(values -> Arrays.stream(values.values))
                .summaryStatistics();
        double margin = 0.05 * (span.getMax() - span.getMin()) + 1e-3;
        Axes axes = new Axes(
                pen,
                setup.label(),
                new Axes.Axis(metric, span.getMin() - margin, span.getMax() + margin),
                new Axes.Axis("Share of mobiles below", 0, 1),
                false);
        axes.legend("Rayfade", 0);
        for (Reference.Verdict verdict : verdicts) {
            boolean sionna = verdict.reference().source().equals("sionna");
            int colour = sionna ? 2 : 1;
            axes.legend(sionna ? "Sionna 2" : verdict.judged() ? "3GPP" : "3GPP, older tables", colour);
            for (int i = 0; i < SHARES.length; i++) {
                axes.dot(verdict.reference().percentiles().get(i), SHARES[i], 3.5, colour);
            }
        }
        axes.line(percentiles.values, SHARES, 0);
    }
}
