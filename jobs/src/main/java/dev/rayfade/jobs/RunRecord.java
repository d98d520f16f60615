package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.Notes;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.Reports;
import dev.rayfade.jobs.internal.live.Desk;
import dev.rayfade.jobs.internal.live.Entry;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.SettingsFile;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@code rayfade} extension of SigMF, which holds all that is needed to repeat a file job. */
final class RunRecord {
    private static final String EXTENSION = "rayfade";
    private static final String EXTENSION_VERSION = "1.1.0";

    /** What chose the drop. It is recorded for people, since the drop itself is there. */
    private static final Vocabulary DRAWING = Vocabulary.of(Table.MODEL, Table.DROP_INDEX, Table.UPLINK, Table.FDD)
            .and(Scope.MODEL);

    /** What a schedule needs to draw the drop again with other settings. */
    private static final Vocabulary REDRAWING = Vocabulary.CHANNEL.without(
            Table.CONFIG,
            Table.SAVE_DROP,
            Table.PROFILE,
            Table.SITES,
            Table.MOBILES,
            Table.DROP,
            Table.TRACE,
            Table.TRACE_END);

    /** How a trace was played. */
    private static final Vocabulary PLAYING = Vocabulary.of(Table.TRACE_END, Table.UPLINK);

    private final Path recording;
    private final Node global;

    RunRecord(Path recording) {
        this.recording = recording;
        global = IqInput.sigmfMetadata(recording).get("global");
        if (global.find(EXTENSION + ":drop").isEmpty() && !hasTrace()) {
            throw new BadInputException(recording + " records no run; --repeat needs a SigMF output of emulate");
        }
    }

    /** Adds the record of a run to what an output keeps from its input. */
    static Notes add(Notes notes, Settings settings, Channel channel, Desk desk) {
        Emulator emulator = desk.emulator();
        // What was chosen here might be chosen otherwise on another machine.
        Settings chosen = Settings.of(Map.of(
                Table.SAMPLE_RATE.name(), emulator.sampleRateHz(),
                Table.BACKEND.name(), emulator.choice().device().backend(),
                Table.METHOD.name(), emulator.method(),
                Table.BLOCK.name(), emulator.blockFrames(),
                Table.THREADS.name(), Engines.threads(settings)));
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("version", Reports.version());
        members.put("seed", Table.SEED.get(settings, 0L));
        members.put("options", stored(Vocabulary.RECORDED, chosen.over(settings)));
        Map<String, String> model = stored(DRAWING, settings);
        if (!model.isEmpty()) {
            members.put("model", model);
        }
        if (channel instanceof Drop drop) {
            members.put(
                    "drop",
                    TextFiles.readJson("the drop", DropFiles.toBytes(drop)).toJson());
        } else {
            members.put("trace", String.valueOf(Table.TRACE.require(settings).getFileName()));
            members.put("trace_options", stored(PLAYING, settings));
        }
        if (desk.changeable()) {
            members.put("schedule", desk.laterEntries());
            members.put("scheduled_from", stored(REDRAWING, new ChannelChoice(settings, Listener.LOGGING).withFiles()));
        }
        return notes.withExtension(EXTENSION, EXTENSION_VERSION, members);
    }

    /** Returns settings laid over the recorded ones. */
    Settings beneath(Settings given, Listener listener) {
        Vocabulary fixed = Vocabulary.CHANNEL.without(Table.SEED, Table.SAVE_DROP, Table.CONFIG);
        (hasTrace() ? fixed.without(Table.TRACE) : fixed).refuse(given, "to --repeat, which has its own drop");
        if (hasTrace() && !Table.TRACE.isIn(given)) {
            // A record may come from anyone, and must not make its reader open other files.
            throw member("trace")
                    .error("the run replayed a trace, which the record does not hold; give it again with --trace");
        }
        Settings all = SettingsFile.beneath(given, recording, member("options"), Vocabulary.RECORDED, List.of());
        // The recorded back end and device are not two wishes but one fact, the place where the run was made.
        if (Table.BACKEND.isIn(given) || Table.DEVICE.isIn(given)) {
            all = given.over(all.without(Table.BACKEND.name()).without(Table.DEVICE.name()));
        }
        if (hasTrace()) {
            all = SettingsFile.beneath(all, recording, member("trace_options"), PLAYING, List.of());
        }
        if (hasSchedule()) {
            Vocabulary.of(Table.SEED)
                    .refuse(given, "to --repeat of a run with a schedule, whose drops it would change");
            all = SettingsFile.beneath(all, recording, member("scheduled_from"), REDRAWING, List.of());
        }
        String version = member("version").string();
        if (!version.equals(Reports.version())) {
            listener.warning("the run was made by version " + version + " and this is " + Reports.version()
                    + ", so the samples may differ within the accuracy");
        }
        return Table.SEED.isIn(given)
                ? all
                : all.with(Table.SEED.name(), member("seed").integer(Long.MIN_VALUE, Long.MAX_VALUE));
    }

    /** Returns null if the run had none. */
    @Nullable
    List<Entry> schedule(double sampleRateHz) {
        if (!hasSchedule()) {
            return null;
        }
        // A record may come from anyone, and must not make its reader open other files.
        member("schedule")
                .items()
                .forEach(entry -> Entry.refuseFiles(entry, "names a file; give the run's --schedule again"));
        List<Entry> entries = Entry.schedule(recording, member("schedule"), sampleRateHz);
        if (member("scheduled_from").find(Table.MODEL.name()).isEmpty()
                && !hasTrace()
                && entries.stream().anyMatch(entry -> entry.names(Table.SEED.name(), Table.FDD.name()))) {
            throw member("schedule")
                    .error("reads the run's drop file again; give its --drop and --schedule in place of --repeat");
        }
        return entries;
    }

    private boolean hasTrace() {
        return global.find(EXTENSION + ":trace").isPresent();
    }

    private boolean hasSchedule() {
        return global.find(EXTENSION + ":schedule").isPresent();
    }

    Drop drop() {
        Node drop = member("drop");
        JsonObject json = new JsonObject();
        drop.members().forEach((key, value) -> json.put(key, value.toJson()));
        return drop.checked(() -> DropFiles.fromBytes("the drop", json.toBytes()));
    }

    private Node member(String name) {
        return global.get(EXTENSION + ":" + name);
    }

    private static Map<String, String> stored(Vocabulary which, Settings settings) {
        Map<String, String> texts = new TreeMap<>();
        which.canonical(settings).forEach((name, text) -> texts.put(name.replace('-', '_'), text));
        return texts;
    }
}
