package dev.rayfade.model;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Mixing;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A tapped delay line with the classical Doppler spectrum, and the Kronecker model across its antennas. Drops have unit
 * mean power for each antenna pair. Get one from {@link Tdl}.
 */
public final class TdlModel extends ProfileModel<TdlModel> {
    /**
     * Sinusoids for each tap and antenna pair, from evenly spaced angles. Their autocorrelation follows J0 for three
     * Doppler cycles in every single drop. The number is odd, so that no two have opposite shifts, which would tie I to
     * Q.
     */
    private static final int SINUSOIDS = 31;

    /** The direct ray's Doppler shift is 0.7 of the largest. */
    private static final double DIRECT_OFF_TRAVEL_DEGREES = Math.toDegrees(StrictMath.acos(0.7));

    private static final CorrelationMatrix SINGLE = CorrelationMatrix.of(1, 0);

    private CorrelationMatrix bs = SINGLE;
    private CorrelationMatrix ms = SINGLE;
    private double bsSpacingWavelengths = 0.5;
    private double msSpacingWavelengths = 0.5;
    private double directAodDegrees;
    private double directAoaDegrees;

    TdlModel(double[] delays, double[] powersDb, boolean direct, boolean scalable) {
        super(delays, powersDb, direct, scalable);
    }

    @Override
    TdlModel self() {
        return this;
    }

    /** Sets 1 to 256 antennas at each end, with one of the standards' correlations. The default is one at each. */
    public TdlModel antennas(int atBs, int atMs, CorrelationLevel level) {
        return antennas(level.bs(atBs), level.ms(atMs));
    }

    /** Sets the antennas at both ends by their correlation matrices. */
    public TdlModel antennas(CorrelationMatrix atBs, CorrelationMatrix atMs) {
        bs = Objects.requireNonNull(atBs, "the base station's correlation");
        ms = Objects.requireNonNull(atMs, "the mobile's correlation");
        return this;
    }

    /** Sets the base station's element spacing, from 0 to 100. The default is 0.5. It steers only the direct ray. */
    public TdlModel bsSpacingWavelengths(double wavelengths) {
        bsSpacingWavelengths = CorrelationMatrix.checkSpacing(wavelengths);
        return this;
    }

    /** Sets the mobile's element spacing, from 0 to 100. The default is 0.5. It steers only the direct ray. */
    public TdlModel msSpacingWavelengths(double wavelengths) {
        msSpacingWavelengths = CorrelationMatrix.checkSpacing(wavelengths);
        return this;
    }

    /** Sets the direct ray's angle at the base station. At the default, 0°, it leaves all antennas in phase. */
    public TdlModel directAodDegrees(double degrees) {
        directAodDegrees = Check.finite("the direct ray's angle of departure", degrees);
        return this;
    }

    /** Sets the direct ray's angle at the mobile. At the default, 0°, it reaches all antennas in phase. */
    public TdlModel directAoaDegrees(double degrees) {
        directAoaDegrees = Check.finite("the direct ray's angle of arrival", degrees);
        return this;
    }

    @Override
    public Drop drop(long seed, long index) {
        Draws draws = Draws.ofDrop(seed, index);
        double travelDegrees = directAoaDegrees - DIRECT_OFF_TRAVEL_DEGREES;
        int processes = Mixing.processes(bs.antennas() * ms.antennas());
        double[] delays = delaysSeconds();
        List<ChannelPath> paths = new ArrayList<>();
        for (int tap = 0; tap < delays.length; tap++) {
            double shift = draws.uniform();
            SubPath[] rays = new SubPath[SINUSOIDS * processes];
            for (int ray = 0; ray < rays.length; ray++) {
                // Each sum's angles are turned by its own part of a step. At 0 or ¼ two shifts would be equal or
                // opposite.
                double part = 0.02 + 0.21 * (ray % processes + shift) / processes;
                int step = ray / processes;
                rays[ray] = new SubPath(
                        0, RayFan.wrapDegrees(travelDegrees + 360 * (step + part) / SINUSOIDS), draws.angleDegrees());
            }
            paths.add(new ChannelPath(delays[tap], powers[tap], List.of(rays)));
        }
        return builder()
                .directionDegrees(travelDegrees)
                .bs(Ula.of(bs.antennas(), bsSpacingWavelengths))
                .ms(Ula.of(ms.antennas(), msSpacingWavelengths))
                .paths(paths)
                .lineOfSight(
                        kLinear == 0
                                ? null
                                : new LineOfSight(kLinear, directAodDegrees, directAoaDegrees, draws.angleDegrees()))
                .mixing(new Mixing(bs.root(), ms.root()))
                .build();
    }
}
