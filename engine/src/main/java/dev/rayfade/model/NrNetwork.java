package dev.rayfade.model;

import static dev.rayfade.model.ScmModel.or;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Many sites of a TR 38.901 scenario, with mobiles among them. A mobile's sectors are ranked by the power that it gets
 * from their antenna 0. Rank 0 serves, and the others interfere.
 *
 * <p>The mobiles of one seed share one network: those near each other get similar shadowing, spreads and states. A
 * mobile's links keep their relative powers, and the model's settings give only the serving link's level.
 *
 * <p>The network reads its model whenever it draws. Each setter changes this network and returns it.
 */
public final class NrNetwork {
    /** Sectors in one network. */
    public static final int MAX_SECTORS = 10_000;

    private static final double MAX_COORDINATE_METRES = 1e8;
    private static final int MAX_ATTEMPTS = 10_000;

    final NrModel model;
    private final List<Site> sites;
    private final boolean standard;
    private List<Mobile> mobiles = List.of();
    private boolean wraps;
    private boolean consistent = true;
    Attachment attachment = Attachment.RAYS;

    /**
     * A mast.
     *
     * @param xMetres east
     * @param yMetres north
     * @param heightMetres of its antennas
     * @param sectors how the model's panel is turned in each; bearings run from +x towards +y
     */
    public record Site(double xMetres, double yMetres, double heightMetres, List<Panel.Orientation> sectors) {
        /** Checks the components, and copies the list. */
        public Site {
            checkPlace(xMetres, yMetres);
            NrModel.checkHeight("a site's height in metres", heightMetres);
            Check.range("the number of a site's sectors", sectors.size(), 1, MAX_SECTORS);
            sectors = List.copyOf(sectors);
        }
    }

