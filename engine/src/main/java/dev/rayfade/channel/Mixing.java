package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Check;
import java.util.List;
import java.util.stream.Stream;

/**
 * What makes a drop a Kronecker channel, H = ms · W · bsᵀ, whose entries of W fade independently.
 *
 * <p>The scattered rays then take no steering from the arrays. They are dealt in turn to {@link #processes} sums of
 * sinusoids, one for each entry of W, and a ray's arrival angle only sets its Doppler shift. Where W has more entries,
 * several share a sum's Doppler shifts, with phases of their own that are derived from each ray's.
 *
 * @param bs a square root of the base station's correlation matrix, as {@code [row][column][re, im]}
 * @param ms the same for the mobile
 */
public record Mixing(List<Double> bs, List<Double> ms) {
    /** More would make the number of gains grow with the square of the antenna pairs. */
    private static final int MAX_PROCESSES = 16;

    /** Checks the components, and copies the lists. */
    public Mixing {
        bs = List.copyOf(bs);
        ms = List.copyOf(ms);
        Stream.concat(bs.stream(), ms.stream())
                .forEach(part -> Check.range("an entry of a correlation's root", part, -1e6, 1e6));
    }

    /** Returns how many sums of sinusoids a path has. Its number of rays is a multiple of this. */
    public static int processes(int antennaPairs) {
        return Math.min(antennaPairs, MAX_PROCESSES);
    }

    void checkFits(int bsAntennas, int msAntennas, List<ChannelPath> paths) {
        if (bs.size() != 2 * bsAntennas * bsAntennas || ms.size() != 2 * msAntennas * msAntennas) {
            throw new BadInputException(
                    "a correlation's root needs a real and an imaginary part for each pair of its array's antennas");
        }
        int processes = processes(bsAntennas * msAntennas);
        if (paths.stream().anyMatch(path -> path.subPaths().size() % processes != 0)) {
            throw new BadInputException(
                    "with these arrays, each path of a Kronecker channel needs a multiple of " + processes + " rays");
        }
    }
}
