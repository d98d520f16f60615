package dev.rayfade.channel;

import java.util.List;

/**
 * The power that a mobile receives from antenna 0 of each of a site's sectors, by TR 36.873 clause 8.1. Sectors share
 * their rays, so all that concerns the mobile is worked out once.
 */
final class SectorPowers {
    private SectorPowers() {}

    /** Returns, for each way to turn the base station's panel, the mean over the mobile's antennas before the gain. */
    static double[] of(Drop drop, List<Panel.Orientation> sectors) {
        Space space = drop.space().orElseThrow();
        RayGroup[] groups = RayGroup.of(drop);
        PanelView ms = new PanelView(space.ms(), drop.msPorts().orElse(null), Directions.of(space, groups, true), true);
        double[][] heard = heard(groups, ms);
        Directions departures = Directions.of(space, groups, false);
        List<Ports.Port> ports = drop.bsPorts().map(Ports::ports).orElse(List.of());
        Ports first = ports.isEmpty() ? null : new Ports(ports.subList(0, 1));
        double[] powers = new double[sectors.size()];
        for (int sector = 0; sector < powers.length; sector++) {
            PanelView bs = new PanelView(space.bs().withOrientation(sectors.get(sector)), first, departures, true);
            for (int row = 0; row < bs.theta.length; row += bs.aperture.kinds) {
                powers[sector] += sum(bs.theta[row], bs.phi[row], heard[0], heard[1]);
            }
            if (drop.lineOfSight().isPresent()) {
                for (int kind : ms.aperture.kind) {
                    powers[sector] += groups[1].power(0)
                            * SpatialGains.reflectedPower(bs, 0, ms, kind, groups[1].first())
                            / ms.aperture.antennas();
                }
            }
        }
        return powers;
    }

    /** Returns the power that each scattered ray brings from a unit θ field, and from a unit φ field. */
    private static double[][] heard(RayGroup[] groups, PanelView ms) {
        double[][] heard = new double[2][ms.up.length];
        double[] shares = new double[ms.aperture.kinds];
        for (int kind : ms.aperture.kind) {
            shares[kind] += 1.0 / ms.aperture.antennas();
        }
        for (RayGroup group : groups) {
            for (int row = 0; row < ms.theta.length && !group.direct(); row++) {
                double[] theta = ms.theta[row], phi = ms.phi[row];
                double share = shares[row % shares.length];
                for (int index = 0, ray = group.first(); index < group.size(); index++, ray++) {
                    double power = share * group.power(index);
                    heard[0][ray] += power * Coupling.meanPower(group, index, 1, 0, theta[ray], phi[ray]);
                    heard[1][ray] += power * Coupling.meanPower(group, index, 0, 1, theta[ray], phi[ray]);
                }
            }
        }
        return heard;
    }

    private static double sum(double[] theta, double[] phi, double[] fromTheta, double[] fromPhi) {
        double sum = 0;
        for (int ray = 0; ray < theta.length; ray++) {
            sum += theta[ray] * theta[ray] * fromTheta[ray] + phi[ray] * phi[ray] * fromPhi[ray];
        }
        return sum;
    }
}
