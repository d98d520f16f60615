package dev.rayfade.channel;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A linear antenna array. {@link #of} spaces the elements uniformly; the constructor takes any positions.
 *
 * @param positionsWavelengths where the elements lie along the axis at +90° from broadside
 * @param pattern the pattern of every element, pointing along broadside
 */
public record Ula(List<Double> positionsWavelengths, ElementPattern pattern) {
    private static final double MAX_POSITION_WAVELENGTHS = 1e6;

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
        Objects.requireNonNull(pattern, "pattern");
    }

    /** Returns a uniform array of omnidirectional elements. */
    public static Ula of(int elements, double spacingWavelengths) {
        Check.range("the number of antennas", elements, 1, Limits.MAX_ANTENNAS);
        Check.range(
                "the element spacing in wavelengths",
                spacingWavelengths,
                0,
                MAX_POSITION_WAVELENGTHS / Limits.MAX_ANTENNAS);
        return new Ula(
                IntStream.range(0, elements)
                        .mapToObj(i -> i * spacingWavelengths)
                        .toList(),
                ElementPattern.OMNI);
    }

    public Ula withPattern(ElementPattern value) {
        return new Ula(positionsWavelengths, value);
    }

    public int elements() {
        return positionsWavelengths.size();
    }
}
