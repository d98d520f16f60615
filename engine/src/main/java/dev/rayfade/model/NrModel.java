package dev.rayfade.model;

import static dev.rayfade.model.ScmModel.or;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.channel.Space;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A system-level scenario of TR 38.901. Each drop places a mobile in the sector that the base station's panel faces,
 * and draws its line of sight, its losses, its spreads and its clusters. Get one from {@link Nr}, and see {@link
 * NrNetwork} for many sites.
 *
 * <p>Each setter changes this model and returns it; drawing drops changes nothing, so many threads may draw at once.
 */
public final class NrModel implements ChannelModel {
    private static final double MAX_METRES = 100_000;

    final NrScenario scenario;
    final double leastDistanceMetres;
    final double greatestDepthMetres;
    final double groundHeightMetres;
    final double blockedDeviationDb;
    private final double sightDecorrelationMetres;
    private final Travel travel = new Travel();

    NrRelease release = NrRelease.V16;
    Panel bs = Panel.of(1, 1);
    Panel ms = Panel.of(1, 1);
    private @Nullable Ports bsPorts;
    private @Nullable Ports msPorts;
    boolean msBearingDrawn = true;
    double directionDegrees = Double.NaN;
    private double travelZenithDegrees = 90;
    DualMobility mobility = DualMobility.NONE;

    double siteDistanceMetres;
    double distanceMetres = Double.NaN;
    double bsAngleDegrees = Double.NaN;
    double bsHeightMetres;
    double msHeightMetres = Double.NaN;
    Sight sight = Sight.RANDOM;

    double indoorShare;
    double highLossShare;
    boolean legacyWalls;
    double carShare;
    boolean metallisedWindows;
    double buildingHeightMetres = 5;
    double streetWidthMetres = 20;
    /** Length, width and height. */
    double[] hallMetres;

    double clutterDensity;
    double clutterSizeMetres;
    double clutterHeightMetres;

    boolean oxygen;
    private boolean pathLoss;
    private boolean shadowing;
    private boolean normalised = true;

    NrModel(NrScenario scenario) {
        this.scenario = scenario;
        leastDistanceMetres = scenario.value("least_distance_m");
        greatestDepthMetres = scenario.value("greatest_depth_m");
        groundHeightMetres = scenario.value("ms_height_m");
        blockedDeviationDb = scenario.value("nlos_sf_sigma_db");
        sightDecorrelationMetres = scenario.value("dcor_los_m");
        siteDistanceMetres = scenario.value("site_distance_m");
        bsHeightMetres = scenario.value("bs_height_m");
        indoorShare = scenario.value("indoor_share");
        highLossShare = scenario.value("high_loss_share");
        carShare = scenario.value("car_share");
        hallMetres = new double[] {
            scenario.value("hall_length_m"), scenario.value("hall_width_m"), scenario.value("hall_height_m")
        };
        clutterDensity = scenario.value("clutter_density");
        clutterSizeMetres = scenario.value("clutter_size_m");
        clutterHeightMetres = scenario.value("clutter_height_m");
    }

    /** Sets the version of the tables. The default is V16.1.0. */
    public NrModel release(NrRelease value) {
        release = Objects.requireNonNull(value, "the release");
        return this;
    }

    /** Sets the carrier, which should lie from 0.5 to 100 GHz. The default is 1.9 GHz. */
    public NrModel carrierHz(double hz) {
        travel.carrierHz(hz);
        return this;
    }

    /** Sets the base station's array. The default is one isotropic element. */
    public NrModel bs(Panel array) {
        bs = Objects.requireNonNull(array, "the base station's array");
        return this;
    }

    /**
     * Sets the mobile's array, whose bearing is {@linkplain #msBearingDrawn drawn}. The default is one isotropic
     * element.
     */
    public NrModel ms(Panel array) {
        ms = Objects.requireNonNull(array, "the mobile's array");
        return this;
    }

    /** Sets the ports of the two arrays; null, the default, where the elements are the antennas. */
    public NrModel ports(@Nullable Ports atBs, @Nullable Ports atMs) {
        bsPorts = atBs;
        msPorts = atMs;
        return this;
    }

    /** Sets whether each mobile's bearing is uniform, the default, or that of its panel. */
    public NrModel msBearingDrawn(boolean on) {
        msBearingDrawn = on;
        return this;
    }

    /** Sets the mobile's speed, from 0 to 100,000 km/h, in place of a Doppler shift. The default is 3 km/h. */
    public NrModel speedKmh(double kmh) {
        travel.speedKmh(kmh);
        return this;
    }

    /** Sets the largest Doppler shift from the mobile's own motion, in place of a speed. */
    public NrModel dopplerHz(double hz) {
        travel.dopplerHz(hz);
        return this;
    }

    /** Fixes the azimuth of the mobile's travel. Otherwise it is uniform. */
    public NrModel directionDegrees(double degrees) {
        directionDegrees = Check.finite("the direction of travel", degrees);
        return this;
    }

