package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import java.util.List;

/**
 * All of a drop's rays as the panel at one end sees them. They are numbered through the paths, and the direct ray comes
 * last. Instances are immutable.
 */
final class PanelView {
    final Aperture aperture;

    /** For each ray its response, and then the cosine of its angle with the direction of travel. */
    private final double[] values;

    private final int size;

    PanelView(Drop drop, Space space, boolean mobile) {
        PanelResponse response = new PanelResponse(mobile ? space.ms() : space.bs());
        aperture = response.aperture;
        size = response.size() + 1;
        values = new double[drop.rayCount() * size];
        response.aim(space.travelZenithDegrees(), drop.directionDegrees(), values, 0);
        double[] travel = response.direction.clone();
        int at = 0;
        for (int path = 0; path < drop.paths().size(); path++) {
            List<Double> zeniths = (mobile ? space.zoaDegrees() : space.zodDegrees()).get(path);
            at = see(response, drop.paths().get(path).subPaths(), zeniths, mobile, travel, at);
        }
        LineOfSight los = drop.lineOfSight().orElse(null);
        if (los != null) {
            double zenithDegrees = mobile ? space.directZoaDegrees() : space.directZodDegrees();
            see(response, List.of(DropCompiler.asRay(los)), List.of(zenithDegrees), mobile, travel, at);
        }
    }

    /** Writes some rays' values, and returns the index after them. */
    private int see(
            PanelResponse response,
            List<SubPath> rays,
            List<Double> zeniths,
            boolean mobile,
            double[] travel,
            int from) {
        double[] along = response.direction;
        int at = from;
        for (int index = 0; index < rays.size(); index++, at += size) {
            SubPath ray = rays.get(index);
            response.aim(zeniths.get(index), mobile ? ray.aoaDegrees() : ray.aodDegrees(), values, at);
            values[at + size - 1] = travel[0] * along[0] + travel[1] * along[1] + travel[2] * along[2];
        }
        return at;
    }

    /** Returns whether no element has a φ field towards a ray, as upright vertical ones never have. */
    boolean isVertical(int ray) {
        return phi(ray, 0) == 0 && phi(ray, aperture.kinds - 1) == 0;
    }

    double across(int ray) {
        return values[ray * size];
    }

    double up(int ray) {
        return values[ray * size + 1];
    }

    /** Returns the θ part of the global field of a kind of element. */
    double theta(int ray, int kind) {
        return values[ray * size + PanelResponse.FIELDS + 2 * kind];
    }

    /** Returns the φ part of that field. */
    double phi(int ray, int kind) {
        return values[ray * size + PanelResponse.FIELDS + 2 * kind + 1];
    }

    double travelCosine(int ray) {
        return values[(ray + 1) * size - 1];
    }
}
