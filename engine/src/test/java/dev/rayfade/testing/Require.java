package dev.rayfade.testing;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import org.junit.jupiter.api.Assumptions;

/** Skips a test that lacks a driver or a tool, and says so. Under {@code -Drayfade.requireAll} it fails instead. */
public final class Require {
    private Require() {}

    public static void that(boolean present, String missing) {
        if (!present) {
            if (Boolean.getBoolean("rayfade.requireAll")) {
                throw new AssertionError("required here, but " + missing);
            }
            System.out.println("SKIPPED: " + missing);
            Assumptions.abort(missing);
        }
    }

    public static void backend(String name) {
        try {
            Backends.devices(name);
        } catch (BackendException e) {
            that(false, "the " + name + " back end cannot run: " + e.getMessage());
        }
    }
}
