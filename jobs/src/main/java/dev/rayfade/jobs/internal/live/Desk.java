package dev.rayfade.jobs.internal.live;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.schedule.Change;
import dev.rayfade.internal.schedule.Programme;
import dev.rayfade.internal.schedule.Script;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.models.ModelCatalogue;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Owns a job's emulators, and lands changes on them: those of its schedule, and those that come while it runs. */
public final class Desk implements Controls, AutoCloseable {
    /**
     * A change lands ahead of the samples by half as much again as they move while it is prepared, which is learned.
     */
    private static final int MAX_ATTEMPTS = 8;

    /** One slow change, such as the first, must not put off many later ones. */
    private static final double MAX_MARGIN_GROWTH_SECONDS = 5e-3;

    private static final int REHEARSALS = 20;

    private final double sampleRateHz;
    private final Function<Board, Map<String, ?>> config;
    private final Object landing = new Object();
    private final boolean changeable;
    private final Rack rack;
    private final @Nullable AtomicOutput saved;
    private volatile Agenda agenda;
    private long marginFrames;

    /** Changes without a time land in the order in which they came. */
    private volatile long latestFrame;

    /**
     * What a job asks of a desk.
     *
     * @param schedule null if there is none, which is not the same as an empty one: it can mean another latency
     * @param open whether changes may come while it runs
     * @param hints tells each emulator what the job knows
     * @param config gives the members of a file with a board's settings
     */
    public record Order(
            Board board,
            double sampleRateHz,
            @Nullable List<Entry> schedule,
            boolean open,
            @Nullable Path saveSchedule,
            Consumer<Emulators.Hints> hints,
            Function<Board, Map<String, ?>> config) {}

    public Desk(Order order) {
        sampleRateHz = order.sampleRateHz();
        config = order.config();
        changeable = order.schedule() != null || order.open();
        Agenda first =
                new Agenda(order.board(), List.of()).with(Objects.requireNonNullElse(order.schedule(), List.of()));
        agenda = first;
        rack = new Rack(order.board(), sampleRateHz, changeable, (leg, hints) -> {
            order.hints().accept(hints);
            hints.script = changeable ? new Script(first.changes(leg, sampleRateHz), order.open(), landing) : null;
        });
        try {
            saved = order.saveSchedule() == null ? null : AtomicOutput.open(order.saveSchedule());
        } catch (RuntimeException e) {
            rack.close();
            throw e;
        }
    }

    /** Opens one link, named {@code link}, for a caller that has the samples. It takes {@link Vocabulary#DESK}. */
    public static Desk open(Settings given, Listener listener) {
        Settings settings = Vocabulary.DESK.resolve(given);
        if (Table.measuresSignal(settings)) {
            throw new BadInputException("--signal-power auto is for emulate and stream");
        }
        ChannelChoice channel = new ChannelChoice(settings, listener);
        double rateHz = Table.SAMPLE_RATE.require(settings);
        Path save = Table.SAVE_SCHEDULE.orNull(settings);
        AtomicOutput.checkDistinct(channel.inputs(), Stream.ofNullable(save).toList());
        Board board = Board.of(settings, channel.channel(1, true), new CalmListener(listener));
        return new Desk(new Order(
                board,
                rateHz,
                schedule(settings, rateHz),
                true,
                save,
                hints -> hints.liveLinks = 1,
                Desk::oneWayConfig));
    }

    /** Reads the schedule that settings name, if any. */
    public static @Nullable List<Entry> schedule(Settings settings, double sampleRateHz) {
        return Table.SCHEDULE
                .find(settings)
                .map(file -> Entry.schedule(file, TextFiles.readLongYaml(file), sampleRateHz))
                .orElse(null);
    }

    /** Returns the members of the config file of a job with one leg. */
    public static Map<String, ?> oneWayConfig(Board board) {
        String link = Leg.ONLY.link();
        return Yaml.members(board.shown(link)
                .over(Vocabulary.of(Table.SAMPLE_RATE).pick(board.link(link).settings())));
    }

