package dev.rayfade.internal;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What Rayfade may know of a channel beyond its public face. Only this class asks what kind of channel it has. */
public final class Channels {
    private static final Access ACCESS = access();

    /** Reaches members of the {@code channel} package that, if they were public, would be promised for ever. */
    public interface Access {
        @Nullable
        Origin origin(Rays rays);

        Rays frozen(Rays rays);

        boolean hasAngles(Drop drop);
    }

    private Channels() {}

    /** Returns where a channel comes from. Rays remember that only if they drift. */
    public static Optional<Origin> origin(Channel channel) {
        return Optional.ofNullable(channel instanceof Drop drop ? new Origin(drop) : ACCESS.origin(channel.rays()));
    }

    /** Returns the drop that is this very channel, neither scaled nor advanced. */
    public static Optional<Drop> drop(Channel channel) {
        return origin(channel)
                .filter(origin -> origin.amplitude() == 1 && origin.offsetSeconds() == 0)
                .map(Origin::drop);
    }

    /** Returns the rays as their accessors describe them, without any drift. */
    public static Rays frozen(Rays rays) {
        return ACCESS.frozen(rays);
    }

    /** Returns whether a drop's angles are directions in which its arrays see the rays. */
    public static boolean hasAngles(Drop drop) {
        return ACCESS.hasAngles(drop);
    }

    private static Access access() {
        try {
            Constructor<? extends Access> constructor = Class.forName("dev.rayfade.channel.PackageAccess")
                    .asSubclass(Access.class)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the engine's jar is incomplete", e);
        }
    }
}
