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
    public double fill(int path, int index, SubPath ray, double power, double[] gain) {
        double amplitude = Math.sqrt(power * patternGain(ray));
        bs.aim(ray.aodDegrees());
        ms.aim(ray.aoaDegrees());
        Phasor.ofDegrees(polarised ? 0 : ray.phaseDegrees(), phase, 0);
        double commonRe = amplitude * phase[0];
        double commonIm = amplitude * phase[1];
        double[] atBs = bs.steering;
        double[] atMs = ms.steering;
        for (int u = 0, at = 0; u < atMs.length; u += 2) {
            double re = commonRe * atMs[u] - commonIm * atMs[u + 1];
            double im = commonRe * atMs[u + 1] + commonIm * atMs[u];
            for (int s = 0; s < atBs.length; s += 2, at += 2) {
                gain[at] = re * atBs[s] - im * atBs[s + 1];
                gain[at + 1] = re * atBs[s + 1] + im * atBs[s];
            }
        }
        if (polarised) {
            coupling.set(drop.paths().get(path), ray);
            couple(gain);
        }
        return travel[0] * ms.direction[0] + travel[1] * ms.direction[1];
    }

    /** Multiplies each pair's gain by that between its two dipoles, which holds the ray's phases. */
    private void couple(double[] gain) {
        for (int u = 0, at = 0; u < ms.antennas(); u++) {
            for (int s = 0; s < bs.antennas(); s++, at += 2) {
                double fieldRe = field(s, u, 0);
                double fieldIm = field(s, u, 1);
                double re = gain[at];
                gain[at] = re * fieldRe - gain[at + 1] * fieldIm;
                gain[at + 1] = re * fieldIm + gain[at + 1] * fieldRe;
            }
        }
    }

    @Override
    public double meanGain(int path, int index, SubPath ray) {
        if (!polarised) {
            return patternGain(ray);
        }
        Phasor.ofDegrees(ray.aodDegrees(), bs.direction, 0);
        Phasor.ofDegrees(ray.aoaDegrees(), ms.direction, 0);
        double sum = 0;
        for (int s = 0; s < bs.antennas(); s++) {
            for (int u = 0; u < ms.antennas(); u++) {
                sum += Coupling.meanPower(
                        drop.paths().get(path),
                        ray,
                        bs.vertical(s),
                        bs.horizontal(s),
                        ms.vertical(u),
                        ms.horizontal(u));
            }
        }
        return patternGain(ray) * sum / (bs.antennas() * ms.antennas());
    }

    private double field(int s, int u, int part) {
        return coupling.between(bs.vertical(s), bs.horizontal(s), ms.vertical(u), ms.horizontal(u), part);
    }

    private double patternGain(SubPath ray) {
        return bs.pattern.gain(ray.aodDegrees()) * ms.pattern.gain(ray.aoaDegrees());
    }
}
