package dev.rayfade.lab.link;

/** The channel matrix of every cell of a frame, as the receiver knows it. */
final class Response {
    final int rx;
    final int tx;

    /** {@code [cell][rx][tx][re, im]}. */
    final double[] gains;

    /**
     * Sums the paths.
     *
     * @param pathGains {@code [rx][tx][path][symbol][re, im]}
     * @param pathResponses {@code [path][carrier][re, im]}
     */
    Response(int rx, int tx, float[] pathGains, double[][] pathResponses) {
        this.rx = rx;
        this.tx = tx;
        int pairs = rx * tx;
        int carriers = pathResponses[0].length / 2;
        int symbols = pathGains.length / (2 * pairs * pathResponses.length);
        gains = new double[2 * symbols * carriers * pairs];
        for (int pair = 0, from = 0; pair < pairs; pair++) {
            for (double[] path : pathResponses) {
                for (int symbol = 0; symbol < symbols; symbol++, from += 2) {
                    double re = pathGains[from];
                    double im = pathGains[from + 1];
                    int to = 2 * (symbol * carriers * pairs + pair);
                    for (int i = 0; i < path.length; i += 2, to += 2 * pairs) {
                        gains[to] += re * path[i] - im * path[i + 1];
                        gains[to + 1] += re * path[i + 1] + im * path[i];
                    }
                }
            }
        }
    }

    int at(int cell, int receiver, int sender) {
        return 2 * ((cell * rx + receiver) * tx + sender);
    }

    /** Returns Hᴴy for the first cells of a received grid, as {@code [cell][tx][re, im]}. */
    double[] matched(double[] received, int cells) {
        double[] out = new double[2 * cells * tx];
        // The cells run innermost, because a loop over one or two antennas is mostly overhead.
        for (int pair = 0; pair < rx * tx; pair++) {
            int from = 2 * (pair / tx);
            int h = 2 * pair;
            for (int to = 2 * (pair % tx); to < out.length; to += 2 * tx, from += 2 * rx, h += 2 * rx * tx) {
                out[to] += gains[h] * received[from] + gains[h + 1] * received[from + 1];
                out[to + 1] += gains[h] * received[from + 1] - gains[h + 1] * received[from];
            }
        }
        return out;
    }

    /** Returns the squared norm of a column. */
    double power(int cell, int sender) {
        return productRe(cell, sender, sender);
    }

    /** Returns the real part of h_aᴴ h_b, for columns a and b. */
    double productRe(int cell, int a, int b) {
        double sum = 0;
        for (int receiver = 0; receiver < rx; receiver++) {
            int i = at(cell, receiver, a);
            int j = at(cell, receiver, b);
            sum += gains[i] * gains[j] + gains[i + 1] * gains[j + 1];
        }
        return sum;
    }

    /** Returns the imaginary part of h_aᴴ h_b. */
    double productIm(int cell, int a, int b) {
        double sum = 0;
        for (int receiver = 0; receiver < rx; receiver++) {
            int i = at(cell, receiver, a);
            int j = at(cell, receiver, b);
            sum += gains[i] * gains[j + 1] - gains[i + 1] * gains[j];
        }
        return sum;
    }
}
