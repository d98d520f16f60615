package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.angle;
import static dev.rayfade.jobs.internal.models.ModelOptions.angles;
import static dev.rayfade.jobs.internal.models.ModelOptions.list;
import static dev.rayfade.jobs.internal.models.ModelOptions.spacing;
import static dev.rayfade.jobs.internal.settings.Setting.toggle;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.internal.Check;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Values;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of one end's panel, and of the ports made from its elements. */
final class PanelOptions {
    static final PanelOptions BS =
            new PanelOptions("bs", "base station", ScmOptions.BS_SPACING, ScmOptions.BS_SLANTS, 0);
    static final PanelOptions MS = new PanelOptions("ms", "mobile", ScmOptions.MS_SPACING, ScmOptions.MS_SLANTS, 180);

    final Setting<double[]> orientation;

    private final Setting<Double> spacing;
    private final Setting<double[]> slants;
    private final Setting<Integer> rows;
    private final Setting<Double> verticalSpacing;
    private final Setting<double[]> panels;
    private final Setting<Boolean> directional;
    private final Setting<double[]> port;
    private final Setting<Double> tilt;
    private final Setting<Weights> weights;
    private final String who;
    private final double bearingDegrees;

    /** An end's elements, and its ports if the elements are not its antennas. */
    record Array(Panel panel, @Nullable Ports ports) {}

    private PanelOptions(
            String prefix, String who, Setting<Double> spacing, Setting<double[]> slants, int bearingDegrees) {
        this.who = who;
        this.spacing = spacing;
        this.slants = slants;
        this.bearingDegrees = bearingDegrees;
        String end = prefix + "-";
        rows = Setting.of(end + "rows", "N", "Rows in each of the " + who + "'s panels (default 1).", Values::count);
        verticalSpacing = spacing(end + "vertical-spacing", "From row to row in wavelengths (default 0.5).");
        panels = list(end + "panels", "Rows and columns of panels, and their vertical and horizontal spacing.");
        directional = toggle(end + "directional", "Give the " + who + " 3GPP's 65-degree elements.");
        orientation = angles(
                end + "orientation", "Bearing, downtilt and slant in degrees (default " + bearingDegrees + ",0,0).");
        port = list(
                end + "port",
                "Make each of the " + who + "'s antennas a port of so many rows and columns of elements.");
        tilt = angle(
                end + "tilt",
                "Point the ports' beams this far down. A port is a column unless --" + end + "port says.");
        weights = Setting.of(
                end + "weights",
                "LIST",
                "Complex weights such as 0.5-0.5j: those of one --" + end
                        + "port, or else of all elements for each port.",
                Weights::parse);
    }

    List<Setting<?>> options() {
        return List.of(slants, rows, verticalSpacing, panels, directional, orientation, port, tilt, weights);
    }

    Array array(ModelSettings settings, int antennas) {
        int panelRows = settings.map(rows, count -> Check.range("the rows", count, 1, Limits.MAX_ANTENNAS))
                .orElse(1);
        if (panelRows == 1) {
            settings.refuse(verticalSpacing, "on one row");
        }
        Weights given = settings.get(weights).orElse(null);
        Panel.Grid block = settings.map(port, PanelOptions::block).orElse(null);
        if (given != null) {
            settings.refuse(tilt, "with " + weights.flag() + ", which steer the ports");
            if (block != null && given.count() != block.rows() * block.columns()) {
                throw new BadInputException(weights.flag() + " has " + given.count() + " weights, but a port has "
                        + block.rows() * block.columns() + " elements");
            }
            if (block == null) {
                Ports ports = Values.named(weights.flag(), () -> Ports.ofMatrix(antennas, given.parts()));
                return new Array(panel(settings, panelRows, given.count() / antennas), ports);
            }
        }
        if (block == null && !settings.has(tilt)) {
            return new Array(panel(settings, panelRows, antennas), null);
        }
        int portRows = block == null ? panelRows : block.rows();
        int portColumns = block == null ? 1 : block.columns();
        if (portRows == 1) {
            settings.refuse(tilt, "on ports of one row; see " + rows.flag());
        }
        Panel panel = panel(settings, panelRows, (long) antennas * portRows * portColumns);
        double tiltDegrees = settings.map(
                        tilt, degrees -> Check.range("the tilt below the boresight in degrees", degrees, -90, 90))
                .orElse(0.0);
        return new Array(
                panel,
                Values.named(
                        port.flag(),
                        () -> given == null
                                ? Ports.tilted(panel, portRows, portColumns, tiltDegrees)
                                : Ports.ofBlocks(panel, portRows, portColumns, given.parts())));
    }

    private Panel panel(ModelSettings settings, int panelRows, long elements) {
        double[] slantsDegrees = settings.get(slants).orElse(new double[] {0});
        Panel.Grid grid = settings.map(panels, PanelOptions::grid).orElse(new Panel.Grid(1, 1, 0, 0));
        long perColumn = (long) panelRows * slantsDegrees.length * grid.rows() * grid.columns();
        boolean ported = settings.has(port) || settings.has(tilt) || settings.has(weights);
        Check.range("the number of the " + who + "'s elements", elements, 1, Limits.MAX_ANTENNAS);
        if (elements % perColumn != 0) {
            throw new BadInputException("the " + who + "'s " + elements + (ported ? " elements" : " antennas")
                    + " do not fill whole columns: rows x slants x panels is " + perColumn
                    + (ported
                            ? "; give more ports with --tx or --rx, or larger ones"
                            : "; set --tx or --rx to a multiple of that"));
        }
        return new Panel(
                new Panel.Grid(
                        panelRows,
                        (int) (elements / perColumn),
                        settings.get(verticalSpacing).orElse(0.5),
                        settings.get(spacing).orElse(0.5)),
                grid,
                Arrays.stream(slantsDegrees).boxed().toList(),
                settings.get(directional).orElse(false),
                settings.map(orientation, PanelOptions::turns).orElse(new Panel.Orientation(bearingDegrees, 0, 0)));
    }

    private static Panel.Grid block(double[] values) {
        if (values.length != 2 || values[0] % 1 != 0 || values[1] % 1 != 0) {
            throw new BadInputException("give a port's whole rows and columns, such as 8,1");
        }
        return new Panel.Grid((int) values[0], (int) values[1], 0, 0);
    }

    private static Panel.Grid grid(double[] values) {
        if (values.length != 4 || values[0] % 1 != 0 || values[1] % 1 != 0) {
            throw new BadInputException(
                    "give whole rows and columns, then two spacings in wavelengths, such as 1,2,0,2.5");
        }
        return new Panel.Grid((int) values[0], (int) values[1], values[2], values[3]);
    }

    private static Panel.Orientation turns(double[] degrees) {
        if (degrees.length != 3) {
            throw new BadInputException("give bearing, downtilt and slant, such as 0,10,0");
        }
        return new Panel.Orientation(degrees[0], degrees[1], degrees[2]);
    }
}
