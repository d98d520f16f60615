package dev.rayfade.internal;

/**
 * A channel's rays as columns of the factors of their gains. Between elements u and s, at places p and in directions d
 * that have a part across and a part up, a ray's gain at time 0 is
 *
 * <pre>coupling[kind of u][kind of s] · exp(j 2π p_u · d_rx) · exp(j 2π p_s · d_tx)</pre>
 *
 * <p>An instance serves one channel after another, so its arrays may be longer than needed.
 */
public final class RayFactors {
    /**
     * How far from time 0 a tuned sum will take the rays. Such a sum accepts {@link #polar} couplings, and at early
     * times does not mind the last bits of a Doppler shift. For any other use this stays infinite.
     */
    public double horizonSeconds = Double.POSITIVE_INFINITY;

    public End rx = new End();
    public End tx = new End();

    public int paths;
    public int rays;

    /** The number of each path's first ray, and then the number of rays. */
    public int[] firstRay = {0};

    public double[] delaysSeconds = {};
    public double[] dopplerHz = {};

    /** {@code [coupling][ray]}, in rows of {@link #rays} values. */
    public double[] couplingRe = {};

    public double[] couplingIm = {};

    /**
     * Whether there is one coupling, whose size is in {@link #couplingRe} and whose phase in {@link #phaseDegrees}. A
     * sum adds that to the ray's own phase, and so needs no cosine for it.
     */
    public boolean polar;

    public double[] phaseDegrees = {};

    /** An array, and the rays' unit vectors there. A part along which no element is displaced may hold any number. */
    public static final class End {
        public Aperture aperture = Aperture.unsteered(0);
        public double[] across = {};
        public double[] up = {};
        private int couplingsPerKind;

        /** Returns an antenna's share of the number of a pair's coupling, which is the sum of the two shares. */
        public int couplingOffset(int antenna) {
            return aperture.kind[antenna] * couplingsPerKind;
        }
    }

    /** Makes room for a channel, whose couplings are numbered as {@code [rx kind][tx kind]}. */
    public void begin(Aperture rxArray, Aperture txArray, int pathCount, int rayCount) {
        rx.aperture = rxArray;
        rx.couplingsPerKind = txArray.kinds;
        tx.aperture = txArray;
        tx.couplingsPerKind = 1;
        paths = pathCount;
        rays = rayCount;
        polar = false;
        if (delaysSeconds.length < paths) {
            delaysSeconds = new double[paths];
            firstRay = new int[paths + 1];
        }
        firstRay[paths] = rays;
        if (dopplerHz.length < rays) {
            Check.arrayLength("the rays' directions", 12.0 * rays);
            dopplerHz = new double[rays];
            phaseDegrees = new double[rays];
            rx.across = new double[rays];
            rx.up = new double[rays];
            tx.across = new double[rays];
            tx.up = new double[rays];
        }
        if (couplingRe.length < couplings() * rays) {
            Check.arrayLength("the rays' gains", 4.0 * couplings() * rays);
            couplingRe = new double[couplings() * rays];
            couplingIm = new double[couplings() * rays];
        }
    }

    public int couplings() {
        return rx.aperture.kinds * tx.aperture.kinds;
    }

    /** Takes all of a ray's couplings, as {@code [coupling][re, im]} from an index on. */
    public void setCouplings(int ray, double[] gains, int from) {
        for (int coupling = 0; coupling < couplings(); coupling++) {
            couplingRe[coupling * rays + ray] = gains[from + 2 * coupling];
            couplingIm[coupling * rays + ray] = gains[from + 2 * coupling + 1];
        }
    }

    /** Lets the other end transmit. */
    public void reverse() {
        End receiver = rx;
        rx = tx;
        tx = receiver;
    }
}
