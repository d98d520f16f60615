package dev.rayfade.lab.link;

import dev.rayfade.BadInputException;
import java.util.stream.Stream;

/** Gray-coded square QAM of unit mean energy. I and Q each carry half the bits, of which the first is the sign. */
public enum Qam {
    /** 2 bits a symbol, also called QPSK. */
    QAM4(2),
    /** 4 bits a symbol. */
    QAM16(4),
    /** 6 bits a symbol. */
    QAM64(8),
    /** 8 bits a symbol. */
    QAM256(16);

    private final int levels;

    /** Half the distance between neighbours. */
    private final double unit;

    private final double levelsPerAmplitude;

    Qam(int levels) {
        this.levels = levels;
        unit = Math.sqrt(1.5 / (levels * levels - 1));
        levelsPerAmplitude = 0.5 / unit;
    }

    /** Returns the constellation of 4, 16, 64 or 256 points. */
    public static Qam of(int points) {
        return Stream.of(values())
                .filter(qam -> qam.points() == points)
                .findFirst()
                .orElseThrow(() -> new BadInputException("QAM has 4, 16, 64 or 256 points, not " + points));
    }

    /** Returns the number of points in the constellation. */
    public int points() {
        return levels * levels;
    }

    /** Returns the bits that one point carries. */
    public int bitsPerSymbol() {
        return 2 * Integer.numberOfTrailingZeros(levels);
    }

    /** Returns the number of values that I or Q takes. */
    int levels() {
        return levels;
    }

    /** Returns I or Q at a level, counted down from the most positive. */
    double amplitude(int level) {
        return (levels - 1 - 2 * level) * unit;
    }

    /** Returns the level nearest to any value. */
    int nearest(double amplitude) {
        return Math.max(0, Math.min(levels - 1, (int) (0.5 * levels - amplitude * levelsPerAmplitude)));
    }

    /** Returns the number of bits in which the Gray labels of two levels differ. */
    static int bitErrors(int level, int other) {
        int difference = level ^ other;
        return Integer.bitCount(difference ^ (difference >> 1));
    }
}
