package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.RaySink;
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
        direct = los == null ? null : asRay(los);
        scatteredShare = los == null ? 1 : 1 / (1 + los.kLinear());
        directShare = los == null ? 0 : los.kLinear() * scatteredShare;
        gains = drop.form().gains(drop);
    }

    static SubPath asRay(LineOfSight los) {
        return new SubPath(los.aodDegrees(), los.aoaDegrees(), los.phaseDegrees());
    }

    /** Returns the expected power before the drop's gain, averaged over the antenna pairs. */
    double powerWithoutGain() {
        double sum = direct == null ? 0 : directShare * gains.meanGain(0, -1, direct);
        for (int path = 0; path < drop.paths().size(); path++) {
            sum = plusPower(sum, path);
        }
        return sum;
    }

    /** Loops over rays have methods of their own, because the JIT optimises those thousands of drops sooner. */
    private double plusPower(double before, int path) {
        List<SubPath> rays = drop.paths().get(path).subPaths();
        double powerPerWeight = scatteredShare * drop.paths().get(path).powerPerWeight();
        double sum = before;
        for (int index = 0; index < rays.size(); index++) {
            sum += powerPerWeight * rays.get(index).weight() * gains.meanGain(path, index, rays.get(index));
        }
        return sum;
    }

    Rays compile() {
        Rays.Builder rays = Rays.builder(drop.rxAntennas(), drop.txAntennas(), drop.rayCount());
        Steering steering = new Steering(rx(), tx());
        double[] gain = new double[2 * drop.rxAntennas() * drop.txAntennas()];
        walk(new RaySink() {
            @Override
            public void begin(Aperture rx, Aperture tx, int count) {}

            @Override
            public void path(double delaySeconds) {
                rays.path(delaySeconds);
            }

            @Override
            public void ray(double dopplerHz, double[] directions, double[] coupling) {
                steering.expand(directions, coupling, gain);
                rays.ray(dopplerHz, gain);
            }
        });
        return rays.build();
    }

    void walk(RaySink sink) {
        sink.begin(rx(), tx(), drop.rayCount());
        Walk walk = new Walk(sink);
        double commonGain = StrictMath.pow(10, drop.gainDb() / 10);
        for (int path = 0; path < drop.paths().size(); path++) {
            ChannelPath current = drop.paths().get(path);
            sink.path(current.delaySeconds());
            walk.scattered(path, current.subPaths(), commonGain * scatteredShare * current.powerPerWeight());
            if (path == 0 && direct != null) {
                walk.ray(0, -1, direct, commonGain * directShare);
            }
        }
    }

    private Aperture rx() {
        return drop.link() == Link.UPLINK ? gains.bs() : gains.ms();
    }

    private Aperture tx() {
        return drop.link() == Link.UPLINK ? gains.ms() : gains.bs();
    }

    /** The arrays that pass from the form to the sink, ray after ray. */
    private final class Walk {
        private final RaySink sink;
        private final double maxDopplerHz = drop.maxDopplerHz();
        private final double[] directions = new double[4];
        private final double[] coupling = new double[2 * gains.ms().kinds * gains.bs().kinds];
        private final double[] swapped = new double[4];
        private final double @Nullable [] transposed = drop.link() == Link.UPLINK ? new double[coupling.length] : null;

        Walk(RaySink sink) {
            this.sink = sink;
        }

        void scattered(int path, List<SubPath> rays, double powerPerWeight) {
            for (int index = 0; index < rays.size(); index++) {
                SubPath ray = rays.get(index);
                ray(path, index, ray, powerPerWeight * ray.weight());
            }
        }

        void ray(int path, int index, SubPath ray, double power) {
            double dopplerHz = maxDopplerHz * gains.fill(path, index, ray, power, directions, coupling);
            if (transposed == null) {
                sink.ray(dopplerHz, directions, coupling);
                return;
            }
            System.arraycopy(directions, 0, swapped, 2, 2);
            System.arraycopy(directions, 2, swapped, 0, 2);
            int bs = gains.bs().kinds;
            int ms = gains.ms().kinds;
            for (int u = 0, at = 0; u < ms; u++) {
                for (int s = 0; s < bs; s++, at += 2) {
                    transposed[2 * (s * ms + u)] = coupling[at];
                    transposed[2 * (s * ms + u) + 1] = coupling[at + 1];
                }
            }
            sink.ray(dopplerHz, swapped, transposed);
        }
    }
}
