package dev.rayfade.model;

import dev.rayfade.internal.Draws;

/**
 * What all of a mobile's links share.
 *
 * @param place where it is, from the centre site
 * @param broadsideDegrees the azimuth of its array's broadside
 * @param directionDegrees its direction of travel, from that broadside
 * @param commonShadowing the N(0, 1) draw that correlates its shadowing between sites
 */
record Mobile(Point place, double broadsideDegrees, double directionDegrees, double commonShadowing) {
    /** Follows step 2 of TR 25.996 clause 5.3.1. A fixed value still takes its draw, so that it changes no other. */
    static Mobile draw(ScenarioModel model, Draws draws) {
        Point place = Point.inCell(model.siteDistanceMetres, model.environment.minDistanceMetres(), draws);
        double azimuthDegrees = draws.angleDegrees();
        return new Mobile(
                Double.isNaN(model.distanceMetres) ? place : Point.polar(model.distanceMetres, azimuthDegrees),
                draws.angleDegrees(),
                ScmModel.or(model.directionDegrees, draws.angleDegrees()),
                draws.gaussian());
    }
}
