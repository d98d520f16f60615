package dev.rayfade;

import dev.rayfade.internal.Names;
import dev.rayfade.spi.Backend;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one place that finds back ends and picks between them. Any thread may call it. */
public final class Backends {
    /** The name that leaves the choice to Rayfade: a GPU, else the Vector API, else OpenCL on a CPU, else scalar. */
    public static final String AUTO = "auto";

    private static final List<String> BUILT_IN = List.of("opencl", "vector", "scalar");
    private static final Map<String, Backend> FOUND = load();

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
        return Stream.concat(BUILT_IN.stream(), FOUND.keySet().stream())
                .distinct()
                .toList();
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
     * Picks a device. A back end that is named and cannot run is an error, never a fallback.
     *
     * @param backend a back end's name, or {@link #AUTO}
     * @param device a device's index or part of its name; null for the best one. With {@link #AUTO} it means OpenCL.
     */
    public static Choice choose(String backend, @Nullable String device) {
        Objects.requireNonNull(backend, "the back end");
        if (device != null) {
            return new Choice(find(devices(backend.equals(AUTO) ? "opencl" : backend), device), "as asked");
        }
        if (!backend.equals(AUTO)) {
            return new Choice(best(devices(backend)), "as asked");
        }
        Device opencl = null;
        String reason = "OpenCL has no GPU here";
        try {
            opencl = best(devices("opencl"));
            if (opencl.gpu()) {
                return new Choice(opencl, "a GPU was found");
            }
        } catch (BackendException e) {
            reason = String.valueOf(e.getMessage());
        }
        try {
            return new Choice(best(devices("vector")), reason);
        } catch (BackendException e) {
            Device slow = opencl != null ? opencl : best(devices("scalar"));
            // An application that never asks why would otherwise run many times slower without a word.
            SlowFallback.warnOnce(slow, e);
            return new Choice(slow, reason + "; " + e.getMessage());
        }
    }

    static Backend named(String name) {
        Backend backend = FOUND.get(Objects.requireNonNull(name, "the back end"));
        if (backend != null) {
            return backend;
        }
        if (BUILT_IN.contains(name)) {
            String module = name.equals("opencl") ? "rayfade-kernels" : "rayfade-fallback-cpu";
            throw new BackendException("the " + name + " back end is not on the class path: add dev.rayfade:" + module);
        }
        throw Names.unknown(
                "back end",
                name,
                Stream.concat(Stream.of(AUTO), names().stream()).toList());
    }

    private static Device best(List<Device> devices) {
        return devices.stream().filter(Device::gpu).findFirst().orElse(devices.get(0));
    }

    private static Device find(List<Device> devices, String wanted) {
        boolean byIndex = wanted.matches("\\d{1,2}");
        for (Device device : devices) {
            if (byIndex
                    ? device.index() == Integer.parseInt(wanted)
                    : device.name().toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT))) {
                return device;
            }
        }
        throw new BadInputException("no " + devices.get(0).backend() + " device matches '" + wanted + "'; choose from "
                + devices.stream().map(d -> d.index() + " (" + d.name() + ")").collect(Collectors.joining(", ")));
    }

    private static Map<String, Backend> load() {
        Map<String, Backend> found = new TreeMap<>();
        ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).forEach(b -> found.put(b.name(), b));
        return found;
    }

    private static final class SlowFallback {
        private static boolean warned;

        static synchronized void warnOnce(Device slow, BackendException why) {
            if (!warned) {
                warned = true;
                System.getLogger("dev.rayfade")
                        .log(
                                System.Logger.Level.WARNING,
                                "Using the slower " + slow.backend() + " back end: " + why.getMessage());
            }
        }
    }
}
