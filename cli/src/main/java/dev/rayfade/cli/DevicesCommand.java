package dev.rayfade.cli;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.Device;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.io.PrintWriter;
import java.util.Locale;

final class DevicesCommand extends Command {
    DevicesCommand() {
        super("List the back ends and devices, and say which one is chosen by default.", Vocabulary.of());
    }

    @Override
    int run(Settings flags, Console console) {
        PrintWriter out = console.out();
        for (String backend : Backends.names()) {
            try {
                for (Device device : Backends.devices(backend)) {
                    out.printf(
                            Locale.ROOT,
                            "%-7s %d  %s  %s%n",
                            backend,
                            device.index(),
                            device.gpu() ? "GPU" : "CPU",
                            device.name());
                }
            } catch (BackendException e) {
                out.printf("%-7s unavailable: %s%n", backend, e.getMessage());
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
}
