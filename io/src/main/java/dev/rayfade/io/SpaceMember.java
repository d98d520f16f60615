package dev.rayfade.io;

import dev.rayfade.Limits;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Mobility;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.channel.Space;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code space} member of a drop file. */
final class SpaceMember {
    private static final List<String> KEYS = List.of(
            "bs",
            "ms",
            "travel_zenith_deg",
            "zod_deg",
            "zoa_deg",
            "los_zod_deg",
            "los_zoa_deg",
            "cross_polar_ratio",
            "mobility");
    private static final List<String> MOBILITY_KEYS =
            List.of("bs_speed_mps", "bs_direction_deg", "bs_travel_zenith_deg", "scatterer_speed_mps");
    private static final List<String> PANEL_KEYS = List.of(
            "elements", "panels", "slant_deg", "directional", "bearing_deg", "downtilt_deg", "roll_deg", "ports");
    private static final List<String> GRID_KEYS = List.of("rows", "columns", "vertical_wl", "horizontal_wl");

    private SpaceMember() {}

    static void read(Node space, Drop.Builder drop) {
        Panel bs = readPanel(space.allowOnly(KEYS).get("bs"));
        Panel ms = readPanel(space.get("ms"));
        double travel = space.get("travel_zenith_deg").number();
        List<List<Double>> zod = lists(space.get("zod_deg"));
        List<List<Double>> zoa = lists(space.get("zoa_deg"));
        double directZod = space.get("los_zod_deg").number();
        double directZoa = space.get("los_zoa_deg").number();
        Ports bsPorts =
                space.get("bs").find("ports").map(SpaceMember::readPorts).orElse(null);
        Ports msPorts =
                space.get("ms").find("ports").map(SpaceMember::readPorts).orElse(null);
        space.checked(
                () -> drop.ports(bsPorts, msPorts).space(new Space(bs, ms, travel, zod, zoa, directZod, directZoa)));
        space.find("cross_polar_ratio").ifPresent(member -> {
            List<List<Double>> ratios = lists(member);
            member.checked(() -> drop.crossPolarRatios(ratios));
        });
        space.find("mobility").map(SpaceMember::readMobility).ifPresent(drop::mobility);
    }

    static JsonObject toJson(Drop drop, Space space) {
        JsonObject json = new JsonObject()
                .put("bs", toJson(space.bs(), drop.bsPorts()))
                .put("ms", toJson(space.ms(), drop.msPorts()))
                .put("travel_zenith_deg", space.travelZenithDegrees())
                .put("zod_deg", space.zodDegrees())
                .put("zoa_deg", space.zoaDegrees())
                .put("los_zod_deg", space.directZodDegrees())
                .put("los_zoa_deg", space.directZoaDegrees());
        drop.crossPolarRatios().ifPresent(ratios -> json.put("cross_polar_ratio", ratios));
        drop.mobility()
                .ifPresent(others -> json.put(
                        "mobility",
                        new JsonObject()
                                .put("bs_speed_mps", others.bsSpeedMps())
                                .put("bs_direction_deg", others.bsDirectionDegrees())
                                .put("bs_travel_zenith_deg", others.bsTravelZenithDegrees())
                                .put("scatterer_speed_mps", others.scattererSpeedsMps())));
        return json;
    }

    private static List<List<Double>> lists(Node member) {
        return member.items().stream().map(DropFiles::list).toList();
    }

    private static Mobility readMobility(Node member) {
        double speed = member.allowOnly(MOBILITY_KEYS).get("bs_speed_mps").number();
        double direction = member.get("bs_direction_deg").number();
        double zenith = member.get("bs_travel_zenith_deg").number();
        List<List<Double>> scatterers = lists(member.get("scatterer_speed_mps"));
        return member.checked(() -> new Mobility(speed, direction, zenith, scatterers));
    }

    private static Ports readPorts(Node member) {
        List<Ports.Port> ports = new ArrayList<>();
        for (Node port : member.items()) {
            List<Integer> elements = port.allowOnly(List.of("elements", "weights")).get("elements").items().stream()
                    .map(number -> (int) number.integer(0, Limits.MAX_ANTENNAS - 1))
                    .toList();
            List<Double> weights = DropFiles.list(port.get("weights"));
            ports.add(port.checked(() -> new Ports.Port(elements, weights)));
        }
        return member.checked(() -> new Ports(ports));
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

    private static JsonObject toJson(Panel panel, Optional<Ports> ports) {
        JsonObject json = new JsonObject()
                .put("elements", toJson(panel.elements()))
                .put("panels", toJson(panel.panels()))
                .put("slant_deg", panel.slantsDegrees())
                .put("directional", panel.directional())
                .put("bearing_deg", panel.orientation().bearingDegrees())
                .put("downtilt_deg", panel.orientation().downtiltDegrees())
                .put("roll_deg", panel.orientation().slantDegrees());
        ports.ifPresent(all -> json.put(
                "ports",
                all.ports().stream()
                        .map(port -> new JsonObject()
                                .put("elements", port.elements())
                                .put("weights", port.weights()))
                        .toList()));
        return json;
    }

    private static JsonObject toJson(Panel.Grid grid) {
        return new JsonObject()
                .put("rows", grid.rows())
                .put("columns", grid.columns())
                .put("vertical_wl", grid.verticalWavelengths())
                .put("horizontal_wl", grid.horizontalWavelengths());
    }
}
