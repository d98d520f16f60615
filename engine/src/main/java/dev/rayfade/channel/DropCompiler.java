package dev.rayfade.channel;

import dev.rayfade.internal.RayFactors;

/** Turns a drop into rays: its gain, its paths and the link's direction here, the rest in {@link RayGains}. */
final class DropCompiler {
    private final Drop drop;
    private final RayGroup[] groups;
    private final RayGains gains;

    DropCompiler(Drop drop) {
        this.drop = drop;
        groups = RayGroup.of(drop);
        gains = drop.form().gains(drop, groups);
    }

    /** Returns the expected power before the drop's gain, averaged over the antenna pairs. */
    double powerWithoutGain() {
        // The direct ray comes first, and another order would change the last bit of a seed's gain.
        double sum = drop.lineOfSight().isPresent() ? gains.plusPower(0, groups[1]) : 0;
        for (RayGroup group : groups) {
            if (!group.direct()) {
                sum = gains.plusPower(sum, group);
            }
        }
        return sum;
    }

    Rays compile() {
        Rays.Builder rays = Rays.builder(drop.rxAntennas(), drop.txAntennas(), drop.rayCount());
        RayFactors factors = new RayFactors();
        factor(factors);
        Steering steering = new Steering(factors);
        for (int path = 0; path < factors.paths; path++) {
            rays.path(factors.delaysSeconds[path]);
            for (int ray = factors.firstRay[path]; ray < factors.firstRay[path + 1]; ray++) {
                rays.ray(factors.dopplerHz[ray], steering.gains(ray));
            }
        }
        return rays.build();
    }

    void factor(RayFactors out) {
        out.begin(gains.ms(), gains.bs(), drop.paths().size(), drop.rayCount());
        double gain = StrictMath.pow(10, drop.gainDb() / 10);
        for (RayGroup group : groups) {
            if (!group.direct()) {
                out.firstRay[group.pathNumber()] = group.first();
                out.delaysSeconds[group.pathNumber()] = group.path().delaySeconds();
            }
            gains.fill(group, gain, out);
        }
        gains.finish(out);
        if (drop.link() == Link.UPLINK) {
            out.reverse();
        }
    }
}