    /**
     * A mobile at a given place. Any other component may be NaN, which leaves it to the model.
     *
     * @param xMetres east
     * @param yMetres north
     * @param heightMetres above the ground
     * @param indoor 1 in a building, 0 outside, or the probability of the first
     * @param speedKmh its speed
     * @param directionDegrees the azimuth of its travel
     */
    public record Mobile(
            double xMetres,
            double yMetres,
            double heightMetres,
            double indoor,
            double speedKmh,
            double directionDegrees) {
        /** Checks the components. */
        public Mobile {
            checkPlace(xMetres, yMetres);
            NrModel.checkHeight("a mobile's height in metres", or(heightMetres, 1));
            Check.range("whether a mobile is indoors", or(indoor, 0), 0, 1);
            Check.range("a mobile's speed in km/h", or(speedKmh, 0), 0, Limits.MAX_SPEED_KMH);
            Check.finite("a mobile's direction of travel", or(directionDegrees, 0));
        }

        /** Makes a mobile of which only the place is given. */
        public Mobile(double xMetres, double yMetres) {
            this(xMetres, yMetres, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    /** What ranks a mobile's sectors. */
    public enum Attachment {
        /** The summed power of all rays, with the patterns at both ends, as in 3GPP's full calibration. */
        RAYS,
        /** The losses, the shadowing and the patterns along the straight line. It is several times faster. */
        LINE,
        /** The path loss alone, and within a site as {@link #LINE}, whose powers are also those reported. */
        PATH_LOSS
    }

    private NrNetwork(NrModel model, List<Site> sites, boolean standard) {
        this.model = model;
        this.sites = List.copyOf(sites);
        this.standard = standard;
        wraps = standard && !model.scenario.hall();
        Check.range("the number of sectors", sectors(), 1, MAX_SECTORS);
        if (!Double.isNaN(model.distanceMetres) || !Double.isNaN(model.bsAngleDegrees)) {
            throw new BadInputException(
                    "a network places the mobile itself, so its distance and angle cannot be fixed");
        }
    }

    /** Returns the scenario's own layout: 19 sites that wrap around, or a grid in the hall. Set up the model first. */
    public static NrNetwork of(NrModel model, int sectors) {
        return new NrNetwork(
                model,
                NrLayout.sites(model).stream()
                        .map(place -> site(model, place.xMetres(), place.yMetres(), sectors))
                        .toList(),
                true);
    }

    /**
     * Returns a network of these sites. Mobiles fall in the rectangle around them, with half a site distance to spare.
     */
    public static NrNetwork of(NrModel model, List<Site> sites) {
        return new NrNetwork(model, sites, false);
    }

    /**
     * Returns a site with the model's height and 1, 3 or 6 sectors. Three have bearings of 30°, 150° and 270°, and one
     * or six start at 0°. The orientation of the model's panel is added.
     */
    public static Site site(NrModel model, double xMetres, double yMetres, int sectors) {
        if (sectors != 1 && sectors != 3 && sectors != 6) {
            throw new BadInputException("a site has 1, 3 or 6 sectors, not " + sectors);
        }
        Panel.Orientation panel = model.bs.orientation();
        return new Site(
                xMetres,
                yMetres,
                model.bsHeightMetres,
                IntStream.range(0, sectors)
                        .mapToObj(sector -> new Panel.Orientation(
                                panel.bearingDegrees() + Sectors.bearingDegrees(sectors, sector),
                                panel.downtiltDegrees(),
                                panel.slantDegrees()))
                        .toList());
    }

    /**
     * Sets the mobiles, in place of drawing their places. After the last one the list starts again, in a network with
     * new shadowing and clusters.
     */
    public NrNetwork mobiles(List<Mobile> given) {
        mobiles = List.copyOf(given);
        return this;
    }

    /** Sets whether the 19 sites wrap around, the default, so that no mobile is at an edge. */
    public NrNetwork wrapAround(boolean on) {
        if (on && (!standard || model.scenario.hall())) {
            throw new BadInputException("only the 19 sites of uma, umi and rma wrap around");
        }
        wraps = on;
        return this;
    }

    /** Sets whether mobiles near each other get similar large-scale values, the default, or independent ones. */
    public NrNetwork spatiallyConsistent(boolean on) {
        consistent = on;
        return this;
    }

    /** Sets what ranks the sectors. The default is the rays' power. */
    public NrNetwork attachment(Attachment value) {
        attachment = Objects.requireNonNull(value, "the attachment");
        return this;
    }

    /** Returns the sites, in the order of their numbers. */
    public List<Site> sites() {
        return sites;
    }

    /** Returns whether a site is met where the nearest of its seven images stands. */
    public boolean wrapsAround() {
        return wraps;
    }

    /** Returns the mobiles that were given. */
    public List<Mobile> mobiles() {
        return mobiles;
    }

    /** Returns the number of sectors over all sites. */
    public int sectors() {
        return sites.stream().mapToInt(site -> site.sectors().size()).sum();
    }

    /** Returns a mobile's strongest links, the serving one first. Mobiles count from 0. */
    public List<Drop> links(long seed, long mobile, int count) {
        Check.range("the number of links", count, 1, sectors());
        return IntStream.range(0, count).mapToObj(rank(seed, mobile)::drop).toList();
    }

    /** Returns the model whose drop k is mobile k's link of this rank. */
    public ChannelModel link(int rank) {
        Check.range("the link's rank", rank, 0, sectors() - 1);
        return new ChannelModel() {
            @Override
            public Drop drop(long seed, long index) {
                return rank(seed, index).drop(rank);
            }

            @Override
            public OptionalInt mostPaths() {
                return model.mostPaths();
            }

            @Override
            public List<String> warnings() {
                return NrNetwork.this.warnings();
            }
        };
    }

    /** Returns the way from a site's nearest image to a place, and that image's number. */
    record Image(Point offset, int number) {}

    private NrRanking rank(long seed, long index) {
        Draws draws = Draws.ofDrop(seed, index);
        long own = draws.nextLong();
        long round = mobiles.isEmpty() ? 0 : index / mobiles.size();
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Mobile given = mobiles.isEmpty() ? drawPlace(draws) : mobiles.get((int) (index % mobiles.size()));
            Point place = new Point(given.xMetres(), given.yMetres());
            Fields fields = consistent ? new Fields(seed, place).of(round) : new Fields(own, null).of(-1);
            NrMobile mobile = NrMobile.draw(model, own, fields, given.heightMetres(), given.indoor());
            List<Image> images = images(place);
            if (!mobiles.isEmpty()
                    || images.stream()
                            .noneMatch(image ->
                                    mobile.tooNear(model, image.offset().lengthMetres()))) {
                return new NrRanking(this, index, given, mobile, images);
            }
        }
        throw new BadInputException(
                "the sites leave no room for a mobile at the scenario's least distance from all of them");
    }

    private Mobile drawPlace(Draws draws) {
        if (standard) {
            Point place = NrLayout.draw(model, draws);
            return new Mobile(place.xMetres(), place.yMetres());
        }
        return new Mobile(drawAround(Site::xMetres, draws), drawAround(Site::yMetres, draws));
    }

    private double drawAround(ToDoubleFunction<Site> coordinate, Draws draws) {
        DoubleSummaryStatistics span = sites.stream().mapToDouble(coordinate).summaryStatistics();
        return draws.uniform(
                span.getMin() - model.siteDistanceMetres / 2, span.getMax() + model.siteDistanceMetres / 2);
    }

    private List<Image> images(Point place) {
        List<Point> shifts = wraps ? NrLayout.images(model) : List.of(Point.ORIGIN);
        List<Image> images = new ArrayList<>(sites.size());
        for (Site site : sites) {
            Point direct = place.minus(new Point(site.xMetres(), site.yMetres()));
            Image nearest = new Image(direct, 0);
            for (int image = 1; image < shifts.size(); image++) {
                Point offset = direct.minus(shifts.get(image));
                nearest = offset.lengthMetres() < nearest.offset().lengthMetres() ? new Image(offset, image) : nearest;
            }
            images.add(nearest);
        }
        return images;
    }

    private List<String> warnings() {
        double usualHeight = or(model.msHeightMetres, model.groundHeightMetres);
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
        // Drawn mobiles keep their least distance, and a few hundred of them show how far the others can be.
        Draws draws = new Draws(0, -1);
        for (Mobile mobile : mobiles.isEmpty()
                ? Stream.generate(() -> drawPlace(draws)).limit(300).toList()
                : mobiles) {
            double height = or(mobile.heightMetres(), usualHeight);
            heights.accept(height);
            List<Image> images = images(new Point(mobile.xMetres(), mobile.yMetres()));
            for (int site = 0; site < images.size(); site++) {
                NrLoss line = new NrLoss(
                        model,
                        images.get(site).offset().lengthMetres(),
                        sites.get(site).heightMetres(),
                        height);
                if (!mobiles.isEmpty() || line.metres() >= model.leastDistanceMetres) {
                    distances.accept(model.scenario.hall() ? line.straightMetres() : line.metres());
                }
            }
        }
        return new NrRanges(model)
                .heights(sites.stream().mapToDouble(Site::heightMetres).summaryStatistics(), heights)
                .distances(distances)
                .warnings();
    }

    private static void checkPlace(double xMetres, double yMetres) {
        Check.range("x in metres", xMetres, -MAX_COORDINATE_METRES, MAX_COORDINATE_METRES);
        Check.range("y in metres", yMetres, -MAX_COORDINATE_METRES, MAX_COORDINATE_METRES);
    }
}
