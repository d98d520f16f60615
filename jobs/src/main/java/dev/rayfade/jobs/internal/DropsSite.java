package dev.rayfade.jobs.internal;

import dev.rayfade.Backends;
import dev.rayfade.io.internal.drops.DropsFolder;
import dev.rayfade.io.internal.drops.Manifest;
import dev.rayfade.io.internal.drops.Part;
import dev.rayfade.io.internal.drops.Recipe;
import dev.rayfade.io.internal.drops.Storage;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Report;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Where a drops job does its work: on this machine's threads, or on a cluster. */
public interface DropsSite {
    /** Returns the folder of a name as the user typed it. */
    Storage storage(String folder);

    /** Picks the device where the parts will be made, and refuses a plan that cannot run there. */
    Backends.Choice choose(DropsPlan plan);

    /** Makes or verifies every part, and returns them in order. */
    List<Part> make(DropsPlan plan, Storage storage, Manifest manifest);

    /** Writes or completes the folder that resolved settings describe. */
    default Report run(Settings settings, Listener listener) {
        long startNanos = System.nanoTime();
        Path output = Values.required(Table.OUTPUT.orNull(settings), "-o DIR");
        DropsPlan asked = DropsPlan.of(settings, listener);
        // As typed, since a Path drops the double slash of a URI.
        Storage storage = storage(Table.OUTPUT.typed(settings));
        Backends.Choice choice = choose(asked);
        // Back ends round differently, so a folder keeps to one. Its device may change, as it does in a cluster.
        String backend = choice.device().backend();
        Map<String, String> options = new TreeMap<>(asked.options());
        options.put(Table.BACKEND.name(), backend);
        DropsPlan plan = new DropsPlan(
                Map.copyOf(options), asked.recipe(), asked.engine().backend(backend));
        options.remove(Table.DEVICE.name());

        Path reportFile = Table.REPORT.orNull(settings);
        try (DropsFolder folder = DropsFolder.open(storage, plan.recipe(), options);
                SideFiles side =
                        new SideFiles(new ChannelChoice(settings, listener).inputs(), plan.files(output), reportFile)) {
            listener.message(Reports.describe(choice));
            Engines.warnOfConvolution(settings.without(Table.THREADS.name()), listener);
            List<Part> parts = make(plan, storage, folder.manifest());
            folder.finish(parts);
            long count = plan.recipe().count();
            Report report = new Report(
                    choice.device(),
                    "sum",
                    count * Table.TIME_SAMPLES.require(settings),
                    parts.stream().mapToDouble(Part::seconds).sum(),
                    Reports.secondsSince(startNanos),
                    0,
                    0);
            side.write(reportFile, () -> Reports.json(report).toBytes());
            side.commit();
            long kept = parts.stream().filter(Part::kept).count();
            listener.message(storage.name() + ": " + count + " drops, "
                    + Recipe.size(parts.stream().mapToDouble(Part::bytes).sum()) + "; parts written: "
                    + (parts.size() - kept)
                    + (kept == 0 ? "" : ", verified and kept: " + kept));
            return report;
        }
    }
}
