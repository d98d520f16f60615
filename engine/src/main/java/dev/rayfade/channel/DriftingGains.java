package dev.rayfade.channel;

import dev.rayfade.internal.PathGains;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows a planar drop's rays as the mobile moves. It is the fast twin of moving the drop and compiling it again,
 * which the reference does: all that the base station's end contributes to a scattered ray is worked out once.
 */
final class DriftingGains implements PathGains {
    private final Drop drop;
    private final boolean anglesDrift;
    private final boolean polarised;
    private final double wavelengthsPerMetre;
    private final double[] travel = new double[2];
    private final double[] msPositionsWavelengths;
    private final double[] bsPositionsWavelengths;

    /** The cosine and the sine of each element's slant. */
    private final double[] msSlants;

    private final double[] bsSlants;

    /** From one antenna's gain to the next one's, at each end. */
    private final int msStep;

    private final int bsStep;
    private final Ray[] rays;
    private final Coupling coupling = new Coupling();
    private final double[] phasor = new double[2];

    /** A ray, and where its last scatterer stands, seen from the mobile's start and its direction of travel. */
    private final class Ray {
        final int path;
        final SubPath initial;
        final boolean direct;
        final double power;
        final double distanceMetres;
        final double cosine;
        final double sine;

        /** {@code [bs antenna][re, im]}: the vertical and the horizontal field that reach the mobile. */
        final double[] vertical = new double[2 * bsPositionsWavelengths.length];

        final double[] horizontal = new double[vertical.length];

        Ray(int path, SubPath initial, boolean direct, double power, double distanceMetres) {
            this.path = path;
            this.initial = initial;
            this.direct = direct;
            this.power = power;
            this.distanceMetres = distanceMetres;
            Phasor.ofDegrees(initial.aoaDegrees() - drop.directionDegrees(), phasor, 0);
            cosine = phasor[0];
            sine = phasor[1];
        }
    }

    DriftingGains(Drop drop) {
        this.drop = drop;
        Drift drift = drop.drift().orElseThrow();
        anglesDrift = drift.angles();
        polarised = drop.ms().polarised();
        wavelengthsPerMetre = drop.carrierHz() / Drop.LIGHT_SPEED_MPS;
        Phasor.ofDegrees(drop.directionDegrees(), travel, 0);
        msPositionsWavelengths = positions(drop.ms());
        bsPositionsWavelengths = positions(drop.bs());
        msSlants = slants(drop.ms());
        bsSlants = slants(drop.bs());
        msStep = drop.link() == Link.DOWNLINK ? 2 * drop.bs().antennas() : 2;
        bsStep = drop.link() == Link.DOWNLINK ? 2 : 2 * drop.ms().antennas();
        rays = rays(drift).toArray(Ray[]::new);
        for (Ray ray : rays) {
            depart(ray, ray.initial.aodDegrees());
        }
    }

    @Override
    public double fill(double travelMetres, double[] gains) {
        Arrays.fill(gains, 0);
        double power = 0;
        for (Ray ray : rays) {
            power += add(ray, travelMetres, gains);
        }
        return power;
    }

