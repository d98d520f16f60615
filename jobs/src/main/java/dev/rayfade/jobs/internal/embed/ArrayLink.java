package dev.rayfade.jobs.internal.embed;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Check;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.live.Board;
import dev.rayfade.jobs.internal.live.Desk;
import dev.rayfade.jobs.internal.live.Leg;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Table;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;

/** One link whose samples lie in the caller's memory. It cuts them as a file job does, and so gives the same bits. */
public final class ArrayLink implements AutoCloseable {
    private final Request request;
    private final Desk desk;
    private final Emulator emulator;
    private final float[] in;
    private final float[] out;

    /**
     * Opens the link.
     *
     * @param defaultTx the transmit antennas of a model when {@code tx} is not given
     * @param totalFrames the signal's length; below 0 if it is not known
     * @param inputPower its mean power, for {@code signal-power auto}; NaN if it is not known
     */
    public ArrayLink(Request request, int defaultTx, long totalFrames, double inputPower) {
        this.request = request;
        Settings settings = measured(Keywords.SIGNAL.resolve(request.settings()), inputPower);
        ChannelChoice choice = new ChannelChoice(settings, request);
        double rateHz = Table.SAMPLE_RATE.require(settings);
        Channel channel = choice.channel(defaultTx, Engines.addsNoise(settings) || Table.SCHEDULE.isIn(settings));
        try (SideFiles side = new SideFiles(choice.inputs(), List.of(), choice.saveDrop())) {
            side.write(choice.saveDrop(), () -> ChannelChoice.saved(channel));
            side.commit();
        }
        desk = new Desk(new Desk.Order(
                Board.of(settings, channel, request),
                rateHz,
                Desk.schedule(settings, rateHz),
                false,
                null,
                hints -> hints.totalFrames = totalFrames < 0 ? Long.MAX_VALUE : totalFrames,
                Desk::oneWayConfig));
        emulator = desk.emulator();
        in = new float
                [Check.arrayLength("a block of --block frames", 2.0 * emulator.txAntennas() * emulator.blockFrames())];
        out = new float
                [Check.arrayLength("a block of --block frames", 2.0 * emulator.rxAntennas() * emulator.blockFrames())];
    }

    public Emulator emulator() {
        return emulator;
    }

    /** Passes on all the frames that a buffer of native floats holds. Neither buffer is kept. */
    public void process(ByteBuffer input, ByteBuffer output) {
        FloatBuffer from = input.order(ByteOrder.nativeOrder()).asFloatBuffer();
        FloatBuffer to = output.order(ByteOrder.nativeOrder()).asFloatBuffer();
        int frameFloats = 2 * emulator.txAntennas();
        while (from.hasRemaining()) {
            int frames = Math.min(emulator.blockFrames(), from.remaining() / frameFloats);
            from.get(in, 0, frames * frameFloats);
            emulator.process(in, out, frames);
            to.put(out, 0, 2 * emulator.rxAntennas() * frames);
        }
    }

    /** Warns if an input of this mean power misses the SNR that was asked for. */
    public void checkSnr(double inputPower) {
        desk.firstNoisyFrame()
                .ifPresent(frame -> desk.gauge(Leg.ONLY, frame, inputPower, 0)
                        .gap(inputPower, inputPower)
                        .ifPresent(request::warning));
    }

    @Override
    public void close() {
        desk.close();
    }

    private static Settings measured(Settings settings, double inputPower) {
        if (!Table.measuresSignal(settings)) {
            return settings;
        }
        if (!(inputPower > 0)) {
            throw new BadInputException("--signal-power auto needs a whole signal that is not all zeros");
        }
        return settings.with(Table.SIGNAL_POWER.name(), inputPower);
    }
}
