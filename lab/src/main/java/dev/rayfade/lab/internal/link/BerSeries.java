package dev.rayfade.lab.internal.link;

import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.lab.internal.plot.Grid;
import dev.rayfade.lab.internal.plot.LinePlot;
import dev.rayfade.lab.link.BerCurve;
import dev.rayfade.lab.link.BerPoint;
import dev.rayfade.lab.link.BerTheory;
import dev.rayfade.lab.link.Scheme;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Measurements under a name for a CSV or a legend. The names are our own, never a user's text. */
public record BerSeries(String name, List<BerPoint> points) {
    private static final String COLUMNS = "ebn0_db,bits,errors,ber,ci_low,ci_high";

    /** Names each curve as the command line does. */
    public static List<BerSeries> named(List<BerCurve> curves) {
        return curves.stream()
                .map(curve -> new BerSeries(Names.of(curve.scheme()), curve.points()))
                .toList();
    }

    /** Names each curve for a legend. */
    public static List<BerSeries> labelled(List<BerCurve> curves) {
        return curves.stream()
                .map(curve -> new BerSeries(label(curve.scheme()), curve.points()))
                .toList();
    }

    /** Returns curves as CSV. If there are several, a last column holds their names. */
    public static String csv(List<BerSeries> curves) {
        boolean several = curves.size() > 1;
        StringBuilder text = new StringBuilder(COLUMNS).append(several ? ",curve\n" : "\n");
        for (BerSeries curve : curves) {
            String name = curve.name.matches("[^,\"\r\n]*") ? curve.name : '"' + curve.name.replace("\"", "\"\"") + '"';
            for (BerPoint point : curve.points) {
                text.append(String.format(
                                Locale.ROOT,
                                "%s,%d,%d,%.6e,%.6e,%.6e",
                                Double.isInfinite(point.ebn0Db()) ? "inf" : Check.text(point.ebn0Db()),
                                point.bits(),
                                point.errors(),
                                point.ber(),
                                point.ciLow(),
                                point.ciHigh()))
                        .append(several ? "," + name + "\n" : "\n");
            }
        }
        return text.toString();
    }

    /** Plots curves with their confidence intervals, and theory beside them. Points without errors are left out. */
    public static LinePlot plot(String title, List<BerSeries> curves, List<BerTheory> theories) {
        LinePlot plot = new LinePlot(title, "Eb/N0 (dB)", "Bit error rate, with 95% interval").logY();
        double least = 0.1;
        for (BerSeries curve : curves) {
            double[] rates = curve.values(BerPoint::ber);
            double[] levelsDb = curve.values(BerPoint::ebn0Db);
            plot.measured(curve.name, levelsDb, rates, curve.values(BerPoint::ciLow), curve.values(BerPoint::ciHigh));
            least = Math.min(
                    least, Arrays.stream(rates).filter(ber -> ber > 0).min().orElse(1e-6));
        }
        double[] sweep = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.values(BerPoint::ebn0Db)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sweep.length > 0) {
            double[] fine = Grid.of(sweep[0], sweep[sweep.length - 1], 201);
            Map<String, BerTheory> distinct = new LinkedHashMap<>();
            theories.forEach(theory -> distinct.putIfAbsent("Theory: " + theory, theory));
            distinct.forEach((name, theory) -> plot.reference(
                    name, fine, Arrays.stream(fine).map(theory::ber).toArray()));
        }
        return plot.decades((int) Math.floor(Math.log10(least / 1.5)), 0);
    }

    private static String label(Scheme scheme) {
        return switch (scheme) {
            case ZF, MMSE, MRC -> scheme.name();
            case REP4 -> "(1,4) adjacent";
            case REP8 -> "(1,8) adjacent";
            case REP4_SPREAD -> "(1,4) spread";
            case REP8_SPREAD -> "(1,8) spread";
            case CONJ_MRC -> "Conjugate, MRC";
            case CONJ_ML -> "Conjugate, ML";
            case ALAMOUTI -> "Alamouti";
            case SVD -> "SVD beamforming";
        };
    }

    private double[] values(ToDoubleFunction<BerPoint> value) {
        return points.stream()
                .sorted(Comparator.comparingDouble(BerPoint::ebn0Db))
                .mapToDouble(value)
                .toArray();
    }
}
