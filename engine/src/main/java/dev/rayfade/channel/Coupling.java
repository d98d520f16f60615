package dev.rayfade.channel;

import java.util.Arrays;

/** A ray's complex gains from the two fields at the base station to the two at the mobile. It is reused. */
final class Coupling {
    /** vv, vh, hv and hh, the base station's field first. */
    private final double[] gains = new double[8];

    /** Takes a ray. One without phases of its own for the other fields is reflected, like the direct ray. */
    void set(ChannelPath path, SubPath ray) {
        Phasor.ofDegrees(ray.phaseDegrees(), gains, 0);
        SubPath.PolarPhases phases = ray.polarPhases();
        if (phases == null) {
            Arrays.fill(gains, 2, 6, 0);
            gains[6] = -gains[0];
            gains[7] = -gains[1];
            return;
        }
        Phasor.ofDegrees(phases.vhDegrees(), gains, 2);
        Phasor.ofDegrees(phases.hvDegrees(), gains, 4);
        Phasor.ofDegrees(phases.hhDegrees(), gains, 6);
        for (int part = 0; part < 2; part++) {
            gains[2 + part] *= Math.sqrt(path.vhPowerRatio());
            gains[4 + part] *= Math.sqrt(path.hvPowerRatio());
        }
    }

    /** Takes a ray between elements without horizontal fields, which multiply its other three gains by 0. */
    void setVertical(SubPath ray) {
        Phasor.ofDegrees(ray.phaseDegrees(), gains, 0);
    }

    /** Returns the real (0) or imaginary (1) part of the gain between two elements with these fields. */
    double between(double bsV, double bsH, double msV, double msH, int part) {
        return bsV * (gains[part] * msV + gains[2 + part] * msH)
                + bsH * (gains[4 + part] * msV + gains[6 + part] * msH);
    }

    /** Returns that gain's power, averaged over the ray's phases. */
    static double meanPower(ChannelPath path, SubPath ray, double bsV, double bsH, double msV, double msH) {
        double vv = bsV * msV;
        double vh = bsV * msH;
        double hv = bsH * msV;
        double hh = bsH * msH;
        return ray.polarPhases() == null
                ? (vv - hh) * (vv - hh)
                : vv * vv + vh * vh * path.vhPowerRatio() + hv * hv * path.hvPowerRatio() + hh * hh;
    }
}
