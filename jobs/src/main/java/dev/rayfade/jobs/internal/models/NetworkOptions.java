package dev.rayfade.jobs.internal.models;

import static dev.rayfade.jobs.internal.settings.Setting.toggle;

import dev.rayfade.channel.Panel;
import dev.rayfade.internal.Check;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.NrModel;
import dev.rayfade.model.NrNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The options that put a TR 38.901 scenario into a network. */
final class NetworkOptions {
    static final Setting<List<List<Double>>> SITE_LIST =
            table("site-list", "What --sites reads: x,y,height,bearing,downtilt for each, with ';' between them.", 5);
    static final Setting<List<List<Double>>> MOBILE_LIST =
            table("mobile-list", "What --mobiles reads: x,y,height,indoor,speed,direction likewise.", 6);

    private static final Setting<Boolean> NO_WRAP = toggle("no-wrap", "Do not wrap the 19 sites of TR 38.901 around.");
    private static final Setting<Boolean> INDEPENDENT =
            toggle("independent", "In such a network: no spatial consistency between mobiles.");
    private static final Setting<NrNetwork.Attachment> ATTACH = ModelOptions.choice(
            "attach", NrNetwork.Attachment.class, "What ranks a mobile's sectors there (default rays).");

    static final List<Setting<?>> ALL = List.of(
            ScenarioModels.LAYOUT, ScenarioModels.LINK_RANK, SITE_LIST, MOBILE_LIST, NO_WRAP, INDEPENDENT, ATTACH);

    private NetworkOptions() {}

    /** Returns a link of the network that the settings ask for, or the model itself if they ask for none. */
    static ChannelModel apply(ModelSettings settings, NrModel model, Panel panel) {
        if (Stream.of(ScenarioModels.LAYOUT, SITE_LIST, MOBILE_LIST)
                .filter(settings::has)
                .toList()
                .isEmpty()) {
            Stream.of(ScenarioModels.LINK_RANK, NO_WRAP, INDEPENDENT, ATTACH)
                    .forEach(o -> settings.refuse(o, "without a network; give --sectors 3 or --sites FILE"));
            return model;
        }
        Stream.of(ScmOptions.DISTANCE, ScenarioModels.BS_ANGLE)
                .forEach(o -> settings.refuse(o, "in a network, which decides it"));
        int sectors = settings.map(
                        ScenarioModels.LAYOUT,
                        count -> NrNetwork.site(model, 0, 0, count).sectors().size())
                .orElse(3);
        NrNetwork network = settings.map(SITE_LIST, rows -> NrNetwork.of(model, sites(rows, model, sectors, panel)))
                .orElseGet(() -> NrNetwork.of(model, sectors));
        List<List<Double>> own = settings.get(SITE_LIST).orElse(List.of());
        if (!own.isEmpty() && own.stream().noneMatch(row -> row.get(3).isNaN())) {
            settings.refuse(ScenarioModels.LAYOUT, "on sites that all have a bearing");
        }
        if (!own.isEmpty() && own.stream().noneMatch(row -> row.get(2).isNaN())) {
            settings.refuse(ScmOptions.BS_HEIGHT, "on sites that all have a height");
        }
        if (!own.isEmpty() && settings.has(MOBILE_LIST)) {
            settings.refuse(ScenarioModels.SITE_DISTANCE, "on your own sites and mobiles");
        }
        if (network.sectors() > network.sites().size()
                || own.stream().anyMatch(row -> !row.get(3).isNaN())) {
            // With isotropic elements, a sector's bearing would mean nothing.
            model.bs(panel.withDirectional(true));
        }
        if (!network.wrapsAround()) {
            settings.refuse(NO_WRAP, "on sites that do not wrap around");
        }
        settings.apply(NO_WRAP, on -> network.wrapAround(false));
        settings.apply(INDEPENDENT, on -> network.spatiallyConsistent(false));
        settings.apply(ATTACH, network::attachment);
        // These win over the list, so that a run can change them.
        boolean speed = settings.has(ModelOptions.SPEED) || settings.has(ProfileOptions.DOPPLER);
        boolean direction = settings.has(ScmOptions.DIRECTION);
        settings.apply(
                MOBILE_LIST,
                rows -> network.mobiles(rows.stream()
                        .map(row -> new NrNetwork.Mobile(
                                row.get(0),
                                row.get(1),
                                row.get(2),
                                row.get(3),
                                speed ? Double.NaN : row.get(4),
                                direction ? Double.NaN : row.get(5)))
                        .toList()));
        return new RankedLink(
                settings.map(ScenarioModels.LINK_RANK, network::link).orElseGet(() -> network.link(0)),
                network::links,
                network.sectors(),
                network);
    }

    /** Returns rows as the two tables take them. A NaN is left to the model. */
    static String text(List<double[]> rows) {
        return rows.stream()
                .map(row -> DoubleStream.of(row)
                        .mapToObj(value ->
                                Double.isNaN(value) ? "" : Values.texts(value).get(0))
                        .collect(Collectors.joining(","))
                        .replaceFirst(",+$", ""))
                .collect(Collectors.joining(";"));
    }

    /** Rows with one place and height are the sectors of one site. A row without a bearing has all the usual ones. */
    private static List<NrNetwork.Site> sites(List<List<Double>> rows, NrModel model, int sectors, Panel panel) {
        Map<List<Double>, List<Panel.Orientation>> sites = new LinkedHashMap<>();
        for (List<Double> row : rows) {
            NrNetwork.Site usual = NrNetwork.site(model, row.get(0), row.get(1), sectors);
            List<Panel.Orientation> own = sites.computeIfAbsent(
                    List.of(row.get(0), row.get(1), or(row.get(2), usual.heightMetres())), place -> new ArrayList<>());
            for (Panel.Orientation sector : row.get(3).isNaN() ? usual.sectors() : List.of(panel.orientation())) {
                own.add(new Panel.Orientation(
                        or(row.get(3), sector.bearingDegrees()),
                        or(row.get(4), sector.downtiltDegrees()),
                        sector.slantDegrees()));
            }
        }
        return sites.entrySet().stream()
                .map(site -> new NrNetwork.Site(
                        site.getKey().get(0),
                        site.getKey().get(1),
                        site.getKey().get(2),
                        site.getValue()))
                .toList();
    }

    private static double or(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }

    private static Setting<List<List<Double>>> table(String name, String help, int columns) {
        return Setting.of(
                name,
                "ROWS",
                help,
                text -> Stream.of(text.split(";", -1))
                        .map(row -> row(row, columns))
                        .toList());
    }

    private static List<Double> row(String text, int columns) {
        String[] cells = text.split(",", -1);
        Check.range("the number of values in a row", cells.length, 2, columns);
        return IntStream.range(0, columns)
                .mapToObj(
                        i -> i >= 2 && (i >= cells.length || cells[i].isBlank()) ? Double.NaN : Values.number(cells[i]))
                .toList();
    }
}