    /** Adds a ray to its path's gains, and returns its power over all pairs. */
    private double add(Ray ray, double travelMetres, double[] gains) {
        double cosine = ray.cosine;
        double sine = ray.sine;
        double closerMetres = travelMetres * cosine;
        if (anglesDrift) {
            double ahead = ray.distanceMetres * cosine - travelMetres;
            double aside = ray.distanceMetres * sine;
            double metres = Math.sqrt(ahead * ahead + aside * aside);
            closerMetres = ray.distanceMetres - metres;
            double perMetre = 1 / metres;
            cosine = metres == 0 ? 1 : ahead * perMetre;
            sine = metres == 0 ? 0 : aside * perMetre;
        }
        double aoaCosine = travel[0] * cosine - travel[1] * sine;
        double aoaSine = travel[1] * cosine + travel[0] * sine;
        double amplitude = 1;
        if (ray.direct || drop.ms().pattern() != ElementPattern.OMNI) {
            double aoaDegrees = Math.toDegrees(Math.atan2(aoaSine, aoaCosine));
            amplitude = Math.sqrt(drop.ms().pattern().gain(aoaDegrees));
            if (ray.direct) {
                // The line between the two ends turns as one, so both angles change alike.
                depart(ray, ray.initial.aodDegrees() + aoaDegrees - ray.initial.aoaDegrees());
            }
        }
        double turns = closerMetres * wavelengthsPerMetre;
        double[] vertical = ray.vertical;
        double power = 0;
        for (int u = 0; u < msPositionsWavelengths.length; u++) {
            Phasor.ofTurns(turns + msPositionsWavelengths[u] * aoaSine, phasor, 0);
            double turnRe = amplitude * phasor[0];
            double turnIm = amplitude * phasor[1];
            int at = ray.path * msPositionsWavelengths.length * vertical.length + u * msStep;
            for (int s = 0; s < vertical.length; s += 2, at += bsStep) {
                double re = vertical[s];
                double im = vertical[s + 1];
                if (polarised) {
                    re = re * msSlants[2 * u] + ray.horizontal[s] * msSlants[2 * u + 1] * aoaCosine;
                    im = im * msSlants[2 * u] + ray.horizontal[s + 1] * msSlants[2 * u + 1] * aoaCosine;
                }
                gains[at] += turnRe * re - turnIm * im;
                gains[at + 1] += turnRe * im + turnIm * re;
                power += re * re + im * im;
            }
        }
        return amplitude * amplitude * power;
    }

    /** Works out the fields that each of the base station's antennas sends along a ray. */
    private void depart(Ray ray, double aodDegrees) {
        coupling.set(drop.paths().get(ray.path), ray.initial);
        double amplitude = Math.sqrt(ray.power * drop.bs().pattern().gain(aodDegrees));
        Phasor.ofDegrees(aodDegrees, phasor, 0);
        double cosine = phasor[0];
        double sine = phasor[1];
        for (int s = 0; s < ray.vertical.length; s += 2) {
            Phasor.ofTurns(bsPositionsWavelengths[s / 2] * sine, phasor, 0);
            double bsV = amplitude * bsSlants[s];
            double bsH = amplitude * bsSlants[s + 1] * cosine;
            steer(coupling.between(bsV, bsH, 1, 0, 0), coupling.between(bsV, bsH, 1, 0, 1), ray.vertical, s);
            steer(coupling.between(bsV, bsH, 0, 1, 0), coupling.between(bsV, bsH, 0, 1, 1), ray.horizontal, s);
        }
    }

    private void steer(double re, double im, double[] field, int at) {
        field[at] = re * phasor[0] - im * phasor[1];
        field[at + 1] = re * phasor[1] + im * phasor[0];
    }

    private List<Ray> rays(Drift drift) {
        double kLinear = drop.lineOfSight().map(LineOfSight::kLinear).orElse(0.0);
        double scatteredPower = StrictMath.pow(10, drop.gainDb() / 10) / (1 + kLinear);
        List<Ray> all = new ArrayList<>();
        for (int path = 0; path < drop.paths().size(); path++) {
            double powerPerWeight = scatteredPower * drop.paths().get(path).powerPerWeight();
            double metres = drift.scattererDistancesMetres().get(path);
            for (SubPath ray : drop.paths().get(path).subPaths()) {
                all.add(new Ray(path, ray, false, powerPerWeight * ray.weight(), metres));
            }
        }
        drop.lineOfSight().ifPresent(los -> {
            SubPath ray = new SubPath(los.aodDegrees(), los.aoaDegrees(), los.phaseDegrees());
            all.add(new Ray(0, ray, true, kLinear * scatteredPower, drift.directDistanceMetres()));
        });
        return all;
    }

    private static double[] positions(Ula array) {
        return array.positionsWavelengths().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static double[] slants(Ula array) {
        double[] slants = new double[2 * array.antennas()];
        for (int i = 0; i < array.antennas(); i++) {
            Phasor.ofDegrees(array.polarised() ? array.slantsDegrees().get(i) : 0, slants, 2 * i);
        }
        return slants;
    }
}