    /** Sets the zenith angle of the mobile's travel, from 0° to 180°. The default is 90°, which is level. */
    public NrModel travelZenithDegrees(double degrees) {
        travelZenithDegrees = Check.range("the zenith angle of travel in degrees", degrees, 0, 180);
        return this;
    }

    /** Sets what moves besides the mobile. The default is nothing. */
    public NrModel mobility(DualMobility value) {
        mobility = Objects.requireNonNull(value, "the mobility");
        return this;
    }

    /** Sets the distance between neighbouring sites, which sizes a cell. The default is the scenario's. */
    public NrModel siteDistanceMetres(double metres) {
        siteDistanceMetres =
                Check.range("the site distance in metres", metres, Math.max(5, 3 * leastDistanceMetres), MAX_METRES);
        return this;
    }

    /** Fixes the distance over the ground. Otherwise the mobile is anywhere in a cell, or in the hall. */
    public NrModel distanceMetres(double metres) {
        distanceMetres = Check.range("the distance in metres", metres, 0, MAX_METRES);
        return this;
    }

    /** Fixes the mobile's azimuth from the base station's bearing. Otherwise it lies within ±60°. */
    public NrModel bsAngleDegrees(double degrees) {
        bsAngleDegrees = Check.finite("the mobile's direction from the base station", degrees);
        return this;
    }

    /** Sets the base station's height. The default is the scenario's. */
    public NrModel bsHeightMetres(double metres) {
        bsHeightMetres = checkHeight("the base station's height in metres", metres);
        return this;
    }

    /** Fixes the mobile's height. Otherwise it is the scenario's, and in a town's buildings that of a drawn floor. */
    public NrModel msHeightMetres(double metres) {
        msHeightMetres = checkHeight("the mobile's height in metres", metres);
        return this;
    }

    /** Sets when a link's outdoor part has line of sight. The default is at random. Indoors there is no direct ray. */
    public NrModel lineOfSight(Sight when) {
        sight = Objects.requireNonNull(when, "the line of sight");
        return this;
    }

    /** Sets the share of mobiles in buildings. The default is 0.8 in a town and 0.5 in the country. */
    public NrModel indoorShare(double share) {
        require(!scenario.hall(), "uma, umi and rma have mobiles in buildings and outside");
        indoorShare = Check.range("the share of indoor mobiles", share, 0, 1);
        return this;
    }

    /** Sets the share of a town's buildings that have high-loss walls. The default is 0.5. */
    public NrModel highLossShare(double share) {
        require(scenario.urban(), "uma and umi have high-loss walls");
        highLossShare = Check.range("the share of high-loss walls", share, 0, 1);
        return this;
    }

    /** Sets whether a town's walls lose 20 dB, with a depth for each link: the older form, for below 6 GHz. */
    public NrModel legacyWalls(boolean on) {
        require(scenario.urban(), "uma and umi have the older wall loss");
        legacyWalls = on;
        return this;
    }

    /** Sets the share of outdoor mobiles that are in cars. The default is 0 in a town and 1 in the country. */
    public NrModel carShare(double share) {
        require(!scenario.hall(), "uma, umi and rma have cars");
        carShare = Check.range("the share of mobiles in cars", share, 0, 1);
        return this;
    }

    /** Sets whether cars have metallised windows, and so lose 20 dB on average in place of 9. */
    public NrModel metallisedWindows(boolean on) {
        require(!scenario.hall(), "uma, umi and rma have cars");
        metallisedWindows = on;
        return this;
    }

    /** Sets the mean height of the buildings in {@code rma}. The default is 5 m. */
    public NrModel buildingHeightMetres(double metres) {
        require(scenario == NrScenario.RMA, "rma has a building height");
        buildingHeightMetres = checkHeight("the building height in metres", metres);
        return this;
    }

    /** Sets the mean width of the streets in {@code rma}. The default is 20 m. */
    public NrModel streetWidthMetres(double metres) {
        require(scenario == NrScenario.RMA, "rma has a street width");
        streetWidthMetres = Check.range("the street width in metres", metres, 0.1, 1000);
        return this;
    }

    /** Sets the size of an office or a factory. It lies along x, about the origin. */
    public NrModel hallMetres(double length, double width, double height) {
        require(scenario.hall(), "the offices and factories have a hall");
        hallMetres = new double[] {
            Check.range("the hall's length in metres", length, 5, 2000),
            Check.range("the hall's width in metres", width, 5, 2000),
            checkHeight("the hall's height in metres", height)
        };
        return this;
    }

    /** Sets the share of a factory's floor that machines and shelves cover, their typical size and their height. */
    public NrModel clutter(double density, double sizeMetres, double heightMetres) {
        require(scenario.factory(), "the factories have clutter");
        Check.range("the clutter's density", density, 0, 0.99);
        Check.range("the clutter's size in metres", sizeMetres, 0.1, 1000);
        clutterHeightMetres = checkHeight("the clutter's height in metres", heightMetres);
        clutterDensity = density;
        clutterSizeMetres = sizeMetres;
        return this;
    }

