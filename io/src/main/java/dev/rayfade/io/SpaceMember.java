package dev.rayfade.io;

import dev.rayfade.Limits;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Space;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import java.util.List;

/** The {@code space} member of a drop file. */
final class SpaceMember {
    private static final List<String> KEYS =
            List.of("bs", "ms", "travel_zenith_deg", "zod_deg", "zoa_deg", "los_zod_deg", "los_zoa_deg");
    private static final List<String> PANEL_KEYS =
            List.of("elements", "panels", "slant_deg", "directional", "bearing_deg", "downtilt_deg", "roll_deg");
    private static final List<String> GRID_KEYS = List.of("rows", "columns", "vertical_wl", "horizontal_wl");

    private SpaceMember() {}

    static Space read(Node space) {
        Panel bs = readPanel(space.allowOnly(KEYS).get("bs"));
        Panel ms = readPanel(space.get("ms"));
        double travel = space.get("travel_zenith_deg").number();
        List<List<Double>> zod =
                space.get("zod_deg").items().stream().map(DropFiles::list).toList();
        List<List<Double>> zoa =
                space.get("zoa_deg").items().stream().map(DropFiles::list).toList();
        double directZod = space.get("los_zod_deg").number();
        double directZoa = space.get("los_zoa_deg").number();
        return space.checked(() -> new Space(bs, ms, travel, zod, zoa, directZod, directZoa));
    }

    static JsonObject toJson(Space space) {
        return new JsonObject()
                .put("bs", toJson(space.bs()))
                .put("ms", toJson(space.ms()))
                .put("travel_zenith_deg", space.travelZenithDegrees())
                .put("zod_deg", space.zodDegrees())
                .put("zoa_deg", space.zoaDegrees())
                .put("los_zod_deg", space.directZodDegrees())
                .put("los_zoa_deg", space.directZoaDegrees());
    }

    private static Panel readPanel(Node panel) {
        Panel.Grid elements = readGrid(panel.allowOnly(PANEL_KEYS).get("elements"));
        Panel.Grid panels = readGrid(panel.get("panels"));
        List<Double> slants = DropFiles.list(panel.get("slant_deg"));
        boolean directional = panel.get("directional").bool();
        Panel.Orientation orientation = new Panel.Orientation(
                panel.get("bearing_deg").number(),
                panel.get("downtilt_deg").number(),
                panel.get("roll_deg").number());
        return panel.checked(() -> new Panel(elements, panels, slants, directional, orientation));
    }

    private static Panel.Grid readGrid(Node grid) {
        int rows = (int) grid.allowOnly(GRID_KEYS).get("rows").integer(1, Limits.MAX_ANTENNAS);
        int columns = (int) grid.get("columns").integer(1, Limits.MAX_ANTENNAS);
        double vertical = grid.get("vertical_wl").number();
        double horizontal = grid.get("horizontal_wl").number();
        return grid.checked(() -> new Panel.Grid(rows, columns, vertical, horizontal));
    }

    private static JsonObject toJson(Panel panel) {
        return new JsonObject()
                .put("elements", toJson(panel.elements()))
                .put("panels", toJson(panel.panels()))
                .put("slant_deg", panel.slantsDegrees())
                .put("directional", panel.directional())
                .put("bearing_deg", panel.orientation().bearingDegrees())
                .put("downtilt_deg", panel.orientation().downtiltDegrees())
                .put("roll_deg", panel.orientation().slantDegrees());
    }

    private static JsonObject toJson(Panel.Grid grid) {
        return new JsonObject()
                .put("rows", grid.rows())
                .put("columns", grid.columns())
                .put("vertical_wl", grid.verticalWavelengths())
                .put("horizontal_wl", grid.horizontalWavelengths());
    }
}
