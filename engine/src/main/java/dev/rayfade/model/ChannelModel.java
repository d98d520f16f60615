package dev.rayfade.model;

import dev.rayfade.channel.Drop;

/** A recipe for drops. */
public interface ChannelModel {
    /** Returns drop number {@code index} of a seed. It depends on those two numbers and the model's settings alone. */
    Drop drop(long seed, long index);

    /** Returns drop number 0 of a seed. */
    default Drop drop(long seed) {
        return drop(seed, 0);
    }
}
