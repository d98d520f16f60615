package dev.rayfade;

import dev.rayfade.internal.choice.Chooser;
import dev.rayfade.internal.choice.Installed;
import dev.rayfade.internal.choice.Workload;
import dev.rayfade.spi.Backend;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the back ends and picks between them. Any thread may call it. */
public final class Backends {
    /** The name that leaves the choice to Rayfade: a GPU, else the Vector API, else OpenCL on a CPU, else scalar. */
    public static final String AUTO = "auto";

    private Backends() {}

    /**
     * The outcome of a choice.
     *
     * @param device where the work will run
     * @param reason why there, as a phrase for people
     */
    public record Choice(Device device, String reason) {}

    /** Returns the names of the built-in back ends and of any others on the class path. */
    public static List<String> names() {
        return Installed.names();
    }

    /**
     * Returns a back end's devices, at least one.
     *
     * @throws BackendException with the reason, if it cannot run here
     */
    public static List<Device> devices(String backend) {
        return named(backend).devices();
    }

    /**
     * Picks a device. A back end that is named and cannot run is an error, never a fallback. {@link #AUTO} tests
     * an OpenCL device's answers the first time that it would pick it, and remembers the result in the user's cache
     * folder. An emulator also weighs its channel and block size, so ask it for its own choice.
     *
     * @param backend a back end's name, or {@link #AUTO}
     * @param device a device's index or part of its name; null for the best one. With {@link #AUTO} it means OpenCL.
     */
    public static Choice choose(String backend, @Nullable String device) {
        return Chooser.open(backend, device, Workload.UNKNOWN, choice -> choice);
    }

    static Backend named(String name) {
        return Installed.named(name);
    }
}
