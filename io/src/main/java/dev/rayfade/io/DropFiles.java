package dev.rayfade.io;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Link;
import dev.rayfade.channel.Mixing;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads and writes drop files, version 1. A drop that is written and read again equals the original. */
public final class DropFiles {
    private static final String FORMAT = "rayfade-drop/1";
    private static final List<String> DROP_KEYS = List.of(
            "format",
            "carrier_hz",
            "speed_mps",
            "direction_deg",
            "gain_db",
            "link",
            "bs",
            "ms",
            "paths",
            "los",
            "drift",
            "space",
            "mixing",
            "matrix",
            "large_scale");
    private static final List<String> ARRAY_KEYS = List.of("positions_wl", "pattern", "slant_deg");
    private static final List<String> PATH_KEYS =
            List.of("delay_s", "power", "aod_deg", "aoa_deg", "phase_deg", "ray_weight", "polarisation");
    private static final List<String> POLARISATION_KEYS =
            List.of("vh_power_ratio", "hv_power_ratio", "vh_phase_deg", "hv_phase_deg", "hh_phase_deg");
    private static final List<String> LOS_KEYS = List.of("k_linear", "aod_deg", "aoa_deg", "phase_deg");

    private DropFiles() {}

    /**
     * Reads a drop.
     *
     * @throws BadInputException naming the file and the member at fault
     */
    public static Drop read(Path file) {
        return read(TextFiles.readJson(file));
    }

    /** Reads a drop from the content of its file, which errors call by a name. */
    public static Drop fromBytes(String name, byte[] content) {
        return read(TextFiles.readJson(name, content));
    }

    private static Drop read(Node root) {
        // Before the keys are checked, so that a later version is reported as that and not as a misspelling.
        if (root.find("format")
                .filter(format -> !format.string().equals(FORMAT))
                .isPresent()) {
            throw root.get("format").error("this release reads only '" + FORMAT + "'");
        }
        root.allowOnly(DROP_KEYS).get("format").string();
        Drop.Builder drop = Drop.builder();
        root.find("space").ifPresent(space -> SpaceMember.read(space, drop));
        // Beside panels these are refused when the drop is built, unless they agree.
        if (root.find("space").isEmpty()
                || root.find("bs").isPresent()
                || root.find("ms").isPresent()) {
            drop.bs(readArray(root.get("bs"))).ms(readArray(root.get("ms")));
        }
        root.find("mixing").map(DropFiles::readMixing).ifPresent(drop::mixing);
        set(root.get("carrier_hz"), drop::carrierHz);
        set(root.get("speed_mps"), drop::speedMps);
        set(root.get("direction_deg"), drop::directionDegrees);
        set(root.get("gain_db"), drop::gainDb);
        root.find("link").ifPresent(link -> drop.link(readName(link, "link", Link.class)));
        root.find("los").ifPresent(los -> drop.lineOfSight(readLineOfSight(los)));
        drop.paths(root.get("paths").items().stream().map(DropFiles::readPath).toList());
        root.find("large_scale").ifPresent(values -> drop.largeScale(readLargeScale(values)));
        Drop plain = root.get("paths").checked(drop::build);
        Drop still = root.find("matrix")
                .map(member -> {
                    List<Double> parts = list(member);
                    return member.checked(() -> drop.matrix(parts).build());
                })
                .orElse(plain);
        return root.find("drift")
                .map(member -> {
                    drop.drift(DriftMember.read(member));
                    return member.checked(drop::build);
                })
                .orElse(still);
    }

    /** Writes a drop. An existing file is replaced only by a whole new one. */
    public static void write(Drop drop, Path file) {
        AtomicOutput.write(file, toBytes(drop));
    }

    /** Returns the content of a drop's file. */
    public static byte[] toBytes(Drop drop) {
        JsonObject root = new JsonObject()
                .put("format", FORMAT)
                .put("carrier_hz", drop.carrierHz())
                .put("speed_mps", drop.speedMps())
                .put("direction_deg", drop.directionDegrees())
                .put("gain_db", drop.gainDb());
        if (drop.link() != Link.DOWNLINK) {
            root.put("link", Names.of(drop.link()));
        }
        drop.space()
                .ifPresentOrElse(
                        space -> root.put("space", SpaceMember.toJson(drop, space)),
                        () -> root.put("bs", toJson(drop.bs())).put("ms", toJson(drop.ms())));
        drop.mixing()
                .ifPresent(mixing -> root.put(
                        "mixing", new JsonObject().put("bs", mixing.bs()).put("ms", mixing.ms())));
        drop.matrix().ifPresent(parts -> root.put("matrix", parts));
        root.put("paths", drop.paths().stream().map(DropFiles::toJson).toList());
        drop.lineOfSight().ifPresent(los -> root.put("los", toJson(los)));
        drop.drift().ifPresent(drift -> root.put("drift", DriftMember.toJson(drift)));
        if (!drop.largeScale().isEmpty()) {
            JsonObject values = new JsonObject();
            drop.largeScale().forEach(values::put);
            root.put("large_scale", values);
        }
        if (root.values() > TextFiles.MAX_VALUES) {
            throw new BadInputException("the drop has " + root.values() + " values, but a drop file holds at most "
                    + TextFiles.MAX_VALUES + "; use fewer paths or rays");
        }
        return root.toBytes();
    }

    static List<Double> list(Node numbers) {
        return Arrays.stream(numbers.numbers()).boxed().toList();
    }

    private static Mixing readMixing(Node mixing) {
        List<Double> bs = list(mixing.allowOnly(List.of("bs", "ms")).get("bs"));
        List<Double> ms = list(mixing.get("ms"));
        return mixing.checked(() -> new Mixing(bs, ms));
    }

