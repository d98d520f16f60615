package dev.rayfade.bench;

import dev.rayfade.BackendException;
import dev.rayfade.BadInputException;
import dev.rayfade.Method;
import dev.rayfade.internal.Names;
import dev.rayfade.spi.Instruments;
import dev.rayfade.spi.Instruments.Peaks;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What the page says about the OpenCL device that was measured.
 *
 * @param name the device's
 * @param peaks its own limits
 * @param breakdowns the blocks that were traced
 * @param skipped why others were not
 */
record DeviceSection(String name, Peaks peaks, List<Breakdown> breakdowns, List<String> skipped) {
    private static final String LIMITS = """
            Each limit is the time that a block would take if nothing else cost anything. The longest binds, and \
            "reached" is that limit over the measured time. Arithmetic counts 8 FLOP for each antenna pair and frame, \
            times the paths for the FIR; delay filters, transforms and moving gains count for nothing. The bus counts \
            the bytes that were copied, in the slower direction, as if both ran at once; a device that works in the \
            host's memory copies none. Device memory counts each sample read once and written once, so a block that \
            stays in a cache can pass it. Launches count the kernels that were launched. The measured time is that of \
            Emulator.process on arrays, by the host's clock, with the trace on.
            """;

    private static final String SPLIT = """
            Times are from OpenCL's events, as means over the traced blocks. Commands can overlap, so their shares can \
            add up to more than 100%. While the device is idle it waits for the host or the driver.
            """;

    /** Traces both methods for each case. */
    static DeviceSection measure(String name, Instruments instruments, List<Case> cases, double secondsEach) {
        Peaks peaks = instruments.peaks();
        List<Breakdown> breakdowns = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (Case base : cases) {
            for (Case measured : List.of(base.with(Method.FIR), base.with(Method.FFT))) {
                try {
                    breakdowns.add(Breakdown.trace(instruments, measured, secondsEach));
                } catch (BackendException | BadInputException e) {
                    // A driver that cannot trace can still be swept.
                    skipped.add(title(measured) + " was not traced, because " + MachineSection.reason(e));
                }
            }
        }
        return new DeviceSection(name, peaks, breakdowns, skipped);
    }

    /** Returns the main figures as lines for a terminal. */
    List<String> summary() {
        List<String> lines = new ArrayList<>(List.of("Limits of " + name));
        peakRows().forEach(row -> lines.add("  " + row.get(0) + ": " + row.get(1) + " " + row.get(2)));
        for (Breakdown b : breakdowns) {
            lines.add("  " + title(b.measured()) + ": " + micros(b.blockSeconds()) + " us a block, " + reached(b)
                    + " of the limit set by " + words(b.binding(peaks).getKey()));
        }
        lines.addAll(skipped);
        return lines;
    }

    void write(Html page) {
        page.heading("The device's own limits")
                .paragraph("Of " + name + ". Each is the best of several runs, by the host's clock.")
                .table(List.of("Limit", "Value", "Unit", "Measured with"), peakRows())
                .heading("Which limit binds");
        skipped.forEach(page::paragraph);
        if (breakdowns.isEmpty()) {
            return;
        }
        Case first = breakdowns.get(0).measured();
        List<String> header = new ArrayList<>(List.of("Case", "Frames", "Measured"));
        Stream.of(Breakdown.Limit.values())
                .map(DeviceSection::words)
                .forEach(words -> header.add(words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1)));
        header.addAll(List.of("Binds", "Reached"));
        page.paragraph(String.format(
                        Locale.ROOT,
                        "One block of the default size, with %d paths, %.0f km/h and %s delays. Times are in µs.",
                        first.paths(),
                        first.speedKmh(),
                        Names.of(first.delays())))
                .table(header, breakdowns.stream().map(this::limitRow).toList())
                .paragraph(LIMITS)
                .heading("Where a block's time goes");
        if (breakdowns.stream().noneMatch(Breakdown::timed)) {
            page.paragraph("This driver's events carry no times.");
            return;
        }
        page.paragraph(SPLIT);
        for (Breakdown b : breakdowns) {
            List<List<?>> rows = new ArrayList<>();
            b.secondsByName().forEach((command, seconds) -> rows.add(shareRow(command, seconds, b)));
            rows.add(shareRow("device idle", b.idleSeconds(), b));
            page.subheading(title(b.measured())).table(List.of("Command", "µs", "Share", ""), rows);
        }
    }

    private List<List<String>> peakRows() {
        return List.of(
                List.of("FMA peak", tenths(peaks.flopPerSecond() / 1e9), "GFLOP/s", "independent multiply-adds"),
                List.of("Upload", tenths(peaks.uploadBytesPerSecond() / 1e9), "GB/s", "copies from pinned memory"),
                List.of("Download", tenths(peaks.downloadBytesPerSecond() / 1e9), "GB/s", "copies to pinned memory"),
                List.of(
                        "Device memory",
                        tenths(peaks.memoryBytesPerSecond() / 1e9),
                        "GB/s",
                        "a kernel that copies; bytes read plus bytes written"),
                List.of("Launch", tenths(peaks.launchSeconds() * 1e6), "us", "many empty kernels in a queue"),
                List.of("Round trip", tenths(peaks.roundTripSeconds() * 1e6), "us", "one empty kernel, waited for"));
    }

    private List<String> limitRow(Breakdown b) {
        List<String> row = new ArrayList<>();
        row.add(title(b.measured()));
        row.add(String.format(Locale.ROOT, "%,d", b.blockFrames()));
        row.add(micros(b.blockSeconds()));
        b.leastSeconds(peaks).values().forEach(seconds -> row.add(micros(seconds)));
        row.add(words(b.binding(peaks).getKey()));
        row.add(reached(b));
        return row;
    }

    private String reached(Breakdown b) {
        return percent(b.binding(peaks).getValue() / b.blockSeconds());
    }

    private static List<?> shareRow(String name, double seconds, Breakdown b) {
        double share = seconds / b.blockSeconds();
        return List.of(name, micros(seconds), percent(share), new Html.Share(share));
    }

    private static String title(Case measured) {
        return measured.antennas() + "x" + measured.antennas() + " " + measured.method();
    }

    private static String words(Breakdown.Limit limit) {
        return Names.of(limit).replace('-', ' ');
    }

    private static String micros(double seconds) {
        return String.format(Locale.ROOT, "%,.0f", seconds * 1e6);
    }

    private static String percent(double share) {
        return tenths(100 * share) + "%";
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