    public Emulator emulator() {
        return emulator(Leg.ONLY);
    }

    public Emulator emulator(Leg leg) {
        return rack.emulator(leg);
    }

    /** Returns the settings in force at a frame that has not yet passed on every leg. */
    public Board board(long frame) {
        return agenda.at(frame);
    }

    /** Returns whether it has a schedule, or takes changes. */
    public boolean changeable() {
        return changeable;
    }

    /** Returns the entries that it still holds, as a schedule has them. In a job that takes no changes, that is all. */
    public List<Map<String, Object>> laterEntries() {
        return agenda.steps().stream()
                .map(step -> step.entry().toMap(sampleRateHz))
                .toList();
    }

    /** Returns the boards that the entries which are still to land will leave. */
    public List<Board> laterBoards() {
        return agenda.steps().stream().map(Agenda.Step::board).toList();
    }

    /** Returns the first frame at which the one leg has an SNR, or else the first with any noise. */
    public OptionalLong firstNoisyFrame() {
        List<Long> frames = Stream.concat(
                        Stream.of(0L),
                        agenda.steps().stream().map(step -> step.entry().frame()))
                .toList();
        return Stream.of(Table.SNR, Table.NOISE_LEVEL)
                .flatMap(row -> frames.stream()
                        .filter(frame -> row.isIn(board(frame).noise(Leg.ONLY).settings())))
                .mapToLong(frame -> frame)
                .findFirst();
    }

    /** Returns what a leg's settings make of measured powers, at a frame. */
    public Gauge gauge(Leg leg, long frame, double inputPower, double outputPower) {
        Board board = board(frame);
        double meanPower = rack.programme(leg)
                .map(programme -> programme.meanPower(frame))
                .orElseGet(() -> Emulators.meanPower(emulator(leg)));
        Settings noise = board.noise(leg).settings();
        double bandShare = Table.OCCUPIED_BANDWIDTH.get(noise, sampleRateHz) / sampleRateHz;
        double noisePower = rack.noisePower(leg.to(), frame) * bandShare;
        return new Gauge(
                leg,
                frame,
                inputPower,
                outputPower,
                noisePower > 0 ? meanPower / noisePower : Double.NaN,
                board.addsNoise(leg) ? noise : Settings.NONE);
    }

    /** Returns the one link's item of a status. */
    public JsonObject level(double inputPower, double outputPower) {
        return gauge(Leg.ONLY, frame(Leg.ONLY), inputPower, outputPower).toJson(inputPower, inputPower);
    }

    @Override
    public double sampleRateHz() {
        return sampleRateHz;
    }

    @Override
    public Map<String, Settings> links() {
        Map<String, Settings> links = new LinkedHashMap<>();
        agenda.first()
                .links()
                .keySet()
                .forEach(link -> links.put(link, present(link).shown(link)));
        return links;
    }

    @Override
    public List<Setting<?>> changeable(String link) {
        Settings settings = present(link).link(link).settings();
        List<Setting<?>> read =
                Table.replays(settings) ? List.of() : new ChannelChoice(settings, Listener.LOGGING).options();
        List<Setting<?>> ofModels = ModelCatalogue.options();
        return (Table.TRACE.isIn(settings) ? Vocabulary.CHANGE : Vocabulary.CHANGE.without(Table.TRACE_END))
                .rows().stream()
                        .filter(row -> !row.namesFiles() && (read.contains(row) || !ofModels.contains(row)))
                        .toList();
    }

    @Override
    public long frame(String link) {
        return frame(agenda.first().first(link));
    }

    @Override
    public Rays rays(String link) {
        return programme(agenda.first().first(link)).rays(frame(link));
    }

    @Override
    public String config() {
        return Yaml.document(config.apply(agenda.at(Math.max(latestFrame, furthestFrame()))));
    }

