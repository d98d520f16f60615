package dev.rayfade.internal.choice;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.internal.Names;
import dev.rayfade.spi.Backend;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The back ends on the class path. */
public final class Installed {
    static final String OPENCL = "opencl";
    static final String VECTOR = "vector";
    static final String SCALAR = "scalar";

    private static final List<String> BUILT_IN = List.of(OPENCL, VECTOR, SCALAR);
    private static final Map<String, Backend> FOUND = new ConcurrentHashMap<>();

    /** Asking for services opens every jar, which takes a tenth of a short run. So the usual names go without. */
    private static final class Services {
        static final Map<String, Backend> ALL = load();
    }

    private Installed() {}

    /** Returns the names of the built-in back ends and of any others. */
    public static List<String> names() {
        return Stream.concat(BUILT_IN.stream(), Services.ALL.keySet().stream())
                .distinct()
                .toList();
    }

    public static Backend named(String name) {
        Backend backend = FOUND.computeIfAbsent(Objects.requireNonNull(name, "the back end"), Installed::find);
        if (backend != null) {
            return backend;
        }
        if (BUILT_IN.contains(name)) {
            String module = name.equals(OPENCL) ? "rayfade-kernels" : "rayfade-fallback-cpu";
            throw new BackendException("the " + name + " back end is not on the class path: add dev.rayfade:" + module);
        }
        throw Names.unknown(
                "back end",
                name,
                Stream.concat(Stream.of(Backends.AUTO), names().stream()).toList());
    }

    private static @Nullable Backend find(String name) {
        String type = switch (name) {
            case OPENCL -> "dev.rayfade.opencl.OpenClBackend";
            case VECTOR -> "dev.rayfade.vector.VectorBackend";
            case SCALAR -> "dev.rayfade.scalar.ScalarBackend";
            default -> null;
        };
        try {
            return type == null
                    ? Services.ALL.get(name)
                    : Class.forName(type)
                            .asSubclass(Backend.class)
                            .getConstructor()
                            .newInstance();
        } catch (ReflectiveOperationException absentOrRelocated) {
            return Services.ALL.get(name);
        }
    }

    private static Map<String, Backend> load() {
        Map<String, Backend> found = new TreeMap<>();
        ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).forEach(b -> found.put(b.name(), b));
        return found;
    }
}
