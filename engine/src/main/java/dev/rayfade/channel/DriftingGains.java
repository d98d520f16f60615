package dev.rayfade.channel;

import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.PathGains;
import dev.rayfade.internal.Phasor;
import dev.rayfade.internal.Sweep;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a planar drop's rays as the mobile moves. It is the fast twin of moving the drop and compiling it again,
 * which the reference does: all that the base station's end contributes to a scattered ray is worked out once. The
 * inner loops run over rays, because arrays are often too short to pay for a loop.
 */
final class DriftingGains implements PathGains {
    private final Drop drop;
    private final Drift drift;
    private final Sweep sweep;
    private final double @Nullable [] matrix;
    private final double wavelengthsPerMetre;
    private final double[] travel = new double[2];
    private final Elements ms;
    private final Elements bs;
    private final Ray[] rays;
    private final int[] firstRay;

    /** {@code [bs antenna][ray][re, im]}: the vertical and the horizontal field that reach the mobile. */
    private final double[][] vertical;

    private final double[][] horizontal;

    /** {@code [ray][re, im]}: the phase at one of the mobile's antennas, times its pattern. */
    private final double[] arrival;

    private final double[] phasor = new double[2];

    /** An array's positions, and the cosine and the sine of each element's slant. */
    private static final class Elements {
        final double[] positionsWavelengths;
        final double[] slants;

        Elements(Ula array) {
            positionsWavelengths = new double[array.antennas()];
            slants = new double[2 * array.antennas()];
            for (int i = 0; i < array.antennas(); i++) {
                positionsWavelengths[i] = array.positionsWavelengths().get(i);
                Phasor.ofDegrees(array.polarised() ? array.slantsDegrees().get(i) : 0, slants, 2 * i);
            }
        }
    }

    /** A ray as it starts, and how the mobile sees it at the latest place. */
    private final class Ray {
        final int path;
        final SubPath initial;
        final boolean direct;
        final double power;

        /** Its group's phases, and its number among them. */
        final Coupling coupling;

        final int member;

        /** Where its last scatterer stands, from the mobile's start and its direction of travel. */
        final double distanceMetres;

        final double cosine;
        final double sine;

        double advanceTurns;
        double aoaCosine;
        double aoaSine;
        double patternAmplitude = 1;

        Ray(RayGroup group, int member, Coupling coupling, double gain, double distanceMetres) {
            path = group.pathNumber();
            initial = group.rays().get(member);
            direct = group.direct();
            power = gain * group.power(member);
            this.coupling = coupling;
            this.member = member;
            this.distanceMetres = distanceMetres;
            Phasor.ofDegrees(initial.aoaDegrees() - drop.directionDegrees(), phasor, 0);
            cosine = phasor[0];
            sine = phasor[1];
        }

        void seeFrom(double travelMetres) {
            double along = cosine;
            double across = sine;
            double closerMetres = travelMetres * cosine;
            if (drift.angles()) {
                double ahead = distanceMetres * cosine - sweep.placeMetres(travelMetres);
                double aside = distanceMetres * sine;
                double metres = Math.sqrt(ahead * ahead + aside * aside);
                double perMetre = 1 / metres;
                // Most drops have no sweep, and are spared a second root for each ray.
                closerMetres = drift.sweepMetres() == 0
                        ? distanceMetres - metres
                        : sweep.closerMetres(travelMetres, distanceMetres, distanceMetres * cosine, aside);
                along = metres == 0 ? 1 : ahead * perMetre;
                across = metres == 0 ? 0 : aside * perMetre;
            }
            advanceTurns = closerMetres * wavelengthsPerMetre;
            aoaCosine = travel[0] * along - travel[1] * across;
            aoaSine = travel[1] * along + travel[0] * across;
        }

        double aoaDegrees() {
            return Math.toDegrees(Math.atan2(aoaSine, aoaCosine));
        }
    }

    DriftingGains(Drop drop) {
        this.drop = drop;
        drift = drop.drift().orElseThrow();
        sweep = new Sweep(drift);
        matrix = drop.matrix().map(parts -> Doubles.of(parts).values).orElse(null);
        wavelengthsPerMetre = drop.carrierHz() / Drop.LIGHT_SPEED_MPS;
        Phasor.ofDegrees(drop.directionDegrees(), travel, 0);
        ms = new Elements(drop.ms());
        bs = new Elements(drop.bs());
        rays = rays().toArray(Ray[]::new);
        firstRay = new int[drop.paths().size() + 1];
        arrival = new double[2 * rays.length];
        vertical = new double[drop.bs().antennas()][arrival.length];
        horizontal = new double[drop.bs().antennas()][arrival.length];
        for (int ray = 0; ray < rays.length; ray++) {
            firstRay[rays[ray].path + 1] = ray + 1;
            depart(ray, rays[ray].initial.aodDegrees());
        }
    }

