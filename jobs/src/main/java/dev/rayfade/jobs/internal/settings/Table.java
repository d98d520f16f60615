package dev.rayfade.jobs.internal.settings;

import static dev.rayfade.jobs.internal.settings.Setting.choice;
import static dev.rayfade.jobs.internal.settings.Setting.count;
import static dev.rayfade.jobs.internal.settings.Setting.file;
import static dev.rayfade.jobs.internal.settings.Setting.files;
import static dev.rayfade.jobs.internal.settings.Setting.number;
import static dev.rayfade.jobs.internal.settings.Setting.positive;
import static dev.rayfade.jobs.internal.settings.Setting.text;
import static dev.rayfade.jobs.internal.settings.Setting.toggle;
import static dev.rayfade.jobs.internal.settings.Setting.whole;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Limits;
import dev.rayfade.Method;
import dev.rayfade.channel.TraceEnd;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.internal.drops.Layout;
import dev.rayfade.io.internal.iq.Reading;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.models.ModelCatalogue;
import dev.rayfade.model.NrNetwork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of the jobs. Flags, help, configuration files, link files, manifests and SigMF records all come from
 * these rows. The models' rows stand beside their families, and join the table here.
 */
public final class Table {
    private static final int MAX_QUEUE_SAMPLES = 1 << 27;

    /** Until a signal has been measured, an SNR gives no noise to speak of. */
    private static final double UNMEASURED_POWER = 1e-24;

    private static final Map<String, Setting<?>> BY_NAME = new HashMap<>();
    private static final Map<Scope, List<Setting<?>>> BY_SCOPE = new EnumMap<>(Scope.class);

    static {
        ModelCatalogue.options().forEach(option -> row(Scope.MODEL, option));
    }

    public static final Setting<String> MODEL = row(
            Scope.CHANNEL,
            text("model", "NAME", "The channel model; 'rayfade models' lists them.")
                    .displacing("drop", "awgn", "trace", "trace-end"));
    public static final Setting<Path> DROP = row(
            Scope.CHANNEL,
            file("drop", "Replay a drop file instead of a model.")
                    .displacing(drawingAnd("awgn", "trace", "trace-end")));
    public static final Setting<Path> TRACE = row(
            Scope.CHANNEL,
            file("trace", "Replay gains from a .npz or .mat file instead of a model.")
                    .displacing(drawingAnd("awgn", "drop")));
    public static final Setting<TraceEnd> TRACE_END = row(
            Scope.CHANNEL,
            choice("trace-end", TraceEnd.class, "If the signal outlasts the trace: error (default), loop or hold."));
    public static final Setting<Boolean> AWGN = row(
            Scope.OTHER,
            toggle("awgn", "No fading, in place of --model or --drop.")
                    .displacing(drawingAnd("drop", "trace", "trace-end")));
    public static final Setting<Path> PROFILE =
            row(Scope.CHANNEL, file("profile", "For custom and kronecker: delays and powers from CSV."));
    public static final Setting<Path> SITES =
            row(Scope.CHANNEL, file("sites", "For uma and its kin: a network of your own sites, from CSV."));
    public static final Setting<Path> MOBILES =
            row(Scope.CHANNEL, file("mobiles", "For uma and its kin: the network's mobiles, from CSV."));
    public static final Setting<Integer> TX =
            row(Scope.DIRECTION, antennas("tx", "Transmit antennas (default: the input's, or 1)."));
    public static final Setting<Integer> RX =
            row(Scope.CHANNEL, antennas("rx", "Receive antennas (default 1; awgn: as --tx)."));
    public static final Setting<Long> SEED =
            row(Scope.CHANNEL, whole("seed", "N", "Seeds the drop and the noise (default 0).", Long.MIN_VALUE));
    public static final Setting<Long> DROP_INDEX =
            row(Scope.CHANNEL, whole("drop-index", "K", "Draw the seed's drop number K (default 0).", 0));
    public static final Setting<Boolean> UPLINK =
            row(Scope.DIRECTION, toggle("uplink", "The mobile transmits and the base station receives."));
    public static final Setting<Boolean> FDD =
            row(Scope.CHANNEL, toggle("fdd", "Redraw the rays' phases, as on the other band of a frequency duplex."));
    public static final Setting<Path> SAVE_DROP =
            row(Scope.CHANNEL, Setting.output("save-drop", "json", "Write the drop, to replay it with --drop."));

