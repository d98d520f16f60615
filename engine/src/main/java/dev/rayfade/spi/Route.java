package dev.rayfade.spi;

/**
 * A channel between two radios, as it is for now. A receiver gets the sum of its routes.
 *
 * @param from the transmitter's number, from 0
 * @param to the receiver's number, from 0
 * @param frequencyOffsetHz shifts the output after the noise, with phase 0 at sample 0
 * @param originSample the job's sample index at frame 0 of the stream
 * @param lagFrames how much later than the stream the input arrives, so that all routes to a receiver lag alike
 * @param historyFrames how many earlier frames this job, or any that takes its place, reaches back
 */
public record Route(
        int from, int to, Job job, double frequencyOffsetHz, long originSample, int lagFrames, int historyFrames) {}
