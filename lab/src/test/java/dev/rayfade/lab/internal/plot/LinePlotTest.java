package dev.rayfade.lab.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import dev.rayfade.lab.MissingFontsException;
import dev.rayfade.testing.Require;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class LinePlotTest {
    @Test
    void drawsEachSeriesAndSkipsWhatALogAxisCannotShow() throws IOException {
        double[] x = {0, 1, 10, 100, 1000};
        LinePlot plot = new LinePlot("Title", "Size (frames)", "Speed (MS/s)")
                .logX()
                .logY()
                .series("a", x, new double[] {1, 1, 0.1, 1e-3, 0})
                .series("b", x, new double[] {1, Double.NaN, 2, 3, Double.POSITIVE_INFINITY})
                .series("nothing", x, new double[5]);
        byte[] png = {};
        try {
            png = plot.png();
        } catch (MissingFontsException e) {
            Require.that(false, e.getMessage());
        }
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        // The left three quarters, so that the legend does not count.
        int width = image.getWidth() * 3 / 4;
        Set<Integer> colours = Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
                .boxed()
                .collect(Collectors.toSet());
        assertThat(colours).contains(0xFF0072B2, 0xFFD55E00).doesNotContain(0xFF009E73);
    }

    @Test
    void refusesUnequalLengths() {
        assertThatThrownBy(() -> new LinePlot("t", "x", "y").series("a", new double[2], new double[3]))
                .isInstanceOf(BadInputException.class);
    }
}
