package dev.rayfade.io.internal.iq;

import dev.rayfade.io.IqHints;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants an input read.
 *
 * @param given what the user states
 * @param realAsIq whether to take real channels in pairs, as I and Q
 * @param variable which of a file's named arrays holds the samples
 * @param warnings takes what is doubtful about the input, from any thread
 */
public record Reading(
        IqHints given,
        Trust trust,
        boolean realAsIq,
        @Nullable String variable,
        Consumer<String> warnings) {
    /** Takes a file at its word, and says nothing. */
    public static final Reading PLAIN = new Reading(IqHints.NONE, Trust.FULL, false, null, warning -> {});

    /** How far a file's own description counts. */
    public enum Trust {
        /** The user must agree with it. */
        FULL,
        /** What the user states wins. */
        OVERRIDDEN,
        /** The file is raw samples. */
        NONE
    }

    public Reading with(IqHints hints) {
        return new Reading(hints, trust, realAsIq, variable, warnings);
    }

    public Reading withAntennas(@Nullable Integer antennas) {
        return with(new IqHints(given.datatype(), antennas, given.sampleRateHz()));
    }

    /** Takes the antennas that a channel has for this input. They win over a file's only if the user stated them. */
    public Reading expecting(int antennas) {
        return trust == Trust.OVERRIDDEN && given.antennas() == null ? this : withAntennas(antennas);
    }

    public Reading telling(Consumer<String> listener) {
        return new Reading(given, trust, realAsIq, variable, listener);
    }

    /** Returns what replaces the file's own statements. */
    IqHints overrides() {
        return trust == Trust.FULL ? IqHints.NONE : given;
    }

    void warn(Blob blob, String problem) {
        warnings.accept(blob.name() + ": " + problem);
    }
}
