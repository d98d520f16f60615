package dev.rayfade.channel;

/** Rays in the plane between linear arrays, by the equations of TR 25.996 clauses 5.4, 5.5.1 and 5.5.3. */
final class PlanarGains implements RayGains {
    private final Drop drop;
    private final boolean polarised;
    private final ArrayResponse bs;
    private final ArrayResponse ms;
    private final double[] travel = new double[2];
    private final double[] phase = new double[2];
    private final Coupling coupling = new Coupling();

    PlanarGains(Drop drop) {
        this.drop = drop;
        polarised = drop.bs().polarised() || drop.ms().polarised();
        bs = new ArrayResponse(drop.bs());
        ms = new ArrayResponse(drop.ms());
        Phasor.ofDegrees(drop.directionDegrees(), travel, 0);
    }

    @Override
    public double fill(int path, int index, SubPath ray, double[] gain) {
        double amplitude = Math.sqrt(patternGain(ray));
        bs.aim(ray.aodDegrees());
        ms.aim(ray.aoaDegrees());
        if (polarised) {
            coupling.set(drop.paths().get(path), ray);
        } else {
            Phasor.ofDegrees(ray.phaseDegrees(), phase, 0);
        }
        for (int u = 0, at = 0; u < ms.elements(); u++) {
            double msRe = amplitude * ms.steering[2 * u];
            double msIm = amplitude * ms.steering[2 * u + 1];
            for (int s = 0; s < bs.elements(); s++, at += 2) {
                double fieldRe = polarised ? field(s, u, 0) : phase[0];
                double fieldIm = polarised ? field(s, u, 1) : phase[1];
                double re = msRe * fieldRe - msIm * fieldIm;
                double im = msRe * fieldIm + msIm * fieldRe;
                gain[at] = re * bs.steering[2 * s] - im * bs.steering[2 * s + 1];
                gain[at + 1] = re * bs.steering[2 * s + 1] + im * bs.steering[2 * s];
            }
        }
        return travel[0] * ms.direction[0] + travel[1] * ms.direction[1];
    }

    @Override
    public double meanGain(int path, int index, SubPath ray) {
        if (!polarised) {
            return patternGain(ray);
        }
        Phasor.ofDegrees(ray.aodDegrees(), bs.direction, 0);
        Phasor.ofDegrees(ray.aoaDegrees(), ms.direction, 0);
        double sum = 0;
        for (int s = 0; s < bs.elements(); s++) {
            for (int u = 0; u < ms.elements(); u++) {
                sum += Coupling.meanPower(
                        drop.paths().get(path),
                        ray,
                        bs.vertical(s),
                        bs.horizontal(s),
                        ms.vertical(u),
                        ms.horizontal(u));
            }
        }
        return patternGain(ray) * sum / (bs.elements() * ms.elements());
    }

    private double field(int s, int u, int part) {
        return coupling.between(bs.vertical(s), bs.horizontal(s), ms.vertical(u), ms.horizontal(u), part);
    }

    private double patternGain(SubPath ray) {
        return drop.bs().pattern().gain(ray.aodDegrees()) * drop.ms().pattern().gain(ray.aoaDegrees());
    }
}
