package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.models.ModelOptions.angle;
import static dev.rayfade.jobs.internal.models.ModelOptions.angles;
import static dev.rayfade.jobs.internal.models.ModelOptions.list;
import static dev.rayfade.jobs.internal.models.ModelOptions.spacing;
import static dev.rayfade.jobs.internal.settings.Setting.toggle;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.Panel;
import dev.rayfade.internal.Check;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.model.Cdl;
import dev.rayfade.model.CdlModel;
import dev.rayfade.model.ChannelModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The clustered delay lines of TR 38.901. */
final class CdlModels implements ModelFamily {
    private static final End BS = new End("bs", "base station", ScmOptions.BS_SPACING, ScmOptions.BS_SLANTS, 0);
    private static final End MS = new End("ms", "mobile", ScmOptions.MS_SPACING, ScmOptions.MS_SLANTS, 180);
    private static final Setting<Double> TRAVEL_ZENITH =
            angle("travel-zenith", "The direction of travel from straight up (default 90).");
    private static final Setting<Boolean> ELEMENT_GAINS =
            toggle("element-gains", "Keep the elements' gains, instead of unit mean power.");

    @Override
    public Map<String, String> models() {
        Map<String, String> models = new LinkedHashMap<>();
        Cdl.names()
                .forEach(name -> models.put(
                        name,
                        "TR 38.901 clustered delay line, " + (name.compareTo("cdl-d") < 0 ? "without" : "with")
                                + " line of sight, 3 km/h"));
        return models;
    }

    @Override
    public List<Setting<?>> options() {
        return ProfileOptions.and(Stream.of(
                        List.<Setting<?>>of(ScmOptions.DIRECTION, TRAVEL_ZENITH, ELEMENT_GAINS),
                        BS.options(),
                        MS.options())
                .<Setting<?>>flatMap(List::stream)
                .toList());
    }

    @Override
    public ChannelModel create(String name, ModelSettings settings) {
        CdlModel model = Cdl.named(name)
                .bs(BS.panel(settings, settings.bsAntennas()))
                .ms(MS.panel(settings, settings.msAntennas()));
        ProfileOptions.apply(settings, model);
        settings.apply(ELEMENT_GAINS, on -> model.normalised(false));
        double direction = settings.get(ScmOptions.DIRECTION).orElse(0.0);
        double zenith = settings.get(TRAVEL_ZENITH).orElse(90.0);
        return Values.named(
                TRAVEL_ZENITH.flag(), () -> model.directionDegrees(direction).travelZenithDegrees(zenith));
    }

    /** The options of one end's array. */
    private static final class End {
        private final Setting<Double> spacing;
        private final Setting<double[]> slants;
        private final Setting<Integer> rows;
        private final Setting<Double> verticalSpacing;
        private final Setting<double[]> panels;
        private final Setting<Boolean> directional;
        private final Setting<double[]> orientation;
        private final String who;
        private final double bearingDegrees;

        End(String prefix, String who, Setting<Double> spacing, Setting<double[]> slants, int bearingDegrees) {
            this.who = who;
            this.spacing = spacing;
            this.slants = slants;
            this.bearingDegrees = bearingDegrees;
            String end = prefix + "-";
            rows = Setting.of(
                    end + "rows", "N", "Rows in each of the " + who + "'s panels (default 1).", Values::count);
            verticalSpacing = spacing(end + "vertical-spacing", "From row to row in wavelengths (default 0.5).");
            panels = list(end + "panels", "Rows and columns of panels, and their vertical and horizontal spacing.");
            directional = toggle(end + "directional", "Give the " + who + " 3GPP's 65-degree elements.");
            orientation = angles(
                    end + "orientation",
                    "Bearing, downtilt and slant in degrees (default " + bearingDegrees + ",0,0).");
        }

        List<Setting<?>> options() {
            return List.of(slants, rows, verticalSpacing, panels, directional, orientation);
        }

        Panel panel(ModelSettings settings, int antennas) {
            double[] slantsDegrees = settings.get(slants).orElse(new double[] {0});
            int panelRows = settings.map(rows, count -> Check.range("the rows", count, 1, Limits.MAX_ANTENNAS))
                    .orElse(1);
            Panel.Grid grid = settings.map(panels, End::grid).orElse(new Panel.Grid(1, 1, 0, 0));
            long perColumn = (long) panelRows * slantsDegrees.length * grid.rows() * grid.columns();
            if (antennas % perColumn != 0) {
                throw new BadInputException("the " + who + "'s " + antennas
                        + " antennas do not fill whole columns: rows x slants x panels is " + perColumn
                        + "; set --tx or --rx to a multiple of that");
            }
            if (panelRows == 1) {
                settings.refuse(verticalSpacing, "on one row");
            }
            return new Panel(
                    new Panel.Grid(
                            panelRows,
                            (int) (antennas / perColumn),
                            settings.get(verticalSpacing).orElse(0.5),
                            settings.get(spacing).orElse(0.5)),
                    grid,
                    Arrays.stream(slantsDegrees).boxed().toList(),
                    settings.get(directional).orElse(false),
                    settings.map(orientation, End::turns).orElse(new Panel.Orientation(bearingDegrees, 0, 0)));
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
}
