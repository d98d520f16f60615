package dev.rayfade.model;

import dev.rayfade.internal.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where a scenario's sites stand and its mobiles fall: 19 hexagons, or a grid in a hall. */
final class NrLayout {
    /** The steps along the two axes of the hexagonal grid that lead to the network's seven images. */
    private static final int[][] IMAGES = {{0, 0}, {3, 2}, {-3, -2}, {-2, 5}, {2, -5}, {-5, 3}, {5, -3}};

    private NrLayout() {}

    static List<Point> sites(NrModel model) {
        if (!model.scenario.hall()) {
            return HexLayout.UNIT_SITES.stream()
                    .map(unit -> unit.times(model.siteDistanceMetres))
                    .toList();
        }
        List<Point> sites = new ArrayList<>();
        for (int row = 0; row < count(model, 1); row++) {
            for (int column = 0; column < count(model, 0); column++) {
                sites.add(new Point(coordinate(model, 0, column), coordinate(model, 1, row)));
            }
        }
        return sites;
    }

    /** Returns the shifts of the wrap-around, of which the first is 0. */
    static List<Point> images(NrModel model) {
        return Stream.of(IMAGES)
                .map(steps -> HexLayout.unitSite(steps[0], steps[1]).times(model.siteDistanceMetres))
                .toList();
    }

    /** Draws a place uniformly over the hall, or over the cells of the {@link #sites}. */
    static Point draw(NrModel model, Draws draws) {
        if (model.scenario.hall()) {
            return new Point(
                    draws.uniform(-0.5, 0.5) * model.hallMetres[0], draws.uniform(-0.5, 0.5) * model.hallMetres[1]);
        }
        Point unit = HexLayout.UNIT_SITES.get((int) (draws.uniform() * HexLayout.UNIT_SITES.size()));
        return Point.inCell(model.siteDistanceMetres, 0, draws).plus(unit.times(model.siteDistanceMetres));
    }

    /** Draws such a place, and returns the way to it from the nearest site. */
    static Point drawFromNearestSite(NrModel model, Draws draws) {
        if (!model.scenario.hall()) {
            return Point.inCell(model.siteDistanceMetres, 0, draws);
        }
        Point place = draw(model, draws);
        return place.minus(new Point(nearest(model, 0, place.xMetres()), nearest(model, 1, place.yMetres())));
    }

    private static double nearest(NrModel model, int axis, double metres) {
        long steps = Math.round((metres - coordinate(model, axis, 0)) / model.siteDistanceMetres);
        return coordinate(model, axis, (int) Math.max(0, Math.min(count(model, axis) - 1, steps)));
    }

    private static int count(NrModel model, int axis) {
        return Math.max(1, (int) (model.hallMetres[axis] / model.siteDistanceMetres));
    }

    private static double coordinate(NrModel model, int axis, int number) {
        return (number - (count(model, axis) - 1) / 2.0) * model.siteDistanceMetres;
    }
}
