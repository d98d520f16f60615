package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A linear antenna array. {@link #of} spaces the elements uniformly; the constructor takes any positions.
 *
 * @param positionsWavelengths where the elements lie along the axis at +90° from broadside; 1 to 1024 of them
 * @param pattern the pattern of every element, pointing along broadside
 * @param slantsDegrees each element's slant from vertical, as an ideal dipole; empty if the array is not polarised, and
 *     then all are vertical
 */
public record Ula(List<Double> positionsWavelengths, ElementPattern pattern, List<Double> slantsDegrees) {
    private static final double MAX_POSITION_WAVELENGTHS = 1e6;

    /** Checks the components, and copies the lists. */
    public Ula {
        Check.range("the number of antennas", positionsWavelengths.size(), 1, Limits.MAX_ANTENNAS);
        positionsWavelengths = List.copyOf(positionsWavelengths);
        for (double position : positionsWavelengths) {
            Check.range(
                    "an element's position in wavelengths",
                    position,
                    -MAX_POSITION_WAVELENGTHS,
                    MAX_POSITION_WAVELENGTHS);
        }
        Objects.requireNonNull(pattern, "the element pattern");
        slantsDegrees = List.copyOf(slantsDegrees);
        if (!slantsDegrees.isEmpty() && slantsDegrees.size() != positionsWavelengths.size()) {
            throw new BadInputException("there are " + slantsDegrees.size() + " slants for "
                    + positionsWavelengths.size() + " elements; give one for each");
        }
        for (double slant : slantsDegrees) {
            Check.finite("an element's slant", slant);
        }
    }

    /** Makes an array that is not polarised. */
    public Ula(List<Double> positionsWavelengths, ElementPattern pattern) {
        this(positionsWavelengths, pattern, List.of());
    }

    /** Returns a uniform array of 1 to 1024 omnidirectional elements, from 0 to 976 wavelengths apart. */
    public static Ula of(int antennas, double spacingWavelengths) {
        Check.range("the number of antennas", antennas, 1, Limits.MAX_ANTENNAS);
        Check.range(
                "the element spacing in wavelengths",
                spacingWavelengths,
                0,
                MAX_POSITION_WAVELENGTHS / Limits.MAX_ANTENNAS);
        return new Ula(
                IntStream.range(0, antennas)
                        .mapToObj(i -> i * spacingWavelengths)
                        .toList(),
                ElementPattern.OMNI);
    }

    /**
     * Returns a uniform array with one element of each slant at every position. {@code slanted(4, 0.5, 45, -45)} is two
     * crossed pairs, half a wavelength apart.
     */
    public static Ula slanted(int antennas, double spacingWavelengths, double... slantsDegrees) {
        Ula places = of(antennas, spacingWavelengths);
        int group = slantsDegrees.length;
        Check.range("the number of slants at a position", group, 1, Limits.MAX_ANTENNAS);
        if (antennas % group != 0) {
            throw new BadInputException(
                    "each position holds one element of each slant, so the number of antennas must be a"
                            + " multiple of " + group + ", not " + antennas);
        }
        return new Ula(
                IntStream.range(0, antennas)
                        .mapToObj(i -> places.positionsWavelengths.get(i / group))
                        .toList(),
                ElementPattern.OMNI,
                IntStream.range(0, antennas)
                        .mapToObj(i -> slantsDegrees[i % group])
                        .toList());
    }

    /** Returns whether the elements have slants. */
    public boolean polarised() {
        return !slantsDegrees.isEmpty();
    }

    /** Returns the array with this pattern on every element. */
    public Ula withPattern(ElementPattern value) {
        return new Ula(positionsWavelengths, value, slantsDegrees);
    }

    /** Returns the number of elements. */
    public int antennas() {
        return positionsWavelengths.size();
    }
}
