package dev.rayfade.lab.link;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Names;

/** How data is spread over antennas and carriers, and recovered. Each QAM symbol is sent with a total energy of 1. */
public enum Scheme {
    /** A stream on each transmit antenna, separated by zero forcing. */
    ZF,
    /** A stream on each transmit antenna, separated by the unbiased linear MMSE filter. */
    MMSE,
    /** One transmit antenna, and maximum-ratio combining. */
    MRC,
    /** Repetition on 4 adjacent carriers. */
    REP4,
    /** Repetition on 8 adjacent carriers. */
    REP8,
    /** Repetition on 4 carriers spread evenly over the band. */
    REP4_SPREAD,
    /** Repetition on 8 carriers spread evenly over the band. */
    REP8_SPREAD,
    /** A symbol and its conjugate on two antennas, with maximum-ratio combining, which leaves an error floor. */
    CONJ_MRC,
    /** A symbol and its conjugate on two antennas, with maximum likelihood. */
    CONJ_ML,
    /** Alamouti's code over two antennas and two successive OFDM symbols. */
    ALAMOUTI,
    /** One stream along the strongest singular vectors of each carrier. */
    SVD;

    /** Returns the OFDM symbols in a frame. Alamouti's code needs pairs, so it rounds up. */
    int symbols(OfdmFormat format) {
        return format.symbols() + (this == ALAMOUTI ? format.symbols() % 2 : 0);
    }

    long bitsPerFrame(OfdmFormat format, Qam qam, int tx) {
        int streams = this == ZF || this == MMSE ? tx : 1;
        return (long) symbols(format) * format.subcarriers() / copies() * streams * qam.bitsPerSymbol();
    }

    void check(OfdmFormat format, int tx, int rx) {
        String need = switch (this) {
            case ZF -> rx >= tx ? "" : "at least as many receive as transmit antennas";
            case MRC, REP4, REP8, REP4_SPREAD, REP8_SPREAD -> tx == 1 ? "" : "1 transmit antenna";
            case CONJ_MRC, CONJ_ML, ALAMOUTI -> tx == 2 ? "" : "2 transmit antennas";
            case MMSE, SVD -> "";
        };
        if (!need.isEmpty()) {
            throw new BadInputException("the scheme " + Names.of(this) + " needs " + need + ", but the channel has "
                    + tx + " transmit and " + rx + " receive; svd and mmse take any array");
        }
        if (format.subcarriers() % copies() != 0) {
            throw new BadInputException("the scheme " + Names.of(this) + " needs a multiple of " + copies()
                    + " used subcarriers, not " + format.subcarriers());
        }
    }

    Codec codec(Response channel, OfdmFormat format, Qam qam) {
        int cells = symbols(format) * format.subcarriers();
        return switch (this) {
            case ZF, MMSE -> new Multiplexing(channel, cells, this == MMSE);
            case MRC, REP4, REP8 -> new Repetition(channel, cells, copies(), 1);
            case REP4_SPREAD, REP8_SPREAD -> new Repetition(channel, cells, copies(), format.subcarriers() / copies());
            case CONJ_MRC, CONJ_ML -> new ConjugateRepetition(channel, cells, qam, this == CONJ_ML);
            case ALAMOUTI -> new Alamouti(channel, cells, format.subcarriers());
            case SVD -> new Beamforming(channel, cells);
        };
    }

    private int copies() {
        return switch (this) {
            case REP4, REP4_SPREAD -> 4;
            case REP8, REP8_SPREAD -> 8;
            default -> 1;
        };
    }
}
