package dev.rayfade.cli;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.Device;
import dev.rayfade.internal.choice.Contract;
import dev.rayfade.internal.choice.Installed;
import dev.rayfade.internal.choice.Verdicts;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.spi.Backend;
import dev.rayfade.spi.Profile;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

final class DevicesCommand extends Command {
    private static final Setting<Boolean> CHECK =
            Setting.toggle("check", "Compare each device's answers with the exact reference.");

    DevicesCommand() {
        super(
                "List the back ends and devices, and say which one is chosen by default.",
                Vocabulary.of(
                        CHECK,
                        Table.BACKEND.described("NAME", "With --check: only opencl or only vector."),
                        Table.DEVICE.described("ID", "With --check: only this device, by index or part of its name.")));
    }

    @Override
    int run(Settings flags, Console console) {
        if (CHECK.isOn(flags)) {
            return EachDevice.run(flags, console, "check", device -> check(device, console.out()));
        }
        if (Table.BACKEND.isIn(flags) || Table.DEVICE.isIn(flags)) {
            throw new BadInputException("--backend and --device apply only with --check");
        }
        PrintWriter out = console.out();
        for (String name : Backends.names()) {
            try {
                list(Installed.named(name), out);
            } catch (BackendException e) {
                out.printf("%-7s unavailable: %s%n", name, e.getMessage());
            }
        }
        Backends.Choice choice = Backends.choose(Backends.AUTO, null);
        out.printf(
                Locale.ROOT,
                "%nauto chooses %s %d (%s)%n",
                choice.device().backend(),
                choice.device().index(),
                choice.reason());
        return 0;
    }

    private static void list(Backend backend, PrintWriter out) {
        for (Device device : backend.devices()) {
            String kind = switch (backend.profile(device).map(Profile::kind).orElse(Profile.Kind.CPU)) {
                case ACCELERATOR -> "ACC";
                default -> device.gpu() ? "GPU" : "CPU";
            };
            out.printf(Locale.ROOT, "%-7s %d  %s  %s%n", backend.name(), device.index(), kind, device.name());
        }
        backend.handicap().ifPresent(why -> out.printf("%-7s too slow for auto: %s%n", backend.name(), why));
        backend.faults().forEach(fault -> out.printf("%-7s left out: %s%n", backend.name(), fault));
    }

    private static boolean check(Device device, PrintWriter out) {
        List<Contract.Result> results = Contract.full(device, result -> {
            out.printf(
                    "  %-4s  %9s  %s%n",
                    result.passed() ? "ok" : "MISS",
                    error(result.nmseDb()),
                    result.name() + (result.passed() ? "" : " (must be " + error(result.limitDb()) + ")"));
            out.flush();
        });
        Verdicts.USERS.record(device, results);
        long misses = results.stream().filter(result -> !result.passed()).count();
        out.println(
                misses == 0
                        ? "  All " + results.size() + " cases pass."
                        : "  " + misses + " of " + results.size() + " cases miss.");
        return misses == 0;
    }

    private static String error(double nmseDb) {
        return nmseDb == Double.NEGATIVE_INFINITY ? "identical" : String.format(Locale.ROOT, "%.1f dB", nmseDb);
    }
}
