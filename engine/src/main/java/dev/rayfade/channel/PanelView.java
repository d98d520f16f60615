package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Doubles;
import java.util.List;

/**
 * All of a drop's rays as the panel at one end sees them, by TR 38.901 clauses 7.1 and 7.3. Nobody changes the arrays.
 */
final class PanelView {
    /** Elements of one slant are of one kind. */
    final Aperture aperture;

    /** The rays' unit vectors along the panel's y′ and z′. */
    final double[] across;

    final double[] up;

    /** The cosine of each ray's angle with the direction of travel. The base station has none. */
    final double[] travelCosines;

    /** {@code [kind][ray]}: the θ and the φ part of an element's global field. */
    final double[][] theta;

    final double[][] phi;

    /** Whether no element has a φ field towards any ray, as upright vertical ones never have. */
    final boolean vertical;

    private final Panel panel;

    /** The array's own x′, y′ and z′ in the global frame, one after another. */
    private final double[] axes;

    /** The cosines and sines of one group's zenith angles and azimuths. */
    private static final class Angles {
        final double[] cosZ;
        final double[] sinZ;
        final double[] cosA;
        final double[] sinA;

        Angles(int rays) {
            cosZ = new double[rays];
            sinZ = new double[rays];
            cosA = new double[rays];
            sinA = new double[rays];
        }

        void set(double[] zenithsDegrees, double[] azimuthsDegrees) {
            Phasor.ofDegrees(zenithsDegrees, cosZ, sinZ, 0);
            Phasor.ofDegrees(azimuthsDegrees, cosA, sinA, 0);
        }
    }

    PanelView(Drop drop, RayGroup[] groups, Space space, boolean mobile) {
        panel = mobile ? space.ms() : space.bs();
        aperture = panel.aperture();
        axes = axes(panel.orientation());
        int rays = drop.rayCount();
        across = new double[rays];
        up = new double[rays];
        travelCosines = new double[mobile ? rays : 0];
        theta = new double[aperture.kinds][];
        phi = new double[aperture.kinds][];
        boolean allVertical = true;
        double[] slant = new double[2];
        for (int kind = 0; kind < aperture.kinds; kind++) {
            Phasor.ofDegrees(panel.slantsDegrees().get(kind), slant, 0);
            theta[kind] = Doubles.filled(rays, slant[0]);
            phi[kind] = Doubles.filled(rays, slant[1]);
            allVertical &= slant[1] == 0;
        }
        Angles angles = new Angles(1);
        angles.set(new double[] {space.travelZenithDegrees()}, new double[] {drop.directionDegrees()});
        double[] travel = {angles.sinZ[0] * angles.cosA[0], angles.sinZ[0] * angles.sinA[0], angles.cosZ[0]};
        List<List<Double>> zeniths = mobile ? space.zoaDegrees() : space.zodDegrees();
        for (RayGroup group : groups) {
            if (angles.cosZ.length < group.size()) {
                angles = new Angles(group.size());
            }
            angles.set(
                    group.direct()
                            ? new double[] {mobile ? space.directZoaDegrees() : space.directZodDegrees()}
                            : Doubles.of(zeniths.get(group.pathNumber())).values,
                    mobile ? group.rays().aoaDegrees : group.rays().aodDegrees);
            project(angles, group, axes, 3, across);
            project(angles, group, axes, 6, up);
            if (mobile) {
                project(angles, group, travel, 0, travelCosines);
            }
            allVertical &= !turnFields(angles, group);
            if (panel.directional()) {
                applyPattern(angles, group);
            }
        }
        vertical = allVertical;
    }

    private static double[] axes(Panel.Orientation orientation) {
        double[] trig = new double[6];
        Phasor.ofDegrees(orientation.bearingDegrees(), trig, 0);
        Phasor.ofDegrees(orientation.downtiltDegrees(), trig, 2);
        Phasor.ofDegrees(orientation.slantDegrees(), trig, 4);
        double ca = trig[0], sa = trig[1], cb = trig[2], sb = trig[3], cg = trig[4], sg = trig[5];
        return new double[] {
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

    /** Writes the part of each ray's unit vector along another, which starts at {@code vectors[from]}. */
    private static void project(Angles angles, RayGroup group, double[] vectors, int from, double[] out) {
        double x = vectors[from], y = vectors[from + 1], z = vectors[from + 2];
        for (int i = 0; i < group.size(); i++) {
            double sinZ = angles.sinZ[i];
            out[group.first() + i] = x * (sinZ * angles.cosA[i]) + y * (sinZ * angles.sinA[i]) + z * angles.cosZ[i];
        }
    }

    /**
     * The array's own θ unit vector is −z′ with its part along the ray taken out. Its angle ψ from the global one turns
     * every element's field. Returns whether any was turned.
     */
    private boolean turnFields(Angles angles, RayGroup group) {
        double x = axes[6], y = axes[7], z = axes[8];
        boolean turned = false;
        for (int i = 0; i < group.size(); i++) {
            double cosZ = angles.cosZ[i], cosA = angles.cosA[i], sinA = angles.sinA[i];
            double towardsTheta = -(x * (cosZ * cosA) + y * (cosZ * sinA) + z * -angles.sinZ[i]);
            // The last term decides the sign of a zero, and so the side from which ψ reaches half a turn.
            double towardsPhi = -(x * -sinA + y * cosA + z * 0);
            // An upright array turns no field, and the arc tangent would cost more than all the rest.
            if (towardsPhi != 0 || towardsTheta <= 0) {
                turn(group.first() + i, Math.toDegrees(StrictMath.atan2(towardsPhi, towardsTheta)));
                turned = true;
            }
        }
        return turned;
    }

    private void turn(int ray, double degrees) {
        for (int kind = 0; kind < aperture.kinds; kind++) {
            Phasor.ofDegrees(panel.slantsDegrees().get(kind) + degrees, theta[kind], phi[kind], ray);
        }
    }

    private void applyPattern(Angles angles, RayGroup group) {
        for (int i = 0, ray = group.first(); i < group.size(); i++, ray++) {
            double sinZ = angles.sinZ[i];
            double x = axes[0] * (sinZ * angles.cosA[i]) + axes[1] * (sinZ * angles.sinA[i]) + axes[2] * angles.cosZ[i];
            double y = across[ray];
            double zenithDegrees = Math.toDegrees(StrictMath.atan2(Math.sqrt(x * x + y * y), up[ray]));
            double amplitude =
                    StrictMath.pow(10, panel.gainDbi(zenithDegrees, Math.toDegrees(StrictMath.atan2(y, x))) / 20);
            for (int kind = 0; kind < aperture.kinds; kind++) {
                theta[kind][ray] *= amplitude;
                phi[kind][ray] *= amplitude;
            }
        }
    }
}
