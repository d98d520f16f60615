package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.RayFactors;
import dev.rayfade.internal.SubPaths;
import org.jspecify.annotations.Nullable;

/** Rays in the plane between linear arrays, by the equations of TR 25.996 clauses 5.4, 5.5.1 and 5.5.3. */
final class PlanarGains implements RayGains {
    /** Over so many Doppler cycles, the error of {@link Phasor#inBulk} stays 40 dB under a float's rounding. */
    private static final double MAX_BULK_CYCLES = 1e4;

    private final double maxDopplerHz;
    private final ArrayResponse bs;
    private final ArrayResponse ms;
    private final double[] travel = new double[2];

    /** Null if neither array is polarised. */
    private final @Nullable Coupling fields;

    PlanarGains(Drop drop) {
        maxDopplerHz = drop.maxDopplerHz();
        fields = drop.bs().polarised() || drop.ms().polarised() ? new Coupling() : null;
        bs = ArrayResponse.of(drop.bs());
        ms = ArrayResponse.of(drop.ms());
        Phasor.ofDegrees(drop.directionDegrees(), travel, 0);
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
        SubPaths rays = group.rays();
        if (fields == null) {
            scale(group, gain, out.couplingRe);
            out.polar = Double.isFinite(out.horizonSeconds) && maxDopplerHz * out.horizonSeconds < MAX_BULK_CYCLES;
        }
        if (out.polar) {
            System.arraycopy(rays.aodDegrees, 0, out.tx.across, group.first(), group.size());
            System.arraycopy(rays.aoaDegrees, 0, out.rx.across, group.first(), group.size());
            System.arraycopy(rays.phaseDegrees, 0, out.phaseDegrees, group.first(), group.size());
            return;
        }
        // A linear array has no height, so the rows for it are free to hold the cosines.
        Phasor.ofDegrees(rays.aodDegrees, out.tx.up, out.tx.across, group.first());
        Phasor.ofDegrees(rays.aoaDegrees, out.rx.up, out.rx.across, group.first());
        shift(group.first(), group.first() + group.size(), out.rx.up, out.rx.across, out.dopplerHz);
        if (fields == null) {
            turn(group, out.couplingRe, out.couplingIm);
        } else {
            couple(group, gain, fields, out);
        }
    }

    @Override
    public void finish(RayFactors out) {
        if (out.polar) {
            Phasor.inBulk(out.tx.across, out.tx.up, out.rays);
            Phasor.inBulk(out.rx.across, out.rx.up, out.rays);
            shift(0, out.rays, out.rx.up, out.rx.across, out.dopplerHz);
        }
    }

    /** Gives the amplitudes, which are in the real parts, the rays' phases. */
    private static void turn(RayGroup group, double[] re, double[] im) {
        for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
            double amplitude = re[ray];
            Phasor.ofDegrees(group.rays().phaseDegrees[index], re, im, ray);
            re[ray] *= amplitude;
            im[ray] *= amplitude;
        }
    }

    private void shift(int from, int to, double[] cosines, double[] sines, double[] dopplerHz) {
        double travelCos = travel[0], travelSin = travel[1];
        for (int ray = from; ray < to; ray++) {
            dopplerHz[ray] = maxDopplerHz * (travelCos * cosines[ray] + travelSin * sines[ray]);
        }
    }

    private void scale(RayGroup group, double gain, double[] amplitudes) {
        boolean alike =
                !group.rays().weighted && bs.pattern == ElementPattern.OMNI && ms.pattern == ElementPattern.OMNI;
        double amplitude = 0;
        for (int index = 0; index < group.size(); index++) {
            if (index == 0 || !alike) {
                amplitude = amplitude(group, index, gain);
            }
            amplitudes[group.first() + index] = amplitude;
        }
    }

    /** Writes the gain between each two kinds of dipole, which holds the ray's phases. */
    private void couple(RayGroup group, double gain, Coupling coupling, RayFactors out) {
        coupling.set(group);
        for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
            double amplitude = amplitude(group, index, gain);
            for (int u = 0, at = ray; u < ms.aperture.kinds; u++) {
                double msH = ms.horizontal(u, out.rx.up[ray]);
                for (int s = 0; s < bs.aperture.kinds; s++, at += out.rays) {
                    double bsH = bs.horizontal(s, out.tx.up[ray]);
                    coupling.write(index, amplitude, bs.vertical(s), bsH, ms.vertical(u), msH, out, at);
                }
            }
        }
    }

    private double amplitude(RayGroup group, int index, double gain) {
        return Math.sqrt(gain * group.power(index) * patternGain(group, index));
    }

    @Override
    public double plusPower(double before, RayGroup group) {
        double sum = before;
        for (int index = 0; index < group.size(); index++) {
            sum += group.power(index) * (fields == null ? patternGain(group, index) : polarisedGain(group, index));
        }
        return sum;
    }

    private double polarisedGain(RayGroup group, int index) {
        double[] trig = new double[4];
        Phasor.ofDegrees(group.rays().aodDegrees[index], trig, 0);
        Phasor.ofDegrees(group.rays().aoaDegrees[index], trig, 2);
        double sum = 0;
        for (int s : bs.aperture.kind) {
            for (int u : ms.aperture.kind) {
                sum += Coupling.meanPower(
                        group,
                        index,
                        bs.vertical(s),
                        bs.horizontal(s, trig[0]),
                        ms.vertical(u),
                        ms.horizontal(u, trig[2]));
            }
        }
        return patternGain(group, index) * sum / (bs.aperture.antennas() * ms.aperture.antennas());
    }

    private double patternGain(RayGroup group, int index) {
        return bs.pattern.gain(group.rays().aodDegrees[index]) * ms.pattern.gain(group.rays().aoaDegrees[index]);
    }
}
