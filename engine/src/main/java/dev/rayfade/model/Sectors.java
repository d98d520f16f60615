package dev.rayfade.model;

import dev.rayfade.channel.ElementPattern;

/** Where a site's sectors point: three face the neighbouring sites, and six face the cell's corners. */
final class Sectors {
    private Sectors() {}

    static double bearingDegrees(int sectors, int sector) {
        return (sectors == 3 ? 30 : 0) + 360.0 * sector / sectors;
    }

    /** Returns the angle from a sector's boresight to an azimuth. */
    static double angleDegrees(int sectors, int sector, double azimuthDegrees) {
        return RayFan.wrapDegrees(azimuthDegrees - (sectors == 3 ? 30 : 0) - 360.0 * sector / sectors);
    }

    /** Returns the angle to an azimuth from the nearest boresight of a site with such elements. */
    static double angleInFacingSector(ElementPattern pattern, double azimuthDegrees) {
        int sectors = switch (pattern) {
            case OMNI -> 1;
            case SECTOR3 -> 3;
            case SECTOR6 -> 6;
        };
        return RayFan.wrapDegrees(sectors * angleDegrees(sectors, 0, azimuthDegrees)) / sectors;
    }
}
