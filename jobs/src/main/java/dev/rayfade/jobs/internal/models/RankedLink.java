package dev.rayfade.jobs.internal.models;

import dev.rayfade.channel.Drop;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.NrNetwork;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A model whose drops are links of one rank, with the way to a mobile's other links.
 *
 * @param network null in the layout of TR 25.996
 */
record RankedLink(
        ChannelModel link,
        Links links,
        int sectors,
        @Nullable NrNetwork network) implements ChannelModel {
    interface Links {
        /** Returns a mobile's strongest links, the serving one first. */
        List<Drop> of(long seed, long mobile, int count);
    }

    private record Drawn(long seed, long mobile, List<Drop> links) {}

    @Override
    public Drop drop(long seed, long index) {
        return link.drop(seed, index);
    }

    @Override
    public OptionalInt mostPaths() {
        return link.mostPaths();
    }

    @Override
    public List<String> warnings() {
        return link.warnings();
    }

    /** Returns the model whose drops are mobile 0's strongest links, then mobile 1's, and so on. */
    @SuppressWarnings("ThreadLocalUsage") // It must not outlive the model.
    RankedLink inRunsOf(int count) {
        // Ranking costs far more than a link, and a thread asks for consecutive drops.
        ThreadLocal<Drawn> latest = new ThreadLocal<>();
        return new RankedLink(
                new ChannelModel() {
                    @Override
                    public Drop drop(long seed, long index) {
                        Drawn drawn = latest.get();
                        if (drawn == null || drawn.seed != seed || drawn.mobile != index / count) {
                            drawn = new Drawn(seed, index / count, links.of(seed, index / count, count));
                            latest.set(drawn);
                        }
                        return drawn.links.get((int) (index % count));
                    }

                    @Override
                    public OptionalInt mostPaths() {
                        return link.mostPaths();
                    }

                    @Override
                    public List<String> warnings() {
                        return link.warnings();
                    }
                },
                links,
                sectors,
                network);
    }
}
