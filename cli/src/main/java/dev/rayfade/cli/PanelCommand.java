package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.control.internal.BuiltInLink;
import dev.rayfade.control.internal.ControlServer;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.Reports;
import dev.rayfade.jobs.internal.live.Desk;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.net.BindException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

final class PanelCommand extends Command {
    private static final String DEFAULT_PORT = "8080";

    /** A slow walk, whose fades the eye can follow, with enough noise for errors to come within a second. */
    private static final Settings EXAMPLE = Settings.of(Map.of("model", "ped-b", "rx", 2, "snr", 15));

    /** LTE's lowest rate, at which the subcarriers are 15 kHz apart. One thread leaves the rest to the browser. */
    private static final Settings DEFAULTS = Settings.of(Map.of("sample-rate", "1.92M", "threads", 1));

    PanelCommand() {
        super(
                "Run a built-in OFDM link, to watch and change in a browser.",
                Vocabulary.of(Table.CONTROL.described(
                                "[HOST:]PORT", "Where to serve the page (default 8080, or any free port)."))
                        .and(Vocabulary.DESK.rows())
                        .and(
                                Table.MODEL.described("NAME", "The channel model (default ped-b)."),
                                Table.RX.described("N", "Receive antennas (default 2)."),
                                Table.TX.described("N", "Transmit antennas, which all send one stream (default 1)."),
                                Table.SNR.described("DB", "The SNR at each receive antenna (default 15)."),
                                Table.THREADS.described("N", "The most threads to use (default 1)."),
                                Table.SAMPLE_RATE.described("HZ", "The sample rate (default 1.92M).")));
    }

    @Override
    int run(Settings flags, Console console) throws InterruptedException {
        Settings given = vocabulary().resolve(flags);
        AtomicOutput.checkDistinct(Table.CONFIG.all(given), Table.SAVE_SCHEDULE.all(given));
        // A saved config is complete: what it leaves out is meant to be off. A drop has its own antennas.
        Settings example = Table.CONFIG.isIn(given)
                ? Settings.NONE
                : Table.replays(given) ? EXAMPLE.without(Table.RX.name()) : EXAMPLE;
        Settings settings = given.without(Table.CONFIG.name())
                .without(Table.CONTROL.name())
                .over(example)
                .over(DEFAULTS);
        try (StopSignals signals = new StopSignals();
                Desk desk = Desk.open(settings, console)) {
            BuiltInLink link = new BuiltInLink(desk);
            signals.onSignal(link::stop);
            desk.warmUp();
            Runnable stopServing = serve(Table.CONTROL.orNull(given), link, console);
            try {
                console.message("Open that address in a browser. Ctrl-C ends the run.");
                console.message(Reports.describe(desk.emulator().choice()));
                link.run();
            } finally {
                stopServing.run();
            }
            desk.finish();
        }
        return 0;
    }

    private static Runnable serve(@Nullable String address, BuiltInLink link, Console console) {
        ControlServer server = new ControlServer();
        try {
            return server.serve(Objects.requireNonNullElse(address, DEFAULT_PORT), link, console);
        } catch (BadInputException e) {
            if (address != null || !(e.getCause() instanceof BindException)) {
                throw e;
            }
            return server.serve("0", link, console);
        }
    }
}
