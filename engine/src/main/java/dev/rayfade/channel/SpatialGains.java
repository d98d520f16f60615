package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rays in three dimensions between panel arrays, by the coefficient equation of TR 38.901 clause 7.5. */
final class SpatialGains implements RayGains {
    private final Drop drop;
    private final PanelView bs;
    private final PanelView ms;

    /** The number in the views of each path's first ray, and then that of the direct ray. */
    private final int[] firstRay;

    private final Coupling fields = new Coupling();
    private double @Nullable [] powerSums;

    SpatialGains(Drop drop, PanelView bs, PanelView ms) {
        this.drop = drop;
        this.bs = bs;
        this.ms = ms;
        firstRay = new int[drop.paths().size() + 1];
        for (int path = 0; path < drop.paths().size(); path++) {
            firstRay[path + 1] =
                    firstRay[path] + drop.paths().get(path).subPaths().size();
        }
    }

    @Override
    public Aperture bs() {
        return bs.aperture;
    }

    @Override
    public Aperture ms() {
        return ms.aperture;
    }

    @Override
    public double fill(int path, int index, SubPath ray, double power, double[] directions, double[] coupling) {
        int n = number(path, index);
        directions[0] = ms.across(n);
        directions[1] = ms.up(n);
        directions[2] = bs.across(n);
        directions[3] = bs.up(n);
        double amplitude = Math.sqrt(power);
        if (bs.isVertical(n) && ms.isVertical(n)) {
            fields.setVertical(ray);
        } else {
            fields.set(drop.paths().get(path), ray);
        }
        for (int u = 0, at = 0; u < ms.aperture.kinds; u++) {
            for (int s = 0; s < bs.aperture.kinds; s++, at += 2) {
                double bsTheta = bs.theta(n, s), bsPhi = bs.phi(n, s), msTheta = ms.theta(n, u), msPhi = ms.phi(n, u);
                coupling[at] = amplitude * fields.between(bsTheta, bsPhi, msTheta, msPhi, 0);
                coupling[at + 1] = amplitude * fields.between(bsTheta, bsPhi, msTheta, msPhi, 1);
            }
        }
        return ms.travelCosine(n);
    }

    @Override
    public double meanGain(int path, int index, SubPath ray) {
        if (powerSums == null) {
            powerSums = sumOverPairs();
        }
        return powerSums[number(path, index)] / (bs.aperture.antennas() * ms.aperture.antennas());
    }

    /**
     * Adds the pairs' powers one at a time, because a product would round differently, and a seed's gain is promised to
     * the last bit. Doing so for all rays side by side lets the JIT vectorise it.
     */
    private double[] sumOverPairs() {
        double[][] powers = new double[ms.aperture.kinds * bs.aperture.kinds][];
        for (int kinds = 0; kinds < powers.length; kinds++) {
            powers[kinds] = powers(kinds / bs.aperture.kinds, kinds % bs.aperture.kinds);
        }
        double[] sums = new double[drop.rayCount()];
        for (int u : ms.aperture.kind) {
            for (int s : bs.aperture.kind) {
                add(powers[u * bs.aperture.kinds + s], sums);
            }
        }
        return sums;
    }

    private static void add(double[] terms, double[] sums) {
        for (int ray = 0; ray < sums.length; ray++) {
            sums[ray] += terms[ray];
        }
    }

    /** Returns every ray's mean power between two kinds of element. */
    private double[] powers(int u, int s) {
        double[] powers = new double[drop.rayCount()];
        for (int path = 0; path < drop.paths().size(); path++) {
            ChannelPath own = drop.paths().get(path);
            writePowers(own, own.subPaths(), u, s, powers, firstRay[path]);
        }
        drop.lineOfSight()
                .ifPresent(los -> writePowers(
                        drop.paths().get(0), List.of(DropCompiler.asRay(los)), u, s, powers, number(0, -1)));
        return powers;
    }

    private void writePowers(ChannelPath path, List<SubPath> rays, int u, int s, double[] powers, int first) {
        for (int index = 0, n = first; index < rays.size(); index++, n++) {
            powers[n] = Coupling.meanPower(
                    path, rays.get(index), bs.theta(n, s), bs.phi(n, s), ms.theta(n, u), ms.phi(n, u));
        }
    }

    private int number(int path, int index) {
        return index < 0 ? firstRay[firstRay.length - 1] : firstRay[path] + index;
    }
}