    @Override
    public double fill(double travelMetres, double[] gains) {
        move(travelMetres);
        int msAntennas = ms.positionsWavelengths.length;
        double power = 0;
        for (int u = 0; u < msAntennas; u++) {
            arrive(ms.positionsWavelengths[u]);
            for (int s = 0; s < vertical.length; s++) {
                int pair = drop.link() == Link.DOWNLINK ? u * vertical.length + s : s * msAntennas + u;
                for (int path = 0; path < firstRay.length - 1; path++) {
                    power += sum(path, u, s, gains, 2 * (path * msAntennas * vertical.length + pair));
                }
            }
        }
        return power;
    }

    private void move(double travelMetres) {
        ElementPattern pattern = drop.ms().pattern();
        for (int index = 0; index < rays.length; index++) {
            Ray ray = rays[index];
            ray.seeFrom(travelMetres);
            if (pattern != ElementPattern.OMNI) {
                ray.patternAmplitude = Math.sqrt(pattern.gain(ray.aoaDegrees()));
            }
            if (ray.direct) {
                // The line between the two ends turns as one, so both angles change alike.
                depart(index, ray.initial.aodDegrees() + ray.aoaDegrees() - ray.initial.aoaDegrees());
            }
        }
    }

    private void arrive(double positionWavelengths) {
        for (int index = 0; index < rays.length; index++) {
            Ray ray = rays[index];
            Phasor.ofTurns(ray.advanceTurns + positionWavelengths * ray.aoaSine, arrival, 2 * index);
            arrival[2 * index] *= ray.patternAmplitude;
            arrival[2 * index + 1] *= ray.patternAmplitude;
        }
    }

    /** Writes a path's gain between two antennas, and returns the summed power of its rays. */
    private double sum(int path, int u, int s, double[] gains, int gainAt) {
        double[] fieldV = vertical[s];
        double[] fieldH = horizontal[s];
        double msV = ms.slants[2 * u];
        double msH = ms.slants[2 * u + 1];
        double sumRe = 0;
        double sumIm = 0;
        double power = 0;
        for (int at = 2 * firstRay[path], end = 2 * firstRay[path + 1]; at < end; at += 2) {
            double fieldRe = msV * fieldV[at];
            double fieldIm = msV * fieldV[at + 1];
            if (msH != 0) {
                fieldRe += msH * rays[at / 2].aoaCosine * fieldH[at];
                fieldIm += msH * rays[at / 2].aoaCosine * fieldH[at + 1];
            }
            double re = arrival[at] * fieldRe - arrival[at + 1] * fieldIm;
            double im = arrival[at] * fieldIm + arrival[at + 1] * fieldRe;
            sumRe += re;
            sumIm += im;
            power += re * re + im * im;
        }
        if (matrix != null) {
            double re = matrix[2 * (u * vertical.length + s)];
            double im = matrix[2 * (u * vertical.length + s) + 1];
            gains[gainAt] = sumRe * re - sumIm * im;
            gains[gainAt + 1] = sumRe * im + sumIm * re;
            return power * (re * re + im * im);
        }
        gains[gainAt] = sumRe;
        gains[gainAt + 1] = sumIm;
        return power;
    }

    /** Works out the fields that each of the base station's antennas sends along a ray. */
    private void depart(int index, double aodDegrees) {
        Ray ray = rays[index];
        double amplitude = Math.sqrt(ray.power * drop.bs().pattern().gain(aodDegrees));
        Phasor.ofDegrees(aodDegrees, phasor, 0);
        double cosine = phasor[0];
        double sine = phasor[1];
        for (int s = 0; s < vertical.length; s++) {
            Phasor.ofTurns(bs.positionsWavelengths[s] * sine, phasor, 0);
            double bsV = amplitude * bs.slants[2 * s];
            double bsH = amplitude * bs.slants[2 * s + 1] * cosine;
            steer(ray, bsV, bsH, 1, 0, vertical[s], 2 * index);
            steer(ray, bsV, bsH, 0, 1, horizontal[s], 2 * index);
        }
    }

    private void steer(Ray ray, double bsV, double bsH, double msV, double msH, double[] field, int at) {
        double re = ray.coupling.between(ray.member, bsV, bsH, msV, msH, 0);
        double im = ray.coupling.between(ray.member, bsV, bsH, msV, msH, 1);
        field[at] = re * phasor[0] - im * phasor[1];
        field[at + 1] = re * phasor[1] + im * phasor[0];
    }

    /** Returns the rays in the order of their paths. */
    private List<Ray> rays() {
        double gain = StrictMath.pow(10, drop.gainDb() / 10);
        List<Ray> all = new ArrayList<>();
        for (RayGroup group : RayGroup.of(drop)) {
            Coupling coupling = new Coupling();
            coupling.set(group);
            double metres = group.direct()
                    ? drift.directDistanceMetres()
                    : drift.scattererDistancesMetres().get(group.pathNumber());
            for (int member = 0; member < group.size(); member++) {
                all.add(new Ray(group, member, coupling, gain, metres));
            }
        }
        return all;
    }
}
