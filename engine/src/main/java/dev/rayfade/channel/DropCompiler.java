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
        gains = drop.form().gains(drop);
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
        Rays.Builder rays = Rays.builder(drop.rxAntennas(), drop.txAntennas(), drop.rayCount());
        double commonGain = StrictMath.pow(10, drop.gainDb() / 10);
        double maxDopplerHz = drop.maxDopplerHz();
        double[] gain = new double[2 * drop.rxAntennas() * drop.txAntennas()];
        double[] transposed = drop.link() == Link.UPLINK ? new double[gain.length] : null;
        for (int path = 0; path < drop.paths().size(); path++) {
            ChannelPath current = drop.paths().get(path);
            List<SubPath> scattered = current.subPaths();
            rays.path(current.delaySeconds());
            double powerPerWeight = commonGain * scatteredShare * current.powerPerWeight();
            for (int index = 0; index < scattered.size(); index++) {
                SubPath ray = scattered.get(index);
                double cosine = gains.fill(path, index, ray, powerPerWeight * ray.weight(), gain);
                rays.ray(maxDopplerHz * cosine, transposed == null ? gain : transpose(gain, transposed));
            }
            if (path == 0 && direct != null) {
                double cosine = gains.fill(0, -1, direct, commonGain * directShare, gain);
                rays.ray(maxDopplerHz * cosine, transposed == null ? gain : transpose(gain, transposed));
            }
        }
        return rays.build();
    }

    /** Turns the downlink's gains into the uplink's. */
    private double[] transpose(double[] downlink, double[] uplink) {
        int bs = drop.bs().antennas();
        int ms = drop.ms().antennas();
        for (int u = 0, at = 0; u < ms; u++) {
            for (int s = 0; s < bs; s++, at += 2) {
                uplink[2 * (s * ms + u)] = downlink[at];
                uplink[2 * (s * ms + u) + 1] = downlink[at + 1];
            }
        }
        return uplink;
    }
}
