package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Space;
import dev.rayfade.channel.SubPath;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.SubPaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * A clustered delay line: fixed clusters of 20 rays in three dimensions, between panel arrays. Get one from {@link
 * Cdl}.
 */
public final class CdlModel extends ProfileModel<CdlModel> {
    private static final List<String> ANGLES = List.of("aod_deg", "aoa_deg", "zod_deg", "zoa_deg");
    private static final List<String> SPREADS = List.of("c_asd_deg", "c_asa_deg", "c_zsd_deg", "c_zsa_deg");

    /** For each of {@link #ANGLES}: every row's mean. */
    private final double[][] meansDegrees;

    /** For each of them and every row: the rays' angles, of which a drop changes only the order. */
    private final double[][][] raysDegrees;

    private final double[] equalWeights;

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
        double[] offsets = Table.named("cdl-ray-offsets").numbers("offset");
        raysDegrees = new double[ANGLES.size()][][];
        for (int angle = 0; angle < ANGLES.size(); angle++) {
            double spreadDegrees = parameters.number(key, SPREADS.get(angle));
            boolean zenith = ANGLES.get(angle).startsWith("z");
            raysDegrees[angle] = Arrays.stream(meansDegrees[angle])
                    .mapToObj(mean -> Arrays.stream(offsets)
                            .map(offset -> RayFan.wrapDegrees(mean + spreadDegrees * offset))
                            .map(degrees -> zenith ? Math.abs(degrees) : degrees)
                            .toArray())
                    .toArray(double[][]::new);
        }
        equalWeights = Doubles.filled(offsets.length, 1);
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
            double[] aoa = shuffled(raysDegrees[1][row], draws);
            zod.add(new Doubles(shuffled(raysDegrees[2][row], draws)));
            zoa.add(new Doubles(shuffled(raysDegrees[3][row], draws)));
            List<SubPath> rays = rays(raysDegrees[0][row], aoa, draws);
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
