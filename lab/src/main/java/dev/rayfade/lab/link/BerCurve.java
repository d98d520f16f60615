package dev.rayfade.lab.link;

import java.util.List;

/** One scheme's measurements. */
public final class BerCurve {
    private final Scheme scheme;
    private final List<BerPoint> points;

    BerCurve(Scheme scheme, List<BerPoint> points) {
        this.scheme = scheme;
        this.points = List.copyOf(points);
    }

    /** Returns what was measured. */
    public Scheme scheme() {
        return scheme;
    }

    /** Returns a point for each Eb/N0, in the order asked for. */
    public List<BerPoint> points() {
        return points;
    }

    @Override
    public String toString() {
        return scheme + " " + points;
    }
}
