package dev.rayfade.internal;

import dev.rayfade.Emulator;
import dev.rayfade.internal.timeline.Setup;
import dev.rayfade.spi.DeviceBackend;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Lets Rayfade's own jobs take over an emulator that runs on a device, to feed it bytes in place of arrays. */
public final class Emulators {
    private static volatile @Nullable Function<Emulator, Setup> access;
    private static volatile @Nullable ObjIntConsumer<Emulator.Builder> live;

    private Emulators() {}

    /** For {@link Emulator}, whose public methods would be promised for ever. */
    public static void grant(Function<Emulator, Setup> setups, ObjIntConsumer<Emulator.Builder> liveLinks) {
        access = setups;
        live = liveLinks;
    }

    /**
     * Opens one of the links that share a live stream's blocks. The method {@code auto} then means FIR, and a device is
     * weighed as if the other links were like this one.
     */
    public static Emulator openLive(Emulator.Builder link, int links) {
        Objects.requireNonNull(live).accept(link, links);
        return link.open();
    }

    /** Returns whether the emulators all run on one device beside the host. */
    public static boolean onOneDevice(List<Emulator> emulators) {
        Setup first = setup(emulators.get(0));
        return first.backend() instanceof DeviceBackend
                && emulators.stream().allMatch(other -> setup(other).device().equals(first.device()));
    }

    /** Closes an emulator, which still answers questions, and returns its work. */
    public static Setup takeOver(Emulator emulator) {
        emulator.close();
        return setup(emulator);
    }

    private static Setup setup(Emulator emulator) {
        return Objects.requireNonNull(access).apply(emulator);
    }
}
