package dev.rayfade.jobs;

import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.internal.Workers;
import dev.rayfade.io.internal.drops.LocalStorage;
import dev.rayfade.io.internal.drops.Manifest;
import dev.rayfade.io.internal.drops.Part;
import dev.rayfade.io.internal.drops.PartMaker;
import dev.rayfade.io.internal.drops.Recipe;
import dev.rayfade.io.internal.drops.Storage;
import dev.rayfade.jobs.internal.DropsPlan;
import dev.rayfade.jobs.internal.DropsSite;
import dev.rayfade.jobs.internal.Headway;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes a folder's parts on this machine. Each thread takes the next part that nobody has. */
final class LocalDrops implements DropsSite {
    private final int threads;
    private final Listener listener;

    LocalDrops(int threads, Listener listener) {
        this.threads = threads;
        this.listener = listener;
    }

    @Override
    public Storage storage(String folder) {
        if (folder.equals("-") || folder.isEmpty() || folder.contains("://")) {
            throw new BadInputException("'" + folder + "' is not a folder on this machine");
        }
        return new LocalStorage(Path.of(folder));
    }

    @Override
    public Backends.Choice choose(DropsPlan plan) {
        return plan.choose();
    }

    @Override
    public List<Part> make(DropsPlan plan, Storage storage, Manifest manifest) {
        Recipe recipe = plan.recipe();
        int wanted = Math.min(threads, recipe.parts());
        int workers = Math.min(wanted, PartMaker.mostInHeap(recipe));
        if (workers < wanted) {
            listener.warning("the Java heap holds the parts of only " + workers + " of " + wanted
                    + " threads; a larger heap or a smaller --part-size would be faster");
        }
        Part[] parts = new Part[recipe.parts()];
        AtomicInteger next = new AtomicInteger();
        Headway headway = new Headway(listener, OptionalLong.of(recipe.count() * recipe.gainsPerDrop()), "values");
        Workers.run("rayfade-drops", workers, worker -> {
            try (PartMaker maker = new PartMaker(recipe, storage, plan.engine())) {
                for (int part = next.getAndIncrement(); part < parts.length; part = next.getAndIncrement()) {
                    parts[part] = maker.make(part, manifest.checksum(part));
                    headway.advance((long) recipe.drops(part) * recipe.gainsPerDrop());
                }
            } finally {
                // After a failure, the other threads stop when their parts are done.
                next.set(parts.length);
            }
        });
        return List.of(parts);
    }
}
