package dev.rayfade.channel;

import dev.rayfade.Limits;
import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An antenna array of TR 38.901 clause 7.3: a grid of panels, each a grid of positions in the local y′z′ plane, with
 * boresight along +x′. Elements are numbered by row (upwards), then column, slant, panel row and panel column.
 *
 * @param elements the positions in one panel
 * @param panels the panels
 * @param slantsDegrees the one or two elements at each position: 0 is vertical
 * @param directional whether elements have the standard's 65° pattern with 8 dBi, or are isotropic
 * @param orientation how the array is turned
 */
public record Panel(
        Grid elements, Grid panels, List<Double> slantsDegrees, boolean directional, Orientation orientation) {
    private static final double BEAMWIDTH_DEGREES = 65;
    private static final double FLOOR_DB = 30;
    private static final double PEAK_DBI = 8;

    /**
     * Rows and columns of things.
     *
     * @param rows how many above one another
     * @param columns how many side by side
     * @param verticalWavelengths from row to row, 0 to 900
     * @param horizontalWavelengths from column to column, 0 to 900
     */
    public record Grid(int rows, int columns, double verticalWavelengths, double horizontalWavelengths) {
        /** Checks the components. */
        public Grid {
            Check.range("the number of rows", rows, 1, Limits.MAX_ANTENNAS);
            Check.range("the number of columns", columns, 1, Limits.MAX_ANTENNAS);
            Check.range("the vertical spacing in wavelengths", verticalWavelengths, 0, 900);
            Check.range("the horizontal spacing in wavelengths", horizontalWavelengths, 0, 900);
        }
    }

    /**
     * Right-handed turns about z, y and x, in that order.
     *
     * @param bearingDegrees the boresight's azimuth
     * @param downtiltDegrees how far it points below the horizon
     * @param slantDegrees the roll about it
     */
    public record Orientation(double bearingDegrees, double downtiltDegrees, double slantDegrees) {
        /** Checks the components. */
        public Orientation {
            Check.finite("the bearing", bearingDegrees);
            Check.finite("the downtilt", downtiltDegrees);
            Check.finite("the array's slant", slantDegrees);
        }
    }

    /** Checks the components, and copies the lists. */
    public Panel {
        Objects.requireNonNull(orientation, "the orientation");
        Check.range("the number of slants at a position", slantsDegrees.size(), 1, 2);
        slantsDegrees = List.copyOf(slantsDegrees);
        slantsDegrees.forEach(slant -> Check.finite("an element's slant", slant));
        Check.range(
                "the number of antennas",
                (long) elements.rows * elements.columns * panels.rows * panels.columns * slantsDegrees.size(),
                1,
                Limits.MAX_ANTENNAS);
    }

    /** Returns one panel of vertical isotropic elements half a wavelength apart, facing +x. */
    public static Panel of(int rows, int columns) {
        return new Panel(
                new Grid(rows, columns, 0.5, 0.5), new Grid(1, 1, 0, 0), List.of(0.0), false, new Orientation(0, 0, 0));
    }

    /** Returns the array with these elements at each position, such as 45 and −45. */
    public Panel withSlants(double... degrees) {
        return new Panel(elements, panels, Arrays.stream(degrees).boxed().toList(), directional, orientation);
    }

    /** Returns the array with the standard's directional elements, or with isotropic ones. */
    public Panel withDirectional(boolean value) {
        return new Panel(elements, panels, slantsDegrees, value, orientation);
    }

    /** Returns the array turned this way. */
    public Panel withOrientation(Orientation value) {
        return new Panel(elements, panels, slantsDegrees, directional, value);
    }

    /** Returns the number of elements over all positions and panels, at most 1024. */
    public int antennas() {
        return elements.rows * elements.columns * slantsDegrees.size() * panels.rows * panels.columns;
    }

    /** Returns an element's gain towards a direction in the array's own frame. */
    public double gainDbi(double zenithDegrees, double azimuthDegrees) {
        return directional ? directionalDbi(zenithDegrees, Math.IEEEremainder(azimuthDegrees, 360)) : 0;
    }

    /** Takes an azimuth within ±180°. */
    static double directionalDbi(double zenithDegrees, double azimuthDegrees) {
        double vertical = (zenithDegrees - 90) / BEAMWIDTH_DEGREES;
        double horizontal = azimuthDegrees / BEAMWIDTH_DEGREES;
        return PEAK_DBI - Math.min(12 * (vertical * vertical + horizontal * horizontal), FLOOR_DB);
    }

    /** Returns the elements in their order. Each slant is a kind. */
    Aperture aperture() {
        double[] across = new double[antennas()];
        double[] up = new double[across.length];
        int[] kind = new int[across.length];
        for (int panel = 0, antenna = 0; panel < panels.rows * panels.columns; panel++) {
            int panelColumn = panel / panels.rows;
            int panelRow = panel % panels.rows;
            for (int slant = 0; slant < slantsDegrees.size(); slant++) {
                for (int column = 0; column < elements.columns; column++) {
                    for (int row = 0; row < elements.rows; row++, antenna++) {
                        across[antenna] =
                                panelColumn * panels.horizontalWavelengths + column * elements.horizontalWavelengths;
                        up[antenna] = panelRow * panels.verticalWavelengths + row * elements.verticalWavelengths;
                        kind[antenna] = slant;
                    }
                }
            }
        }
        return new Aperture(across, up, kind, slantsDegrees.size());
    }

    /** Returns the antennas as they look from above. */
    Ula projection(@Nullable Ports ports) {
        return new Ula(new Doubles(aperture(ports).acrossWavelengths), ElementPattern.OMNI);
    }

    /** Returns whether an array equals the {@link #projection}, without making that. */
    boolean hasProjection(@Nullable Ports ports, Ula view) {
        double[] across = aperture(ports).acrossWavelengths;
        boolean same = view.antennas() == across.length && view.pattern() == ElementPattern.OMNI && !view.polarised();
        for (int antenna = 0; same && antenna < across.length; antenna++) {
            same = Double.compare(view.positionsWavelengths().get(antenna), across[antenna]) == 0;
        }
        return same;
    }

    private Aperture aperture(@Nullable Ports ports) {
        return ports == null ? aperture() : new Beams(this, ports).aperture;
    }
}
