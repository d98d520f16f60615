package dev.rayfade.model;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.NamedValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The 19 sites of TR 25.996 clause 5.7, with mobiles dropped in the centre cell. A mobile's sectors are ranked by path
 * loss, shadowing and the element patterns along the straight line. Rank 0 serves and the others interfere.
 *
 * <p>A mobile's links always keep their relative powers. The model's {@code pathLoss} and {@code shadowing} set only
 * the serving link's level, which with neither is unit mean power.
 *
 * <p>The layout reads its model whenever it draws, and gives the base station's elements the sector's pattern.
 */
public final class HexLayout {
    static final List<Point> UNIT_SITES = unitSites();

    private final ScenarioModel model;
    private final int sectors;
    private final ElementPattern pattern;

    private HexLayout(ScenarioModel model, int sectors) {
        this.model = model;
        this.sectors = sectors;
        pattern = sectors == 3 ? ElementPattern.SECTOR3 : ElementPattern.SECTOR6;
    }

    /** Returns the layout with 3 or 6 sectors at each site. */
    public static HexLayout of(ScenarioModel model, int sectors) {
        if (sectors != 3 && sectors != 6) {
            throw new BadInputException("a site has 3 or 6 sectors, not " + sectors);
        }
        checkNothingIsFixed(model);
        return new HexLayout(model, sectors);
    }

    /** Returns a mobile's serving link, then its strongest interferers: 8 with three sectors and 12 with six. */
    public List<Drop> links(long seed, long mobile) {
        return links(seed, mobile, 1 + interferers());
    }

    /** Returns so many of a mobile's strongest links, the serving one first. */
    public List<Drop> links(long seed, long mobile, int count) {
        Check.range("the number of links", count, 1, UNIT_SITES.size() * sectors);
        return IntStream.range(0, count)
                .mapToObj(new Ranking(seed, mobile)::drop)
                .toList();
    }

    /**
     * Returns the model whose drop k is mobile k's link of this rank: 0 to 56 with three sectors, or to 113 with six.
     */
    public ChannelModel link(int rank) {
        Check.range("the link's rank", rank, 0, UNIT_SITES.size() * sectors - 1);
        return new ChannelModel() {
            @Override
            public Drop drop(long seed, long index) {
                return new Ranking(seed, index).drop(rank);
            }

            @Override
            public List<String> warnings() {
                // From a corner of the centre cell to the outer ring's site beyond the opposite side.
                return model.warningsAt(Math.rint(model.siteDistanceMetres * Math.sqrt(19.0 / 3)));
            }
        };
    }

    private int interferers() {
        return sectors == 3 ? 8 : 12;
    }

    private static void checkNothingIsFixed(ScenarioModel model) {
        if (!Double.isNaN(model.distanceMetres)
                || !Double.isNaN(model.bsAngleDegrees)
                || !Double.isNaN(model.msAngleDegrees)) {
            throw new BadInputException(
                    "a layout places the mobile itself, so its distance and angles cannot be fixed");
        }
    }

    static Point unitSite(int i, int j) {
        return new Point(i * Math.sqrt(3) / 2, i / 2.0 + j);
    }

    /** Returns the sites for a site distance of 1: the centre, the inner ring, the outer ring. */
    private static List<Point> unitSites() {
        List<Point> sites = new ArrayList<>();
        for (int ring = 0; ring <= 2; ring++) {
            for (int i = -ring; i <= ring; i++) {
                for (int j = -ring; j <= ring; j++) {
                    if (Math.max(Math.max(Math.abs(i), Math.abs(j)), Math.abs(i + j)) == ring) {
                        sites.add(unitSite(i, j));
                    }
                }
            }
        }
        return List.copyOf(sites);
    }

    private record Candidate(int site, int sector, SiteLink link, double bsAngleDegrees, double gainDb) {}

    /** One mobile and all its sectors, the strongest first. */
    private final class Ranking {
        private final Mobile mobile;
        private final List<Candidate> ranked = new ArrayList<>();
        private final Ula array = model.bs.withPattern(pattern);
        private final Drop serving;
        private final double restDb;

        Ranking(long seed, long index) {
            checkNothingIsFixed(model);
            Draws draws = Draws.ofDrop(seed, index);
            mobile = Mobile.draw(model, draws);
            for (int site = 0; site < UNIT_SITES.size(); site++) {
                Point place = UNIT_SITES.get(site).times(model.siteDistanceMetres);
                SiteLink link = SiteLink.draw(model, mobile, place, draws);
                double siteDb = link.shadowingDb()
                        - link.pathLossDb()
                        + model.ms.pattern().gainDb(model.msAngle(mobile, link));
                for (int sector = 0; sector < sectors; sector++) {
                    double angle = Sectors.angleDegrees(sectors, sector, link.azimuthDegrees());
                    ranked.add(new Candidate(site, sector, link, angle, siteDb + pattern.gainDb(angle)));
                }
            }
            ranked.sort(Comparator.comparingDouble(candidate -> -candidate.gainDb()));
            Candidate best = ranked.get(0);
            double rest = 0;
            for (Candidate weak : ranked.subList(interferers() + 1, ranked.size())) {
                rest += Decibels.toLinear(weak.gainDb() - best.gainDb());
            }
            restDb = Decibels.of(rest);
            Drop.Builder first = draw(best);
            serving = model.physical()
                    ? first.gainDb(model.physicalGainDb(
                                    pattern,
                                    best.link().pathLossDb(),
                                    best.link().shadowingDb()))
                            .build()
                    : first.build().normalised();
        }

        Drop drop(int rank) {
            if (rank == 0) {
                return serving;
            }
            SiteLink own = ranked.get(rank).link();
            SiteLink best = ranked.get(0).link();
            double relativeDb = own.shadowingDb() - own.pathLossDb() - (best.shadowingDb() - best.pathLossDb());
            return draw(ranked.get(rank)).gainDb(serving.gainDb() + relativeDb).build();
        }

        private Drop.Builder draw(Candidate candidate) {
            Candidate best = ranked.get(0);
            NamedValues values = model.describe(mobile, candidate.link(), candidate.bsAngleDegrees());
            values.add("site", candidate.site());
            values.add("sector", candidate.sector());
            values.add("x_m", mobile.place().xMetres());
            values.add("y_m", mobile.place().yMetres());
            values.add("relative_gain_db", candidate.gainDb() - best.gainDb());
            values.add("other_sectors_db", restDb);
            return model.link(
                            mobile,
                            candidate.link(),
                            candidate.sector(),
                            candidate.bsAngleDegrees(),
                            candidate.site() == best.site())
                    .bs(array)
                    .largeScale(values);
        }
    }
}
