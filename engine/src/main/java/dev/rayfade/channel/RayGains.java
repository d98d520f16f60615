package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.RaySink;

/**
 * One way to give a drop's rays the factors of their gains, as {@link RaySink} defines them for the downlink. {@link
 * DropCompiler} walks the rays and asks.
 */
interface RayGains {
    Aperture bs();

    Aperture ms();

    /**
     * Writes a ray's factors, and returns the cosine of its angle with the direction of travel.
     *
     * @param path the number of its path
     * @param index its number in that path; −1 for the direct ray
     * @param power its linear power, before patterns and slants
     * @param directions {@code [ms, bs][across, up]}; a part along which no element is displaced may be left as it is
     * @param coupling {@code [ms kind][bs kind][re, im]}
     */
    double fill(int path, int index, SubPath ray, double power, double[] directions, double[] coupling);

    /** Returns a ray's power gain, averaged over the antenna pairs and over its phases. */
    double meanGain(int path, int index, SubPath ray);
}