    public static final Setting<String> BACKEND = row(
            Scope.ENGINE,
            text("backend", "NAME", "auto (default), opencl, vector or scalar.").setting(Emulator.Builder::backend));
    public static final Setting<String> DEVICE = row(
            Scope.ENGINE,
            text("device", "ID", "An index or part of a name from 'rayfade devices'.")
                    .setting(Emulator.Builder::device));
    public static final Setting<Method> METHOD = row(
            Scope.ENGINE,
            choice("method", Method.class, "The convolution: auto (default), fir or fft.")
                    .setting(Emulator.Builder::method));
    public static final Setting<Delays> DELAYS = row(
            Scope.ENGINE,
            choice("delays", Delays.class, "exact (default), or nearest for whole samples.")
                    .setting(Emulator.Builder::delays));
    public static final Setting<Double> ACCURACY = row(
            Scope.ENGINE,
            Setting.of("accuracy", "DB", "The largest NMSE allowed (default -80).", Table::accuracyDb)
                    .setting(Emulator.Builder::accuracyDb));
    public static final Setting<Integer> THREADS = row(
            Scope.ENGINE,
            count("threads", "N", "The most threads to use (default: all processors).", 1, Limits.MAX_THREADS)
                    .setting(Emulator.Builder::threads));
    public static final Setting<Integer> BLOCK = row(
            Scope.ENGINE,
            count("block", "FRAMES", "The most frames to process at a time.", 1, Limits.MAX_BLOCK_FRAMES)
                    .setting(Emulator.Builder::blockFrames));
    public static final Setting<Double> START_TIME = row(
            Scope.ENGINE,
            number("start-time", "SECONDS", "The channel's time at frame 0 (default 0).")
                    .setting(Emulator.Builder::startTimeSeconds));

    public static final Setting<Double> GAIN = row(
            Scope.IMPAIRMENT,
            number("gain", "DB", "Amplify the signal, before noise is added.").setting(Emulator.Builder::gainDb));
    public static final Setting<Double> FREQUENCY_OFFSET = row(
            Scope.IMPAIRMENT,
            number("frequency-offset", "HZ", "Shift the output up in frequency.")
                    .setting((builder, hz) -> builder.frequencyOffsetHz(
                            Check.range("the offset in Hz", hz, -Limits.MAX_FREQUENCY_HZ, Limits.MAX_FREQUENCY_HZ))));

    public static final Setting<Double> LINK_DELAY = row(
            Scope.IMPAIRMENT,
            number("link-delay", "SECONDS", "Delay the signal by up to 1 s, as the way to a satellite does.")
                    .setting(Emulator.Builder::linkDelaySeconds));
    public static final Setting<Double> SNR = row(
            Scope.NOISE,
            number("snr", "DB", "Add Gaussian noise for this SNR at each receive antenna.")
                    .displacing("noise-level")
                    .setting(Emulator.Builder::snrDb));
    public static final Setting<Double> SIGNAL_POWER = row(
            Scope.NOISE,
            Setting.of(
                            "signal-power",
                            "POWER",
                            "For --snr: the input's mean |x|^2, not in dB, summed over antennas (default 1); or auto.",
                            text -> text.strip().equalsIgnoreCase("auto") ? Double.NaN : Values.number(text))
                    .setting((builder, power) -> builder.signalPower(power.isNaN() ? UNMEASURED_POWER : power)));
    public static final Setting<Double> OCCUPIED_BANDWIDTH = row(
            Scope.NOISE,
            number(
                            "occupied-bandwidth",
                            "HZ",
                            "For --snr: count only the noise in this bandwidth (default: the sample rate).")
                    .setting(Emulator.Builder::occupiedBandwidthHz));
    public static final Setting<Double> NOISE_LEVEL = row(
            Scope.NOISE,
            number(
                            "noise-level",
                            "DB",
                            "Instead of --snr: add noise of this power, relative to a sample of magnitude 1.")
                    .displacing("snr", "signal-power", "occupied-bandwidth")
                    .setting((builder, db) ->
                            builder.noisePower(Math.pow(10, Check.decibels("the noise power in dB", db) / 10))));

