package dev.rayfade.model;

import dev.rayfade.internal.Draws;

/** A place or a displacement on the ground. Azimuth runs counter-clockwise from the x axis. */
record Point(double xMetres, double yMetres) {
    static final Point ORIGIN = new Point(0, 0);

    static Point polar(double metres, double azimuthDegrees) {
        double radians = StrictMath.toRadians(azimuthDegrees);
        return new Point(metres * StrictMath.cos(radians), metres * StrictMath.sin(radians));
    }

    /** Draws a place uniformly in the hexagonal cell about the origin, but no nearer than {@code minMetres}. */
    static Point inCell(double siteDistanceMetres, double minMetres, Draws draws) {
        double root3 = Math.sqrt(3);
        while (true) {
            Point point = new Point(
                    draws.uniform(-1, 1) * siteDistanceMetres / root3, draws.uniform(-0.5, 0.5) * siteDistanceMetres);
            if (root3 * Math.abs(point.xMetres) + Math.abs(point.yMetres) <= siteDistanceMetres
                    && point.lengthMetres() >= minMetres) {
                return point;
            }
        }
    }

    Point plus(Point other) {
        return new Point(xMetres + other.xMetres, yMetres + other.yMetres);
    }

    Point times(double factor) {
        return new Point(xMetres * factor, yMetres * factor);
    }

    Point minus(Point other) {
        return new Point(xMetres - other.xMetres, yMetres - other.yMetres);
    }

    double lengthMetres() {
        return Math.sqrt(xMetres * xMetres + yMetres * yMetres);
    }

    double azimuthDegrees() {
        return StrictMath.toDegrees(StrictMath.atan2(yMetres, xMetres));
    }
}
