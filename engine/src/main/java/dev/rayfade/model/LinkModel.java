package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.NamedValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A link with fixed delays, powers and mean angles: a calibration case of TR 25.996 clause 4, or the user's own.
 * Of those only the pairing of rays and their phases are random. Get one from {@link Scm}.
 */
public final class LinkModel extends ScmModel<LinkModel> {
    private static final double DEFAULT_DISTANCE_METRES = 500;

    /** The four-byte words that a ray takes in a drop, and once more when it is compiled for one antenna pair. */
    private static final int RAY_WORDS = 20;

    private final double[] delaysSeconds;
    private final double[] powers;
    private double[] aodDegrees;
    private double[] aoaDegrees;
    private double bsSpreadDegrees = 2;
    private double msSpreadDegrees = 35;
    private AngleSpectrum bsSpectrum = AngleSpectrum.LAPLACIAN;
    private AngleSpectrum msSpectrum = AngleSpectrum.LAPLACIAN;
    private RayMethod rayMethod = RayMethod.EQUAL_POWER;
    private int rays = 20;
    private double kFactorDb = Double.NaN;
    private double directAodDegrees = Double.NaN;
    private double directAoaDegrees = Double.NaN;

    LinkModel(double[] delaysSeconds, double[] powersDb) {
        super(Environment.URBAN_MACRO);
        Powers.check(delaysSeconds, powersDb);
        this.delaysSeconds = Arrays.stream(delaysSeconds).map(Check::pathDelay).toArray();
        powers = Arrays.stream(powersDb).map(db -> StrictMath.pow(10, db / 10)).toArray();
        Powers.normalise(powers);
        aodDegrees = perPath("angles of departure", 50);
        aoaDegrees = perPath("angles of arrival", 67.5);
    }

    @Override
    LinkModel self() {
        return this;
    }

    /** Sets the surroundings, for path loss, shadowing, drift and polarisation. The default is an urban macro cell. */
    public LinkModel environment(Environment value) {
        environment = Objects.requireNonNull(value, "the environment");
        return this;
    }

    /** Sets the mean angles at the base station: one for all paths, or one for each. */
    public LinkModel aodDegrees(double... degrees) {
        aodDegrees = perPath("angles of departure", degrees);
        return this;
    }

    /** Sets the mean angles at the mobile: one for all paths, or one for each. */
    public LinkModel aoaDegrees(double... degrees) {
        aoaDegrees = perPath("angles of arrival", degrees);
        return this;
    }

    /**
     * Sets each path's RMS angle spread at the base station, from 0° to 180°. The default is 2°, or 5° for {@link
     * Scm#pedALos}. It has no effect on a uniform spectrum.
     */
    public LinkModel bsSpreadDegrees(double degrees) {
        bsSpreadDegrees = Check.range("the angle spread at the base station in degrees", degrees, 0, 180);
        return this;
    }

    /**
     * Sets each path's RMS angle spread at the mobile, from 0° to 180°. The default is 35°. It has no effect on a
     * uniform spectrum.
     */
    public LinkModel msSpreadDegrees(double degrees) {
        msSpreadDegrees = Check.range("the angle spread at the mobile in degrees", degrees, 0, 180);
        return this;
    }

    /** Sets the shape of each path's angle spectrum at the base station. The default is Laplacian. */
    public LinkModel bsSpectrum(AngleSpectrum spectrum) {
        bsSpectrum = Objects.requireNonNull(spectrum, "the spectrum");
        return this;
    }

    /**
     * Sets the shape of each path's angle spectrum at the mobile. The default is Laplacian, or uniform for {@link
     * Scm#pedALos} and {@link Scm#flat}.
     */
    public LinkModel msSpectrum(AngleSpectrum spectrum) {
        msSpectrum = Objects.requireNonNull(spectrum, "the spectrum");
        return this;
    }

    /** Sets how rays stand in for a Laplacian spectrum. The default is the standard's equal powers. */
    public LinkModel rayMethod(RayMethod method) {
        rayMethod = Objects.requireNonNull(method, "the ray method");
        return this;
    }

