package dev.rayfade.model;

import static dev.rayfade.model.ScmModel.or;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.NamedValues;

/**
 * What a site's sectors share of their links to one mobile, before any clusters: TR 38.901 clause 7.5, steps 1 to 4.
 */
final class NrLink {
    private static final double MAX_AZIMUTH_SPREAD_DEGREES = 104;
    private static final double MAX_ZENITH_SPREAD_DEGREES = 52;
    /** Nearer than this, the two ends stand in the same place. */
    private static final double LEAST_METRES = 1e-3;

    final NrModel model;
    final NrMobile mobile;
    final NrLoss geometry;
    /** For what is this link's own. */
    final long seed;

    final double azimuthDegrees;
    final double zenithDegrees;

    /** The state of the outdoor part. An indoor mobile has no direct ray even so. */
    final boolean lineOfSight;

    final NrCase table;
    final double logFrequency;
    final double pathLossDb;
    private final double penetrationDb;
    private final double oxygenDb;

    final double shadowingDb;
    /** NaN without a direct ray. */
    final double kDb;

    final double delaySpreadSeconds;
    final double asdDegrees;
    final double asaDegrees;
    final double zsdDegrees;
    final double zsaDegrees;
    final double meanLogZsd;
    final double zodOffsetDegrees;

    /**
     * Draws a link.
     *
     * @param site a number that no other site, or image of one, has
     */
    NrLink(NrModel model, NrMobile mobile, int site, double metres, double azimuthDegrees, double bsHeightMetres) {
        this.model = model;
        this.mobile = mobile;
        seed = new Draws(mobile.seed(), site).nextLong();
        Fields fields = mobile.fields().of(site).of(mobile.floor());

        // Step 1: the straight line.
        geometry = new NrLoss(model, metres, bsHeightMetres, mobile.heightMetres());
        if (geometry.straightMetres() < LEAST_METRES) {
            throw new BadInputException("a mobile stands exactly where a base station does; move one of them");
        }
        this.azimuthDegrees = azimuthDegrees;
        zenithDegrees = 90 + StrictMath.toDegrees(StrictMath.atan2(bsHeightMetres - mobile.heightMetres(), metres));

        // Step 2: the state.
        Draws draws = new Draws(seed, -1);
        double environmentMetres = geometry.drawEnvironmentMetres(draws);
        boolean legacy = mobile.indoor() && model.legacyWalls;
        double depthMetres = legacy ? draws.uniform(0, model.greatestDepthMetres) : mobile.depthMetres();
        lineOfSight = model.sight == Sight.RANDOM
                ? fields.uniform(0, model.sightDecorrelationMetres())
                        < geometry.sightProbability(Math.max(0, metres - depthMetres))
                : model.sight == Sight.ALWAYS;
        NrCase outdoors = NrCase.of(model.release, model.scenario, lineOfSight ? "los" : "nlos");
        table = mobile.indoor() ? NrCase.of(model.release, model.scenario, "o2i") : outdoors;
        logFrequency = table.logFrequency(model.carrierGhz());

        // Step 3: the path loss.
        pathLossDb = geometry.pathLossDb(lineOfSight, environmentMetres);
        penetrationDb = legacy ? 20 + 0.5 * depthMetres : mobile.penetrationDb();
        oxygenDb = model.oxygenDbPerMetre() * geometry.straightMetres();

        // Step 4: the large-scale parameters, consistent in space first and correlated with each other afterwards.
        Fields ofCase = fields.of(mobile.indoor() ? 2 : lineOfSight ? 1 : 0);
        double[] independent = new double[NrCase.PARAMETERS.size()];
        for (int i = 0; i < independent.length; i++) {
            independent[i] = i == NrCase.K && !table.direct ? 0 : ofCase.gaussian(i, table.decorrelationMetres[i]);
        }
        double[] s = table.correlate(independent);
        shadowingDb = shadowingDeviationDb() * s[0];
        kDb = table.value("k_mu_db") + table.value("k_sigma_db") * s[1];
        delaySpreadSeconds = logNormal("ds_mu", "ds_sigma", s[2]) * hallFactor();
        asdDegrees = Math.min(logNormal("asd_mu", "asd_sigma", s[3]), MAX_AZIMUTH_SPREAD_DEGREES);
        asaDegrees = Math.min(logNormal("asa_mu", "asa_sigma", s[4]), MAX_AZIMUTH_SPREAD_DEGREES);
        zsaDegrees = Math.min(logNormal("zsa_mu", "zsa_sigma", s[6]), MAX_ZENITH_SPREAD_DEGREES);
        NrCase zenith = model.scenario.urban() ? outdoors : table;
        meanLogZsd = meanLogZsd(zenith);
        zsdDegrees = Math.min(
                StrictMath.pow(10, meanLogZsd + zenith.value("zsd_sigma", logFrequency) * s[5]),
                MAX_ZENITH_SPREAD_DEGREES);
        zodOffsetDegrees = zenith.direct ? 0 : zodOffsetDegrees();
    }

