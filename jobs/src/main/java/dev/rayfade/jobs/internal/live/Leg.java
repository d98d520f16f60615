package dev.rayfade.jobs.internal.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link, which has an emulator of its own.
 *
 * @param from the transmitting radio's name
 * @param to the receiving one's
 * @param reverse whether it has the reciprocal of the link's drop
 * @param seedOffset gives each receiver noise of its own, even where seeds are equal
 */
public record Leg(String link, String direction, String from, String to, boolean reverse, long seedOffset) {
    /** The leg of a job that has one. */
    public static final Leg ONLY = new Leg("link", "stream", "transmitter", "receiver", false, 0);

    // These two are written out, because generating a record's own takes a fiftieth of a short run.

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Leg leg && parts().equals(leg.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        return List.of(link, direction, from, to, reverse, seedOffset);
    }
}
