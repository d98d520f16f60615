package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Phasor;
import org.jspecify.annotations.Nullable;

/**
 * All of a drop's rays as the panel at one end sees them, by TR 38.901 clauses 7.1 and 7.3. Nobody changes the arrays.
 */
final class PanelView {
    private static final double NEPERS_PER_DB = StrictMath.log(10) / 20;

    /** The antennas: elements, of which those of one slant are of one kind, or ports. */
    final Aperture aperture;
    /** The rays' unit vectors along the panel's y′ and z′. */
    final double[] across;

    final double[] up;
    /**
     * {@code [row][ray]}: the θ and the φ part of an antenna's global field. Each kind has a row, and for ports a
     * second set of rows holds the imaginary parts.
     */
    final double[][] theta;

    final double[][] phi;
    /** Whether all fields are real and none has a φ part, as with upright vertical elements. */
    final boolean vertical;

    private final Panel panel;
    private final Directions rays;
    /** The array's own x′, y′ and z′ in the global frame, one after another. */
    private final double[] axes;

    private final boolean quick;

    /**
     * Works out the fields.
     *
     * @param quick whether to take formulas that avoid arc tangents. They round differently, and a clustered delay
     *     line's gain is promised to the last bit.
     */
    PanelView(Panel panel, @Nullable Ports ports, Directions rays, boolean quick) {
        this.panel = panel;
        this.rays = rays;
        this.quick = quick;
        axes = axes(panel.orientation());
        across = rays.along(axes[3], axes[4], axes[5]);
        up = rays.along(axes[6], axes[7], axes[8]);
        int slants = panel.slantsDegrees().size();
        double[][][] fields = new double[2][slants][];
        boolean allVertical = ports == null;
        double[] slant = new double[2];
        for (int kind = 0; kind < slants; kind++) {
            Phasor.ofDegrees(panel.slantsDegrees().get(kind), slant, 0);
            fields[0][kind] = Doubles.filled(rays.rays(), slant[0]);
            fields[1][kind] = Doubles.filled(rays.rays(), slant[1]);
            allVertical &= slant[1] == 0;
        }
        boolean turned = !(quick && upright()) && turnFields(fields[0], fields[1]);
        vertical = allVertical && !turned;
        if (panel.directional()) {
            applyPattern(fields[0], fields[1]);
        }
        if (ports == null) {
            aperture = panel.aperture();
        } else {
            Beams beams = new Beams(panel, ports);
            aperture = beams.aperture;
            fields = beams.combine(across, up, fields);
        }
        theta = fields[0];
        phi = fields[1];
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

    private boolean upright() {
        return panel.orientation().downtiltDegrees() == 0 && panel.orientation().slantDegrees() == 0;
    }

    /**
     * The array's own θ unit vector is −z′ with its part along the ray taken out. Its angle ψ from the global one turns
     * every element's field. Returns whether any was turned.
     */
    private boolean turnFields(double[][] thetas, double[][] phis) {
        double x = axes[6], y = axes[7], z = axes[8];
        boolean turned = false;
        for (int ray = 0; ray < rays.rays(); ray++) {
            double cosZ = rays.cosZ[ray], cosA = rays.cosA[ray], sinA = rays.sinA[ray];
            double towardsTheta = -(x * (cosZ * cosA) + y * (cosZ * sinA) + z * -rays.sinZ[ray]);
            // The last term decides the sign of a zero, and so the side from which ψ reaches half a turn.
            double towardsPhi = -(x * -sinA + y * cosA + z * 0);
            // An upright array turns no field, and the arc tangent would cost more than all the rest.
            if (towardsPhi != 0 || towardsTheta <= 0) {
                turn(ray, towardsTheta, towardsPhi, thetas, phis);
                turned = true;
            }
        }
        return turned;
    }

    private void turn(int ray, double towardsTheta, double towardsPhi, double[][] thetas, double[][] phis) {
        double length = Math.sqrt(towardsTheta * towardsTheta + towardsPhi * towardsPhi);
        if (quick && length > 1e-100) {
            double cos = towardsTheta / length, sin = towardsPhi / length;
            for (int kind = 0; kind < thetas.length; kind++) {
                double before = thetas[kind][ray];
                thetas[kind][ray] = before * cos - phis[kind][ray] * sin;
                phis[kind][ray] = before * sin + phis[kind][ray] * cos;
            }
            return;
        }
        double degrees = Math.toDegrees(StrictMath.atan2(towardsPhi, towardsTheta));
        for (int kind = 0; kind < thetas.length; kind++) {
            Phasor.ofDegrees(panel.slantsDegrees().get(kind) + degrees, thetas[kind], phis[kind], ray);
        }
    }

    private void applyPattern(double[][] thetas, double[][] phis) {
        double[] gains = quick && upright() ? uprightGainsDbi() : gainsDbi();
        double dbi = Double.NaN;
        double amplitude = 0;
        for (int ray = 0; ray < gains.length; ray++) {
            // Behind the panel, ray after ray lies on the pattern's floor.
            if (gains[ray] != dbi) {
                dbi = gains[ray];
                amplitude = quick ? StrictMath.exp(dbi * NEPERS_PER_DB) : StrictMath.pow(10, dbi / 20);
            }
            for (int kind = 0; kind < thetas.length; kind++) {
                thetas[kind][ray] *= amplitude;
                phis[kind][ray] *= amplitude;
            }
        }
    }

    private double[] uprightGainsDbi() {
        double[] dbi = new double[rays.rays()];
        for (int ray = 0; ray < dbi.length; ray++) {
            double degrees = rays.azimuthDegrees[ray] - panel.orientation().bearingDegrees();
            dbi[ray] = Panel.directionalDbi(rays.zenithDegrees[ray], degrees - 360 * Math.rint(degrees * (1.0 / 360)));
        }
        return dbi;
    }

    private double[] gainsDbi() {
        double[] ahead = rays.along(axes[0], axes[1], axes[2]);
        double[] dbi = new double[ahead.length];
        for (int ray = 0; ray < dbi.length; ray++) {
            double x = ahead[ray], y = across[ray];
            double zenithDegrees = Math.toDegrees(StrictMath.atan2(Math.sqrt(x * x + y * y), up[ray]));
            dbi[ray] = Panel.directionalDbi(zenithDegrees, Math.toDegrees(StrictMath.atan2(y, x)));
        }
        return dbi;
    }
}
