package dev.rayfade.jobs.internal.models;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Link;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.TraceEnd;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.io.DelayProfileCsv;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.TraceFiles;
import dev.rayfade.io.internal.PlacesCsv;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.Nr;
import dev.rayfade.model.NrNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The channel that settings ask for: a drop file, or a model and its options. */
public final class ChannelChoice {
    private static final Vocabulary STORED =
            Vocabulary.of(Scope.MODEL, Scope.DIRECTION).and(Table.RX, Table.SEED, Table.FDD);

    private final Settings settings;
    private final Listener listener;

    /** The files are read once, since they may be pipes. */
    private @Nullable Settings withFiles;

    public ChannelChoice(Settings settings, Listener listener) {
        boolean onlyImpaired = !Table.MODEL.isIn(settings)
                && !Table.replays(settings)
                && Table.rows(List.of(Scope.IMPAIRMENT, Scope.NOISE)).stream().anyMatch(row -> row.isIn(settings));
        this.settings = onlyImpaired ? settings.with(Table.MODEL.name(), UnfadedModels.AWGN) : settings;
        this.listener = listener;
    }

    public long seed() {
        return Table.SEED.get(settings, 0L);
    }

    public @Nullable Path saveDrop() {
        return Table.SAVE_DROP.orNull(settings);
    }

    /** Returns the files that the settings come from or name, which no output may replace. */
    public List<Path> inputs() {
        return Stream.of(
                        Table.DROP,
                        Table.TRACE,
                        Table.CONFIG,
                        Table.PROFILE,
                        Table.SITES,
                        Table.MOBILES,
                        Table.SCHEDULE)
                .flatMap(row -> row.all(settings).stream())
                .toList();
    }

    /**
     * Draws the drop, or reads it or the trace.
     *
     * @param defaultTx the transmit antennas of a model when {@code tx} is not given
     * @param seedsNoise whether the job has a use for the seed besides the drop
     */
    public Channel channel(int defaultTx, boolean seedsNoise) {
        List<Setting<?>> given = Stream.<Setting<?>>of(Table.MODEL, Table.DROP, Table.TRACE)
                .filter(row -> row.isIn(settings))
                .toList();
        if (given.size() != 1) {
            throw new BadInputException(
                    "give either --model NAME or --drop FILE or --trace FILE; 'rayfade models' lists the models");
        }
        if (Table.MODEL.isIn(settings)) {
            return model(defaultTx).drop(seed(), Table.DROP_INDEX.get(settings, 0L));
        }
        String flag = given.get(0).flag();
        new ModelSettings(withFiles(), 1, 1).refuseUnread(flag + ", which is applied exactly as written");
        if (Table.SEED.isIn(settings) && !Table.FDD.isOn(settings) && !seedsNoise) {
            throw new BadInputException("--seed has no effect on " + flag + ", unless there is noise"
                    + (Table.DROP.isIn(settings) ? " or --fdd" : ""));
        }
        Vocabulary.of(Table.DROP_INDEX)
                .refuse(
                        settings,
                        "to " + flag + ", whose file holds one " + (Table.DROP.isIn(settings) ? "drop" : "channel"));
        Path file = Table.DROP.find(settings).orElseGet(() -> Table.TRACE.require(settings));
        Channel channel = Table.DROP.isIn(settings)
                ? asAsked((seed, index) -> DropFiles.read(file)).drop(seed())
                : trace(file);
        checkCount(Table.TX, channel.txAntennas(), "transmit antenna count of " + file);
        checkCount(Table.RX, channel.rxAntennas(), "receive antenna count of " + file);
        return channel;
    }

    /** Returns the content of the file that {@link #saveDrop} names, which is never given beside a trace. */
    public static byte[] saved(Channel channel) {
        return DropFiles.toBytes((Drop) channel);
    }

    private Channel trace(Path file) {
        for (Setting<?> row : List.of(Table.FDD, Table.SAVE_DROP)) {
            if (row.isOn(settings)) {
                throw new BadInputException(row.flag() + " does not apply to --trace, which has no rays");
            }
        }
        Rays rays = TraceFiles.read(file, Table.TRACE_END.get(settings, TraceEnd.ERROR), listener::warning);
        return Table.UPLINK.isOn(settings) ? Channels.reciprocal(rays) : rays;
    }

    /** Returns the model, with {@code uplink} and {@code fdd} applied to each drop, and passes on its warnings. */
    public ChannelModel model(int defaultTx) {
        ChannelModel model = ModelCatalogue.create(name(), modelSettings(defaultTx));
        Integer interferers = Table.INTERFERERS.orNull(settings);
        if (interferers != null) {
            if (!(model instanceof RankedLink ranked)) {
                throw new BadInputException(
                        "--interferers needs many sites: a scenario with --sectors 3 or --sites FILE");
            }
            Vocabulary.of(ScenarioModels.LINK_RANK)
                    .refuse(settings, "with --interferers, which writes all ranks up to its number");
            Check.range(Table.INTERFERERS.flag(), interferers, 0, ranked.sectors() - 1);
            model = ranked.inRunsOf(1 + interferers);
        }
        model.warnings().forEach(listener::warning);
        return asAsked(model);
    }

