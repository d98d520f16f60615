package dev.rayfade.channel;

/** Turns a drop's angles into rays, by the coefficient equations of TR 25.996 clauses 5.4 and 5.5.3. */
final class DropCompiler {
    private final Drop drop;
    private final double scatteredShare;

    DropCompiler(Drop drop) {
        this.drop = drop;
        scatteredShare = 1 / (1 + drop.lineOfSight().map(LineOfSight::kLinear).orElse(0.0));
    }

    /** Returns the expected power of an antenna pair before the drop's gain. */
    double powerWithoutGain() {
        double[] sum = new double[1];
        for (int path = 0; path < drop.paths().size(); path++) {
            forEachRay(path, (ray, power) -> sum[0] += power);
        }
        return sum[0];
    }

    Rays compile() {
        int count = drop.lineOfSight().isPresent() ? 1 : 0;
        for (ChannelPath path : drop.paths()) {
            count += path.subPaths().size();
        }
        Rays.Builder rays = Rays.builder(drop.rxAntennas(), drop.txAntennas(), count);
        double commonGain = Math.pow(10, drop.gainDb() / 10);
        double maxDopplerHz = drop.maxDopplerHz();
        double[] atBs = new double[2 * drop.bs().elements()];
        double[] atMs = new double[2 * drop.ms().elements()];
        double[] gain = new double[2 * drop.rxAntennas() * drop.txAntennas()];
        boolean downlink = drop.link() == Link.DOWNLINK;
        for (int path = 0; path < drop.paths().size(); path++) {
            rays.path(drop.paths().get(path).delaySeconds());
            forEachRay(path, (ray, power) -> {
                steer(drop.bs(), ray.aodDegrees(), Math.sqrt(power * commonGain), ray.phaseDegrees(), atBs);
                steer(drop.ms(), ray.aoaDegrees(), 1, 0, atMs);
                outerProduct(downlink ? atMs : atBs, downlink ? atBs : atMs, gain);
                rays.ray(maxDopplerHz * Math.cos(Math.toRadians(ray.aoaDegrees() - drop.directionDegrees())), gain);
            });
        }
        return rays.build();
    }

    /** Visits a path's rays, the direct ray included, each with its power after the K factor and the patterns. */
    private void forEachRay(int index, java.util.function.ObjDoubleConsumer<SubPath> visitor) {
        ChannelPath path = drop.paths().get(index);
        double powerPerWeight = scatteredShare * path.powerPerWeight();
        for (SubPath ray : path.subPaths()) {
            visitor.accept(ray, powerPerWeight * ray.weight() * patternGain(ray));
        }
        if (index == 0 && drop.lineOfSight().isPresent()) {
            LineOfSight los = drop.lineOfSight().get();
            SubPath direct = new SubPath(los.aodDegrees(), los.aoaDegrees(), los.phaseDegrees());
            visitor.accept(direct, los.kLinear() * scatteredShare * patternGain(direct));
        }
    }

    private double patternGain(SubPath ray) {
        return drop.bs().pattern().gain(ray.aodDegrees()) * drop.ms().pattern().gain(ray.aoaDegrees());
    }

    private static void steer(Ula array, double angleDegrees, double amplitude, double phaseDegrees, double[] out) {
        double radiansPerWavelength = 2 * Math.PI * Math.sin(Math.toRadians(angleDegrees));
        for (int i = 0; i < array.elements(); i++) {
            double radians = Math.toRadians(phaseDegrees)
                    + radiansPerWavelength * array.positionsWavelengths().get(i);
            out[2 * i] = amplitude * Math.cos(radians);
            out[2 * i + 1] = amplitude * Math.sin(radians);
        }
    }

    private static void outerProduct(double[] rx, double[] tx, double[] out) {
        for (int u = 0, i = 0; u < rx.length; u += 2) {
            for (int s = 0; s < tx.length; s += 2, i += 2) {
                out[i] = rx[u] * tx[s] - rx[u + 1] * tx[s + 1];
                out[i + 1] = rx[u] * tx[s + 1] + rx[u + 1] * tx[s];
            }
        }
    }
}
