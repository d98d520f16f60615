package dev.rayfade.channel;

import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.RayFactors;
import dev.rayfade.internal.SubPaths;

/** A group's complex gains from the two fields at the base station to the two at the mobile. It is reused. */
final class Coupling {
    /** {@code [vv, vh, hv, hh][re, im][ray]}, the base station's field first. */
    private double[][] phasors = new double[8][0];

    /** Takes a group. Rays without phases of their own for the other fields are reflected, like the direct ray. */
    void set(RayGroup group) {
        SubPaths rays = group.rays();
        if (phasors[0].length < rays.size()) {
            phasors = new double[8][rays.size()];
        }
        Phasor.ofDegrees(rays.phaseDegrees, phasors[0], phasors[1], 0);
        double[][] polar = rays.polarDegrees;
        if (polar == null) {
            for (int index = 0; index < rays.size(); index++) {
                phasors[2][index] = phasors[3][index] = phasors[4][index] = phasors[5][index] = 0;
                phasors[6][index] = -phasors[0][index];
                phasors[7][index] = -phasors[1][index];
            }
            return;
        }
        for (int field = 1; field < 4; field++) {
            Phasor.ofDegrees(polar[field - 1], phasors[2 * field], phasors[2 * field + 1], 0);
        }
        for (int index = 0; index < rays.size(); index++) {
            double vhAmplitude = Math.sqrt(group.vhPowerRatio(index));
            double hvAmplitude = Math.sqrt(group.hvPowerRatio(index));
            phasors[2][index] *= vhAmplitude;
            phasors[3][index] *= vhAmplitude;
            phasors[4][index] *= hvAmplitude;
            phasors[5][index] *= hvAmplitude;
        }
    }

    /** Writes a ray's gain between two elements with these fields, as a coupling. */
    void write(int index, double amplitude, double bsV, double bsH, double msV, double msH, RayFactors out, int at) {
        out.couplingRe[at] = amplitude * between(index, bsV, bsH, msV, msH, 0);
        out.couplingIm[at] = amplitude * between(index, bsV, bsH, msV, msH, 1);
    }

    /** Returns the real (0) or imaginary (1) part of that gain. */
    double between(int index, double bsV, double bsH, double msV, double msH, int part) {
        return bsV * (phasors[part][index] * msV + phasors[2 + part][index] * msH)
                + bsH * (phasors[4 + part][index] * msV + phasors[6 + part][index] * msH);
    }

    /** Returns its power, averaged over the ray's phases. */
    static double meanPower(RayGroup group, int index, double bsV, double bsH, double msV, double msH) {
        double vv = bsV * msV;
        double vh = bsV * msH;
        double hv = bsH * msV;
        double hh = bsH * msH;
        return group.rays().polarDegrees == null
                ? (vv - hh) * (vv - hh)
                : vv * vv + vh * vh * group.vhPowerRatio(index) + hv * hv * group.hvPowerRatio(index) + hh * hh;
    }
}
