package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.io.internal.Pipes;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.IqOutput;
import dev.rayfade.io.internal.iq.JoinedSink;
import dev.rayfade.io.internal.iq.JoinedSource;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.Headway;
import dev.rayfade.jobs.internal.Outputs;
import dev.rayfade.jobs.internal.Reports;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.live.Board;
import dev.rayfade.jobs.internal.live.CalmListener;
import dev.rayfade.jobs.internal.live.Desk;
import dev.rayfade.jobs.internal.live.Entry;
import dev.rayfade.jobs.internal.live.Gauge;
import dev.rayfade.jobs.internal.live.Leg;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Passes an IQ file or pipe through a channel, as {@code rayfade emulate} does. */
public final class FileJob {
    /**
     * Ctrl-C stops a whole pipeline, and the end of the input arrives before the JVM has handled the signal. Without
     * this pause a signal that was cut short would replace an existing file.
     */
    private static final long INTERRUPT_GRACE_MILLIS = 100;

    /** Doppler shifts are proportional to the carrier, so this is also their relative error. */
    private static final double TOLERATED_CARRIER_ERROR = 0.05;

    private static final int MEASURED_FRAMES = 4096;

    /** A shorter output is in the system's cache sooner than the way past that is set up. */
    private static final int MIN_UNCACHED_SAMPLES = 1 << 21;

    private final Settings settings;
    private final Listener listener;
    private final ChannelChoice channel;
    private final @Nullable RunRecord earlier;

    private FileJob(Settings given, Listener listener) {
        this.listener = Objects.requireNonNull(listener, "the listener");
        Settings resolved = Vocabulary.FILE_JOB.resolve(given);
        earlier = Table.REPEAT.find(resolved).map(RunRecord::new).orElse(null);
        settings = earlier == null ? resolved : earlier.beneath(resolved, listener);
        channel = new ChannelChoice(settings, listener);
    }

    /**
     * Takes the options of {@code emulate}. It needs a {@code model}, a {@code drop}, a {@code trace} or a run to
     * {@code repeat}.
     */
    public static FileJob of(Settings settings) {
        return of(settings, Listener.LOGGING);
    }

    /** The same, with someone to tell. */
    public static FileJob of(Settings settings, Listener listener) {
        return new FileJob(settings, listener);
    }

    /**
     * Does the job. The output has as many frames as the input, and appears whole or not at all.
     *
     * @param files the input and then the output. Leave out what the settings {@code in} and {@code out} name.
     */
    public Report run(Path... files) throws InterruptedException {
        long startNanos = System.nanoTime();
        Deque<Path> unnamed = new ArrayDeque<>(List.of(files));
        List<Path> inputs = files(Table.IN, unnamed, "IN");
        List<Path> outputs = files(Table.OUT, unnamed, "OUT");
        if (!unnamed.isEmpty()) {
            throw new BadInputException(unnamed.peek() + " is one file too many; give --in or --out before each");
        }
        IqInput input = IqInput.of(inputs, Table.reading(settings, listener::warning));
        Channel chosen = earlier != null && !Table.TRACE.isIn(settings)
                ? earlier.drop()
                : channel.channel(
                        Objects.requireNonNullElse(input.stated().antennas(), 1),
                        earlier != null || Engines.addsNoise(settings) || Table.SCHEDULE.isIn(settings));
        Channels.drop(chosen).ifPresent(drawn -> checkCarrier(input, drawn));

        List<Path> read = new ArrayList<>(input.files());
        read.addAll(channel.inputs());
        Table.REPEAT.find(settings).map(IqInput::sigmfFiles).ifPresent(read::addAll);
        Path reportFile = Table.REPORT.orNull(settings);
        boolean checksums = !Table.NO_CHECKSUM.isOn(settings);
        IqHints hints = new IqHints(
                Table.INPUT_FORMAT.orNull(settings), chosen.txAntennas(), Table.SAMPLE_RATE.orNull(settings));
        Settings measured = Table.measuresSignal(settings)
                ? settings.with(Table.SIGNAL_POWER.name(), meanPower(input, hints, inputs))
                : settings;
        try (SideFiles side = new SideFiles(
                        read, IqOutput.files(outputs, chosen.rxAntennas()), channel.saveDrop(), reportFile);
                JoinedSource source = input.open(hints, checksums);
                Desk desk = desk(measured, chosen, source);
                JoinedSink sink = new IqOutput(
                                Table.OUTPUT_FORMAT.orNull(settings),
                                chosen.rxAntennas(),
                                desk.sampleRateHz(),
                                checksums,
                                () -> RunRecord.add(input.notes(), measured, chosen, desk))
                        .create(outputs)) {
            Emulator emulator = desk.emulator();
            // A pipe may be a live radio, for which the system's cache has to cover a disk that stalls.
            boolean piped = inputs.stream().anyMatch(Pipes::isStream);
            if (!piped && source.frames().orElse(0) * chosen.rxAntennas() >= MIN_UNCACHED_SAMPLES) {
                sink.mayBypassCache();
            }
            side.write(channel.saveDrop(), () -> ChannelChoice.saved(chosen));
            // The first frame at which there is noise, which is where the SNR is checked.
            OptionalLong noisy = desk.firstNoisyFrame();
            Transfer transfer = transfer(source, emulator, sink, noisy.isPresent());
            if (transfer.frames() == 0) {
                throw new BadInputException(input.name() + " holds no samples");
            }
            Optional<Gauge> gauge = noisy.stream()
                    .mapToObj(frame -> desk.gauge(Leg.ONLY, frame, transfer.inputPower(), 0))
                    .findFirst();
            gauge.ifPresent(this::checkSnr);
            Outputs.checkLevel(sink, 2 * transfer.frames() * chosen.rxAntennas(), listener);
            Report report = new Report(
                    emulator.choice().device(),
                    Names.of(emulator.method()),
                    transfer.frames(),
                    transfer.engineSeconds(),
                    Reports.secondsSince(startNanos),
                    emulator.latencySamples(),
                    sink.clipped());
            side.write(reportFile, () -> json(report, gauge).toBytes());
            if (piped && !outputs.stream().allMatch(Pipes::isStream)) {
                Thread.sleep(INTERRUPT_GRACE_MILLIS);
            }
            side.commitWith(sink::commit);
            return report;
        }
    }

