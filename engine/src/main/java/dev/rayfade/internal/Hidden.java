package dev.rayfade.internal;

import java.lang.reflect.Constructor;

/** Loads the classes that stand in a public package to reach its members, and so must not be public themselves. */
public final class Hidden {
    private Hidden() {}

    /** Returns an instance of the class of this name. */
    public static <T> T load(String name, Class<T> type) {
        try {
            Constructor<? extends T> constructor =
                    Class.forName(name).asSubclass(type).getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the engine's jar is incomplete", e);
        }
    }
}
