package dev.rayfade.lab.internal.plot;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.lab.MissingFontsException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A plot of one or more lines, as PNG. Write the numbers out before drawing: drawing needs system fonts. */
public final class LinePlot {
    private static final int WIDTH_PIXELS = 1100;
    private static final int HEIGHT_PIXELS = 620;

    /** A short series is a set of measurements, so its points are marked. */
    private static final int MAX_MARKED_POINTS = 40;

    /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private static final float[][] REFERENCE_DASHES = {{8, 5}, {2, 4}, {10, 4, 2, 4}, {16, 6}};

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final Map<String, double[][]> lines = new LinkedHashMap<>();
    private final Map<String, double[][]> intervals = new HashMap<>();
    private final List<String> references = new ArrayList<>();
    private double minY = Double.NaN;
    private double maxY = Double.NaN;
    private boolean logX;
    private boolean logY;

    /** Starts a plot. Each axis label should end in its unit, as in "Time (ms)". */
    public LinePlot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public LinePlot logX() {
        logX = true;
        return this;
    }

    public LinePlot logY() {
        logY = true;
        return this;
    }

    /** Makes the y axis logarithmic, from one power of ten to another, with a tick at each. */
    public LinePlot decades(int lowestExponent, int highestExponent) {
        Check.range("the lowest exponent", lowestExponent, -300, highestExponent - 1);
        minY = Math.pow(10, lowestExponent);
        maxY = Math.pow(10, highestExponent);
        return logY();
    }

    /** Adds a line as {@link #series} does, with a bar from {@code low} to {@code high} at each point drawn. */
    public LinePlot measured(String name, double[] x, double[] y, double[] low, double[] high) {
        if (low.length != x.length || high.length != x.length) {
            throw new BadInputException("'" + name + "' needs one interval for each x value");
        }
        series(name, x, y);
        intervals.put(name, new double[][] {low.clone(), high.clone()});
        return this;
    }

    /** Adds a dashed black line without markers, such as theory. */
    public LinePlot reference(String name, double[] x, double[] y) {
        series(name, x, y);
        references.add(name);
        return this;
    }

    /** Adds a line. Points that are not finite, or not positive on a logarithmic axis, leave a gap. */
    public LinePlot series(String name, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new BadInputException("'" + name + "' has " + x.length + " x values but " + y.length + " y values");
        }
        if (lines.putIfAbsent(name, new double[][] {x.clone(), y.clone()}) != null) {
            throw new BadInputException("the plot already has a series called '" + name + "'");
        }
        return this;
    }

    /**
     * Draws the plot.
     *
     * @throws MissingFontsException if the system has no fonts
     */
    public byte[] png() {
        Font font = Fonts.usable();
        XYChart chart = new XYChart(WIDTH_PIXELS, HEIGHT_PIXELS);
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        style(chart.getStyler(), font);
        int index = 0;
        for (Map.Entry<String, double[][]> line : lines.entrySet()) {
            draw(chart, line.getKey(), line.getValue()[0], line.getValue()[1], index);
            index += references.contains(line.getKey()) ? 0 : 1;
        }
        if (chart.getSeriesCollection().isEmpty()) {
            chart.setTitle(title + " (no point to draw)");
        }
        try {
            return BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot encode the plot: " + e.getMessage(), e);
        }
    }

    private void style(XYStyler style, Font font) {
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartPadding(16);
        style.setPlotGridLinesColor(new Color(0xDDDDDD));
        style.setPlotGridLinesStroke(new BasicStroke(1));
        style.setChartTitleFont(font.deriveFont(Font.BOLD, 18));
        style.setAxisTitleFont(font.deriveFont(16f));
        style.setAxisTickLabelsFont(font);
        style.setLegendFont(font);
        style.setLegendPosition(Styler.LegendPosition.OutsideE);
        style.setLegendBorderColor(Color.WHITE);
        style.setLocale(Locale.ROOT);
        style.setXAxisLogarithmic(logX);
        style.setYAxisLogarithmic(logY);
        if (!Double.isNaN(minY)) {
            style.setYAxisMin(minY);
            style.setYAxisMax(maxY);
            style.setYAxisLogarithmicDecadeOnly(true);
            style.setYAxisDecimalPattern("0E0");
        }
    }

    private void draw(XYChart chart, String name, double[] x, double[] y, int index) {
        int[] placed =
                IntStream.range(0, x.length).filter(i -> fits(x[i], logX)).toArray();
        double[] xs = Arrays.stream(placed).mapToDouble(i -> x[i]).toArray();
        double[] ys = Arrays.stream(placed)
                .mapToDouble(i -> fits(y[i], logY) ? y[i] : Double.NaN)
                .toArray();
        if (Arrays.stream(ys).allMatch(Double::isNaN)) {
            return;
        }
        if (chart.getSeriesCollection().isEmpty()) {
            // XChart puts its ticks on evenly spaced data, however odd the values. An unseen point breaks the spacing.
            XYSeries unseen = chart.addSeries("\0", new double[] {within(xs)}, new double[] {within(ys)});
            unseen.setMarker(SeriesMarkers.NONE);
            unseen.setShowInLegend(false);
        }
        Color colour = new Color(COLOURS[index % COLOURS.length]);
        int round = index / COLOURS.length;
        float[] dashes = round == 0 ? null : new float[] {4f * round, 4};
        XYSeries series = chart.addSeries(name, xs, ys);
        if (references.contains(name)) {
            dashes = REFERENCE_DASHES[references.indexOf(name) % REFERENCE_DASHES.length];
            colour = Color.BLACK;
            // Only a smooth line is one path. Otherwise the dashes start anew at every point.
            series.setSmooth(true);
        }
        series.setLineColor(colour);
        series.setLineStyle(new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        series.setMarkerColor(colour);
        boolean marked = intervals.containsKey(name) || (xs.length <= MAX_MARKED_POINTS && !references.contains(name));
        series.setMarker(marked ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
        double[][] interval = intervals.get(name);
        for (int i = 0; interval != null && i < placed.length; i++) {
            if (!Double.isNaN(ys[i])) {
                drawBar(chart, xs[i], interval[0][placed[i]], interval[1][placed[i]], colour);
            }
        }
    }

    /** XChart's own error bars are symmetric, which a logarithmic axis cannot use. */
    private void drawBar(XYChart chart, double x, double low, double high, Color colour) {
        double bottom = Double.isNaN(minY) ? low : Math.max(low, minY);
        if (fits(bottom, logY) && fits(high, logY)) {
            XYSeries bar = chart.addSeries(
                    "\0" + chart.getSeriesCollection().size(), new double[] {x, x}, new double[] {bottom, high});
            bar.setShowInLegend(false);
            bar.setMarker(SeriesMarkers.NONE);
            bar.setLineColor(colour);
            bar.setLineStyle(new BasicStroke(1.2f));
        }
    }

    private static double within(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return range.getMin() + (range.getMax() - range.getMin()) / Math.PI;
    }

    private static boolean fits(double value, boolean logarithmic) {
        return Double.isFinite(value) && (!logarithmic || value > 0);
    }
}
