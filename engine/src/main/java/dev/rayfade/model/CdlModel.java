package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.channel.Space;
import dev.rayfade.channel.SubPath;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.SubPaths;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A clustered delay line: fixed clusters of 20 rays in three dimensions, between panel arrays. Get one from {@link
 * Cdl}.
 */
public final class CdlModel extends ProfileModel<CdlModel> {
    /** In the order of {@link CdlAngle}. */
    private final List<CdlAngles> tableAngles;

    private final CdlAngles[] angles;
    /** For each angle that is scaled: the spread and the mean that were asked for. */
    private final Map<CdlAngle, double[]> scalings = new EnumMap<>(CdlAngle.class);

    private final double[] equalWeights;

    private final double crossPolarRatio;
    private final boolean direct;
    private Panel bs = Panel.of(1, 1);
    private Panel ms = Panel.of(1, 1).withOrientation(new Panel.Orientation(180, 0, 0));
    private @Nullable Ports bsPorts;
    private @Nullable Ports msPorts;
    private DualMobility mobility = DualMobility.NONE;
    private NrRelease release = NrRelease.V16;
    private double directionDegrees;
    private double travelZenithDegrees = 90;
    private boolean normalised = true;

    CdlModel(String name, Table table) {
        super(
                table.numbers("delay_norm"),
                table.numbers("power_db"),
                table.texts("kind").contains("los"),
                true);
        direct = table.texts("kind").contains("los");
        tableAngles = Stream.of(CdlAngle.values())
                .map(angle -> CdlAngles.of(name, table, angle))
                .toList();
        angles = tableAngles.toArray(CdlAngles[]::new);
        equalWeights = Doubles.filled(angles[0].raysDegrees[0].length, 1);
        crossPolarRatio =
                Decibels.toLinear(-Table.named("cdl-parameters").number(name.toUpperCase(Locale.ROOT), "xpr_db"));
    }

    @Override
    CdlModel self() {
        return this;
    }

    /** Sets the base station's array. The default is one isotropic element. The direct ray leaves at azimuth 0°. */
    public CdlModel bs(Panel array) {
        bs = Objects.requireNonNull(array, "the base station's array");
        return this;
    }

    /**
     * Sets the mobile's array. The default is one isotropic element. To face the direct ray, a directional one needs a
     * bearing of 180°.
     */
    public CdlModel ms(Panel array) {
        ms = Objects.requireNonNull(array, "the mobile's array");
        return this;
    }

    /** Sets the ports of the two arrays; null, the default, where the elements are the antennas. */
    public CdlModel ports(@Nullable Ports atBs, @Nullable Ports atMs) {
        bsPorts = atBs;
        msPorts = atMs;
        return this;
    }

    /** Sets what moves besides the mobile. The default is nothing. */
    public CdlModel mobility(DualMobility value) {
        mobility = Objects.requireNonNull(value, "the mobility");
        return this;
    }

    /** Scales one of the rays' angles about its mean, to about this spread, from 0° to 180°. */
    public CdlModel angleSpreadDegrees(CdlAngle angle, double degrees) {
        Check.range("the angle spread in degrees", degrees, 0, 180);
        scaling(angle)[0] = degrees;
        return scale();
    }

    /** Turns one of the rays' angles to this mean. */
    public CdlModel meanAngleDegrees(CdlAngle angle, double degrees) {
        double mean = angle == CdlAngle.ZOD || angle == CdlAngle.ZOA
                ? Check.range("the mean zenith angle in degrees", degrees, 0, 180)
                : Check.finite("the mean azimuth", degrees);
        scaling(angle)[1] = mean;
        return scale();
    }

    /** Sets the version whose way of scaling the angles is followed. The default is V16.1.0. */
    public CdlModel release(NrRelease value) {
        release = Objects.requireNonNull(value, "the release");
        return scale();
    }

    /** Sets the azimuth of the direction of travel. The default is 0°, along +x. */
    public CdlModel directionDegrees(double degrees) {
        directionDegrees = Check.finite("the direction of travel", degrees);
        return this;
    }

    /** Sets the zenith angle of the direction of travel, from 0° to 180°. The default is 90°, which is level. */
    public CdlModel travelZenithDegrees(double degrees) {
        travelZenithDegrees = Check.range("the zenith angle of travel in degrees", degrees, 0, 180);
        return this;
    }

    /** Sets whether drops have unit mean power over their antenna pairs, the default, or keep the elements' gains. */
    public CdlModel normalised(boolean on) {
        normalised = on;
        return this;
    }

    /**
     * {@inheritDoc}
     *
     * @throws BadInputException unless the profile has a direct ray
     */
    @Override
    public CdlModel kFactorDb(double db) {
        if (!direct) {
            throw new BadInputException("this profile has no direct ray to scale; cdl-d and cdl-e have one");
        }
        return super.kFactorDb(db).scale();
    }

    private double[] scaling(CdlAngle angle) {
        return scalings.computeIfAbsent(angle, key -> new double[] {Double.NaN, Double.NaN});
    }

    @SuppressWarnings("EnumOrdinal") // Drops read the angles far more often than a map would like.
    private CdlModel scale() {
        scalings.forEach((angle, wanted) -> angles[angle.ordinal()] =
                tableAngles.get(angle.ordinal()).scaled(wanted[0], wanted[1], release, powers, kLinear));
        return this;
    }

    @Override
    public Drop drop(long seed, long index) {
        Draws draws = Draws.ofDrop(seed, index);
        double[] delays = delaysSeconds();
        List<ChannelPath> paths = new ArrayList<>();
        List<List<Double>> zod = new ArrayList<>();
        List<List<Double>> zoa = new ArrayList<>();
        for (int cluster = 0; cluster < delays.length; cluster++) {
            double[] aoa = shuffled(angles[1].raysDegrees[cluster], draws);
            zod.add(new Doubles(shuffled(angles[2].raysDegrees[cluster], draws)));
            zoa.add(new Doubles(shuffled(angles[3].raysDegrees[cluster], draws)));
            List<SubPath> rays = rays(angles[0].raysDegrees[cluster], aoa, draws);
            paths.add(new ChannelPath(delays[cluster], powers[cluster], rays, crossPolarRatio, crossPolarRatio));
        }
        Drop drop = builder()
                .directionDegrees(directionDegrees)
                .paths(paths)
                .lineOfSight(
                        direct ? new LineOfSight(kLinear, angles[0].directDegrees, angles[1].directDegrees, 0) : null)
                .mobility(mobility.draw(paths, draws))
                .ports(bsPorts, msPorts)
                .space(new Space(
                        bs, ms, travelZenithDegrees, zod, zoa, angles[2].directDegrees, angles[3].directDegrees))
                .build();
        return normalised ? drop.normalised() : drop;
    }

    private static double[] shuffled(double[] degrees, Draws draws) {
        int[] order = draws.permutation(degrees.length);
        double[] shuffled = new double[order.length];
        for (int m = 0; m < order.length; m++) {
            shuffled[m] = degrees[order[m]];
        }
        return shuffled;
    }

    private List<SubPath> rays(double[] aodDegrees, double[] aoaDegrees, Draws draws) {
        double[] phases = new double[aodDegrees.length];
        double[][] polar = {new double[phases.length], new double[phases.length], new double[phases.length]};
        for (int m = 0; m < phases.length; m++) {
            phases[m] = draws.angleDegrees();
            polar[0][m] = draws.angleDegrees();
            polar[1][m] = draws.angleDegrees();
            polar[2][m] = draws.angleDegrees();
        }
        return new SubPaths(aodDegrees, aoaDegrees, phases, equalWeights, polar);
    }
}
