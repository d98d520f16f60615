package dev.rayfade.jobs;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.io.DropFiles;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.drops.Extraction;
import dev.rayfade.io.internal.drops.LocalStorage;
import dev.rayfade.io.internal.drops.Manifest;
import dev.rayfade.io.internal.drops.Storage;
import dev.rayfade.jobs.internal.DropsPlan;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Writes many independent drops to a folder, as {@code rayfade drops} does. */
public final class DropsJob {
    private final Settings settings;
    private final Listener listener;

    private DropsJob(Settings settings, Listener listener) {
        this.settings = Vocabulary.DROPS_JOB.resolve(settings);
        this.listener = Objects.requireNonNull(listener, "the listener");
    }

    /**
     * Takes the options of {@code drops}. It needs a {@code model}, {@code count}, {@code rate} and {@code
     * time-samples}.
     */
    public static DropsJob of(Settings settings) {
        return of(settings, Listener.LOGGING);
    }

    /** The same, with someone to tell. */
    public static DropsJob of(Settings settings, Listener listener) {
        return new DropsJob(settings, listener);
    }

    /** Writes a folder, or completes one that was started with the same settings. */
    public Report run(Path folder) {
        return run(settings.with(Table.OUTPUT.name(), folder));
    }

    /** The same for the folder that the setting {@code output} names. */
    public Report run() {
        return run(settings);
    }

    private Report run(Settings all) {
        return new LocalDrops(Engines.threads(all), listener).run(all, listener);
    }

    /** Draws a folder's drop again, from 0, and checks it against what the folder holds. */
    public static Drop extract(Path folder, long index) {
        return extract(folder, index, List.of());
    }

    /** The same, and writes it as a drop file. */
    public static void extract(Path folder, long index, Path dropFile) {
        DropFiles.write(extract(folder, index, List.of(dropFile)), dropFile);
    }

    private static Drop extract(Path folder, long index, List<Path> outputs) {
        Storage storage = new LocalStorage(folder);
        Manifest manifest = Manifest.read(storage);
        DropsPlan plan =
                Values.named(folder.resolve(Manifest.FILE).toString(), () -> DropsPlan.rebuild(manifest.options()));
        AtomicOutput.checkDistinct(plan.files(folder), outputs);
        // The one back end that every machine has.
        try (Coefficients sampler = plan.engine().backend("scalar").device(null).open()) {
            return Extraction.drop(storage, manifest, plan.recipe(), index, sampler);
        }
    }
}
