package dev.rayfade.cli;

import dev.rayfade.BackendException;
import dev.rayfade.Device;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.choice.Installed;
import dev.rayfade.internal.choice.Tuner;
import dev.rayfade.internal.choice.Tuning;
import dev.rayfade.internal.choice.Verdicts;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.spi.Profile;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;

final class TuneCommand extends Command {
    private static final double DEFAULT_SECONDS = 12;
    private static final double MAX_SECONDS = 3600;

    TuneCommand() {
        super(
                "Time this machine's devices, so that auto chooses the device and the method by measurement.",
                Vocabulary.of(
                        Table.BACKEND.described("NAME", "Only opencl or only vector."),
                        Table.DEVICE.described("ID", "Only this device, by index or part of its name."),
                        SignalCommand.SECONDS.described(
                                "SECONDS", "About how long to time each device (default 12).")));
    }

    @Override
    int run(Settings flags, Console console) {
        double seconds = Check.positive("--seconds", SignalCommand.SECONDS.get(flags, DEFAULT_SECONDS), MAX_SECONDS);
        return EachDevice.run(flags, console, "tune", device -> tune(device, seconds, console.out()));
    }

    private static boolean tune(Device device, double seconds, PrintWriter out) {
        Profile profile = Installed.named(device.backend())
                .profile(device)
                .orElseThrow(() -> new BackendException("its back end makes no choice that a tuning could guide"));
        Optional<String> fault = Verdicts.USERS.test(device);
        if (fault.isPresent()) {
            out.println("  Not timed: " + fault.get());
            return false;
        }
        Tuning tuning = Tuner.measure(device, profile, seconds);
        Profile.Speed speed = tuning.speed();
        out.printf(Locale.ROOT, "  Any block       %9.1f us%n", speed.blockSeconds() * 1e6);
        out.printf(Locale.ROOT, "  Moving a sample %9.2f ns%n", speed.sampleSeconds() * 1e9);
        out.printf(Locale.ROOT, "  FIR             %9.1f G multiply-adds a second%n", 1e-9 / speed.unitSeconds());
        out.printf(Locale.ROOT, "  FFT             %9.2f times the cost that was assumed%n", tuning.fftScale());
        out.println("  Saved in " + tuning.save(profile));
        return true;
    }
}