    private List<Path> files(Setting<String> setting, Deque<Path> unnamed, String role) {
        List<Path> named = setting.all(settings).stream().map(Path::of).toList();
        return named.isEmpty() ? List.of(Values.required(unnamed.poll(), role)) : named;
    }

    private Transfer transfer(JoinedSource source, Emulator emulator, JoinedSink sink, boolean measurePower)
            throws InterruptedException {
        Transfer transfer = Transfer.of(emulator, source, sink, measurePower);
        // A raw file cannot show that its antennas or its rate were stated wrongly, but this line can.
        listener.message(Reports.describe(emulator.choice()) + "; " + emulator.txAntennas() + " tx, "
                + emulator.rxAntennas() + " rx at " + Check.text(emulator.sampleRateHz()) + " Hz");
        try {
            transfer.run(new Headway(listener, source.frames(), "frames"));
        } catch (ClosedPipeException e) {
            // The reader has what it wants. The drop and the report still describe what it got.
        }
        return transfer;
    }

    private void checkCarrier(IqInput input, Drop drop) {
        input.frequencyHz()
                .filter(hz -> hz > 0 && drop.speedMps() > 0)
                .filter(hz -> Math.abs(drop.carrierHz() / hz - 1) > TOLERATED_CARRIER_ERROR)
                .ifPresent(hz -> listener.warning("the input was recorded at " + Check.text(hz)
                        + " Hz, but the Doppler shifts are" + " those of the channel's carrier, "
                        + Check.text(drop.carrierHz()) + " Hz; see --carrier"));
    }

    private void checkSnr(Gauge gauge) {
        if (gauge.inputPower() == 0 && Table.SNR.isIn(gauge.noise())) {
            listener.warning("the input is all zeros, so the output is noise alone");
        }
        gauge.gap(gauge.inputPower(), gauge.inputPower()).ifPresent(listener::warning);
    }

    private static JsonObject json(Report report, Optional<Gauge> gauge) {
        JsonObject json = Reports.json(report);
        gauge.map(Gauge::toLevel).ifPresent(level -> json.put("input_power", level.inputPower()));
        gauge.map(noisy -> noisy.toLevel().snrDb()).filter(Double::isFinite).ifPresent(db -> json.put("snr_db", db));
        return json;
    }

    private Desk desk(Settings measured, Channel chosen, JoinedSource source) {
        double rateHz = source.format().sampleRateHz();
        List<Entry> schedule = earlier == null || Table.SCHEDULE.isIn(settings)
                ? Desk.schedule(settings, rateHz)
                : earlier.schedule(rateHz);
        return new Desk(new Desk.Order(
                Board.of(measured, chosen, new CalmListener(listener)),
                rateHz,
                schedule,
                false,
                null,
                hints -> hints.totalFrames = source.frames().orElse(Long.MAX_VALUE),
                Desk::oneWayConfig));
    }

    /** Reads the whole input once. */
    private double meanPower(IqInput input, IqHints hints, List<Path> inputs) {
        if (inputs.stream().anyMatch(Pipes::isStream)) {
            throw new BadInputException("--signal-power auto reads the input twice, which a pipe does not allow;"
                    + " state the power, or use 'rayfade stream'");
        }
        double energy = 0;
        long frames = 0;
        try (JoinedSource source = input.open(hints, false)) {
            int frameFloats = 2 * source.format().antennas();
            float[] block = new float[frameFloats * MEASURED_FRAMES];
            for (int count; (count = source.read(block, MEASURED_FRAMES)) > 0; frames += count) {
                energy += HostTransfer.energy(block, frameFloats * count);
            }
        }
        if (energy == 0) {
            throw new BadInputException(
                    input.name() + " holds no signal, so --signal-power auto has nothing to measure");
        }
        return energy / frames;
    }
}
