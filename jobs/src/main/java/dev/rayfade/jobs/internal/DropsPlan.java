package dev.rayfade.jobs.internal;

import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.drops.Content;
import dev.rayfade.io.internal.drops.Layout;
import dev.rayfade.io.internal.drops.Manifest;
import dev.rayfade.io.internal.drops.PartMaker;
import dev.rayfade.io.internal.drops.Recipe;
import dev.rayfade.io.internal.drops.Sampling;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.model.ChannelModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a drops job was asked to make.
 *
 * @param options the canonical settings, from which another JVM can rebuild the plan
 * @param engine opens a sampler for each thread
 */
public record DropsPlan(Map<String, String> options, Recipe recipe, Coefficients.Builder engine) {
    /** What a manifest holds besides the channel. */
    private static final Vocabulary STORED =
            Vocabulary.of(Scope.DROPS, Scope.TIMES).and(Table.START_TIME, Table.BACKEND, Table.DEVICE);

    /** The defaults that a manifest spells out. */
    private static final Settings DEFAULTS = Settings.of(Map.of(
            Table.LAYOUT.name(), Layout.RAYFADE, Table.START_TIME.name(), 0, Table.BACKEND.name(), Backends.AUTO));

    /** Rebuilds a plan from its {@link #options}, or from those of a manifest. */
    public static DropsPlan rebuild(Map<String, String> options) {
        Settings settings = Settings.of(options);
        for (Setting<?> row : Vocabulary.DROPS_JOB.rows()) {
            // A manifest may come from anyone, and must not make its reader open other files.
            if (row.namesFiles() && row.isIn(settings)) {
                throw new BadInputException(row.flag() + " names a file, which a manifest must not");
            }
        }
        // The run that wrote them has given their warnings.
        return of(Vocabulary.DROPS_JOB.resolve(settings), new Listener() {
            @Override
            public void warning(String text) {}
        });
    }

    public static DropsPlan of(Settings given, Listener listener) {
        Vocabulary.of(Table.DROP, Table.TRACE)
                .refuse(given, "to drops; give --model, or use 'rayfade coefficients' for one drop");
        Vocabulary.of(Table.DROP_INDEX)
                .refuse(given, "to drops; a folder starts at drop 0, and --extract K pulls one out");
        Vocabulary.of(Table.SAVE_DROP).refuse(given, "to drops; --extract K pulls one drop out of the folder");
        ChannelChoice channel = new ChannelChoice(given, listener);
        Settings settings = withCount(given.over(DEFAULTS), channel);
        long links = 1L + Table.INTERFERERS.get(settings, 0);
        long count = links * Check.range("--count", Table.COUNT.require(settings), 1, Long.MAX_VALUE / links);
        Coefficients.Builder sampler = Engines.sampler(settings);
        Sampling sampling = sampling(settings);
        ChannelModel model = channel.model(1);
        long seed = channel.seed();
        Recipe recipe = new Recipe(
                index -> model.drop(seed, index),
                new Content(model.mostPaths(), !Table.NO_RAYS.isOn(settings)),
                count,
                Table.PART_SIZE.orNull(settings),
                sampling,
                Table.LAYOUT.require(settings));
        Map<String, String> options = channel.canonical();
        options.putAll(STORED.canonical(settings.with(Table.PART_SIZE.name(), recipe.partDrops())));
        return new DropsPlan(options, recipe, sampler);
    }

    /** Opens the device once, to see which it is, and checks that a part fits into this JVM's heap. */
    public Backends.Choice choose() {
        PartMaker.mostInHeap(recipe);
        try (Coefficients sampler = engine.open()) {
            return sampler.choice();
        }
    }

    /** Returns the manifest and every part. */
    public List<Path> files(Path folder) {
        return Stream.concat(
                        Stream.of(Manifest.FILE),
                        IntStream.range(0, recipe.parts()).mapToObj(recipe::file))
                .map(folder::resolve)
                .toList();
    }

    /** Mobiles that are listed need not be counted. */
    private static Settings withCount(Settings settings, ChannelChoice channel) {
        int mobiles = Table.COUNT.isIn(settings)
                ? 0
                : channel.network().map(network -> network.mobiles().size()).orElse(0);
        return mobiles == 0 ? settings : settings.with(Table.COUNT.name(), mobiles);
    }

    private static Sampling sampling(Settings settings) {
        if (Table.SUBCARRIERS.isIn(settings) != Table.SUBCARRIER_SPACING.isIn(settings)) {
            throw new BadInputException("give --subcarriers and --subcarrier-spacing together");
        }
        return new Sampling(
                Table.RATE.require(settings),
                (int) Check.range("--time-samples", Table.TIME_SAMPLES.require(settings), 1, Integer.MAX_VALUE),
                Table.START_TIME.require(settings),
                Table.SUBCARRIERS.get(settings, 0),
                Table.SUBCARRIER_SPACING.get(settings, 0.0));
    }
}