    /** Sets the rays in each path, from 1 to 10,000. The default is the standard's 20. */
    public LinkModel rays(int count) {
        rays = Check.range("the number of rays in a path", count, 1, Limits.MAX_RAYS_PER_PATH);
        return this;
    }

    /** Adds a direct ray with this ratio to the power of all scattered paths, within ±300 dB. */
    public LinkModel kFactorDb(double db) {
        kFactorDb = Check.decibels("the K factor in dB", db);
        return this;
    }

    /** Sets the direct ray's angle at the base station. The default is the first path's mean. */
    public LinkModel directAodDegrees(double degrees) {
        directAodDegrees = Check.finite("the direct ray's angle of departure", degrees);
        return this;
    }

    /** Sets the direct ray's angle at the mobile. The default is the first path's mean. */
    public LinkModel directAoaDegrees(double degrees) {
        directAoaDegrees = Check.finite("the direct ray's angle of arrival", degrees);
        return this;
    }

    @Override
    public Drop drop(long seed, long index) {
        Draws draws = Draws.ofDrop(seed, index);
        // The drop checks its size too, but only once its rays have filled the heap.
        long count = (long) powers.length * rays;
        Check.rayGains(count, ms.antennas(), bs.antennas());
        Check.arrayLength("the drop's rays", (double) count * RAY_WORDS);
        List<ChannelPath> paths = new ArrayList<>();
        for (int path = 0; path < powers.length; path++) {
            RayFan atBs = RayFan.of(bsSpectrum, rayMethod, rays, bsSpreadDegrees, draws);
            RayFan atMs = RayFan.of(msSpectrum, rayMethod, rays, msSpreadDegrees, draws);
            paths.add(new ChannelPath(
                    delaysSeconds[path],
                    powers[path],
                    RayFan.pair(atBs, aodDegrees[path], atMs, aoaDegrees[path], draws, draws)));
        }
        LineOfSight direct = directRay(draws);
        // Drawn whether it is used or not, so that an option changes only what it is about.
        double shadowing = draws.gaussian();
        Draws drift = new Draws(draws.nextLong(), 0);
        if (polarised()) {
            paths = polarise(paths, draws, draws);
        }
        double metres = or(distanceMetres, DEFAULT_DISTANCE_METRES);
        double shadowingDb = deviationDb(direct != null) * shadowing;
        Drop.Builder drop = builder()
                .directionDegrees(or(directionDegrees, 0))
                .paths(paths)
                .lineOfSight(direct)
                .drift(drawDrift(paths, metres, shadowingDb, direct != null, drift));
        if (!physical()) {
            return drop.build().normalised();
        }
        double lossDb = lossDb(metres, direct != null);
        NamedValues values = new NamedValues();
        values.add("distance_m", metres);
        values.add("shadowing_db", shadowingDb);
        values.add("path_loss_db", lossDb);
        return drop.largeScale(values)
                .gainDb(physicalGainDb(bs.pattern(), lossDb, shadowingDb))
                .build();
    }

    @Override
    public List<String> warnings() {
        return pathLoss
                ? pathLossWarnings(or(distanceMetres, DEFAULT_DISTANCE_METRES), !Double.isNaN(kFactorDb))
                : List.of();
    }

    private @Nullable LineOfSight directRay(Draws draws) {
        if (Double.isNaN(kFactorDb)) {
            if (!Double.isNaN(directAodDegrees) || !Double.isNaN(directAoaDegrees)) {
                throw new BadInputException("the direct ray has an angle but no K factor; give one to turn it on");
            }
            return null;
        }
        return new LineOfSight(
                StrictMath.pow(10, kFactorDb / 10),
                or(directAodDegrees, aodDegrees[0]),
                or(directAoaDegrees, aoaDegrees[0]),
                draws.angleDegrees());
    }

    private double[] perPath(String name, double... degrees) {
        if (degrees.length != 1 && degrees.length != powers.length) {
            throw new BadInputException("there are " + degrees.length + " " + name + " for " + powers.length
                    + " paths; give one for all or one for each");
        }
        double[] all = new double[powers.length];
        Arrays.setAll(all, path -> Check.finite("each of the " + name, degrees[path % degrees.length]));
        return all;
    }
}