    private static void set(Node member, Function<Double, Drop.Builder> setter) {
        double value = member.number();
        member.checked(() -> setter.apply(value));
    }

    private static <E extends Enum<E>> E readName(Node member, String kind, Class<E> type) {
        String name = member.string();
        return member.checked(() -> Names.parse(kind, type, name));
    }

    private static Ula readArray(Node array) {
        Node positions = array.allowOnly(ARRAY_KEYS).get("positions_wl");
        List<Double> wavelengths = list(positions);
        ElementPattern pattern = readName(array.get("pattern"), "pattern", ElementPattern.class);
        Ula vertical = positions.checked(() -> new Ula(wavelengths, pattern));
        return array.find("slant_deg")
                .map(slants -> {
                    List<Double> degrees = list(slants);
                    return slants.checked(() -> new Ula(wavelengths, pattern, degrees));
                })
                .orElse(vertical);
    }

    private static Map<String, Double> readLargeScale(Node values) {
        Map<String, Double> named = new LinkedHashMap<>();
        values.members().forEach((name, value) -> named.put(name, value.number()));
        return named;
    }

    private static ChannelPath readPath(Node path) {
        double[] aod = path.allowOnly(PATH_KEYS).get("aod_deg").numbers();
        double[] aoa = perRay(path.get("aoa_deg"), aod.length);
        double[] phase = perRay(path.get("phase_deg"), aod.length);
        double[] weight = path.find("ray_weight")
                .map(weights -> perRay(weights, aod.length))
                .orElseGet(
                        () -> DoubleStream.generate(() -> 1).limit(aod.length).toArray());
        double delaySeconds = path.get("delay_s").number();
        double power = path.get("power").number();
        ChannelPath plain = path.checked(() -> new ChannelPath(
                delaySeconds,
                power,
                IntStream.range(0, aod.length)
                        .mapToObj(m -> new SubPath(aod[m], aoa[m], phase[m], weight[m]))
                        .toList()));
        return path.find("polarisation")
                .map(member -> readPolarisation(member, plain))
                .orElse(plain);
    }

    private static ChannelPath readPolarisation(Node member, ChannelPath plain) {
        double vhRatio =
                member.allowOnly(POLARISATION_KEYS).get("vh_power_ratio").number();
        double hvRatio = member.get("hv_power_ratio").number();
        int count = plain.subPaths().size();
        double[] vh = perRay(member.get("vh_phase_deg"), count);
        double[] hv = perRay(member.get("hv_phase_deg"), count);
        double[] hh = perRay(member.get("hh_phase_deg"), count);
        List<SubPath> rays = new ArrayList<>();
        for (int m = 0; m < count; m++) {
            SubPath ray = plain.subPaths().get(m);
            rays.add(new SubPath(
                    ray.aodDegrees(),
                    ray.aoaDegrees(),
                    ray.phaseDegrees(),
                    ray.weight(),
                    new SubPath.PolarPhases(vh[m], hv[m], hh[m])));
        }
        return member.checked(() -> new ChannelPath(plain.delaySeconds(), plain.power(), rays, vhRatio, hvRatio));
    }

    private static double[] perRay(Node list, int rays) {
        double[] values = list.numbers();
        if (values.length != rays) {
            throw list.error("has " + values.length + " values but aod_deg has " + rays + "; give one for each ray");
        }
        return values;
    }

    private static LineOfSight readLineOfSight(Node los) {
        double k = los.allowOnly(LOS_KEYS).get("k_linear").number();
        double aod = los.get("aod_deg").number();
        double aoa = los.get("aoa_deg").number();
        double phase = los.get("phase_deg").number();
        return los.checked(() -> new LineOfSight(k, aod, aoa, phase));
    }

    private static JsonObject toJson(Ula array) {
        JsonObject json = new JsonObject()
                .put("positions_wl", array.positionsWavelengths())
                .put("pattern", Names.of(array.pattern()));
        return array.polarised() ? json.put("slant_deg", array.slantsDegrees()) : json;
    }

    private static JsonObject toJson(ChannelPath path) {
        List<SubPath> rays = path.subPaths();
        JsonObject json = new JsonObject()
                .put("delay_s", path.delaySeconds())
                .put("power", path.power())
                .put("aod_deg", rays.stream().map(SubPath::aodDegrees).toList())
                .put("aoa_deg", rays.stream().map(SubPath::aoaDegrees).toList())
                .put("phase_deg", rays.stream().map(SubPath::phaseDegrees).toList());
        if (rays.stream().anyMatch(ray -> ray.weight() != 1)) {
            json.put("ray_weight", rays.stream().map(SubPath::weight).toList());
        }
        if (rays.get(0).polarPhases() != null) {
            List<SubPath.PolarPhases> phases = rays.stream()
                    .map(ray -> Objects.requireNonNull(ray.polarPhases()))
                    .toList();
            json.put(
                    "polarisation",
                    new JsonObject()
                            .put("vh_power_ratio", path.vhPowerRatio())
                            .put("hv_power_ratio", path.hvPowerRatio())
                            .put(
                                    "vh_phase_deg",
                                    phases.stream()
                                            .map(SubPath.PolarPhases::vhDegrees)
                                            .toList())
                            .put(
                                    "hv_phase_deg",
                                    phases.stream()
                                            .map(SubPath.PolarPhases::hvDegrees)
                                            .toList())
                            .put(
                                    "hh_phase_deg",
                                    phases.stream()
                                            .map(SubPath.PolarPhases::hhDegrees)
                                            .toList()));
        }
        return json;
    }

    private static JsonObject toJson(LineOfSight los) {
        return new JsonObject()
                .put("k_linear", los.kLinear())
                .put("aod_deg", los.aodDegrees())
                .put("aoa_deg", los.aoaDegrees())
                .put("phase_deg", los.phaseDegrees());
    }
}
