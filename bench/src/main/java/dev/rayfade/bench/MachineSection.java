package dev.rayfade.bench;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.Device;
import dev.rayfade.jobs.internal.Reports;
import dev.rayfade.spi.Backend;
import dev.rayfade.spi.Instruments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the page says about the machine. The page is for sending on, so it names no user, host or folder. */
final class MachineSection {
    private MachineSection() {}

    static void write(Html page) {
        page.heading("Machine")
                .table(
                        List.of("Part", "Is"),
                        List.of(
                                List.of("Rayfade", "version " + Reports.version()),
                                List.of("Processor", processor()),
                                List.of("Hardware threads", Runtime.getRuntime().availableProcessors()),
                                List.of("System", properties("os.name", "os.version", "os.arch")),
                                List.of("Java", properties("java.vendor", "java.vm.name", "java.runtime.version"))))
                .table(
                        List.of("Back end", "Device", "Name", "Driver"),
                        Backends.names().stream()
                                .flatMap(MachineSection::devices)
                                .toList());
    }

    /** Returns the means to measure a device, if its back end has any. */
    static Optional<Instruments> instruments(Device device) {
        return ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .filter(backend -> backend.name().equals(device.backend()))
                .findFirst()
                .flatMap(backend -> backend.instruments(device));
    }

    /** Returns an error's first line. The rest can be a compiler's log, which names the user's folders. */
    static String reason(RuntimeException e) {
        return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    }

    private static Stream<List<?>> devices(String backend) {
        try {
            List<List<?>> rows = new ArrayList<>();
            for (Device device : Backends.devices(backend)) {
                String driver = instruments(device).map(Instruments::driver).orElse("");
                rows.add(List.of(backend, device.index(), device.name(), driver));
            }
            return rows.stream();
        } catch (BackendException e) {
            return Stream.of(List.of(backend, "", "Cannot run: " + reason(e), ""));
        }
    }

    private static String properties(String... names) {
        return Stream.of(names).map(System::getProperty).collect(Collectors.joining(" "));
    }

    private static String processor() {
        String elsewhere = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "not known");
        try {
            return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                    .filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(elsewhere);
        } catch (IOException e) {
            return elsewhere;
        }
    }
}
