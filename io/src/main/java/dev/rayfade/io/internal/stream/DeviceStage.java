package dev.rayfade.io.internal.stream;

import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.timeline.DeviceRunner;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Wire;
import java.util.List;

/** Runs all routes in the same launches, and sums them on the device. Each port's frames go there as they are. */
final class DeviceStage implements Stage {
    private final List<Tap> inputs;
    private final List<Tap> outputs;
    private final DeviceRunner runner;
    private final Pipeline.Block block;
    private final int blockFrames;

    DeviceStage(Wiring wiring, List<Tap> inputs, List<Tap> outputs, int wantedFrames) {
        this.inputs = inputs;
        this.outputs = outputs;
        List<Wiring.Radio> from = wiring.transmitters();
        List<Wiring.Radio> to = wiring.receivers();
        runner = new DeviceRunner(
                wiring.routes().stream()
                        .map(route -> new DeviceRunner.Leg(
                                Emulators.takeOver(route.emulator()),
                                from.indexOf(route.from()),
                                to.indexOf(route.to())))
                        .toList(),
                wantedFrames);
        blockFrames = Math.min(wantedFrames, runner.pipeline().blockFrames());
        // A radio in lock step sends nothing more until it has heard this block, so a second one would stay empty.
        block = runner.connect(wires(inputs, from), wires(outputs, to), 1).get(0);
    }

    @Override
    public int blockFrames() {
        return blockFrames;
    }

    @Override
    public void gather(long firstFrame, int frames) {
        block.layOut(frames);
        for (int i = 0; i < inputs.size(); i++) {
            inputs.get(i).port().queue().take(block.input(i).asLongBuffer(), frames);
        }
    }

    @Override
    public void process(long firstFrame, int frames) {
        runner.submit(block, firstFrame, frames, frames, 0);
        block.await();
        if (!Double.isFinite(block.inputEnergy())) {
            for (int i = 0; i < inputs.size(); i++) {
                Stage.checkFinite(
                        inputs.get(i).port(), firstFrame, frames, block.input(i).asFloatBuffer()::get);
            }
        }
    }

    @Override
    public long scatter(int frames) {
        for (int i = 0; i < outputs.size(); i++) {
            outputs.get(i).port().queue().give(block.output(i).asLongBuffer(), frames);
        }
        return block.beyondFullScale();
    }

    @Override
    public void rehearse(long firstFrame, int frames) {
        block.layOut(frames);
        runner.submit(block, firstFrame, frames, 0, 0);
        block.await();
    }

    @Override
    public void rewind() {
        runner.pipeline().clear();
    }

    @Override
    public void close() {
        runner.close();
    }

    private static List<Wire> wires(List<Tap> taps, List<Wiring.Radio> radios) {
        return taps.stream()
                .map(tap -> Wire.floats(
                        radios.indexOf(tap.radio()),
                        tap.firstAntenna(),
                        tap.radio().antennasEach()))
                .toList();
    }
}
