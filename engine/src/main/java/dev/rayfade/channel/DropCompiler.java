package dev.rayfade.channel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a drop's angles into rays, by the coefficient equations of TR 25.996 clauses 5.4, 5.5.1 and 5.5.3. */
final class DropCompiler {
    private final Drop drop;
    private final @Nullable SubPath direct;
    private final double scatteredShare;
    private final double directShare;
    private final boolean polarised;
    private final ArrayResponse bs;
    private final ArrayResponse ms;

    /** A ray's complex gain from field to field, the base station's first: vv, vh, hv, hh. */
    private final double[] coupling = new double[8];

    DropCompiler(Drop drop) {
        this.drop = drop;
        LineOfSight los = drop.lineOfSight().orElse(null);
        direct = los == null ? null : new SubPath(los.aodDegrees(), los.aoaDegrees(), los.phaseDegrees());
        scatteredShare = los == null ? 1 : 1 / (1 + los.kLinear());
        directShare = los == null ? 0 : los.kLinear() * scatteredShare;
        polarised = drop.bs().polarised() || drop.ms().polarised();
        bs = new ArrayResponse(drop.bs());
        ms = new ArrayResponse(drop.ms());
    }

    /** Returns the expected power before the drop's gain, averaged over the antenna pairs. */
    double powerWithoutGain() {
        double sum = direct == null ? 0 : directShare * meanGain(drop.paths().get(0), direct);
        for (ChannelPath path : drop.paths()) {
            double powerPerWeight = scatteredShare * path.powerPerWeight();
            for (SubPath ray : path.subPaths()) {
                sum += powerPerWeight * ray.weight() * meanGain(path, ray);
            }
        }
        return sum;
    }

    Rays compile() {
        int count = direct == null ? 0 : 1;
        for (ChannelPath path : drop.paths()) {
            count += path.subPaths().size();
        }
        Rays.Builder rays = Rays.builder(drop.rxAntennas(), drop.txAntennas(), count);
        double commonGain = StrictMath.pow(10, drop.gainDb() / 10);
        double[] velocityHz = new double[2];
        Phasor.ofDegrees(drop.directionDegrees(), velocityHz, 0);
        velocityHz[0] *= drop.maxDopplerHz();
        velocityHz[1] *= drop.maxDopplerHz();
        double[] gain = new double[2 * bs.elements() * ms.elements()];
        for (int index = 0; index < drop.paths().size(); index++) {
            ChannelPath path = drop.paths().get(index);
            rays.path(path.delaySeconds());
            double powerPerWeight = commonGain * scatteredShare * path.powerPerWeight();
            for (SubPath ray : path.subPaths()) {
                fill(gain, path, ray, powerPerWeight * ray.weight());
                rays.ray(dopplerHz(velocityHz), gain);
            }
            if (index == 0 && direct != null) {
                fill(gain, path, direct, commonGain * directShare);
                rays.ray(dopplerHz(velocityHz), gain);
            }
        }
        return rays.build();
    }

    private double dopplerHz(double[] velocityHz) {
        return velocityHz[0] * ms.direction[0] + velocityHz[1] * ms.direction[1];
    }

    /** Aims both arrays along a ray and writes its gain for each antenna pair. */
    private void fill(double[] gain, ChannelPath path, SubPath ray, double power) {
        double amplitude = Math.sqrt(power * patternGain(ray));
        bs.aim(ray.aodDegrees());
        ms.aim(ray.aoaDegrees());
        couple(path, ray);
        boolean downlink = drop.link() == Link.DOWNLINK;
        int bsStride = downlink ? 2 : 2 * ms.elements();
        int msStride = downlink ? 2 * bs.elements() : 2;
        for (int s = 0; s < bs.elements(); s++) {
            double bsRe = amplitude * bs.steering[2 * s];
            double bsIm = amplitude * bs.steering[2 * s + 1];
            for (int u = 0; u < ms.elements(); u++) {
                double fieldRe = polarised ? field(s, u, 0) : coupling[0];
                double fieldIm = polarised ? field(s, u, 1) : coupling[1];
                double re = bsRe * fieldRe - bsIm * fieldIm;
                double im = bsRe * fieldIm + bsIm * fieldRe;
                int at = s * bsStride + u * msStride;
                gain[at] = re * ms.steering[2 * u] - im * ms.steering[2 * u + 1];
                gain[at + 1] = re * ms.steering[2 * u + 1] + im * ms.steering[2 * u];
            }
        }
    }

    private void couple(ChannelPath path, SubPath ray) {
        Phasor.ofDegrees(ray.phaseDegrees(), coupling, 0);
        if (!polarised) {
            return;
        }
        SubPath.PolarPhases phases = ray.polarPhases();
        if (phases == null) {
            Arrays.fill(coupling, 2, 6, 0);
            coupling[6] = -coupling[0];
            coupling[7] = -coupling[1];
            return;
        }
        Phasor.ofDegrees(phases.vhDegrees(), coupling, 2);
        Phasor.ofDegrees(phases.hvDegrees(), coupling, 4);
        Phasor.ofDegrees(phases.hhDegrees(), coupling, 6);
        for (int part = 0; part < 2; part++) {
            coupling[2 + part] *= Math.sqrt(path.vhPowerRatio());
            coupling[4 + part] *= Math.sqrt(path.hvPowerRatio());
        }
    }

    /** Returns the real (0) or imaginary (1) part of the coupling between two slanted elements. */
    private double field(int s, int u, int part) {
        return bs.vertical(s) * (coupling[part] * ms.vertical(u) + coupling[2 + part] * ms.horizontal(u))
                + bs.horizontal(s) * (coupling[4 + part] * ms.vertical(u) + coupling[6 + part] * ms.horizontal(u));
    }

    /** Returns a ray's power gain from the elements, averaged over the pairs and over its phases. */
    private double meanGain(ChannelPath path, SubPath ray) {
        if (!polarised) {
            return patternGain(ray);
        }
        Phasor.ofDegrees(ray.aodDegrees(), bs.direction, 0);
        Phasor.ofDegrees(ray.aoaDegrees(), ms.direction, 0);
        double sum = 0;
        for (int s = 0; s < bs.elements(); s++) {
            for (int u = 0; u < ms.elements(); u++) {
                double vv = bs.vertical(s) * ms.vertical(u);
                double vh = bs.vertical(s) * ms.horizontal(u);
                double hv = bs.horizontal(s) * ms.vertical(u);
                double hh = bs.horizontal(s) * ms.horizontal(u);
                sum += ray.polarPhases() == null
                        ? (vv - hh) * (vv - hh)
                        : vv * vv + vh * vh * path.vhPowerRatio() + hv * hv * path.hvPowerRatio() + hh * hh;
            }
        }
        return patternGain(ray) * sum / (bs.elements() * ms.elements());
    }

    private double patternGain(SubPath ray) {
        return drop.bs().pattern().gain(ray.aodDegrees()) * drop.ms().pattern().gain(ray.aoaDegrees());
    }
}
