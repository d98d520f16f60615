package dev.rayfade.cli;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.Device;
import dev.rayfade.internal.choice.Installed;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.spi.Backend;
import dev.rayfade.spi.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Does something on every device that {@code --backend} and {@code --device} leave. One that fails stops no other. */
final class EachDevice {
    private EachDevice() {}

    /** Returns the exit status: 1 if the work returned false, or the device failed, anywhere. */
    static int run(Settings flags, Console console, String verb, Predicate<Device> work) {
        int status = 0;
        for (Device device : devices(flags, console, verb)) {
            console.out().println(device.backend() + " " + device.index() + ": " + device.name());
            try {
                status |= work.test(device) ? 0 : 1;
            } catch (BackendException | BadInputException e) {
                console.out().println("  Failed: " + e.getMessage());
                status = 1;
            }
        }
        return status;
    }

    private static List<Device> devices(Settings flags, Console console, String verb) {
        String name = Table.BACKEND.get(flags, Backends.AUTO);
        if (name.equals("scalar")) {
            throw new BadInputException(
                    "scalar is the reference, so there is nothing to " + verb + "; name opencl or vector");
        }
        if (Table.DEVICE.isIn(flags)) {
            return List.of(Backends.choose(name, Table.DEVICE.require(flags)).device());
        }
        List<Device> devices = new ArrayList<>();
        for (String each : name.equals(Backends.AUTO) ? Backends.names() : List.of(name)) {
            try {
                Backend backend = Installed.named(each);
                for (Device device : backend.devices()) {
                    // Building for a real FPGA takes hours.
                    if (backend.profile(device)
                            .filter(p -> p.kind() != Profile.Kind.ACCELERATOR)
                            .isPresent()) {
                        devices.add(device);
                    }
                }
                backend.faults().forEach(console::warning);
            } catch (BackendException e) {
                if (each.equals(name)) {
                    throw e;
                }
                console.message("Skipping " + each + ": " + e.getMessage());
            }
        }
        if (devices.isEmpty()) {
            throw new BackendException(
                    "there is no GPU or CPU to " + verb + "; an accelerator must be named with --device");
        }
        return devices;
    }
}
