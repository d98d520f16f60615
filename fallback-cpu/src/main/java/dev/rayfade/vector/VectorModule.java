package dev.rayfade.vector;

import dev.rayfade.BackendException;

/**
 * Makes the Vector API's classes loadable. Java warns at every start that names an incubating module, but not if the
 * module is added later, which {@code config/jvm.options} permits.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final boolean LOADED = ModuleLayer.boot().findModule(NAME).isPresent() || load();

    private VectorModule() {}

    /** To be called before any class that uses the API is touched, because a failure to link one is final. */
    static void require() {
        if (!LOADED) {
            throw new BackendException("the Vector API is off: start Java with --add-modules " + NAME);
        }
    }

    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException notPermittedOrAbsent) {
            return false;
        }
    }
}