    /** Sets whether oxygen absorbs, from 52 to 68 GHz. Later clusters lose more. It is off by default. */
    public NrModel oxygen(boolean on) {
        oxygen = on;
        return this;
    }

    /** Sets whether drops have their path, wall, car and oxygen loss. They then keep the elements' gains too. */
    public NrModel pathLoss(boolean on) {
        pathLoss = on;
        return this;
    }

    /** Sets whether drops have their shadowing. They then keep the elements' gains too. */
    public NrModel shadowing(boolean on) {
        shadowing = on;
        return this;
    }

    /** Sets whether drops without path loss and shadowing have unit mean power, the default, or the elements' gains. */
    public NrModel normalised(boolean on) {
        normalised = on;
        return this;
    }

    @Override
    public OptionalInt mostPaths() {
        return Stream.of("los", "nlos", scenario.hall() ? "nlos" : "o2i")
                .mapToInt(state -> NrRays.mostPaths(NrCase.of(release, scenario, state)))
                .max();
    }

    @Override
    public List<String> warnings() {
        double farthest = or(distanceMetres, scenario.hall() ? Double.NaN : siteDistanceMetres / Math.sqrt(3));
        double height = or(msHeightMetres, groundHeightMetres);
        double metres =
                scenario.hall() ? new NrLoss(this, farthest, bsHeightMetres, height).straightMetres() : farthest;
        return new NrRanges(this)
                .heights(
                        DoubleStream.of(bsHeightMetres).summaryStatistics(),
                        DoubleStream.of(height).summaryStatistics())
                .distances(DoubleStream.of(metres).filter(Double::isFinite).summaryStatistics())
                .warnings();
    }

    @Override
    public Drop drop(long seed, long index) {
        Draws draws = Draws.ofDrop(seed, index);
        NrMobile mobile;
        Point offset;
        do {
            // A small cell may have no room at all for a mobile deep in a building.
            long mobileSeed = draws.nextLong();
            mobile = NrMobile.draw(this, mobileSeed, new Fields(mobileSeed, null).of(-1), Double.NaN, Double.NaN);
            offset = NrLayout.drawFromNearestSite(this, draws);
        } while (mobile.tooNear(this, offset.lengthMetres()));
        double angle = or(bsAngleDegrees, Sectors.angleInFacingSector(ElementPattern.SECTOR3, offset.azimuthDegrees()));
        double bearing = bs.orientation().bearingDegrees();
        NrLink link =
                new NrLink(this, mobile, 0, or(distanceMetres, offset.lengthMetres()), bearing + angle, bsHeightMetres);
        return levelled(new NrRays(link).sector(0, bs.orientation()).largeScale(link.describe(bearing)), link);
    }

    /** Step 12: gives a link the level that was asked for. */
    Drop levelled(Drop.Builder drop, NrLink link) {
        return pathLoss || shadowing || !normalised
                ? drop.gainDb(limitedDb((shadowing ? link.shadowingDb : 0) - (pathLoss ? link.lossDb() : 0)))
                        .build()
                : drop.build().normalised();
    }

    /** Concrete at 100 GHz, or oxygen over kilometres, can take a link below what a drop may hold. */
    static double limitedDb(double db) {
        return Math.max(-Limits.MAX_DECIBELS, Math.min(Limits.MAX_DECIBELS, db));
    }

    /** Starts a link's drop, with its motion and its arrays. */
    Drop.Builder builder(
            NrLink link, Panel.Orientation sector, List<List<Double>> zodDegrees, List<List<Double>> zoaDegrees) {
        Panel.Orientation held = ms.orientation();
        return travel.builder()
                .directionDegrees(link.mobile.directionDegrees())
                .ports(bsPorts, msPorts)
                .space(new Space(
                        bs.withOrientation(sector),
                        ms.withOrientation(new Panel.Orientation(
                                link.mobile.bearingDegrees(), held.downtiltDegrees(), held.slantDegrees())),
                        travelZenithDegrees,
                        zodDegrees,
                        zoaDegrees,
                        link.zenithDegrees,
                        180 - link.zenithDegrees));
    }

    double carrierHz() {
        return travel.carrierHz();
    }

    double carrierGhz() {
        return travel.carrierHz() / 1e9;
    }

    double oxygenDbPerMetre() {
        return oxygen ? NrLoss.oxygenDbPerMetre(carrierGhz()) : 0;
    }

    double sightDecorrelationMetres() {
        return or(sightDecorrelationMetres, clutterSizeMetres / 2);
    }

    static double checkHeight(String name, double metres) {
        return Check.range(name, metres, 0.1, 1000);
    }

    private void require(boolean applies, String which) {
        if (!applies) {
            throw new BadInputException("only " + which + ", not " + scenario.label);
        }
    }
}
