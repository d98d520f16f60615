package dev.rayfade.io;

import org.jspecify.annotations.Nullable;

/**
 * What a user or a file states about samples. A member is null where nothing is stated.
 *
 * @param datatype how one sample is stored
 * @param antennas the samples in a frame
 * @param sampleRateHz the frames in a second
 */
public record IqHints(
        @Nullable Datatype datatype,
        @Nullable Integer antennas,
        @Nullable Double sampleRateHz) {
    /** States nothing. */
    public static final IqHints NONE = new IqHints(null, null, null);
}
