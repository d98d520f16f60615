package dev.rayfade.lab.internal.validation;

import dev.rayfade.Limits;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Ula;
import dev.rayfade.lab.internal.correlation.RayCorrelation;
import dev.rayfade.model.AngleSpectrum;
import dev.rayfade.model.LinkModel;
import dev.rayfade.model.Scm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.complex.Complex;

/** TR 25.996 table 4.2: the correlation between two neighbouring elements, from the rays that the engine is given. */
public final class CorrelationTable {
    /**
     * So many equal rays come this near a continuous spectrum. The error falls as ln²(rays)/rays from 0.008 at 1000.
     */
    private static final double MANY_RAYS_TOLERANCE = 0.002;

    /** The expected values are rounded to four places. */
    private static final double TWENTY_RAYS_TOLERANCE = 1e-4;

    /** A spread of 104° stands for the uniform spectrum. */
    private static final double UNIFORM_DEGREES = 104;

    /**
     * Spacing, spread, angle; then the real and imaginary parts of the TR's value, the continuous one, and 20 rays'.
     */
    private static final double[][] AT_BS = {
        {0.5, 5, 20, 0.4743, 0.8448, 0.4868, 0.8382, 0.4880, 0.8362},
        {0.5, 2, 50, -0.7367, 0.6725, -0.7337, 0.6758, -0.7337, 0.6758},
        {4, 5, 20, -0.2144, 0.2408, -0.2055, 0.2513, -0.1374, 0.1504},
        {4, 2, 50, 0.8025, 0.3158, 0.8100, 0.2902, 0.8058, 0.2777},
        {10, 5, 20, -0.0617, 0.034, -0.0611, 0.0355, -0.0703, 0.0320},
        {10, 2, 50, -0.2762, -0.4190, -0.2936, -0.4045, -0.2345, -0.3011}
    };

    private static final double[][] AT_MS = {
        {0.5, UNIFORM_DEGREES, 0, -0.3042, 0, -0.3042, 0, -0.3042, 0},
        {0.5, 35, -67.5, -0.6948, -0.342, -0.6948, -0.3420, -0.6324, -0.3697},
        {0.5, 35, 22.5, 0.0861, 0.431, 0.0861, 0.4314, 0.0238, 0.3418},
        {0.5, 35, 67.5, -0.6948, 0.342, -0.6948, 0.3420, -0.6324, 0.3697}
    };

    private CorrelationTable() {}

    /** Returns the table's rows with as many rays as a path can have, and then with the standard's 20. */
    public static List<Comparison> compare(long seed) {
        List<Comparison> rows = new ArrayList<>();
        for (int rays : new int[] {Limits.MAX_RAYS_PER_PATH, 20}) {
            Arrays.stream(AT_BS).forEach(row -> rows.add(compare(true, row, rays, seed)));
            Arrays.stream(AT_MS).forEach(row -> rows.add(compare(false, row, rays, seed)));
        }
        return rows;
    }

    private static Comparison compare(boolean atBs, double[] row, int rays, long seed) {
        LinkModel model = Scm.custom(new double[1], new double[1]).rays(rays);
        Ula pair = Ula.of(2, row[0]);
        if (atBs) {
            model.bs(pair.withPattern(ElementPattern.SECTOR3))
                    .bsSpreadDegrees(row[1])
                    .aodDegrees(row[2]);
        } else {
            model.ms(pair)
                    .msSpreadDegrees(row[1])
                    .aoaDegrees(row[2])
                    .msSpectrum(row[1] == UNIFORM_DEGREES ? AngleSpectrum.UNIFORM : AngleSpectrum.LAPLACIAN);
        }
        boolean twenty = rays == 20;
        return new Comparison(
                String.format(
                        Locale.ROOT,
                        "%s %4.1f wl, AS %3.0f at %5.1f, %5d rays",
                        atBs ? "BS" : "MS",
                        row[0],
                        row[1],
                        row[2],
                        rays),
                new Complex(row[3], row[4]),
                twenty ? new Complex(row[7], row[8]) : new Complex(row[5], row[6]),
                RayCorrelation.withFirstPair(model.drop(seed).rays(), 1),
                twenty ? TWENTY_RAYS_TOLERANCE : MANY_RAYS_TOLERANCE);
    }
}