    double kLinear() {
        return table.direct ? Decibels.toLinear(kDb) : 0;
    }

    /** Returns all that the link loses, apart from its shadowing. */
    double lossDb() {
        return pathLossDb + penetrationDb + oxygenDb;
    }

    /** Returns the direct ray with this Rice factor. */
    LineOfSight directRay(double kLinear) {
        double turns = geometry.straightMetres() * model.carrierHz() / Drop.LIGHT_SPEED_MPS;
        return new LineOfSight(
                kLinear,
                RayFan.wrapDegrees(azimuthDegrees),
                RayFan.wrapDegrees(azimuthDegrees + 180),
                -360 * (turns - Math.floor(turns)));
    }

    NamedValues describe(double bsBearingDegrees) {
        NamedValues values = new NamedValues();
        values.add("distance_m", geometry.metres());
        values.add("bs_height_m", geometry.bsHeightMetres());
        values.add("ms_height_m", mobile.heightMetres());
        values.add("bs_angle_deg", RayFan.wrapDegrees(azimuthDegrees - bsBearingDegrees));
        values.add("bs_bearing_deg", bsBearingDegrees);
        values.add("ms_bearing_deg", mobile.bearingDegrees());
        values.add("los", lineOfSight ? 1.0 : 0.0);
        values.add("indoor", mobile.indoor() ? 1.0 : 0.0);
        values.add("in_car", mobile.inCar() ? 1.0 : 0.0);
        values.add("path_loss_db", pathLossDb);
        values.add("penetration_loss_db", penetrationDb);
        values.add("oxygen_loss_db", oxygenDb);
        values.add("shadowing_db", shadowingDb);
        values.add("k_linear", kLinear());
        values.add("delay_spread_s", delaySpreadSeconds);
        values.add("asd_deg", asdDegrees);
        values.add("asa_deg", asaDegrees);
        values.add("zsd_deg", zsdDegrees);
        values.add("zsa_deg", zsaDegrees);
        return values;
    }

    private double logNormal(String mean, String deviation, double gaussian) {
        return StrictMath.pow(10, table.value(mean, logFrequency) + table.value(deviation, logFrequency) * gaussian);
    }

    private double shadowingDeviationDb() {
        if (model.scenario == NrScenario.RMA && table.direct && geometry.metres() > geometry.ruralBreakpointMetres()) {
            return 6;
        }
        return or(table.value("sf_sigma_db"), model.blockedDeviationDb);
    }

    /** A factory's delay spread grows with its volume over its surface. */
    private double hallFactor() {
        if (!model.scenario.factory()) {
            return 1;
        }
        double[] hall = model.hallMetres;
        double volumeOverSurface = 0.5 / (1 / hall[0] + 1 / hall[1] + 1 / hall[2]);
        return table.value("ds_hall_a") * volumeOverSurface + table.value("ds_hall_b");
    }

    private double meanLogZsd(NrCase zenith) {
        double above = mobile.heightMetres() - geometry.bsHeightMetres();
        double mean = zenith.value("zsd_mu", logFrequency)
                + zenith.value("zsd_mu_km") * geometry.metres() / 1000
                + zenith.value("zsd_mu_height") * (mobile.heightMetres() - 1.5)
                + zenith.value("zsd_mu_apart") * Math.abs(above)
                + zenith.value("zsd_mu_above") * Math.max(above, 0);
        return Math.max(mean, or(zenith.value("zsd_mu_min"), mean));
    }

    private double zodOffsetDegrees() {
        double metres = geometry.metres();
        return switch (model.scenario) {
            case UMA ->
                7.66 * logFrequency
                        - 5.96
                        - StrictMath.pow(
                                10,
                                (0.208 * logFrequency - 0.782) * StrictMath.log10(Math.max(25, metres))
                                        + 2.03
                                        - 0.13 * logFrequency
                                        - 0.07 * (mobile.heightMetres() - 1.5));
            case UMI -> -StrictMath.pow(10, 3.3 - 1.5 * StrictMath.log10(Math.max(10, metres)));
            case RMA -> StrictMath.toDegrees(StrictMath.atan2(31.5, metres) - StrictMath.atan2(33.5, metres));
            default -> 0;
        };
    }
}
