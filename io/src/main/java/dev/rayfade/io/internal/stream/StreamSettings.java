package dev.rayfade.io.internal.stream;

import dev.rayfade.io.Datatype;
import org.jspecify.annotations.Nullable;

/**
 * What all directions of a stream share.
 *
 * @param sampleRateHz the rate on every port
 * @param realtime whether to pace to the clock
 * @param frames where each direction ends; {@link Long#MAX_VALUE} for never
 * @param queueFrames the size of each port's queue
 * @param maxMessageSamples the longest message that an input accepts
 * @param stallSeconds how long a direction may stand still before its ports are named
 * @param inputFormat of pipes and files, if given
 * @param outputFormat of pipes and files, if given
 */
public record StreamSettings(
        double sampleRateHz,
        boolean realtime,
        long frames,
        int queueFrames,
        int maxMessageSamples,
        double stallSeconds,
        @Nullable Datatype inputFormat,
        @Nullable Datatype outputFormat) {}
