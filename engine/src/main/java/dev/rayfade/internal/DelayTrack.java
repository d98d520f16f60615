package dev.rayfade.internal;

import dev.rayfade.channel.Drop;

/**
 * A path's delay as a function of the distance travelled. If it drifts, it follows the distance to a scatterer.
 *
 * @param distanceMetres how far the scatterer is from the mobile's start
 * @param aheadMetres the part of that along the direction of travel
 * @param asideMetres the part across it
 */
public record DelayTrack(
        boolean drifts, double initialSeconds, double distanceMetres, double aheadMetres, double asideMetres) {
    public double seconds(double travelMetres) {
        double ahead = aheadMetres - travelMetres;
        double longerMetres = Math.sqrt(ahead * ahead + asideMetres * asideMetres) - distanceMetres;
        return drifts ? initialSeconds + longerMetres / Drop.LIGHT_SPEED_MPS : initialSeconds;
    }

    /** Returns the least delay over a part of the way, which is where the mobile is nearest to the scatterer. */
    public double leastSeconds(double fromMetres, double toMetres) {
        return seconds(Math.max(fromMetres, Math.min(toMetres, aheadMetres)));
    }
}
