package dev.rayfade.lab.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;

/** A picture with a title, on which {@link Axes} are laid out. */
public final class Canvas {
    private static final int TITLE_HEIGHT = 50;

    private final BufferedImage image;
    private final Graphics2D pen;

    /**
     * Starts a picture with this many pixels below its title.
     *
     * @throws dev.rayfade.lab.MissingFontsException if the system has no fonts
     */
    public Canvas(String title, int width, int height) {
        Font font = Fonts.usable();
        image = new BufferedImage(width, TITLE_HEIGHT + height, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.setColor(Color.BLACK);
        pen.setFont(font.deriveFont(Font.BOLD, 20));
        pen.drawString(title, (image.getWidth() - pen.getFontMetrics().stringWidth(title)) / 2, 30);
        pen.setFont(font);
    }

    /** Returns a pen for one place in a grid of three columns. */
    public Graphics2D cell(int number) {
        return part(number % 3 * Axes.WIDTH, number / 3 * Axes.HEIGHT, Axes.WIDTH, Axes.HEIGHT);
    }

    /** Returns a pen for a rectangle below the title. */
    public Graphics2D part(int left, int top, int width, int height) {
        return (Graphics2D) pen.create(left, TITLE_HEIGHT + top, width, height);
    }

    public byte[] png() {
        pen.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot encode the picture: " + e.getMessage(), e);
        }
        return bytes.toByteArray();
    }
}
