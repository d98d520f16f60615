package dev.rayfade.internal;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.SubPath;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A path's rays as columns, which models draw and sums read. A {@link SubPath} is made only for someone who asks for
 * one. Nobody changes the arrays, so paths may share them.
 */
public final class SubPaths extends AbstractList<SubPath> implements RandomAccess {
    public final double[] aodDegrees;
    public final double[] aoaDegrees;
    public final double[] phaseDegrees;
    public final double[] weights;

    /** {@code [vh, hv, hh][ray]}; null for rays that keep their polarisation. */
    public final double @Nullable [][] polarDegrees;

    public final double totalWeight;

    /** Whether any weight is not 1. */
    public final boolean weighted;

    /** Threads may race to set it, since the list is immutable. */
    private @Nullable List<SubPath> objects;

    /** Takes a model's draws, of which only the angles and weights can have left their ranges, by overflowing. */
    public SubPaths(
            double[] aodDegrees,
            double[] aoaDegrees,
            double[] phaseDegrees,
            double[] weights,
            double @Nullable [][] polarDegrees) {
        this.aodDegrees = aodDegrees;
        this.aoaDegrees = aoaDegrees;
        this.phaseDegrees = phaseDegrees;
        this.weights = weights;
        this.polarDegrees = polarDegrees;
        double weight = 0;
        double degrees = 0;
        boolean unequal = false;
        for (int ray = 0; ray < weights.length; ray++) {
            weight += weights[ray];
            unequal |= weights[ray] != 1;
            degrees += aodDegrees[ray] + aoaDegrees[ray];
        }
        totalWeight = weight;
        weighted = unequal;
        if (!Double.isFinite(weight + degrees)) {
            // Each checks itself, and names the value.
            objects = makeObjects();
        }
    }

    /** Returns the columns of at least one ray. A path's own list is that already. */
    public static SubPaths of(List<SubPath> rays) {
        return rays instanceof SubPaths columns ? columns : copyOf(List.copyOf(rays));
    }

    /** Returns the error for a path of which only a part is polarised. */
    public static BadInputException lackPolarPhases() {
        return new BadInputException("a path with cross-polar power or polar phases needs those phases for every ray");
    }

    private static SubPaths copyOf(List<SubPath> rays) {
        double[][] columns = new double[4][rays.size()];
        double[][] polar = rays.get(0).polarPhases() == null ? null : new double[3][rays.size()];
        for (int index = 0; index < rays.size(); index++) {
            SubPath ray = rays.get(index);
            columns[0][index] = ray.aodDegrees();
            columns[1][index] = ray.aoaDegrees();
            columns[2][index] = ray.phaseDegrees();
            columns[3][index] = ray.weight();
            SubPath.PolarPhases phases = ray.polarPhases();
            if (polar != null && phases != null) {
                polar[0][index] = phases.vhDegrees();
                polar[1][index] = phases.hvDegrees();
                polar[2][index] = phases.hhDegrees();
            } else if (polar != null || phases != null) {
                throw lackPolarPhases();
            }
        }
        SubPaths copy = new SubPaths(columns[0], columns[1], columns[2], columns[3], polar);
        copy.objects = rays;
        return copy;
    }

    @Override
    public int size() {
        return weights.length;
    }

    @Override
    public SubPath get(int index) {
        List<SubPath> rays = objects;
        if (rays == null) {
            rays = makeObjects();
            objects = rays;
        }
        return rays.get(index);
    }

    private List<SubPath> makeObjects() {
        SubPath[] rays = new SubPath[weights.length];
        double[][] polar = polarDegrees;
        for (int i = 0; i < rays.length; i++) {
            SubPath.PolarPhases phases =
                    polar == null ? null : new SubPath.PolarPhases(polar[0][i], polar[1][i], polar[2][i]);
            rays[i] = new SubPath(aodDegrees[i], aoaDegrees[i], phaseDegrees[i], weights[i], phases);
        }
        return List.of(rays);
    }
}
