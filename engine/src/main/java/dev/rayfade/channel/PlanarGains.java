package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;

/** Rays in the plane between linear arrays, by the equations of TR 25.996 clauses 5.4, 5.5.1 and 5.5.3. */
final class PlanarGains implements RayGains {
    private final Drop drop;
    private final boolean polarised;
    private final ArrayResponse bs;
    private final ArrayResponse ms;
    private final double[] travel = new double[2];
    private final Coupling fields = new Coupling();

    PlanarGains(Drop drop) {
        this.drop = drop;
        polarised = drop.bs().polarised() || drop.ms().polarised();
        bs = new ArrayResponse(drop.bs());
        ms = new ArrayResponse(drop.ms());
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
    public double fill(int path, int index, SubPath ray, double power, double[] directions, double[] coupling) {
        double amplitude = Math.sqrt(power * patternGain(ray));
        bs.aim(ray.aodDegrees());
        ms.aim(ray.aoaDegrees());
        directions[0] = ms.direction[1];
        directions[2] = bs.direction[1];
        if (polarised) {
            fields.set(drop.paths().get(path), ray);
            couple(amplitude, coupling);
        } else {
            Phasor.ofDegrees(ray.phaseDegrees(), coupling, 0);
            coupling[0] *= amplitude;
            coupling[1] *= amplitude;
        }
        return travel[0] * ms.direction[0] + travel[1] * ms.direction[1];
    }

    /** Writes the gain between each two kinds of dipole, which holds the ray's phases. */
    private void couple(double amplitude, double[] coupling) {
        for (int u = 0, at = 0; u < ms.aperture.kinds; u++) {
            for (int s = 0; s < bs.aperture.kinds; s++) {
                for (int part = 0; part < 2; part++) {
                    coupling[at++] = amplitude
                            * fields.between(bs.vertical(s), bs.horizontal(s), ms.vertical(u), ms.horizontal(u), part);
                }
            }
        }
    }

    @Override
    public double meanGain(int path, int index, SubPath ray) {
        if (!polarised) {
            return patternGain(ray);
        }
        bs.aim(ray.aodDegrees());
        ms.aim(ray.aoaDegrees());
        ChannelPath own = drop.paths().get(path);
        double sum = 0;
        for (int s : bs.aperture.kind) {
            for (int u : ms.aperture.kind) {
                sum += Coupling.meanPower(own, ray, bs.vertical(s), bs.horizontal(s), ms.vertical(u), ms.horizontal(u));
            }
        }
        return patternGain(ray) * sum / (bs.aperture.antennas() * ms.aperture.antennas());
    }

    private double patternGain(SubPath ray) {
        return bs.pattern.gain(ray.aodDegrees()) * ms.pattern.gain(ray.aoaDegrees());
    }
}
