package dev.rayfade.io.internal.drops;

import java.util.OptionalInt;

/**
 * What a folder's arrays must have room for, beyond what its first drop shows.
 *
 * @param mostPaths present if drops differ in their number of paths, and are padded to this one
 * @param rays whether to write the arrays that have a value for each ray
 */
public record Content(OptionalInt mostPaths, boolean rays) {
    /** Drops of one shape, with all arrays. */
    public static final Content PLAIN = new Content(OptionalInt.empty(), true);
}
