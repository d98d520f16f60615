package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Space;
import dev.rayfade.channel.SubPath;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A clustered delay line: fixed clusters of 20 rays in three dimensions, between panel arrays. Get one from {@link
 * Cdl}.
 */
public final class CdlModel extends ProfileModel<CdlModel> {
    private static final List<String> ANGLES = List.of("aod_deg", "aoa_deg", "zod_deg", "zoa_deg");
    private static final List<String> SPREADS = List.of("c_asd_deg", "c_asa_deg", "c_zsd_deg", "c_zsa_deg");

    private final double[] offsets = Table.named("cdl-ray-offsets").numbers("offset");

    /** For each of {@link #ANGLES}: every row's mean, and the spread within a cluster. */
    private final double[][] meansDegrees;

    private final double[] spreadsDegrees;
    private final double crossPolarRatio;
    private final boolean direct;
    private Panel bs = Panel.of(1, 1);
    private Panel ms = Panel.of(1, 1).withOrientation(new Panel.Orientation(180, 0, 0));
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
        meansDegrees = ANGLES.stream().map(table::numbers).toArray(double[][]::new);
        Table parameters = Table.named("cdl-parameters");
        String key = name.toUpperCase(Locale.ROOT);
        spreadsDegrees = SPREADS.stream()
                .mapToDouble(column -> parameters.number(key, column))
                .toArray();
        crossPolarRatio = Decibels.toLinear(-parameters.number(key, "xpr_db"));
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
        return super.kFactorDb(db);
    }

    @Override
    public Drop drop(long seed, long index) {
        Draws draws = Draws.ofDrop(seed, index);
        double[] delays = delaysSeconds();
        List<ChannelPath> paths = new ArrayList<>();
        List<List<Double>> zod = new ArrayList<>();
        List<List<Double>> zoa = new ArrayList<>();
        for (int cluster = 0; cluster < delays.length; cluster++) {
            int row = direct ? cluster + 1 : cluster;
            double[] aod = rayAngles(0, row, IntStream.range(0, offsets.length).toArray());
            double[] aoa = rayAngles(1, row, draws.permutation(offsets.length));
            zod.add(zeniths(rayAngles(2, row, draws.permutation(offsets.length))));
            zoa.add(zeniths(rayAngles(3, row, draws.permutation(offsets.length))));
            List<SubPath> rays = new ArrayList<>();
            for (int m = 0; m < offsets.length; m++) {
                rays.add(new SubPath(
                        RayFan.wrapDegrees(aod[m]),
                        RayFan.wrapDegrees(aoa[m]),
                        draws.angleDegrees(),
                        1,
                        new SubPath.PolarPhases(draws.angleDegrees(), draws.angleDegrees(), draws.angleDegrees())));
            }
            paths.add(new ChannelPath(delays[cluster], powers[cluster], rays, crossPolarRatio, crossPolarRatio));
        }
        Drop drop = builder()
                .directionDegrees(directionDegrees)
                .paths(paths)
                .lineOfSight(direct ? new LineOfSight(kLinear, meansDegrees[0][0], meansDegrees[1][0], 0) : null)
                .space(new Space(
                        bs,
                        ms,
                        travelZenithDegrees,
                        zod,
                        zoa,
                        direct ? meansDegrees[2][0] : 90,
                        direct ? meansDegrees[3][0] : 90))
                .build();
        return normalised ? drop.normalised() : drop;
    }

    private double[] rayAngles(int angle, int row, int[] order) {
        return Arrays.stream(order)
                .mapToDouble(m -> meansDegrees[angle][row] + spreadsDegrees[angle] * offsets[m])
                .toArray();
    }

    private static List<Double> zeniths(double[] degrees) {
        return Arrays.stream(degrees)
                .mapToObj(zenith -> Math.abs(RayFan.wrapDegrees(zenith)))
                .toList();
    }
}
