package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Link;
import dev.rayfade.internal.Check;
import dev.rayfade.io.DelayProfileCsv;
import dev.rayfade.io.DropFiles;
import dev.rayfade.model.ChannelModel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The CHANNEL options: a drop file, or a model and its settings. */
final class ChannelOptions {
    /** Puts the long list of model options last in the help. */
    private static final int MODEL_OPTIONS_ORDER = 1;

    private final Map<String, OptionSpec> modelOptions = new LinkedHashMap<>();

    /** The profile file is read once, since it may be a pipe. */
    private @Nullable Map<String, String> profileText;

    private Consumer<String> warn = warning -> {};

    @Option(names = "--model", paramLabel = "NAME", description = "The channel model; 'rayfade models' lists them.")
    private @Nullable String model;

    @Option(names = "--drop", paramLabel = "FILE", description = "Replay a drop file instead of a model.")
    private @Nullable Path dropFile;

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "For custom and kronecker: delays and powers from CSV.")
    private @Nullable Path profile;

    @Option(names = "--tx", paramLabel = "N", description = "Transmit antennas (default: the input's, or 1).")
    private @Nullable Integer tx;

    @Option(names = "--rx", paramLabel = "N", description = "Receive antennas (default 1).")
    private @Nullable Integer rx;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the drop and the noise (default 0).")
    private @Nullable Long seed;

    @Option(names = "--drop-index", paramLabel = "K", description = "Draw the seed's drop number K (default 0).")
    private @Nullable Long dropIndex;

    @Option(names = "--uplink", description = "The mobile transmits and the base station receives.")
    private @Nullable Boolean uplink;

    @Option(names = "--fdd", description = "Redraw the rays' phases, as on the other band of a frequency duplex.")
    private boolean fdd;

    @Option(names = "--save-drop", paramLabel = "FILE", description = "Write the drop, to replay it with --drop.")
    private @Nullable Path saveDrop;

    @Option(names = ConfigFile.OPTION, paramLabel = "FILE", description = "Read options from YAML. Flags win.")
    private @Nullable Path config;

    @Spec(Spec.Target.MIXEE)
    void addModelOptions(CommandSpec command) {
        warn = warning -> command.commandLine().getErr().println("rayfade: warning: " + warning);
        for (ModelOption<?> option : ModelCatalogue.options()) {
            OptionSpec spec = OptionSpec.builder(option.name())
                    .type(option.label().isEmpty() ? Boolean.class : String.class)
                    .paramLabel(option.label())
                    .description(option.help())
                    .order(MODEL_OPTIONS_ORDER)
                    .build();
            modelOptions.put(option.name(), spec);
            command.addOption(spec);
        }
    }

    long seed() {
        return seed == null ? 0 : seed;
    }

    int tx(int otherwise) {
        return tx == null ? otherwise : antennas("--tx", tx);
    }

    int rx() {
        return rx == null ? 1 : antennas("--rx", rx);
    }

    @Nullable
    Path saveDrop() {
        return saveDrop;
    }

    List<Path> inputs() {
        return Stream.of(dropFile, config, profile).filter(Objects::nonNull).toList();
    }

    /**
     * Draws or reads the drop.
     *
     * @param defaultTx the transmit antennas of a model when {@code --tx} is not given
     * @param seedsNoise whether the command has a use for the seed besides the drop
     */
    Drop drop(int defaultTx, boolean seedsNoise) {
        if ((model == null) == (dropFile == null)) {
            throw new BadInputException("give either --model NAME or --drop FILE; 'rayfade models' lists the models");
        }
        if (dropFile == null) {
            long index = Check.range("--drop-index", dropIndex == null ? 0 : dropIndex, 0, Long.MAX_VALUE);
            return model(defaultTx).drop(seed(), index);
        }
        settings(1, 1).refuseUnread("--drop, which is applied exactly as written");
        if (seed != null && !fdd && !seedsNoise) {
            throw new BadInputException("--seed has no effect on --drop, unless there is noise or --fdd");
        }
        if (dropIndex != null) {
            throw new BadInputException("--drop-index does not apply to --drop, whose file holds one drop");
        }
        Drop drop = directed(DropFiles.read(dropFile));
        checkCount("--tx", tx, drop.txAntennas(), "transmit");
        checkCount("--rx", rx, drop.rxAntennas(), "receive");
        return fdd ? drop.withFreshPhases(seed()) : drop;
    }

    /** Returns the model, with {@code --uplink} and {@code --fdd} applied to each drop, and prints its warnings. */
    ChannelModel model(int defaultTx) {

        ChannelModel named = ModelCatalogue.create(Values.required(model, "--model"), settings(tx(defaultTx), rx()));
        named.warnings().forEach(warn);
        return (dropSeed, index) -> {
            Drop drop = directed(named.drop(dropSeed, index));
            return fdd ? drop.withFreshPhases(dropSeed) : drop;
        };
    }

    /** Returns the canonical text of what {@link #model} reads besides the model's own options, and of the seed. */
    Map<String, String> text(int defaultTx) {
        Map<String, String> text = new HashMap<>(Map.of(
                "model",
                Values.required(model, "--model").toLowerCase(Locale.ROOT),
                "tx",
                Integer.toString(tx(defaultTx)),
                "rx",
                Integer.toString(rx()),
                "seed",
                Long.toString(seed()),
                "uplink",
                Boolean.toString(uplink != null && uplink),
                "fdd",
                Boolean.toString(fdd)));
        profileOptions().forEach((name, values) -> text.put(name.substring(2), values));
        return text;
    }

    /** Returns a profile file as the options that it stands for, so that whatever records options needs no file. */
    private Map<String, String> profileOptions() {
        if (profile == null) {
            return Map.of();
        }
        if (profileText == null) {
            if (!List.of("custom", "kronecker").contains(String.valueOf(model).toLowerCase(Locale.ROOT))) {
                throw new BadInputException("--profile applies only to the models custom and kronecker");
            }
            DelayProfileCsv table = DelayProfileCsv.read(profile);
            profileText = Map.of(
                    LinkModels.DELAYS.name(),
                    OptionText.of(table.delaysNs()),
                    LinkModels.POWERS.name(),
                    OptionText.of(table.powersDb()));
        }
        return profileText;
    }

    private Drop directed(Drop drop) {
        return uplink == null
                ? drop
                : drop.toBuilder().link(uplink ? Link.UPLINK : Link.DOWNLINK).build();
    }

    private ModelSettings settings(int txAntennas, int rxAntennas) {
        Map<String, String> given = new LinkedHashMap<>();
        modelOptions.forEach((name, option) -> {
            Object value = option.getValue();
            if (value != null && !value.equals(false)) {
                given.put(name, value.toString());
            }
        });
        profileOptions().forEach((name, values) -> {
            if (given.put(name, values) != null) {
                throw new BadInputException("give either --profile or " + name + ", not both");
            }
        });
        return uplink != null && uplink
                ? new ModelSettings(given, rxAntennas, txAntennas)
                : new ModelSettings(given, txAntennas, rxAntennas);
    }

    private void checkCount(String option, @Nullable Integer asked, int actual, String end) {
        if (asked != null && asked != actual) {
            throw new BadInputException(
                    option + " is " + asked + ", but the " + end + " antenna count of " + dropFile + " is " + actual);
        }
    }

    static int antennas(String option, int count) {
        return Check.range(option + ": the number of antennas", count, 1, Limits.MAX_ANTENNAS);
    }
}
