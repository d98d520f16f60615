package dev.rayfade.opencl;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.timeline.DeviceRunner;
import dev.rayfade.model.LinkModel;
import dev.rayfade.model.Scm;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Wire;
import dev.rayfade.testing.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Links between numbered radios, run together on the device or one by one on the reference. */
final class Network {
    private static final double RATE_HZ = 7.68e6;

    private record Link(Emulator.Builder settings, int from, int to) {}

    private final List<Link> links = new ArrayList<>();
    private final int txAntennas;
    private final int rxAntennas;

    /** Channels have one antenna more at each end than the radios have wires for. */
    Network(int txAntennas, int rxAntennas) {
        this.txAntennas = txAntennas;
        this.rxAntennas = rxAntennas;
    }

    /** Adds a link whose speed, delays, noise and offset differ from its neighbours'. */
    Network add(int from, int to, UnaryOperator<LinkModel> model) {
        int index = links.size();
        Drop drop = model.apply(Scm.pedA()
                        .rays(2)
                        .bs(Ula.of(txAntennas + 1, 4))
                        .ms(Ula.of(rxAntennas + 1, 0.5))
                        .speedKmh(60.0 * (index % 3)))
                .drop(1, index);
        Emulator.Builder settings = Emulator.of(drop)
                .sampleRateHz(RATE_HZ)
                .startTimeSeconds(index)
                .frequencyOffsetHz(index % 2 * 12_345.6)
                .delays(index % 4 == 0 ? Delays.EXACT : Delays.NEAREST);
        // Only a link that no other is slower than has noise, as in a stream.
        links.add(new Link(index % 4 == 0 ? settings.snrDb(10).noiseSeed(index) : settings, from, to));
        return this;
    }

    DeviceRunner open(Method method, int blockFrames) {
        return new DeviceRunner(
                links.stream()
                        .map(link -> new DeviceRunner.Leg(
                                Emulators.takeOver(link.settings()
                                        .backend("opencl")
                                        .method(method)
                                        .open()),
                                link.from(),
                                link.to()))
                        .toList(),
                blockFrames);
    }

    List<Pipeline.Block> connect(DeviceRunner runner, int blocks) {
        return runner.connect(wires(Link::from, txAntennas), wires(Link::to, rxAntennas), blocks);
    }

    /** Returns what each receiver hears, when transmitter k sends white noise of seed k. */
    float[][] onDevice(Method method, int frames, int blockFrames) {
        float[][] heard = new float[radios(Link::to)][2 * rxAntennas * frames];
        float[][] sent = IntStream.range(0, radios(Link::from))
                .mapToObj(radio -> Signals.white(txAntennas, frames, radio))
                .toArray(float[][]::new);
        try (DeviceRunner runner = open(method, blockFrames)) {
            Pipeline.Block block = connect(runner, 1).get(0);
            for (int done = 0; done < frames; done += blockFrames) {
                int count = Math.min(blockFrames, frames - done);
                block.layOut(count);
                for (int radio = 0; radio < sent.length; radio++) {
                    block.input(radio).asFloatBuffer().put(sent[radio], 2 * txAntennas * done, 2 * txAntennas * count);
                }
                runner.submit(block, done, count, count, 0);
                block.await();
                for (int radio = 0; radio < heard.length; radio++) {
                    block.output(radio)
                            .asFloatBuffer()
                            .get(heard[radio], 2 * rxAntennas * done, 2 * rxAntennas * count);
                }
            }
        }
        return heard;
    }

    /** The same from the reference, with each link delayed to the latency of the slowest to its receiver. */
    float[][] exactly(int frames) {
        float[][] heard = new float[radios(Link::to)][2 * rxAntennas * frames];
        List<Emulator> emulators = links.stream()
                .map(link ->
                        link.settings().backend("scalar").method(Method.FIR).open())
                .toList();
        int[] slowest = new int[heard.length];
        for (int i = 0; i < links.size(); i++) {
            slowest[links.get(i).to()] =
                    Math.max(slowest[links.get(i).to()], emulators.get(i).latencySamples());
        }
        for (int i = 0; i < links.size(); i++) {
            float[] sent = Signals.white(txAntennas, frames, links.get(i).from());
            float[] padded = new float[2 * (txAntennas + 1) * frames];
            for (int frame = 0; frame < frames; frame++) {
                System.arraycopy(sent, 2 * txAntennas * frame, padded, 2 * (txAntennas + 1) * frame, 2 * txAntennas);
            }
            float[] term = Signals.run(emulators.get(i), padded, frames);
            float[] sum = heard[links.get(i).to()];
            int lag = 2
                    * rxAntennas
                    * (slowest[links.get(i).to()] - emulators.get(i).latencySamples());
            for (int at = 0; at + lag < sum.length; at++) {
                sum[at + lag] += term[at + at / (2 * rxAntennas) * 2];
            }
        }
        return heard;
    }

    private int radios(ToIntFunction<Link> end) {
        return links.stream().mapToInt(end).max().orElseThrow() + 1;
    }

    private List<Wire> wires(ToIntFunction<Link> end, int antennas) {
        return IntStream.range(0, radios(end))
                .mapToObj(radio -> Wire.floats(radio, 0, antennas))
                .toList();
    }
}
