package dev.rayfade.cli;

import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.Limits;
import dev.rayfade.cli.internal.DropsJob;
import dev.rayfade.cli.internal.DropsSite;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.drops.DropsFolder;
import dev.rayfade.io.internal.drops.Extraction;
import dev.rayfade.io.internal.drops.Layout;
import dev.rayfade.io.internal.drops.LocalStorage;
import dev.rayfade.io.internal.drops.Manifest;
import dev.rayfade.io.internal.drops.Part;
import dev.rayfade.io.internal.drops.Recipe;
import dev.rayfade.io.internal.drops.Sampling;
import dev.rayfade.io.internal.drops.Storage;
import dev.rayfade.model.ChannelModel;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Write many independent drops to a folder, or pull one out of it.")
final class DropsCommand implements Runnable {
    private static final int MAX_SUBCARRIERS = 1 << 20;
    private static final String BACKEND = "backend";

    /** The channel options that make sense for a single drop only, each with what to do instead. */
    private static final Map<String, String> SINGLE_DROP_OPTIONS = Map.of(
            "--drop", "give --model, or use 'rayfade coefficients' for one drop",
            "--drop-index", "a folder starts at drop 0, and --extract K pulls one out",
            "--save-drop", "--extract K pulls one drop out of the folder");

    /** Null for this machine. */
    private final @Nullable DropsSite cluster;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder; with --extract, the drop file. Required.")
    private @Nullable Path output;

    @Option(names = "--count", paramLabel = "K", description = "The number of drops. Required.")
    private @Nullable Long count;

    @Mixin
    private SamplingOptions times;

    @Option(names = "--part-size", paramLabel = "DROPS", description = "Drops in each file (default: up to 20 MB).")
    private @Nullable Integer partDrops;

    @Option(names = "--layout", paramLabel = "NAME", description = "rayfade (default), sionna or matlab.")
    private String layoutName = Names.of(Layout.RAYFADE);

    @Option(names = "--subcarriers", paramLabel = "N", description = "Add the frequency response at N subcarriers.")
    private @Nullable Integer subcarriers;

    @Option(names = "--subcarrier-spacing", paramLabel = "HZ", description = "The step between the subcarriers.")
    private @Nullable Double spacingHz;

