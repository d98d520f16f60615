package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.internal.Names;
import dev.rayfade.internal.Thrown;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.io.StreamStatus;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.stream.PeerGoneException;
import dev.rayfade.io.internal.stream.Relay;
import dev.rayfade.io.internal.stream.StreamSettings;
import dev.rayfade.io.internal.stream.Wiring;
import dev.rayfade.jobs.internal.Reports;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.live.CalmListener;
import dev.rayfade.jobs.internal.live.Desk;
import dev.rayfade.jobs.internal.live.Gauge;
import dev.rayfade.jobs.internal.live.Instrument;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a channel between radios that are running, over ZeroMQ or pipes, as {@code rayfade stream} does. */
public final class LiveJob implements AutoCloseable {
    private static final double DEFAULT_WARM_UP_SECONDS = 3;

    private final long startNanos = System.nanoTime();
    private final CalmListener listener;
    private final Settings settings;
    private final Network network;
    private final Desk desk;
    private final List<Wiring> wirings;
    private final Levels levels;
    private final SideFiles side;
    private final Relay relay;
    private boolean started;

    private LiveJob(Settings given, Listener listener) {
        this.listener = new CalmListener(listener);
        Settings resolved = Vocabulary.LIVE_JOB.resolve(given);
        Path link = Table.LINK.orNull(resolved);
        long ends = Stream.of(Table.IN, Table.OUT)
                .filter(end -> !end.all(resolved).isEmpty())
                .count();
        if (ends != (link == null ? 2 : 0)) {
            throw new BadInputException("give either --in and --out, or --link FILE");
        }
        LinkFile file = link == null ? null : new LinkFile(link, resolved, this.listener);
        settings = file == null ? resolved : file.shared();
        Table.CONTROL.find(settings).ifPresent(address -> server().check(address));
        StreamPlan plan = new StreamPlan(this.listener);
        network = file == null ? Network.oneWay(settings, plan) : file.network(plan);
        StreamSettings shared = StreamPlan.streamSettings(settings);
        desk = new Desk(new Desk.Order(
                network.board(),
                shared.sampleRateHz(),
                Desk.schedule(settings, shared.sampleRateHz()),
                isOpen(),
                Table.SAVE_SCHEDULE.orNull(settings),
                hints -> hints.liveLinks = network.linksEachWay(),
                network.config()));
        wirings = network.wirings(desk);
        levels = new Levels(network, desk, this::status);
        SideFiles opened = null;
        try {
            plan.checkTransports(wirings, shared);
            opened = plan.openSideFiles(wirings, settings);
            relay = new Relay(wirings, shared);
            side = opened;
        } catch (RuntimeException | OutOfMemoryError e) {
            desk.close();
            if (opened != null) {
                opened.close();
            }
            throw e;
        }
    }

    /**
     * Takes the options of {@code stream}, binds the outputs and starts to connect the inputs. It needs a channel, a
     * {@code sample-rate}, and {@code in} and {@code out} or else a {@code link} file.
     */
    public static LiveJob open(Settings settings) {
        return open(settings, Listener.LOGGING);
    }

    /** The same, with someone to tell. */
    public static LiveJob open(Settings settings, Listener listener) {
        return new LiveJob(settings, listener);
    }

    /**
     * Streams until the inputs end, {@code frames} have passed, or {@link #stop} is called. A job runs once.
     *
     * @throws UncheckedIOException if a peer has left, or a {@link ClosedPipeException} if a pipe's reader has. All
     *     that had arrived has then been passed on, and the files are written.
     * @throws BadInputException if a peer sent something other than samples
     */
    public Report run() throws InterruptedException {
        if (started) {
            throw new IllegalStateException("the job has run or is closed");
        }
        started = true;
        Emulator first = wirings.get(0).routes().get(0).emulator();
        listener.message(Reports.describe(first.choice()));
        warmUp(Table.WARM_UP.get(settings, DEFAULT_WARM_UP_SECONDS));
        Runnable stopServer = Table.CONTROL.find(settings).map(this::serve).orElse(() -> {});
        listener.message("Ready. Latency in samples: "
                + wirings.stream()
                        .map(wiring -> wiring.name() + " " + latencies(wiring))
                        .collect(Collectors.joining(", ")));
        UncheckedIOException departure = null;
        try {
            relay.run(this::tick, listener::event);
        } catch (PeerGoneException | ClosedPipeException e) {
            // The drop and the report still describe what has passed.
            departure = e;
        } finally {
            stopServer.run();
        }
        levels.warn(listener::event, true);
        List<StreamStatus> totals = status();
        Report report = new Report(
                first.choice().device(),
                Names.of(first.method()),
                totals.stream().mapToLong(StreamStatus::frames).min().orElseThrow(),
                totals.stream().mapToDouble(StreamStatus::engineSeconds).sum(),
                Reports.secondsSince(startNanos),
                Collections.max(wirings.stream()
                        .flatMap(wiring -> latencies(wiring).stream())
                        .toList()),
                totals.stream().mapToLong(StreamStatus::clipped).sum());
        List<JsonObject> directions = IntStream.range(0, totals.size())
                .mapToObj(i -> Reports.json(totals.get(i)).put("latency_samples", latencies(wirings.get(i))))
                .toList();
        side.write(
                Table.REPORT.orNull(settings),
                () -> Reports.json(report)
                        .put("directions", directions)
                        .put("links", levels.json(false))
                        .toBytes());
        side.commitWith(desk::finish);
        Thrown.rethrow(departure);
        return report;
    }

    /** Makes {@link #run} return soon, without an error. Any thread may call it. */
    public void stop() {
        relay.stop();
    }

    /** Returns the figures of each direction so far. Any thread may call it. */
    public List<StreamStatus> status() {
        return relay.snapshots();
    }

    /** Returns the mean levels of each link so far, with the SNR of its latest settings. Any thread may call it. */
    public List<LinkLevel> levels() {
        return levels.gauges(false).stream().map(Gauge::toLevel).toList();
    }

    /** Releases the ports and the devices. Call it when {@link #run} has ended, or instead of it. */
    @Override
    public void close() {
        started = true;
        try (desk;
                side) {
            relay.close();
        }
    }

    /** Returns whether changes may come that are not known at the start. */
    private boolean isOpen() {
        return Table.CONTROL.isIn(settings)
                || Table.SAVE_SCHEDULE.isIn(settings)
                || network.board().noises().values().stream().anyMatch(noise -> Table.measuresSignal(noise.settings()));
    }

    private void warmUp(double seconds) {
        CompletableFuture<Boolean> warm = new CompletableFuture<>();
        CompletableFuture<Void> changes = CompletableFuture.runAsync(
                () -> desk.warmUp(round -> seconds > 0 && isOpen() && !warm.isDone()),
                work -> new Thread(work, "rayfade-warm-up").start());
        try {
            relay.warmUp(seconds);
        } finally {
            warm.complete(true);
            changes.join();
        }
    }

    private Runnable serve(String address) {
        return server().serve(address, new StreamInstrument(network, desk, relay, levels), listener);
    }

    private static Instrument.Server server() {
        return ServiceLoader.load(Instrument.Server.class, LiveJob.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("--control needs dev.rayfade:rayfade-control on the class path"));
    }

    private void tick() {
        levels.follow();
        levels.warn(listener::event, false);
        listener.levels(levels.gauges(true).stream().map(Gauge::toLevel).toList());
        listener.status(status());
    }

    /** Returns the latency at each receiving radio. */
    private static List<Integer> latencies(Wiring wiring) {
        return wiring.receivers().stream().map(wiring::latencySamples).toList();
    }
}