    @Override
    public synchronized long change(Node request) {
        List<Entry> entries = Entry.request(request, sampleRateHz);
        boolean timed = entries.stream().noneMatch(entry -> entry.frame() == Entry.SOON);
        retire(agenda.landedBy(frames().min().orElseThrow() - 1));
        long growthFrames = (long) Math.ceil(MAX_MARGIN_GROWTH_SECONDS * sampleRateHz);
        long margin = marginFrames;
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            long before = furthestFrame();
            long soon = Math.max(latestFrame, before + margin);
            List<Entry> placed = entries.stream()
                    .map(entry -> entry.frame() == Entry.SOON ? entry.at(soon) : inTime(entry, before))
                    .toList();
            boolean landed = land(agenda.with(placed));
            long needed = (furthestFrame() - before) * 3 / 2;
            if (landed) {
                long most = marginFrames + growthFrames;
                marginFrames = Math.max(marginFrames * 3 / 4, Math.min(needed, most));
                latestFrame = timed ? latestFrame : soon;
                return placed.stream().mapToLong(Entry::frame).min().orElseThrow();
            }
            // The first attempt may have been slow only because it loaded classes or waited for the JIT.
            margin = Math.max(2 * margin, attempt == 0 ? Math.min(needed, growthFrames) : needed);
        }
        throw new BadInputException("the change could not be prepared in time; give it a later 'at'");
    }

    /** Runs a short {@link Rehearsal}. */
    public void warmUp() {
        warmUp(round -> round < REHEARSALS);
    }

    /** The same for as many rounds as wanted. The samples may run meanwhile. */
    public void warmUp(IntPredicate wanted) {
        Rehearsal.run(emulator(agenda.first().legs().get(0)).choice().device(), wanted);
    }

    /** Puts the saved schedule in place, with the entries that were still to land. */
    public synchronized void finish() {
        retire(agenda.steps().size());
        if (saved != null) {
            saved.commit();
        }
    }

    @Override
    public synchronized void close() {
        try (saved) {
            rack.close();
        }
    }

    /** Prepares an agenda's fresh entries, and returns whether they have landed on all legs, or else on none. */
    private boolean land(Agenda next) {
        List<Programme.Revision> revisions = new ArrayList<>();
        boolean landed = false;
        try {
            for (Leg leg : next.first().legs()) {
                List<Change> changes = next.changes(leg, sampleRateHz);
                if (!changes.isEmpty()) {
                    revisions.add(programme(leg).revise(changes));
                }
            }
            synchronized (landing) {
                landed = revisions.stream().allMatch(Programme.Revision::inTime);
                if (landed) {
                    revisions.forEach(Programme.Revision::commit);
                    agenda = next;
                }
            }
            return landed;
        } finally {
            if (!landed) {
                revisions.forEach(Programme.Revision::discard);
            }
        }
    }

    /** Saves and forgets the first steps, so that memory does not grow with the length of a run. */
    private void retire(int steps) {
        for (int i = 0; saved != null && i < steps; i++) {
            String line = "- " + Yaml.flow(agenda.steps().get(i).entry().toMap(sampleRateHz)) + "\n";
            saved.write(line.getBytes(StandardCharsets.UTF_8));
        }
        agenda = agenda.without(steps);
    }

    private Entry inTime(Entry entry, long freeFrame) {
        if (entry.frame() < freeFrame) {
            throw entry.source()
                    .error("it is too late for " + Check.text(entry.frame() / sampleRateHz)
                            + " s, because the run is at " + Check.text(freeFrame / sampleRateHz)
                            + " s; leave out 'at' for as soon as possible");
        }
        return entry;
    }

    private Board present(String link) {
        // A change that has been answered shows at once, though it lands a moment later.
        return agenda.at(Math.max(latestFrame, frame(link)));
    }

    private long frame(Leg leg) {
        return programme(leg).freeFrame();
    }

    private LongStream frames() {
        return agenda.first().legs().stream().mapToLong(this::frame);
    }

    private long furthestFrame() {
        return frames().max().orElseThrow();
    }

    private Programme programme(Leg leg) {
        return rack.programme(leg).orElseThrow();
    }
}
