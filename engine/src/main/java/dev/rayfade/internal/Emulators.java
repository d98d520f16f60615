package dev.rayfade.internal;

import dev.rayfade.Emulator;
import dev.rayfade.internal.schedule.Conditions;
import dev.rayfade.internal.schedule.Programme;
import dev.rayfade.internal.schedule.Script;
import dev.rayfade.internal.timeline.Runner;
import dev.rayfade.internal.timeline.Segments;
import dev.rayfade.internal.timeline.Setup;
import dev.rayfade.spi.DeviceBackend;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What Rayfade's own jobs may do with an emulator beyond its public face. */
public final class Emulators {
    private static volatile @Nullable Access access;

    /** Reaches members of {@link Emulator} that, if they were public, would be promised for ever. */
    public interface Access {
        Setup setup(Emulator emulator);

        Runner runner(Emulator emulator);

        Hints hints(Emulator.Builder builder);

        Conditions conditions(Emulator.Builder builder);
    }

    /** What a job knows of an emulator that it is about to open. */
    public static final class Hints {
        /**
         * How many links, this one among them, share the blocks of a live stream; 0 if there is none. The method {@code
         * auto} then means FIR, and a device is weighed as if the other links were like this one.
         */
        public int liveLinks;

        /** The length of the whole signal. For a very short one, {@code auto} means whatever starts soonest. */
        public long totalFrames = Long.MAX_VALUE;

        /** Null if nothing ever changes. */
        public @Nullable Script script;
    }

    private Emulators() {}

    public static void grant(Access granted) {
        access = granted;
    }

    public static Hints hints(Emulator.Builder builder) {
        return access().hints(builder);
    }

    public static Conditions conditions(Emulator.Builder builder) {
        return access().conditions(builder);
    }

    /** Returns the mean power of the channel that an emulator started with, gain included. */
    public static double meanPower(Emulator emulator) {
        return access().setup(emulator).job().rays().meanPower();
    }

    /** Returns what runs an emulator that has a script or a link delay. */
    public static Optional<Programme> programme(Emulator emulator) {
        return access().runner(emulator) instanceof Programme programme ? Optional.of(programme) : Optional.empty();
    }

    /** Returns whether the emulators can all be taken over by one device beside the host. */
    public static boolean onOneDevice(List<Emulator> emulators) {
        Setup first = access().setup(emulators.get(0));
        return first.backend() instanceof DeviceBackend
                && emulators.stream()
                        .allMatch(other -> programme(other).isEmpty()
                                && access().setup(other).device().equals(first.device()));
    }

    /** Closes an emulator, which still answers questions, and returns its work, to feed it bytes in place of arrays. */
    public static Setup takeOver(Emulator emulator) {
        emulator.close();
        return access().setup(emulator);
    }

    /** Returns what runs a fresh emulator's blocks, side by side if it can, in place of {@link Emulator#process}. */
    public static Segments segments(Emulator emulator) {
        return Segments.of(access().setup(emulator), access().runner(emulator));
    }

    private static Access access() {
        return Objects.requireNonNull(access);
    }
}
