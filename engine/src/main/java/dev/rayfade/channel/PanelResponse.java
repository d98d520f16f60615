package dev.rayfade.channel;

import java.util.stream.IntStream;

/** How a panel's elements respond to a ray, by TR 38.901 clauses 7.1 and 7.3. It is reused from ray to ray. */
final class PanelResponse {
    /** Each element's phase as {@code [re, im]}. */
    final double[] steering;

    /** Each element's global field as {@code [θ, φ]}. */
    final double[] field;

    /** The unit vector along the ray. */
    final double[] direction = new double[3];

    private final Panel panel;

    /** The array's own x′, y′ and z′ in the global frame. */
    private final double[][] axes;

    private final double[] acrossWavelengths;
    private final double[] upWavelengths;
    private final double[] slantsDegrees;
    private final double[] trig = new double[6];

    PanelResponse(Panel panel) {
        this.panel = panel;
        steering = new double[2 * panel.antennas()];
        field = new double[2 * panel.antennas()];
        acrossWavelengths = IntStream.range(0, panel.antennas())
                .mapToDouble(panel::acrossWavelengths)
                .toArray();
        upWavelengths = IntStream.range(0, panel.antennas())
                .mapToDouble(panel::upWavelengths)
                .toArray();
        slantsDegrees = IntStream.range(0, panel.antennas())
                .mapToDouble(panel::slantDegrees)
                .toArray();
        Phasor.ofDegrees(panel.orientation().bearingDegrees(), trig, 0);
        Phasor.ofDegrees(panel.orientation().downtiltDegrees(), trig, 2);
        Phasor.ofDegrees(panel.orientation().slantDegrees(), trig, 4);
        double ca = trig[0], sa = trig[1], cb = trig[2], sb = trig[3], cg = trig[4], sg = trig[5];
        axes = new double[][] {
            {ca * cb, sa * cb, -sb},
            {ca * sb * sg - sa * cg, sa * sb * sg + ca * cg, cb * sg},
            {ca * sb * cg + sa * sg, sa * sb * cg - ca * sg, cb * cg}
        };
    }

    void aim(double zenithDegrees, double azimuthDegrees) {
        Phasor.ofDegrees(zenithDegrees, trig, 0);
        Phasor.ofDegrees(azimuthDegrees, trig, 2);
        double cosZ = trig[0], sinZ = trig[1], cosA = trig[2], sinA = trig[3];
        direction[0] = sinZ * cosA;
        direction[1] = sinZ * sinA;
        direction[2] = cosZ;
        double x = along(0, direction[0], direction[1], direction[2]);
        double y = along(1, direction[0], direction[1], direction[2]);
        double z = along(2, direction[0], direction[1], direction[2]);
        // The array's own θ unit vector is −z′ with its part along the ray taken out. Its angle ψ from the global one
        // turns every element's field.
        double towardsTheta = -along(2, cosZ * cosA, cosZ * sinA, -sinZ);
        double towardsPhi = -along(2, -sinA, cosA, 0);
        double turnDegrees = Math.toDegrees(StrictMath.atan2(towardsPhi, towardsTheta));
        double amplitude = !panel.directional()
                ? 1
                : StrictMath.pow(
                        10,
                        panel.gainDbi(
                                        Math.toDegrees(StrictMath.atan2(Math.sqrt(x * x + y * y), z)),
                                        Math.toDegrees(StrictMath.atan2(y, x)))
                                / 20);
        for (int i = 0; i < slantsDegrees.length; i++) {
            Phasor.ofTurns(y * acrossWavelengths[i] + z * upWavelengths[i], steering, 2 * i);
            Phasor.ofDegrees(slantsDegrees[i] + turnDegrees, field, 2 * i);
            field[2 * i] *= amplitude;
            field[2 * i + 1] *= amplitude;
        }
    }

    private double along(int axis, double x, double y, double z) {
        return axes[axis][0] * x + axes[axis][1] * y + axes[axis][2] * z;
    }
}
