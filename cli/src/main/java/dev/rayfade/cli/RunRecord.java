package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Names;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.Notes;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code rayfade} extension of SigMF, which holds all that is needed to repeat a run of {@code emulate}. */
final class RunRecord {
    private static final String EXTENSION = "rayfade";
    private static final String EXTENSION_VERSION = "1.0.0";

    /** The options that shape the samples, given the drop. A record can set no others, so it names no file. */
    private static final List<String> OPTIONS = List.of(
            "sample_rate",
            "input_format",
            "output_format",
            "real_as_iq",
            "gain",
            "snr",
            "signal_power",
            "noise_level",
            "frequency_offset",
            "backend",
            "device",
            "method",
            "delays",
            "accuracy",
            "threads",
            "block",
            "start_time");

    /** The options that choose a drop, besides a model's own. */
    private static final List<String> DRAWING = List.of("model", "drop_index", "uplink", "fdd");

    /** A flag on the left makes the recorded options on the right meaningless. */
    private static final Map<String, List<String>> REPLACES = Map.of(
            "snr", List.of("noise_level"),
            "noise_level", List.of("snr", "signal_power"),
            "backend", List.of("device"),
            "device", List.of("backend"));

    private final Node global;

    private RunRecord(Node global) {
        this.global = global;
    }

    static RunRecord read(Path recording) {
        Node global = IqInput.sigmfMetadata(recording).get("global");
        if (global.find(EXTENSION + ":drop").isEmpty()) {
            throw new BadInputException(recording + " records no run; --repeat needs a SigMF output of emulate");
        }
        return new RunRecord(global);
    }

    /** Adds the record of a run to what an output keeps from its input. */
    static Notes add(Notes notes, CommandSpec command, Drop drop, long seed, Emulator emulator, int threads) {
        Map<String, Object> options = texts(command, OPTIONS);
        // What was chosen here might be chosen otherwise on another machine.
        options.put("sample_rate", OptionText.of(emulator.sampleRateHz()));
        options.put("backend", emulator.choice().device().backend());
        options.put("method", Names.of(emulator.method()));
        options.put("block", Integer.toString(emulator.blockFrames()));
        options.put("threads", Integer.toString(threads));
        Map<String, Object> model = texts(command, DRAWING);
        OptionText.ofModelOptions(command).forEach((name, text) -> model.put(name.replace('-', '_'), text));
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("version", Main.version());
        members.put("seed", seed);
        members.put("options", options);
        if (!model.isEmpty()) {
            members.put("model", model);
        }
        members.put(
                "drop", TextFiles.readJson("the drop", DropFiles.toBytes(drop)).toJson());
        return notes.withExtension(EXTENSION, EXTENSION_VERSION, members);
    }

    /** Gives the command the recorded options, but for those that it has already. */
    void configure(CommandSpec command) {
        Stream.of(
                        DRAWING,
                        List.of("drop", "profile", "tx", "rx"),
                        OptionText.ofModelOptions(command).keySet())
                .flatMap(names -> names.stream().filter(name -> isGiven(command, name)))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(flag(name) + " does not apply to --repeat, which has its own drop");
                });
        Set<String> replaced = new HashSet<>();
        REPLACES.forEach((name, others) -> replaced.addAll(isGiven(command, name) ? others : List.of()));
        member("options").allowOnly(OPTIONS).members().forEach((name, value) -> {
            if (!isGiven(command, name) && !replaced.contains(name)) {
                OptionSpec option = command.findOption(flag(name));
                String text = value.scalarText();
                option.setValue(
                        option.typeInfo().isBoolean()
                                ? Boolean.valueOf(text)
                                : value.checked(() -> Values.parse(option.type(), text)));
            }
        });
        if (!isGiven(command, "seed")) {
            command.findOption("--seed").setValue(member("seed").integer(Long.MIN_VALUE, Long.MAX_VALUE));
        }
    }

    Drop drop() {
        Node drop = member("drop");
        JsonObject json = new JsonObject();
        drop.members().forEach((key, value) -> json.put(key, value.toJson()));
        return drop.checked(() -> DropFiles.fromBytes("the drop", json.toBytes()));
    }

    Optional<String> versionWarning() {
        String recorded = member("version").string();
        return recorded.equals(Main.version())
                ? Optional.empty()
                : Optional.of("the run was made by version " + recorded + " and this is " + Main.version()
                        + ", so the samples may differ within the accuracy");
    }

    private Node member(String name) {
        return global.get(EXTENSION + ":" + name);
    }

    private static Map<String, Object> texts(CommandSpec command, List<String> names) {
        Map<String, Object> texts = new TreeMap<>();
        for (String name : names) {
            Object value = command.findOption(flag(name)).getValue();
            if (value instanceof Double number) {
                texts.put(name, OptionText.of(number));
            } else if (value instanceof Enum<?> choice) {
                texts.put(name, choice instanceof Datatype type ? type.sigmfName() : Names.of(choice));
            } else if (value != null && !value.equals(false)) {
                texts.put(name, value.toString());
            }
        }
        return texts;
    }

    private static boolean isGiven(CommandSpec command, String name) {
        return command.commandLine().getParseResult().hasMatchedOption(flag(name));
    }

    private static String flag(String name) {
        return "--" + name.replace('_', '-');
    }
}
