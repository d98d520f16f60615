package dev.rayfade.lab.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One pair of axes within a picture. XChart cannot align several, nor put a heat map on numeric axes. */
public final class Axes {
    public static final int WIDTH = 480;
    public static final int HEIGHT = 390;

    private static final Color INK = new Color(0x222222);
    private static final Color GRID = new Color(0xE4E4E4);

    /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    /** Sixteen steps of viridis, whose lightness rises evenly. */
    private static final int[] HEAT = {
        0x440154, 0x481A6C, 0x472F7D, 0x414487, 0x39568C, 0x31688E, 0x2A788E, 0x23888E,
        0x1F988B, 0x22A884, 0x35B779, 0x54C568, 0x7AD151, 0xA5DB36, 0xD2E21B, 0xFDE725
    };

    /** A range, with a label that ends in its unit. */
    public record Axis(String label, double from, double to) {
        public double fraction(double value) {
            return (value - from) / (to - from);
        }

        double[] ticks() {
            double rough = (to - from) / 7;
            double decade = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = label.endsWith("(degrees)") && to - from > 180
                    ? 90
                    : decade
                            * DoubleStream.of(1, 2, 5, 10)
                                    .filter(m -> m * decade >= rough)
                                    .findFirst()
                                    .orElse(10);
            return IntStream.rangeClosed((int) Math.ceil(from / step - 1e-9), (int) Math.floor(to / step + 1e-9))
                    .mapToDouble(i -> i * step)
                    .toArray();
        }
    }

    private final Graphics2D pen;
    private final Rectangle area;
    private final Axis across;
    private final Axis up;
    private int legendX;

    /** Draws the title and axes on a pen of a {@link Canvas}. */
    public Axes(Graphics2D pen, String title, Axis across, Axis up, boolean colourScale) {
        this.pen = pen;
        this.across = across;
        this.up = up;
        Rectangle all = pen.getClipBounds();
        area = new Rectangle(66, 52, all.width - (colourScale ? 146 : 86), all.height - 108);
        legendX = area.x;
        Font font = pen.getFont();
        pen.setFont(font.deriveFont(Font.BOLD, 16));
        text(title, area.x, 16, 0);
        pen.setFont(font);
        for (double tick : across.ticks()) {
            rule(pixelX(tick), area.y, pixelX(tick), area.getMaxY() + 4);
            text(Units.digits(tick), pixelX(tick), area.getMaxY() + 14, 0.5);
        }
        for (double tick : up.ticks()) {
            rule(area.x - 4, pixelY(tick), area.getMaxX(), pixelY(tick));
            text(Units.digits(tick), area.x - 7, pixelY(tick), 1);
        }
        text(across.label, area.getCenterX(), area.getMaxY() + 36, 0.5);
        upright(up.label, 16);
        pen.draw(area);
    }

    /** Adds an entry to the legend, above the axes. */
    public void legend(String name, int colour) {
        choose(colour);
        pen.fillRect(legendX, 34, 10, 10);
        text(name, legendX + 13, 39, 0);
        legendX += 22 + pen.getFontMetrics().stringWidth(name);
    }

    public void remark(String words) {
        text(words, area.x, 39, 0);
    }

    /** Draws a line, which runs along the frame where it would leave it. */
    public void line(double[] x, double[] y, int colour) {
        Path2D path = new Path2D.Double();
        path.moveTo(pixelX(x[0]), pixelY(y[0]));
        for (int i = 1; i < x.length; i++) {
            path.lineTo(pixelX(x[i]), pixelY(y[i]));
        }
        choose(colour);
        pen.setStroke(new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        Shape whole = pen.getClip();
        pen.clipRect(area.x, area.y - 1, area.width + 1, area.height + 2);
        pen.draw(path);
        pen.setClip(whole);
    }

    public void dot(double x, double y, double radiusPixels, int colour) {
        choose(colour);
        disc(x, y, radiusPixels);
    }

    /** Draws a dot in the colour that lies so far up the {@link #scale}. */
    public void shadedDot(double x, double y, double radiusPixels, double fraction) {
        pen.setColor(new Color(heat(fraction)));
        disc(x, y, radiusPixels);
    }

    private void disc(double x, double y, double radiusPixels) {
        pen.fill(new Ellipse2D.Double(
                pixelX(x) - radiusPixels, pixelY(y) - radiusPixels, 2 * radiusPixels, 2 * radiusPixels));
    }

    /** Draws a line up from the floor, unless its value is below that. */
    public void stem(double x, double y, double radiusPixels, int colour) {
        if (y >= up.from) {
            line(new double[] {x, x}, new double[] {up.from, y}, colour);
            dot(x, y, radiusPixels, colour);
        }
    }

    /** Fills the axes with the first {@code rows} values of each column, the first lowest, and draws the scale. */
    public void heat(List<double[]> columns, int rows, Axis scale) {
        BufferedImage cells = new BufferedImage(columns.size(), rows, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < columns.size() * rows; i++) {
            cells.setRGB(i / rows, rows - 1 - i % rows, heat(scale.fraction(columns.get(i / rows)[i % rows])));
        }
        pen.drawImage(cells, area.x, area.y, area.width, area.height, null);
        scale(scale);
    }

    /** Draws the scale of the heat colours. */
    public void scale(Axis scale) {
        int left = area.x + area.width + 10;
        for (int row = 0; row < area.height; row++) {
            pen.setColor(new Color(HEAT[row * HEAT.length / area.height]));
            pen.fillRect(left, area.y + area.height - 1 - row, 12, 1);
        }
        for (double tick : scale.ticks()) {
            text(Units.digits(tick), left + 16, area.getMaxY() - scale.fraction(tick) * area.height, 0);
        }
        upright(scale.label, left + 52);
    }

    private static int heat(double fraction) {
        return HEAT[Math.max(0, Math.min(HEAT.length - 1, (int) (fraction * HEAT.length)))];
    }

    private void choose(int colour) {
        pen.setColor(new Color(COLOURS[colour % COLOURS.length]));
    }

    private double pixelX(double x) {
        return area.x + across.fraction(x) * area.width;
    }

    private double pixelY(double y) {
        return area.getMaxY() - Math.max(0, Math.min(1, up.fraction(y))) * area.height;
    }

    private void rule(double x1, double y1, double x2, double y2) {
        pen.setColor(GRID);
        pen.draw(new Line2D.Double(x1, y1, x2, y2));
    }

    private void upright(String words, double x) {
        pen.rotate(-Math.PI / 2, x, area.getCenterY());
        text(words, x, area.getCenterY(), 0.5);
        pen.rotate(Math.PI / 2, x, area.getCenterY());
    }

    /** Writes text centred on y, with the share {@code anchor} of its width to the left of x. */
    private void text(String words, double x, double y, double anchor) {
        pen.setColor(INK);
        pen.drawString(words, (int) (x - anchor * pen.getFontMetrics().stringWidth(words)), (int) y + 5);
    }
}
