package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.RayFactors;
import org.jspecify.annotations.Nullable;

/** Rays in three dimensions between panel arrays, by the coefficient equation of TR 38.901 clause 7.5. */
final class SpatialGains implements RayGains {
    private final Drop drop;
    private final RayGroup[] groups;
    private final PanelView bs;
    private final PanelView ms;
    private final Coupling fields = new Coupling();
    private double @Nullable [] powerSums;

    SpatialGains(Drop drop, RayGroup[] groups, PanelView bs, PanelView ms) {
        this.drop = drop;
        this.groups = groups;
        this.bs = bs;
        this.ms = ms;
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
    public void fill(RayGroup group, double gain, RayFactors out) {
        int first = group.first();
        System.arraycopy(ms.across, first, out.rx.across, first, group.size());
        System.arraycopy(ms.up, first, out.rx.up, first, group.size());
        System.arraycopy(bs.across, first, out.tx.across, first, group.size());
        System.arraycopy(bs.up, first, out.tx.up, first, group.size());
        double maxDopplerHz = drop.maxDopplerHz();
        for (int ray = first; ray < first + group.size(); ray++) {
            out.dopplerHz[ray] = maxDopplerHz * ms.travelCosines[ray];
        }
        if (out.couplings() == 1 && bs.vertical && ms.vertical) {
            Phasor.ofDegrees(group.rays().phaseDegrees, out.couplingRe, out.couplingIm, first);
            scale(group, gain, out.couplingRe, out.couplingIm);
            return;
        }
        fields.set(group);
        for (int kinds = 0; kinds < out.couplings(); kinds++) {
            couple(group, gain, kinds / bs.aperture.kinds, kinds % bs.aperture.kinds, out, kinds * out.rays);
        }
    }

    /** Elements without φ fields need only one of a ray's four phases. */
    private void scale(RayGroup group, double gain, double[] re, double[] im) {
        double[] bsTheta = bs.theta[0], msTheta = ms.theta[0];
        for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
            double amplitude = Math.sqrt(gain * group.power(index)) * bsTheta[ray] * msTheta[ray];
            re[ray] *= amplitude;
            im[ray] *= amplitude;
        }
    }

    private void couple(RayGroup group, double gain, int u, int s, RayFactors out, int row) {
        double[] bsTheta = bs.theta[s], bsPhi = bs.phi[s], msTheta = ms.theta[u], msPhi = ms.phi[u];
        for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
            double amplitude = Math.sqrt(gain * group.power(index));
            fields.write(index, amplitude, bsTheta[ray], bsPhi[ray], msTheta[ray], msPhi[ray], out, row + ray);
        }
    }

    @Override
    public double plusPower(double before, RayGroup group) {
        if (powerSums == null) {
            powerSums = sumOverPairs();
        }
        double pairs = (double) bs.aperture.antennas() * ms.aperture.antennas();
        double sum = before;
        for (int index = 0; index < group.size(); index++) {
            sum += group.power(index) * (powerSums[group.first() + index] / pairs);
        }
        return sum;
    }

    /**
     * Adds the pairs' powers one at a time, because a product would round differently, and a seed's gain is promised to
     * the last bit. Doing so for all rays side by side lets the JIT vectorise it.
     */
    private double[] sumOverPairs() {
        double[][] powers = new double[ms.aperture.kinds * bs.aperture.kinds][];
        for (int kinds = 0; kinds < powers.length; kinds++) {
            powers[kinds] = new double[drop.rayCount()];
            for (RayGroup group : groups) {
                writePowers(group, kinds / bs.aperture.kinds, kinds % bs.aperture.kinds, powers[kinds]);
            }
        }
        double[] sums = new double[drop.rayCount()];
        int[] kind = bs.aperture.kind;
        for (int u : ms.aperture.kind) {
            int row = u * bs.aperture.kinds;
            int s = 0;
            for (; s + 4 <= kind.length; s += 4) {
                add(
                        powers[row + kind[s]],
                        powers[row + kind[s + 1]],
                        powers[row + kind[s + 2]],
                        powers[row + kind[s + 3]],
                        sums);
            }
            for (; s < kind.length; s++) {
                add(powers[row + kind[s]], sums);
            }
        }
        return sums;
    }

    /** Four terms a pass, since stores would otherwise bound it. */
    private static void add(double[] first, double[] second, double[] third, double[] fourth, double[] sums) {
        for (int ray = 0; ray < sums.length; ray++) {
            sums[ray] = sums[ray] + first[ray] + second[ray] + third[ray] + fourth[ray];
        }
    }

    private static void add(double[] terms, double[] sums) {
        for (int ray = 0; ray < sums.length; ray++) {
            sums[ray] += terms[ray];
        }
    }

    /** Writes each ray's mean power between two kinds of element. */
    private void writePowers(RayGroup group, int u, int s, double[] powers) {
        double[] bsTheta = bs.theta[s], bsPhi = bs.phi[s], msTheta = ms.theta[u], msPhi = ms.phi[u];
        for (int ray = group.first(), end = ray + group.size(); ray < end; ray++) {
            powers[ray] = Coupling.meanPower(group, bsTheta[ray], bsPhi[ray], msTheta[ray], msPhi[ray]);
        }
    }
}
