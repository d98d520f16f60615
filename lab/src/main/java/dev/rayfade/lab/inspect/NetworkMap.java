package dev.rayfade.lab.inspect;

import dev.rayfade.lab.internal.plot.Axes;
import dev.rayfade.lab.internal.plot.Axes.Axis;
import dev.rayfade.model.NrNetwork;
import java.awt.Graphics2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A network from above: its sites, and its first mobiles by serving sector and by SIR. */
final class NetworkMap {
    static final int WIDTH = 3 * Axes.WIDTH / 2;
    static final int HEIGHT = WIDTH - 38;

    private static final int MOBILES = 1500;
    private static final int BLACK = 6;

    private final NrNetwork network;
    private final List<Map<String, Double>> mobiles;
    private final Axis east;
    private final Axis north;

    NetworkMap(NrNetwork network, long seed) {
        this.network = network;
        int count = network.mobiles().isEmpty()
                ? MOBILES * 57 / Math.max(57, network.sectors())
                : Math.min(MOBILES, network.mobiles().size());
        mobiles = IntStream.range(0, count)
                .parallel()
                .mapToObj(mobile -> network.links(seed, mobile, 1).get(0).largeScale())
                .toList();
        DoubleSummaryStatistics x = span("x_m", NrNetwork.Site::xMetres);
        DoubleSummaryStatistics y = span("y_m", NrNetwork.Site::yMetres);
        double half = 0.54 * Math.max(10, Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin()));
        east = new Axis("x (m)", (x.getMin() + x.getMax()) / 2 - half, (x.getMin() + x.getMax()) / 2 + half);
        north = new Axis("y (m)", (y.getMin() + y.getMax()) / 2 - half, (y.getMin() + y.getMax()) / 2 + half);
    }

    /** Takes the large-scale values of the link that is inspected. */
    void drawSectors(Graphics2D pen, Map<String, Double> link) {
        // Both maps leave room for a scale, which makes a metre as long across as up.
        Axes axes = new Axes(pen, "Serving sectors", east, north, true);
        axes.remark(mobiles.size() + " mobiles in their sector's colour. Black: the sites, and the link shown above");
        for (Map<String, Double> mobile : mobiles) {
            axes.dot(value(mobile, "x_m"), value(mobile, "y_m"), 3.5, colour((int) value(mobile, "site"), (int)
                    value(mobile, "sector")));
        }
        drawSites(axes);
        if (link.containsKey("site")) {
            // The line leaves the network if it goes to an image of the site.
            double radians = Math.toRadians(value(link, "bs_bearing_deg") + value(link, "bs_angle_deg"));
            double x = value(link, "x_m"), y = value(link, "y_m"), metres = value(link, "distance_m");
            axes.line(
                    new double[] {x, x - metres * Math.cos(radians)},
                    new double[] {y, y - metres * Math.sin(radians)},
                    BLACK);
            axes.dot(value(link, "x_m"), value(link, "y_m"), 4, BLACK);
        }
    }

    void drawSir(Graphics2D pen) {
        Axes axes = new Axes(pen, "Signal to interference", east, north, true);
        Axis scale = new Axis("SIR (dB)", -5, 25);
        double[] sirDb =
                mobiles.stream().mapToDouble(mobile -> value(mobile, "sir_db")).toArray();
        axes.remark(String.format(Locale.ROOT, "Median %.1f dB", StatUtils.percentile(sirDb, 50)));
        for (Map<String, Double> mobile : mobiles) {
            axes.shadedDot(value(mobile, "x_m"), value(mobile, "y_m"), 3.5, scale.fraction(value(mobile, "sir_db")));
        }
        axes.scale(scale);
        drawSites(axes);
    }

    private void drawSites(Axes axes) {
        double metres = (east.to() - east.from()) / 35;
        for (int number = 0; number < network.sites().size(); number++) {
            NrNetwork.Site site = network.sites().get(number);
            for (int sector = 0; sector < site.sectors().size(); sector++) {
                double radians = Math.toRadians(site.sectors().get(sector).bearingDegrees());
                double[] x = {site.xMetres(), site.xMetres() + metres * Math.cos(radians)};
                double[] y = {site.yMetres(), site.yMetres() + metres * Math.sin(radians)};
                axes.line(x, y, BLACK);
            }
            axes.dot(site.xMetres(), site.yMetres(), 5, BLACK);
        }
    }

    private DoubleSummaryStatistics span(String name, ToDoubleFunction<NrNetwork.Site> coordinate) {
        return DoubleStream.concat(
                        mobiles.stream().mapToDouble(mobile -> value(mobile, name)),
                        network.sites().stream().mapToDouble(coordinate))
                .summaryStatistics();
    }

    private static int colour(int site, int sector) {
        return (site + 2 * sector) % BLACK;
    }

    private static double value(Map<String, Double> values, String name) {
        return Objects.requireNonNull(values.get(name), name);
    }
}
