package dev.rayfade.channel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a drop into rays: their powers, the direct ray and the link's direction here, the rest in {@link RayGains}. */
final class DropCompiler {
    private final Drop drop;
    private final @Nullable SubPath direct;
    private final double scatteredShare;
    private final double directShare;
    private final RayGains gains;

    DropCompiler(Drop drop) {
        this.drop = drop;
        LineOfSight los = drop.lineOfSight().orElse(null);
        direct = los == null ? null : new SubPath(los.aodDegrees(), los.aoaDegrees(), los.phaseDegrees());
        scatteredShare = los == null ? 1 : 1 / (1 + los.kLinear());
        directShare = los == null ? 0 : los.kLinear() * scatteredShare;
        gains = drop.space()
                .<RayGains>map(space -> new SpatialGains(drop, space))
                .or(() -> drop.mixing().map(mixing -> new MixedGains(drop, mixing)))
                .orElseGet(() -> new PlanarGains(drop));
    }

    /** Returns the expected power before the drop's gain, averaged over the antenna pairs. */
    double powerWithoutGain() {
        double sum = direct == null ? 0 : directShare * gains.meanGain(0, -1, direct);
        for (int path = 0; path < drop.paths().size(); path++) {
            List<SubPath> rays = drop.paths().get(path).subPaths();
            double powerPerWeight = scatteredShare * drop.paths().get(path).powerPerWeight();
            for (int index = 0; index < rays.size(); index++) {
                sum += powerPerWeight * rays.get(index).weight() * gains.meanGain(path, index, rays.get(index));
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
        double maxDopplerHz = drop.maxDopplerHz();
        double[] unit = new double[2 * drop.rxAntennas() * drop.txAntennas()];
        double[] gain = new double[unit.length];
        for (int path = 0; path < drop.paths().size(); path++) {
            ChannelPath current = drop.paths().get(path);
            rays.path(current.delaySeconds());
            double powerPerWeight = commonGain * scatteredShare * current.powerPerWeight();
            for (int index = 0; index < current.subPaths().size(); index++) {
                SubPath ray = current.subPaths().get(index);
                double cosine = gains.fill(path, index, ray, unit);
                rays.ray(maxDopplerHz * cosine, directed(unit, powerPerWeight * ray.weight(), gain));
            }
            if (path == 0 && direct != null) {
                double cosine = gains.fill(0, -1, direct, unit);
                rays.ray(maxDopplerHz * cosine, directed(unit, commonGain * directShare, gain));
            }
        }
        return rays.build();
    }

    /** Scales the downlink's gains, and transposes them for the uplink. */
    private double[] directed(double[] unit, double power, double[] gain) {
        double amplitude = Math.sqrt(power);
        int bs = drop.bs().elements();
        int ms = drop.ms().elements();
        for (int pair = 0; pair < bs * ms; pair++) {
            int to = drop.link() == Link.DOWNLINK ? pair : pair % bs * ms + pair / bs;
            gain[2 * to] = amplitude * unit[2 * pair];
            gain[2 * to + 1] = amplitude * unit[2 * pair + 1];
        }
        return gain;
    }
}
