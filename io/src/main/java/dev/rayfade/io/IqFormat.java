package dev.rayfade.io;

import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import java.util.Objects;

/**
 * All that is needed to interpret stored samples.
 *
 * @param datatype how one sample is stored
 * @param antennas the samples in a frame
 * @param sampleRateHz the frames in a second
 */
public record IqFormat(Datatype datatype, int antennas, double sampleRateHz) {
    /** Refuses a count or a rate outside the {@link Limits}. */
    public IqFormat {
        Objects.requireNonNull(datatype, "datatype");
        Check.range("the number of antennas", antennas, 1, Limits.MAX_ANTENNAS);
        Check.positive("the sample rate in Hz", sampleRateHz, Limits.MAX_FREQUENCY_HZ);
    }
}
