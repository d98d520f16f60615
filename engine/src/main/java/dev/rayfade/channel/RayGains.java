package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.RayFactors;

/**
 * One way to give a drop's rays the factors of their gains in the downlink. {@link DropCompiler} asks group by group,
 * because short loops of independent steps run several times as fast as one long chain for each ray.
 */
interface RayGains {
    Aperture bs();

    Aperture ms();

    /**
     * Writes a group's factors.
     *
     * @param gain the linear power gain common to all rays
     */
    void fill(RayGroup group, double gain, RayFactors out);

    /** Adds the powers of a group's rays to a sum one by one, averaged over the antenna pairs and over their phases. */
    double plusPower(double before, RayGroup group);

    /** Does what {@link #fill} has left to be done for all groups together. */
    default void finish(RayFactors out) {}
}
