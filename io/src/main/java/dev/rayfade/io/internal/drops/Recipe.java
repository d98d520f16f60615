package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Drift;
import dev.rayfade.channel.Drop;
import java.util.Locale;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** All that decides the content of a folder's parts. Instances are immutable. */
public final class Recipe {
    /** Parts are numbered with five digits. */
    static final int MAX_PARTS = 100_000;

    private static final double DEFAULT_PART_BYTES = 20e6;
    private static final double MAX_PART_BYTES = 2e9;

    /** Bounds the headers of a part's arrays, with its share of the manifest. */
    private static final int PART_OVERHEAD_BYTES = 16_384;

    /** The values that every drop has once, with room for a MAT file's additions. */
    private static final int SCALARS = 10;

    final Sampling sampling;
    final Layout layout;
    final Content content;
    final Shape shape;

    private final LongFunction<Drop> drops;
    private final long count;
    private final int partDrops;
    private final double dropBytes;

    /**
     * Draws the first drop, to learn the sizes.
     *
     * @param drops returns the drop of an index, on any thread
     * @param partDrops the drops in a part; null for as many as make about 20 MB
     */
    public Recipe(
            LongFunction<Drop> drops,
            Content content,
            long count,
            @Nullable Integer partDrops,
            Sampling sampling,
            Layout layout) {
        this.drops = drops;
        this.content = content;
        this.count = count;
        this.sampling = sampling;
        this.layout = layout;
        Drop first = drops.apply(0);
        if (sampling.subcarriers() > 0 && first.drift().filter(Drift::delays).isPresent()) {
            throw new BadInputException("--subcarriers needs delays that do not drift");
        }
        if (layout == Layout.MATLAB && !content.rays()) {
            throw new BadInputException(
                    "--no-rays does not apply to --layout matlab, whose full_output holds the rays");
        }
        shape = content.mostPaths().isPresent()
                ? Shape.of(first).padded(content.mostPaths().getAsInt())
                : Shape.of(first);
        double gains =
                (double) shape.pairs() * sampling.timeSamples() * ((double) shape.paths() + sampling.subcarriers());
        int polar = Shape.polarised(first) ? 1 : 0;
        // A MAT file holds the three further phases twice.
        int perRay = 6 * polar
                + (first.space().isPresent() ? 2 : 0)
                + (first.crossPolarRatios().isPresent() ? 1 : 0)
                + (PathRows.scattererSpeeds(first).isEmpty() ? 0 : 1)
                + (shape.weighted() ? 4 : 3);
        double reals = shape.paths() * (3.0 + 2 * polar + (content.rays() ? shape.rays() * perRay : 0))
                + (shape.ragged() ? 1 : 0)
                + SCALARS
                + first.largeScale().size();
        dropBytes = gains * layout.complexBytes + reals * Double.BYTES;
        this.partDrops = partDrops != null ? partDrops : roundDown(DEFAULT_PART_BYTES / dropBytes);
        if (dropBytes * drops(0) > MAX_PART_BYTES) {
            throw new BadInputException("a part would take " + size(dropBytes * drops(0)) + ", but the limit is "
                    + size(MAX_PART_BYTES) + "; use " + smaller());
        }
        if ((count - 1) / this.partDrops >= MAX_PARTS) {
            throw new BadInputException(
                    count + " drops would take " + size(dropBytes * count) + " on disk in more than " + MAX_PARTS
                            + " parts, the limit for a folder; lower --count or raise --part-size");
        }
    }

    /** Refuses what only folders that exist already may have, so that they can still be completed and read. */
    void refuseWhatMisleads() {
        if (layout == Layout.SIONNA && drop(0).drift().filter(Drift::delays).isPresent()) {
            throw new BadInputException(
                    "--layout sionna needs delays that do not drift, because Sionna's tau has no time"
                            + " axis; drift only the angles, or use the default layout");
        }
    }

    public long count() {
        return count;
    }

    /** Returns the drops in every part but the last. */
    public int partDrops() {
        return partDrops;
    }

    public int parts() {
        return (int) ((count - 1) / partDrops + 1);
    }

    /** Returns the number of drops in a part. */
    public int drops(int part) {
        return (int) Math.min(partDrops, count - firstDrop(part));
    }

    /** Returns the number of path gains in a drop. */
    public int gainsPerDrop() {
        return shape.pairs() * shape.paths() * sampling.timeSamples();
    }

    Drop drop(long index) {
        return drops.apply(index);
    }

    long firstDrop(int part) {
        return (long) part * partDrops;
    }

    /** Returns the name of a part's file. */
    public String file(int part) {
        // The first String.format would load a hundred classes before the work can start.
        return "part-" + Integer.toString(MAX_PARTS + part).substring(1) + "." + layout.extension;
    }

    /** Returns a close upper bound on a part's size. */
    double bytes(int part) {
        return dropBytes * drops(part) + (double) sampling.subcarriers() * Double.BYTES + PART_OVERHEAD_BYTES;
    }

    /** Returns what to change so that a part takes less memory. */
    String smaller() {
        return drops(0) > 1 ? "a smaller --part-size" : "fewer time samples, subcarriers or antennas";
    }

    /** Returns a number of bytes for people. */
    public static String size(double bytes) {
        String[] units = {"kB", "MB", "GB", "TB"};
        int unit = (int) Math.max(0, Math.min(units.length - 1, Math.log10(bytes) / 3 - 1));
        return String.format(Locale.ROOT, "%.1f %s", bytes / Math.pow(1000, unit + 1), units[unit]);
    }

    /** Returns the nearest of 1, 2, 5, 10, 20, … from below, so that a drop's part is plain from its index. */
    private static int roundDown(double drops) {
        int decade = 1;
        while (10.0 * decade <= drops) {
            decade *= 10;
        }
        return decade * (drops >= 5.0 * decade ? 5 : drops >= 2.0 * decade ? 2 : 1);
    }
}
