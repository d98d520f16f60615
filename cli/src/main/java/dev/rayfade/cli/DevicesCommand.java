package dev.rayfade.cli;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.Device;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "List the back ends and devices, and say which one is chosen by default.")
final class DevicesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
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
    }
}
