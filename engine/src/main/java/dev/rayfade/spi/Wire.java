package dev.rayfade.spi;

/**
 * Consecutive antennas of one radio as they are stored: frame by frame, antenna by antenna, I then Q.
 *
 * @param kind {@code f} for floats, {@code i} for signed and {@code u} for unsigned integers, which span −1 to 1
 * @param valueBytes the size of an I or a Q: 1, 2 or 4, and 4 for floats
 */
public record Wire(int radio, int firstAntenna, int antennas, char kind, int valueBytes, boolean bigEndian) {
    /** Returns a wire of little-endian floats. */
    public static Wire floats(int radio, int firstAntenna, int antennas) {
        return new Wire(radio, firstAntenna, antennas, 'f', Float.BYTES, false);
    }

    public int frameBytes() {
        return 2 * valueBytes * antennas;
    }
}
