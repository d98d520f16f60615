package dev.rayfade.lab.link;

import dev.rayfade.internal.Check;
import dev.rayfade.lab.LinePlot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A named series of measurements. */
public record BerCurve(String name, List<BerPoint> points) {
    private static final String COLUMNS = "ebn0_db,bits,errors,ber,ci_low,ci_high";

    public BerCurve {
        points = List.copyOf(points);
    }

    public BerCurve named(String newName) {
        return new BerCurve(newName, points);
    }

    /** Returns curves as CSV. If there are several, a last column holds their names. */
    public static String csv(List<BerCurve> curves) {
        boolean several = curves.size() > 1;
        StringBuilder text = new StringBuilder(COLUMNS).append(several ? ",curve\n" : "\n");
        for (BerCurve curve : curves) {
            String name = curve.name.matches("[^,\"\r\n]*") ? curve.name : '"' + curve.name.replace("\"", "\"\"") + '"';
            for (BerPoint point : curve.points) {
                text.append(String.format(
                                Locale.ROOT,
                                "%s,%d,%d,%.6e,%.6e,%.6e",
                                Double.isInfinite(point.ebn0Db()) ? "inf" : Check.text(point.ebn0Db()),
                                point.bits(),
                                point.errors(),
                                point.ber(),
                                point.low(),
                                point.high()))
                        .append(several ? "," + name + "\n" : "\n");
            }
        }
        return text.toString();
    }

    /** Plots curves with their confidence intervals, and theory beside them. Points without errors are left out. */
    public static LinePlot plot(String title, List<BerCurve> curves, List<BerTheory> theories) {
        LinePlot plot = new LinePlot(title, "Eb/N0 (dB)", "Bit error rate, with 95% interval").logY();
        double least = 0.1;
        for (BerCurve curve : curves) {
            double[] rates = curve.values(BerPoint::ber);
            double[] levelsDb = curve.values(BerPoint::ebn0Db);
            plot.measured(curve.name, levelsDb, rates, curve.values(BerPoint::low), curve.values(BerPoint::high));
            least = Math.min(
                    least, Arrays.stream(rates).filter(ber -> ber > 0).min().orElse(1e-6));
        }
        double[] sweep = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.values(BerPoint::ebn0Db)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sweep.length > 0) {
            double[] fine = IntStream.rangeClosed(0, 200)
                    .mapToDouble(i -> sweep[0] + (sweep[sweep.length - 1] - sweep[0]) * i / 200)
                    .toArray();
            theories.stream()
                    .distinct()
                    .forEach(theory -> plot.reference(
                            theory.label(),
                            fine,
                            Arrays.stream(fine).map(theory::ber).toArray()));
        }
        return plot.decades((int) Math.floor(Math.log10(least / 1.5)), 0);
    }

    private double[] values(ToDoubleFunction<BerPoint> value) {
        return points.stream()
                .sorted(Comparator.comparingDouble(BerPoint::ebn0Db))
                .mapToDouble(value)
                .toArray();
    }
}
