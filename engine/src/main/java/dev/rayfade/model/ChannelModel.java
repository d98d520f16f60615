package dev.rayfade.model;

import dev.rayfade.channel.Drop;
import java.util.List;
import java.util.OptionalInt;

/** A recipe for drops. You may implement it; many threads may then draw from it at once. */
public interface ChannelModel {
    /**
     * Returns drop number {@code index} of a seed, counted from 0. It depends on those two numbers and the model's
     * settings alone.
     */
    Drop drop(long seed, long index);

    /** Returns drop number 0 of a seed. */
    default Drop drop(long seed) {
        return drop(seed, 0);
    }

    /** Returns the most paths that a drop can have, if drops differ in their number of paths. */
    default OptionalInt mostPaths() {
        return OptionalInt.empty();
    }

    /**
     * Returns a sentence for each setting that takes a formula outside the range for which it was made.
     *
     * @throws dev.rayfade.BadInputException if one is so far outside that the result cannot be emulated
     */
    default List<String> warnings() {
        return List.of();
    }
}
