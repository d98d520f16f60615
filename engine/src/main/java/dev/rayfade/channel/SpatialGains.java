package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.RayFactors;
import org.jspecify.annotations.Nullable;

/** Rays in three dimensions between panel arrays, by the coefficient equation of TR 38.901 clause 7.5. */
final class SpatialGains implements RayGains {
    private final Drop drop;
    private final RayGroup[] groups;
    private final PanelView bs;
    private final PanelView ms;
    private final double[] dopplerHz;
    private final Coupling fields = new Coupling();
    private double @Nullable [] powerSums;

    /** What does not depend on a drop's gain. */
    record Views(PanelView bs, PanelView ms, Doubles dopplerHz) {
        static Views of(Drop drop, Space space, RayGroup[] groups) {
            Directions departures = Directions.of(space, groups, false);
            Directions arrivals = Directions.of(space, groups, true);
            double[] hz = arrivals.towards(space.travelZenithDegrees(), drop.directionDegrees());
            double headOnHz = drop.speedMps() * drop.carrierHz() / Drop.LIGHT_SPEED_MPS;
            for (int ray = 0; ray < hz.length; ray++) {
                hz[ray] *= headOnHz;
            }
            drop.mobility().ifPresent(others -> addShifts(others, drop.carrierHz(), departures, groups, hz));
            boolean quick = drop.crossPolarRatios().isPresent();
            return new Views(
                    new PanelView(space.bs(), drop.bsPorts().orElse(null), departures, quick),
                    new PanelView(space.ms(), drop.msPorts().orElse(null), arrivals, quick),
                    new Doubles(hz));
        }

        private static void addShifts(
                Mobility others, double carrierHz, Directions departures, RayGroup[] groups, double[] hz) {
            double[] cosines = departures.towards(others.bsTravelZenithDegrees(), others.bsDirectionDegrees());
            for (RayGroup group : groups) {
                boolean still = group.direct() || others.scattererSpeedsMps().isEmpty();
                for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
                    double scattererMps = still
                            ? 0
                            : others.scattererSpeedsMps()
                                    .get(group.pathNumber())
                                    .get(index);
                    hz[ray] +=
                            (others.bsSpeedMps() * cosines[ray] + 2 * scattererMps) * carrierHz / Drop.LIGHT_SPEED_MPS;
                }
            }
        }
    }

    SpatialGains(Drop drop, RayGroup[] groups, Views views) {
        this.drop = drop;
        this.groups = groups;
        bs = views.bs;
        ms = views.ms;
        dopplerHz = views.dopplerHz.values;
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
        System.arraycopy(dopplerHz, first, out.dopplerHz, first, group.size());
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
        int bsImaginary = s + bs.aperture.kinds, msImaginary = u + ms.aperture.kinds;
        if (bsImaginary < bs.theta.length) {
            addImaginary(group, gain, u, bsImaginary, false, out, row);
        }
        if (msImaginary < ms.theta.length) {
            addImaginary(group, gain, msImaginary, s, false, out, row);
            if (bsImaginary < bs.theta.length) {
                addImaginary(group, gain, msImaginary, bsImaginary, true, out, row);
            }
        }
    }

    /** Adds the gain between two rows of fields, times j if one is imaginary and times −1 if both are. */
    private void addImaginary(RayGroup group, double gain, int u, int s, boolean both, RayFactors out, int row) {
        double[] bsTheta = bs.theta[s], bsPhi = bs.phi[s], msTheta = ms.theta[u], msPhi = ms.phi[u];
        for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
            double amplitude = Math.sqrt(gain * group.power(index));
            double re = amplitude * fields.between(index, bsTheta[ray], bsPhi[ray], msTheta[ray], msPhi[ray], 0);
            double im = amplitude * fields.between(index, bsTheta[ray], bsPhi[ray], msTheta[ray], msPhi[ray], 1);
            out.couplingRe[row + ray] -= both ? re : im;
            out.couplingIm[row + ray] += both ? -im : re;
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
        if (group.rays().polarDegrees == null) {
            for (int ray = group.first(); ray < group.first() + group.size(); ray++) {
                powers[ray] = reflectedPower(bs, s, ms, u, ray);
            }
            return;
        }
        for (int msRow = u; msRow < ms.theta.length; msRow += ms.aperture.kinds) {
            for (int bsRow = s; bsRow < bs.theta.length; bsRow += bs.aperture.kinds) {
                double[] bsTheta = bs.theta[bsRow],
                        bsPhi = bs.phi[bsRow],
                        msTheta = ms.theta[msRow],
                        msPhi = ms.phi[msRow];
                for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
                    powers[ray] += Coupling.meanPower(group, index, bsTheta[ray], bsPhi[ray], msTheta[ray], msPhi[ray]);
                }
            }
        }
    }

    /** Returns the power between two kinds of antenna of a ray whose matrix is diag(1, −1), as the direct ray's is. */
    static double reflectedPower(PanelView bs, int s, PanelView ms, int u, int ray) {
        double[] byQuarterTurns = new double[3];
        for (int msRow = u; msRow < ms.theta.length; msRow += ms.aperture.kinds) {
            for (int bsRow = s; bsRow < bs.theta.length; bsRow += bs.aperture.kinds) {
                byQuarterTurns[msRow / ms.aperture.kinds + bsRow / bs.aperture.kinds] +=
                        bs.theta[bsRow][ray] * ms.theta[msRow][ray] - bs.phi[bsRow][ray] * ms.phi[msRow][ray];
            }
        }
        double re = byQuarterTurns[0] - byQuarterTurns[2];
        return re * re + byQuarterTurns[1] * byQuarterTurns[1];
    }
}