    public static final Setting<Double> SAMPLE_RATE = row(
            Scope.SAMPLES,
            positive("sample-rate", "HZ", "The sample rate, unless the input states it.", Limits.MAX_FREQUENCY_HZ));
    public static final Setting<Datatype> INPUT_FORMAT = row(
            Scope.SAMPLES,
            datatype(
                    "input-format",
                    "The input's SigMF datatype, such as cf32_le, ci16_le, ci8 or cu8, unless it states it."));
    public static final Setting<Datatype> OUTPUT_FORMAT = row(
            Scope.SAMPLES,
            datatype(
                    "output-format",
                    "The output's SigMF datatype, such as ci16_le (default: its extension's, or cf32_le)."));
    public static final Setting<Boolean> REAL_AS_IQ =
            row(Scope.RECORDING, toggle("real-as-iq", "Read each two real channels as I and Q."));
    public static final Setting<String> VARIABLE = row(
            Scope.RECORDING,
            Setting.text(
                    "variable",
                    "LIST",
                    "The array of a .mat or .npz input that holds the samples, or one for each antenna."));
    public static final Setting<Boolean> OVERRIDE_METADATA = row(
            Scope.RECORDING,
            toggle("override-metadata", "Let --input-format, --sample-rate and --tx win over what the input states."));
    public static final Setting<Boolean> IGNORE_METADATA = row(
            Scope.RECORDING,
            toggle("ignore-metadata", "Read the input as raw samples, whatever its metadata or header says."));

    public static final Setting<Double> RATE =
            row(Scope.TIMES, positive("rate", "HZ", "Time samples a second. Required.", Limits.MAX_FREQUENCY_HZ));
    public static final Setting<Long> TIME_SAMPLES =
            row(Scope.TIMES, whole("time-samples", "T", "The time samples of a drop. Required.", 1));

    public static final Setting<Long> COUNT = row(
            Scope.DROPS,
            whole(
                    "count",
                    "K",
                    "The number of drops; in a network, of mobiles. Required, unless --mobiles lists them.",
                    1));
    public static final Setting<Integer> INTERFERERS = row(
            Scope.DROPS,
            count(
                    "interferers",
                    "N",
                    "In a network: follow each serving link by its N strongest interferers.",
                    0,
                    NrNetwork.MAX_SECTORS));
    public static final Setting<Boolean> NO_RAYS =
            row(Scope.DROPS, toggle("no-rays", "Leave out the arrays that have a value for each ray."));
    public static final Setting<Integer> PART_SIZE = row(
            Scope.DROPS,
            count("part-size", "DROPS", "Drops in each file (default: up to 20 MB).", 1, Integer.MAX_VALUE));
    public static final Setting<Layout> LAYOUT =
            row(Scope.DROPS, choice("layout", Layout.class, "rayfade (default), sionna or matlab."));
    public static final Setting<Integer> SUBCARRIERS =
            row(Scope.DROPS, count("subcarriers", "N", "Add the frequency response at N subcarriers.", 1, 1 << 20));
    public static final Setting<Double> SUBCARRIER_SPACING = row(
            Scope.DROPS,
            positive("subcarrier-spacing", "HZ", "The step between the subcarriers.", Limits.MAX_FREQUENCY_HZ));

    public static final Setting<Boolean> REALTIME =
            row(Scope.LIVE, toggle("realtime", "Pace the samples to the clock."));
    public static final Setting<Long> FRAMES =
            row(Scope.LIVE, whole("frames", "N", "End after this many frames in each direction.", 1));
    public static final Setting<Integer> QUEUE = row(
            Scope.LIVE,
            count("queue", "FRAMES", "The size of each port's queue (default 307200).", 1, MAX_QUEUE_SAMPLES));
    public static final Setting<Integer> MAX_MESSAGE = row(
            Scope.LIVE,
            count("max-message", "SAMPLES", "Refuse longer messages (default 3072000).", 1, MAX_QUEUE_SAMPLES));
    public static final Setting<Double> STALL =
            row(Scope.LIVE, positive("stall", "SECONDS", "Name the waiting ports after this (default 2).", 1e6));
    public static final Setting<Double> WARM_UP = row(
            Scope.LIVE,
            Setting.of(
                    "warm-up",
                    "SECONDS",
                    "Warm the JIT for this long first (default 3).",
                    text -> Check.range("--warm-up", Unit.SECONDS.number(text), 0, 600)));

