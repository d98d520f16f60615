package dev.rayfade.channel;

import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Phasor;

/** The directions of all of a drop's rays at one end, in the global frame. Nobody changes the arrays. */
final class Directions {
    final double[] zenithDegrees;
    final double[] azimuthDegrees;
    final double[] cosZ;
    final double[] sinZ;
    final double[] cosA;
    final double[] sinA;

    Directions(double[] zenithDegrees, double[] azimuthDegrees) {
        this.zenithDegrees = zenithDegrees;
        this.azimuthDegrees = azimuthDegrees;
        cosZ = new double[zenithDegrees.length];
        sinZ = new double[cosZ.length];
        cosA = new double[cosZ.length];
        sinA = new double[cosZ.length];
        Phasor.ofDegrees(zenithDegrees, cosZ, sinZ, 0);
        Phasor.ofDegrees(azimuthDegrees, cosA, sinA, 0);
    }

    static Directions of(Space space, RayGroup[] groups, boolean mobile) {
        RayGroup last = groups[groups.length - 1];
        double[] zeniths = new double[last.first() + last.size()];
        double[] azimuths = new double[zeniths.length];
        for (RayGroup group : groups) {
            double[] own = group.direct()
                    ? new double[] {mobile ? space.directZoaDegrees() : space.directZodDegrees()}
                    : Doubles.of((mobile ? space.zoaDegrees() : space.zodDegrees()).get(group.pathNumber())).values;
            System.arraycopy(own, 0, zeniths, group.first(), group.size());
            System.arraycopy(
                    mobile ? group.rays().aoaDegrees : group.rays().aodDegrees,
                    0,
                    azimuths,
                    group.first(),
                    group.size());
        }
        return new Directions(zeniths, azimuths);
    }

    int rays() {
        return cosZ.length;
    }

    /** Returns the part of each ray's unit vector along another. */
    double[] along(double x, double y, double z) {
        double[] parts = new double[rays()];
        for (int ray = 0; ray < parts.length; ray++) {
            parts[ray] = x * (sinZ[ray] * cosA[ray]) + y * (sinZ[ray] * sinA[ray]) + z * cosZ[ray];
        }
        return parts;
    }

    /** Returns the cosine of each ray's angle with a direction. */
    double[] towards(double zenith, double azimuth) {
        Directions unit = new Directions(new double[] {zenith}, new double[] {azimuth});
        return along(unit.sinZ[0] * unit.cosA[0], unit.sinZ[0] * unit.sinA[0], unit.cosZ[0]);
    }
}
