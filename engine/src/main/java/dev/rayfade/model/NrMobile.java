package dev.rayfade.model;

import static dev.rayfade.model.ScmModel.or;

import dev.rayfade.internal.Draws;

/**
 * What is drawn once for each mobile and holds for all its links, by TR 38.901 clauses 7.4.3 and 7.6.3.3.
 *
 * @param seed for whatever else is this mobile's own
 * @param depthMetres how far it is inside its building
 * @param penetrationDb the loss in its building or car
 */
record NrMobile(
        long seed,
        Fields fields,
        double heightMetres,
        boolean indoor,
        boolean inCar,
        double depthMetres,
        double penetrationDb,
        double bearingDegrees,
        double directionDegrees) {
    private static final double STATE_DECORRELATION_METRES = 50;
    private static final double DEPTH_DECORRELATION_METRES = 25;
    private static final double WALL_DECORRELATION_METRES = 10;

    /** Takes the height and the probability of being indoors, or NaN for the model's. */
    static NrMobile draw(NrModel model, long seed, Fields fields, double heightMetres, double indoorShare) {
        Draws draws = new Draws(seed, -1);
        int floors = 4 + (int) (5 * draws.uniform());
        int floor = (int) (floors * draws.uniform());
        boolean car = draws.uniform() < model.carShare;
        double carDb = (model.metallisedWindows ? 20 : 9) + 5 * draws.gaussian();
        double bearing = draws.angleDegrees();
        double direction = draws.angleDegrees();

        boolean indoor = !model.scenario.hall()
                && fields.uniform(0, STATE_DECORRELATION_METRES) < or(indoorShare, model.indoorShare);
        double depth = 0;
        double lossDb = car ? carDb : 0;
        if (indoor) {
            depth = model.greatestDepthMetres
                    * Math.min(
                            fields.uniform(1, DEPTH_DECORRELATION_METRES),
                            fields.uniform(2, DEPTH_DECORRELATION_METRES));
            boolean high = fields.uniform(3, STATE_DECORRELATION_METRES) < model.highLossShare;
            lossDb = NrLoss.wallDb(model.release, model.carrierGhz(), high)
                    + 0.5 * depth
                    + (high ? 6.5 : 4.4) * fields.gaussian(high ? 4 : 5, WALL_DECORRELATION_METRES);
        }
        double usualHeight = model.groundHeightMetres + (indoor && model.scenario.urban() ? 3 * floor : 0);
        return new NrMobile(
                seed,
                fields,
                or(heightMetres, or(model.msHeightMetres, usualHeight)),
                indoor,
                car && !indoor,
                depth,
                lossDb,
                model.msBearingDrawn ? bearing : model.ms.orientation().bearingDegrees(),
                or(model.directionDegrees, direction));
    }

    /** Returns whether a site is nearer than the scenario allows. In a town, only the way to the wall counts. */
    boolean tooNear(NrModel model, double distanceMetres) {
        return distanceMetres - (model.scenario.urban() ? depthMetres : 0) < model.leastDistanceMetres;
    }

    /** Fields differ from floor to floor. */
    int floor() {
        return (int) Math.round((heightMetres - 1.5) / 3);
    }
}