    public static final Setting<String> IN =
            row(Scope.OTHER, files("in", "Instead of IN: once for each transmit antenna."));
    public static final Setting<String> OUT =
            row(Scope.OTHER, files("out", "Instead of OUT: once for each receive antenna."));
    public static final Setting<Path> OUTPUT = row(Scope.OTHER, file("output", "What to write. Required."));
    public static final Setting<Path> LINK =
            row(Scope.OTHER, file("link", "Instead: radios and the links between them, from YAML."));
    public static final Setting<Path> SCHEDULE =
            row(Scope.OTHER, file("schedule", "Change the channel at given times, from YAML."));
    public static final Setting<Path> SAVE_SCHEDULE = row(
            Scope.OTHER, Setting.output("save-schedule", "json", "Write every change as it landed, for --schedule."));
    public static final Setting<String> CONTROL =
            row(Scope.OTHER, text("control", "[HOST:]PORT", "Serve a page and an HTTP API that change the channel."));
    public static final Setting<Path> REPEAT = row(
            Scope.OTHER, file("repeat", "Take the drop, seed and options from an earlier SigMF output. Flags win."));
    public static final Setting<Boolean> NO_CHECKSUM =
            row(Scope.OTHER, toggle("no-checksum", "Neither verify nor write SigMF checksums, which is faster."));
    public static final Setting<Path> CONFIG = row(Scope.OTHER, file("config", "Read options from YAML. Flags win."));
    public static final Setting<Path> REPORT =
            row(Scope.OTHER, Setting.output("report", "json", "Write the back end, frames and timings as JSON."));

    private Table() {}

    /** Returns how input files are to be read. */
    public static Reading reading(Settings settings, Consumer<String> warnings) {
        Reading.Trust trust = IGNORE_METADATA.isOn(settings)
                ? Reading.Trust.NONE
                : OVERRIDE_METADATA.isOn(settings) ? Reading.Trust.OVERRIDDEN : Reading.Trust.FULL;
        return new Reading(
                new IqHints(INPUT_FORMAT.orNull(settings), TX.orNull(settings), SAMPLE_RATE.orNull(settings)),
                trust,
                REAL_AS_IQ.isOn(settings),
                VARIABLE.orNull(settings),
                warnings);
    }

    /** Returns the rows of some scopes, in the order in which help lists them. */
    public static List<Setting<?>> rows(List<Scope> scopes) {
        return scopes.stream()
                .<Setting<?>>flatMap(scope -> BY_SCOPE.getOrDefault(scope, List.of()).stream())
                .toList();
    }

    public static Optional<Setting<?>> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** Returns whether the channel comes whole from a file, with its own antennas. */
    public static boolean replays(Settings settings) {
        return DROP.isIn(settings) || TRACE.isIn(settings);
    }

    /** Returns whether the signal's power is {@code auto}. */
    public static boolean measuresSignal(Settings settings) {
        return SIGNAL_POWER.get(settings, 1.0).isNaN();
    }

    /** The one rule between layers: returns the names that these settings take from a layer below them. */
    public static Set<String> displacedBy(Settings upper, Settings lower) {
        String model =
                String.join(",", (MODEL.isIn(upper) ? upper : lower).texts().getOrDefault(MODEL.name(), List.of()));
        Set<String> names = new HashSet<>(upper.texts().keySet());
        for (String name : upper.texts().keySet()) {
            find(name)
                    .filter(row ->
                            !row.displaces().isEmpty() && row.isOn(upper) && !ModelCatalogue.takesBoth(model, name))
                    .ifPresent(row -> names.addAll(row.displaces()));
        }
        return names;
    }

    /** Refuses a name that means something else already. That fails every test, and so the build. */
    public static void checkDefinedOnce(@Nullable Setting<?> known, Setting<?> added) {
        if (known != null && !known.sharesDefinitionWith(added)) {
            throw new IllegalStateException("the setting " + added.name() + " is defined twice");
        }
    }

    private static <T> Setting<T> row(Scope scope, Setting<T> setting) {
        checkDefinedOnce(BY_NAME.put(setting.name(), setting), setting);
        BY_SCOPE.computeIfAbsent(scope, key -> new ArrayList<>()).add(setting);
        return setting;
    }

    /** Returns all that draws a drop from a model, and some more. */
    private static String[] drawingAnd(String... names) {
        return Stream.concat(
                        Stream.concat(
                                Stream.of(names), Stream.of("model", "profile", "sites", "mobiles", "drop-index")),
                        ModelCatalogue.options().stream().map(Setting::name))
                .toArray(String[]::new);
    }

    private static Setting<Integer> antennas(String name, String help) {
        return Setting.of(
                name,
                "N",
                help,
                text -> Check.range("the number of antennas", Values.count(text), 1, Limits.MAX_ANTENNAS));
    }

    private static Setting<Datatype> datatype(String name, String help) {
        return choice(name, "TYPE", help, Datatype.class, Datatype::parse);
    }

    private static double accuracyDb(String text) {
        return Check.range(
                "the accuracy in dB", Unit.DB.number(text), Limits.FINEST_ACCURACY_DB, Limits.COARSEST_ACCURACY_DB);
    }
}
