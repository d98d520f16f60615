package dev.rayfade.channel;

/** Rays in three dimensions between panel arrays, by the coefficient equation of TR 38.901 clause 7.5. */
final class SpatialGains implements RayGains {
    private final Drop drop;
    private final Space space;
    private final PanelResponse bs;
    private final PanelResponse ms;
    private final double[] travel;
    private final Coupling coupling = new Coupling();

    SpatialGains(Drop drop, Space space) {
        this.drop = drop;
        this.space = space;
        bs = new PanelResponse(space.bs());
        ms = new PanelResponse(space.ms());
        ms.aim(space.travelZenithDegrees(), drop.directionDegrees());
        travel = ms.direction.clone();
    }

    @Override
    public double fill(int path, int index, SubPath ray, double power, double[] gain) {
        double amplitude = Math.sqrt(power);
        aim(path, index, ray);
        coupling.set(drop.paths().get(path), ray);
        for (int u = 0, at = 0; u < ms.field.length; u += 2) {
            for (int s = 0; s < bs.field.length; s += 2, at += 2) {
                double fieldRe = coupling.between(bs.field[s], bs.field[s + 1], ms.field[u], ms.field[u + 1], 0);
                double fieldIm = coupling.between(bs.field[s], bs.field[s + 1], ms.field[u], ms.field[u + 1], 1);
                double re = bs.steering[s] * ms.steering[u] - bs.steering[s + 1] * ms.steering[u + 1];
                double im = bs.steering[s] * ms.steering[u + 1] + bs.steering[s + 1] * ms.steering[u];
                gain[at] = amplitude * (re * fieldRe - im * fieldIm);
                gain[at + 1] = amplitude * (re * fieldIm + im * fieldRe);
            }
        }
        return travel[0] * ms.direction[0] + travel[1] * ms.direction[1] + travel[2] * ms.direction[2];
    }

    @Override
    public double meanGain(int path, int index, SubPath ray) {
        aim(path, index, ray);
        double sum = 0;
        for (int u = 0; u < ms.field.length; u += 2) {
            for (int s = 0; s < bs.field.length; s += 2) {
                sum += Coupling.meanPower(
                        drop.paths().get(path), ray, bs.field[s], bs.field[s + 1], ms.field[u], ms.field[u + 1]);
            }
        }
        return sum / (space.bs().antennas() * space.ms().antennas());
    }

    private void aim(int path, int index, SubPath ray) {
        bs.aim(
                index < 0
                        ? space.directZodDegrees()
                        : space.zodDegrees().get(path).get(index),
                ray.aodDegrees());
        ms.aim(
                index < 0
                        ? space.directZoaDegrees()
                        : space.zoaDegrees().get(path).get(index),
                ray.aoaDegrees());
    }
}