    @Option(names = "--extract", paramLabel = "K", description = "Write drop K of FOLDER, from 0, as a drop file.")
    private @Nullable Long extract;

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "With --extract: the folder to read.")
    private @Nullable Path source;

    @Mixin
    private ChannelOptions channel;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private ReportOption report;

    DropsCommand() {
        this(null);
    }

    DropsCommand(@Nullable DropsSite cluster) {
        this.cluster = cluster;
    }

    @Override
    public void run() {
        if (extract != null) {
            extract(extract, Values.required(source, "the folder to extract from"), Values.required(output, "-o FILE"));
        } else if (source != null) {
            throw new BadInputException("unexpected argument '" + source + "'; name the folder to write with -o");
        } else {
            generate(Values.required(output, "-o DIR"));
        }
    }

    /** Checks the options and returns what they ask for. */
    DropsJob job() {
        for (OptionSpec given : given()) {
            String instead = SINGLE_DROP_OPTIONS.get(given.longestName());
            if (instead != null) {
                throw new BadInputException(given.longestName() + " does not apply to drops; " + instead);
            }
        }
        Layout layout = Names.parse("layout", Layout.class, layoutName);
        long drops = Check.range("--count", Values.required(count, "--count"), 1, Long.MAX_VALUE);
        Values.apply("--part-size", partDrops, size -> Check.range("the drops in a part", size, 1, Integer.MAX_VALUE));
        Coefficients.Builder sampler = engine.coefficients(times.rateHz());
        Sampling sampling = sampling();
        ChannelModel model = channel.model(1);
        long seed = channel.seed();
        Recipe recipe = new Recipe(index -> model.drop(seed, index), drops, partDrops, sampling, layout);

        Map<String, String> options = OptionText.ofModelOptions(spec);
        options.putAll(channel.text(1));
        options.put("count", Long.toString(drops));
        options.put("rate", OptionText.of(sampling.rateHz()));
        options.put("time-samples", Integer.toString(sampling.timeSamples()));
        options.put("start-time", OptionText.of(sampling.startTimeSeconds()));
        options.put("part-size", Integer.toString(recipe.partDrops()));
        options.put("layout", Names.of(layout));
        if (sampling.subcarriers() > 0) {
            options.put("subcarriers", Integer.toString(sampling.subcarriers()));
            options.put("subcarrier-spacing", OptionText.of(sampling.spacingHz()));
        }
        options.put(BACKEND, engine.backend());
        Values.apply("--device", engine.device(), device -> options.put("device", device));
        return new DropsJob(options, recipe, sampler);
    }

    private Sampling sampling() {
        if ((subcarriers == null) != (spacingHz == null)) {
            throw new BadInputException("give --subcarriers and --subcarrier-spacing together");
        }
        return new Sampling(
                times.rateHz(),
                (int) times.timeSamples(Integer.MAX_VALUE),
                engine.startTimeSeconds(),
                subcarriers == null ? 0 : Check.range("--subcarriers", subcarriers, 1, MAX_SUBCARRIERS),
                spacingHz == null ? 0 : Check.positive("--subcarrier-spacing", spacingHz, Limits.MAX_FREQUENCY_HZ));
    }

    private void generate(Path folderPath) {
        PrintWriter err = spec.commandLine().getErr();
        DropsJob asked = job();
        DropsSite site = cluster != null ? cluster : new LocalDrops(engine.threads(), err);
        // As typed, since a Path drops the double slash of a URI.
        Storage storage =
                site.storage(spec.findOption("--output").originalStringValues().get(0));
        Backends.Choice choice = site.choose(asked);

        // Back ends round differently, so a folder keeps to one. Its device may change, as it does in a cluster.
        Map<String, String> options = new TreeMap<>(asked.options());
        options.put(BACKEND, choice.device().backend());
        DropsJob job = new DropsJob(
                Map.copyOf(options),
                asked.recipe(),
                asked.engine().backend(choice.device().backend()));
        options.remove("device");
        DropsFolder folder = DropsFolder.open(storage, job.recipe(), options);
        try (SideFiles side = new SideFiles(channel.inputs(), files(folderPath, job.recipe()), report.file())) {
            err.println(EngineOptions.describe(choice));
            engine.warnOfConvolutionOptions(err, "--threads");
            List<Part> parts = site.make(job, storage, folder.manifest());
            folder.finish(parts);
            long frames = job.recipe().count() * times.timeSamples(Integer.MAX_VALUE);
            side.write(
                    report.file(),
                    () -> report.toBytes(
                            choice.device(),
                            "sum",
                            frames,
                            parts.stream().mapToDouble(Part::seconds).sum(),
                            0,
                            0));
            side.commit();
            long kept = parts.stream().filter(Part::kept).count();
            err.println(storage.name() + ": " + job.recipe().count() + " drops, "
                    + Recipe.size(parts.stream().mapToDouble(Part::bytes).sum()) + "; parts written: "
                    + (parts.size() - kept)
                    + (kept == 0 ? "" : ", verified and kept: " + kept));
        }
    }

    private void extract(long index, Path folder, Path file) {
        for (OptionSpec option : given()) {
            if (!Set.of("--extract", "--output").contains(option.longestName())) {
                throw new BadInputException(
                        option.longestName() + " does not apply to --extract, which reads the folder's manifest");
            }
        }
        Storage storage = new LocalStorage(folder);
        Manifest manifest = Manifest.read(storage);
        Path manifestFile = folder.resolve(Manifest.FILE);
        DropsJob job;
        try {
            job = DropsBridge.job(manifest.options());
        } catch (BadInputException | ParameterException e) {
            throw new BadInputException(manifestFile + ": " + e.getMessage(), e);
        }
        Recipe recipe = job.recipe();
        AtomicOutput.checkDistinct(files(folder, recipe), List.of(file));
        // The one back end that every machine has.
        try (Coefficients sampler = job.engine().backend("scalar").device(null).open()) {
            DropFiles.write(Extraction.drop(storage, manifest, recipe, index, sampler), file);
        }
    }

    private static List<Path> files(Path folder, Recipe recipe) {
        return Stream.concat(
                        Stream.of(Manifest.FILE),
                        IntStream.range(0, recipe.parts()).mapToObj(recipe::file))
                .map(folder::resolve)
                .toList();
    }

    private List<OptionSpec> given() {
        return spec.commandLine().getParseResult().matchedOptions();
    }
}
