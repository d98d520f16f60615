package dev.rayfade.jobs;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Channel;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.internal.stream.StreamSettings;
import dev.rayfade.io.internal.stream.Transport;
import dev.rayfade.io.internal.stream.Wiring;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The defaults of a stream, and the files and transports that it uses. */
final class StreamPlan {
    /** Above OpenAirInterface's largest reply, and half of what srsRAN's gNB can queue for an antenna. */
    private static final int DEFAULT_QUEUE_FRAMES = 307_200;

    /** The largest reply of srsRAN 4G. */
    private static final int DEFAULT_MAX_MESSAGE_SAMPLES = 3_072_000;

    private static final double DEFAULT_STALL_SECONDS = 2;
    private static final double BLOCK_SECONDS = 1e-3;

    final Listener listener;
    private final Map<Path, Channel> dropsToSave = new LinkedHashMap<>();
    private final List<Path> inputs = new ArrayList<>();

    StreamPlan(Listener listener) {
        this.listener = listener;
    }

    static StreamSettings streamSettings(Settings settings) {
        return new StreamSettings(
                Table.SAMPLE_RATE.require(settings),
                Table.REALTIME.isOn(settings),
                Table.FRAMES.get(settings, Long.MAX_VALUE),
                Table.QUEUE.get(settings, DEFAULT_QUEUE_FRAMES),
                Table.MAX_MESSAGE.get(settings, DEFAULT_MAX_MESSAGE_SAMPLES),
                Table.STALL.get(settings, DEFAULT_STALL_SECONDS),
                Table.INPUT_FORMAT.orNull(settings),
                Table.OUTPUT_FORMAT.orNull(settings));
    }

    /** Adds the engine's defaults that suit a stream. */
    static Settings withDefaults(Settings settings) {
        StreamSettings stream = streamSettings(settings);
        Settings defaults = Settings.of(Map.of(
                Table.BLOCK.name(),
                (int) Math.max(1, Math.min(stream.queueFrames(), stream.sampleRateHz() * BLOCK_SECONDS)),
                // The sockets and the radios need processors too.
                Table.THREADS.name(),
                Math.max(1, Runtime.getRuntime().availableProcessors() / 2)));
        return settings.over(defaults);
    }

    /** Returns whether settings say that the channel may change. */
    static boolean changes(Settings settings) {
        return Stream.of(Table.SCHEDULE, Table.SAVE_SCHEDULE, Table.CONTROL).anyMatch(row -> row.isIn(settings));
    }

    /** Draws or reads a channel, and notes the files that go with it. */
    Channel channel(Settings settings, int defaultTx, boolean seedIsUsed) {
        ChannelChoice channel = new ChannelChoice(settings, listener);
        Channel chosen = channel.channel(defaultTx, seedIsUsed);
        inputs.addAll(channel.inputs());
        Path file = channel.saveDrop();
        if (file != null && dropsToSave.put(file, chosen) != null) {
            throw new BadInputException("two drops would be saved as " + file + "; give each mobile its own save-drop");
        }
        return chosen;
    }

    /** Refuses transports that cannot work together, and warns about those that are unwise. */
    void checkTransports(List<Wiring> wirings, StreamSettings settings) {
        List<Transport> in = ofRadios(wirings, Wiring::transmitters, Wiring.Radio::transports);
        List<Transport> out = ofRadios(wirings, Wiring::receivers, Wiring.Radio::transports);
        List<Transport> all = Stream.concat(in.stream(), out.stream()).toList();
        Set<String> seen = new HashSet<>();
        for (Transport transport : all) {
            if (!seen.add(transport.endpoint())) {
                throw new BadInputException(transport.name() + " is used twice; each antenna needs a port of its own");
            }
        }
        checkFormat("--input-format", settings.inputFormat(), in);
        checkFormat("--output-format", settings.outputFormat(), out);
        all.forEach(transport -> transport.warning().ifPresent(listener::warning));
    }

    /** Checks that no output is an input, and starts the drop files and the report. */
    SideFiles openSideFiles(List<Wiring> wirings, Settings settings) {
        Path report = Table.REPORT.orNull(settings);
        List<Path> read = new ArrayList<>(inputs);
        read.addAll(ofRadios(wirings, Wiring::transmitters, Wiring.Radio::files));
        read.addAll(Table.LINK.all(settings));
        Path[] small = Stream.concat(dropsToSave.keySet().stream(), Stream.ofNullable(report))
                .toArray(Path[]::new);
        List<Path> written = new ArrayList<>(ofRadios(wirings, Wiring::receivers, Wiring.Radio::files));
        written.addAll(Table.SAVE_SCHEDULE.all(settings));
        SideFiles side = new SideFiles(read, written, small);
        try {
            dropsToSave.forEach((file, drop) -> side.write(file, () -> ChannelChoice.saved(drop)));
        } catch (RuntimeException e) {
            side.close();
            throw e;
        }
        return side;
    }

    private static <T> List<T> ofRadios(
            List<Wiring> wirings, Function<Wiring, List<Wiring.Radio>> side, Function<Wiring.Radio, List<T>> parts) {
        return wirings.stream()
                .map(side)
                .flatMap(List::stream)
                .map(parts)
                .flatMap(List::stream)
                .toList();
    }

    private static void checkFormat(String option, @Nullable Datatype format, List<Transport> transports) {
        if (format != null && format != Datatype.CF32_LE && transports.stream().noneMatch(Transport::carriesFrames)) {
            throw new BadInputException(option + " is for pipes; ZeroMQ sockets always carry cf32_le");
        }
    }
}