    /** Returns the TR 38.901 network that the settings ask for, if they do. */
    public Optional<NrNetwork> network() {
        return Table.MODEL.isIn(settings)
                        && ModelCatalogue.create(name(), modelSettings(1)) instanceof RankedLink ranked
                ? Optional.ofNullable(ranked.network())
                : Optional.empty();
    }

    /** Returns the options that the model looks at. */
    public List<Setting<?>> options() {
        ModelSettings read = modelSettings(1);
        ModelCatalogue.create(name(), read);
        return read.asked();
    }

    /** Returns the model's name in lower case. */
    public String name() {
        return Table.MODEL.require(settings).toLowerCase(Locale.ROOT);
    }

    /** Returns the seed and all that {@code model(1)} depends on, as text to be stored. It names no file. */
    public Map<String, String> canonical() {
        Settings defaults = Settings.of(Map.of(
                Table.TX.name(),
                1,
                Table.RX.name(),
                defaultRx(Table.TX.get(settings, 1)),
                Table.SEED.name(),
                0,
                Table.UPLINK.name(),
                false,
                Table.FDD.name(),
                false));
        Map<String, String> texts = STORED.canonical(withFiles().over(defaults));
        texts.put(Table.MODEL.name(), name());
        return texts;
    }

    private ModelSettings modelSettings(int defaultTx) {
        int tx = Table.TX.get(settings, defaultTx);
        int rx = Table.RX.get(settings, defaultRx(tx));
        boolean up = Table.UPLINK.isOn(settings);
        return new ModelSettings(withFiles(), up ? rx : tx, up ? tx : rx);
    }

    private int defaultRx(int tx) {
        return name().equals(UnfadedModels.AWGN) ? tx : 1;
    }

    /** Returns the settings with the values that their CSV files stand for. */
    public Settings withFiles() {
        if (withFiles == null) {
            Settings all = withProfile();
            all = withPlaces(all, Table.SITES, NetworkOptions.SITE_LIST, PlacesCsv::sites);
            withFiles = withPlaces(all, Table.MOBILES, NetworkOptions.MOBILE_LIST, PlacesCsv::mobiles);
        }
        return withFiles;
    }

    private Settings withProfile() {
        Path file = Table.PROFILE.orNull(settings);
        if (file == null) {
            return settings;
        }
        checkFile(Table.PROFILE, List.of("custom", "kronecker"), List.of(LinkModels.DELAYS, LinkModels.POWERS));
        DelayProfileCsv table = DelayProfileCsv.read(file);
        return settings.with(LinkModels.DELAYS.name(), table.delaysNs())
                .with(LinkModels.POWERS.name(), table.powersDb());
    }

    private Settings withPlaces(
            Settings before, Setting<Path> row, Setting<?> table, Function<Path, List<double[]>> reader) {
        Path file = row.orNull(settings);
        if (file == null) {
            return before;
        }
        checkFile(row, Nr.names(), List.of(table));
        return before.with(table.name(), NetworkOptions.text(reader.apply(file)));
    }

    private void checkFile(Setting<Path> file, List<String> models, List<Setting<?>> standsFor) {
        if (!Table.MODEL.isIn(settings) || !models.contains(name())) {
            throw new BadInputException(file.flag() + " applies only to the models "
                    + String.join(", ", models.subList(0, models.size() - 1)) + " and "
                    + models.get(models.size() - 1));
        }
        for (Setting<?> row : standsFor) {
            if (row.isIn(settings)) {
                throw new BadInputException("give either " + file.flag() + " or " + row.flag() + ", not both");
            }
        }
    }

    /** Reads the settings here and not for each drop, of which there may be millions. */
    private ChannelModel asAsked(ChannelModel model) {
        Vocabulary.of(Table.TRACE_END).refuse(settings, "without --trace");
        Link link = Table.UPLINK
                .find(settings)
                .map(up -> up ? Link.UPLINK : Link.DOWNLINK)
                .orElse(null);
        boolean fdd = Table.FDD.isOn(settings);
        return new ChannelModel() {
            @Override
            public Drop drop(long seed, long index) {
                Drop drawn = model.drop(seed, index);
                Drop drop = link == null ? drawn : drawn.toBuilder().link(link).build();
                return fdd ? drop.withFreshPhases(seed) : drop;
            }

            @Override
            public OptionalInt mostPaths() {
                return model.mostPaths();
            }
        };
    }

    private void checkCount(Setting<Integer> row, int actual, String what) {
        int asked = row.get(settings, actual);
        if (asked != actual) {
            throw new BadInputException(row.flag() + " is " + asked + ", but the " + what + " is " + actual);
        }
    }
}
