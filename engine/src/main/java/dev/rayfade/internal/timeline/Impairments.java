package dev.rayfade.internal.timeline;

import dev.rayfade.spi.Noise;

/**
 * What happens to a signal after the rays.
 *
 * @param noise what is added at each receive antenna
 * @param frequencyOffsetHz the shift of the sum, whose phase is 0 at sample 0
 */
public record Impairments(Noise noise, double frequencyOffsetHz) {}
