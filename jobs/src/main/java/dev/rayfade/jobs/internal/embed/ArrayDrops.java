package dev.rayfade.jobs.internal.embed;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Workers;
import dev.rayfade.io.internal.drops.Layout;
import dev.rayfade.io.internal.drops.MemoryPart;
import dev.rayfade.io.internal.drops.PartMaker;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.DropsPlan;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.settings.Table;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** The arrays of a drops folder, made in the caller's memory. It is for one thread at a time, and uses several. */
public final class ArrayDrops implements AutoCloseable {
    private final DropsPlan plan;
    private final long first;
    private final int linksPerMobile;
    private final int threads;
    private final List<MemoryPart> makers = new ArrayList<>();

    public ArrayDrops(Request request) {
        Settings settings = Keywords.DROPS.resolve(request.settings());
        if (Table.LAYOUT.get(settings, Layout.RAYFADE) == Layout.MATLAB) {
            throw new BadInputException("--layout matlab is only for folders");
        }
        plan = DropsPlan.of(settings.without(Table.DROP_INDEX.name()), request);
        linksPerMobile = 1 + Table.INTERFERERS.get(settings, 0);
        first = linksPerMobile
                * Check.range(
                        Table.DROP_INDEX.flag(),
                        Table.DROP_INDEX.get(settings, 0L),
                        0,
                        Long.MAX_VALUE / 2 / linksPerMobile);
        threads = Math.min(Engines.threads(settings), PartMaker.mostInHeap(plan.recipe()));
        makers.add(new MemoryPart(plan.recipe(), plan.engine()));
    }

    /** Returns the number of drops that the settings ask for, interferers included. */
    public long count() {
        return plan.recipe().count();
    }

    /** Returns the most drops for one call to {@link #fill}, which then takes some tens of milliseconds. */
    public int mostDrops() {
        return (int) Math.min(
                (long) threads * plan.recipe().partDrops(),
                Math.max(plan.recipe().partDrops(), 500));
    }

    public List<MemoryPart.Array> arrays() {
        return makers.get(0).arrays();
    }

    /**
     * Makes some drops.
     *
     * @param skipped how many come before them
     * @param rows for each of the {@link #arrays}, the memory of these drops, which is not kept
     */
    public void fill(long skipped, int drops, ByteBuffer... rows) {
        int each = Math.max(Math.min(drops, 4), (drops - 1) / threads + 1);
        int used = (drops - 1) / each + 1;
        while (makers.size() < used) {
            makers.add(new MemoryPart(plan.recipe(), plan.engine()));
        }
        List<MemoryPart.Array> arrays = arrays();
        IntConsumer work = part -> makers.get(part)
                .fill(
                        first + skipped + (long) part * each,
                        part * each,
                        Math.min(each, drops - part * each),
                        arrays,
                        rows);
        if (used == 1) {
            work.accept(0);
        } else {
            Workers.run("rayfade-drops", used, work);
        }
    }

    @Override
    public void close() {
        makers.forEach(MemoryPart::close);
    }
}
