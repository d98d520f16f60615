package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;

/** How a panel's elements respond to a ray, by TR 38.901 clauses 7.1 and 7.3. It is reused from ray to ray. */
final class PanelResponse {
    /** Where the fields begin in a response. */
    static final int FIELDS = 2;

    /** Elements of one slant are of one kind. */
    final Aperture aperture;

    /** The unit vector along the ray. */
    final double[] direction = new double[3];

    private final Panel panel;

    /** The array's own x′, y′ and z′ in the global frame, one after another. */
    private final double[] axes;

    private final double[] slantsDegrees;

    /** The cosine and the sine of each slant. */
    private final double[] slants;

    private final double[] trig = new double[6];

    PanelResponse(Panel panel) {
        this.panel = panel;
        aperture = panel.aperture();
        slantsDegrees = new double[aperture.kinds];
        slants = new double[2 * aperture.kinds];
        for (int kind = 0; kind < aperture.kinds; kind++) {
            slantsDegrees[kind] = panel.slantsDegrees().get(kind);
            Phasor.ofDegrees(slantsDegrees[kind], slants, 2 * kind);
        }
        Phasor.ofDegrees(panel.orientation().bearingDegrees(), trig, 0);
        Phasor.ofDegrees(panel.orientation().downtiltDegrees(), trig, 2);
        Phasor.ofDegrees(panel.orientation().slantDegrees(), trig, 4);
        double ca = trig[0], sa = trig[1], cb = trig[2], sb = trig[3], cg = trig[4], sg = trig[5];
        axes = new double[] {
            ca * cb,
            sa * cb,
            -sb,
            ca * sb * sg - sa * cg,
            sa * sb * sg + ca * cg,
            cb * sg,
            ca * sb * cg + sa * sg,
            sa * sb * cg - ca * sg,
            cb * cg
        };
    }

    /** Returns the number of values in a response. */
    int size() {
        return FIELDS + 2 * aperture.kinds;
    }

    /** Writes a response: the ray's direction across and up the panel, then each kind's global field as θ and φ. */
    void aim(double zenithDegrees, double azimuthDegrees, double[] out, int at) {
        Phasor.ofDegrees(zenithDegrees, trig, 0);
        Phasor.ofDegrees(azimuthDegrees, trig, 2);
        double cosZ = trig[0], sinZ = trig[1], cosA = trig[2], sinA = trig[3];
        direction[0] = sinZ * cosA;
        direction[1] = sinZ * sinA;
        direction[2] = cosZ;
        double y = along(1, direction[0], direction[1], direction[2]);
        double z = along(2, direction[0], direction[1], direction[2]);
        out[at] = y;
        out[at + 1] = z;
        double amplitude = panel.directional() ? amplitude(y, z) : 1;
        // The array's own θ unit vector is −z′ with its part along the ray taken out. Its angle ψ from the global one
        // turns every element's field.
        double towardsTheta = -along(2, cosZ * cosA, cosZ * sinA, -sinZ);
        double towardsPhi = -along(2, -sinA, cosA, 0);
        // An upright array turns no field, and the arc tangent would cost more than all the rest.
        double[] fields = towardsPhi == 0 && towardsTheta > 0 ? slants : turnedSlants(towardsTheta, towardsPhi);
        for (int i = 0; i < slants.length; i++) {
            out[at + FIELDS + i] = fields[i] * amplitude;
        }
    }

    private double[] turnedSlants(double towardsTheta, double towardsPhi) {
        double turnDegrees = Math.toDegrees(StrictMath.atan2(towardsPhi, towardsTheta));
        for (int kind = 0; kind < slantsDegrees.length; kind++) {
            Phasor.ofDegrees(slantsDegrees[kind] + turnDegrees, trig, 2 * kind);
        }
        return trig;
    }

    private double amplitude(double y, double z) {
        double x = along(0, direction[0], direction[1], direction[2]);
        double zenithDegrees = Math.toDegrees(StrictMath.atan2(Math.sqrt(x * x + y * y), z));
        return StrictMath.pow(10, panel.gainDbi(zenithDegrees, Math.toDegrees(StrictMath.atan2(y, x))) / 20);
    }

    private double along(int axis, double x, double y, double z) {
        return axes[3 * axis] * x + axes[3 * axis + 1] * y + axes[3 * axis + 2] * z;
    }
}
