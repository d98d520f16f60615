package dev.rayfade.lab.link;

import dev.rayfade.Coefficients;
import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import dev.rayfade.lab.internal.link.OfdmModem;
import dev.rayfade.spi.PathDelays;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends frames and counts their errors, on one thread. A frame's result depends on the seed and its number alone. */
final class FrameRunner implements AutoCloseable {
    /** Keeps data and noise apart from the drops, which use the seed itself. */
    private static final long DATA_SALT = 0x64617461L;

    private static final long NOISE_SALT = 0x6e6f697365L;

    private final BerExperiment link;
    private final OfdmFormat format;
    private final List<Scheme> schemes;
    private final double[] noisePowers;
    private final int symbols;
    private final OfdmModem modem;
    private final double[] roots;
    private final Device device;
    private final Method method;
    private final Coefficients coefficients;
    private @Nullable Passage passage;

    FrameRunner(BerExperiment link, Device device, Method method, List<Scheme> schemes, double[] ebn0Db) {
        this.link = link;
        this.device = device;
        this.method = method;
        this.schemes = schemes;
        format = link.format;
        noisePowers = Arrays.stream(ebn0Db)
                .map(db -> StrictMath.pow(10, -db / 10) / link.qam.bitsPerSymbol())
                .toArray();
        symbols = schemes.stream().mapToInt(s -> s.symbols(format)).max().orElseThrow();
        modem = new OfdmModem(format);
        roots = new double[2 * format.fftSize()];
        for (int k = 0; k < format.fftSize(); k++) {
            roots[2 * k] = StrictMath.cos(2 * Math.PI * k / format.fftSize());
            roots[2 * k + 1] = -StrictMath.sin(2 * Math.PI * k / format.fftSize());
        }
        // Sample k is the middle of an FFT window that starts k symbols after time 0.
        coefficients = Coefficients.at(link.sampleRateHz / format.symbolSamples())
                .startTimeSeconds((format.fftSize() - 1) / 2.0 / link.sampleRateHz)
                .backend(device.backend())
                .device(Integer.toString(device.index()))
                .open();
    }

    /** Returns a frame's bit errors as {@code [scheme][point]}, for the points that are wanted. */
    int[][] run(long frame, boolean[][] wanted) {
        Passage through = passage(link.channel(frame));
        Timing timing = through.timing;
        int tx = through.response.tx;
        double[] noise = noise(frame, symbols * format.subcarriers() * through.response.rx);
        int[][] errors = new int[schemes.size()][noisePowers.length];
        for (int i = 0; i < errors.length; i++) {
            if (!any(wanted[i])) {
                continue;
            }
            Scheme scheme = schemes.get(i);
            Codec codec = through.codec(scheme);
            Draws data = new Draws(Draws.mix(link.seed) ^ DATA_SALT, frame);
            int[] sent = levels(data, scheme, tx);
            float[] samples = transmit(codec, sent, tx);
            float[] neighbours = timing.fitsPrefix() ? samples : transmit(codec, levels(data, scheme, tx), tx);
            through.emulator.seek(through.firstSample);
            double[] signal =
                    codec.combine(pass(through.emulator, timing, samples, neighbours, scheme.symbols(format)));
            count(codec, sent, signal, codec.combine(noise), through.meanPower, wanted[i], errors[i]);
        }
        return errors;
    }

    static boolean any(boolean[] flags) {
        for (boolean flag : flags) {
            if (flag) {
                return true;
            }
        }
        return false;
    }

    /** Setting a channel up costs more than sending a frame, so one that stays the same is kept. */
    private Passage passage(Channel drawn) {
        if (passage == null || passage.drawn != drawn) {
            closePassage();
            passage = new Passage(drawn);
        }
        return passage;
    }

    private void closePassage() {
        if (passage != null) {
            passage.emulator.close();
            passage = null;
        }
    }

    /** Returns random levels of I and Q. Gray coding is one to one, so their bits are random too. */
    private int[] levels(Draws data, Scheme scheme, int tx) {
        int[] levels = new int[(int) (2 * scheme.bitsPerFrame(format, link.qam, tx) / link.qam.bitsPerSymbol())];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (int) data.nextLong() & (link.qam.levels() - 1);
        }
        return levels;
    }

    private float[] transmit(Codec codec, int[] levels, int tx) {
        double[] data = new double[levels.length];
        for (int i = 0; i < data.length; i++) {
            data[i] = link.qam.amplitude(levels[i]);
        }
        return modem.modulate(codec.encode(data), tx);
    }

    /** Sends a frame between others, so that its first and last symbols meet as much interference as the rest. */
    private double[] pass(Emulator emulator, Timing timing, float[] frame, float[] neighbours, int frameSymbols) {
        int firstWindow = timing.leadSamples() + timing.windowStart() + emulator.latencySamples();
        int length = firstWindow + frameSymbols * format.symbolSamples() - format.prefixSamples();
        float[] in = new float[Check.arrayLength("a frame with its delays", 2.0 * emulator.txAntennas() * length)];
        int lead = 2 * emulator.txAntennas() * timing.leadSamples();
        for (int at = 0; at < in.length; ) {
            int from = Math.floorMod(at - lead, frame.length);
            int floats = Math.min(frame.length - from, in.length - at);
            System.arraycopy(at == lead ? frame : neighbours, from, in, at, floats);
            at += floats;
        }
        float[] out = new float[Check.arrayLength("a frame with its delays", 2.0 * emulator.rxAntennas() * length)];
        emulator.process(in, out);
        return modem.demodulate(out, emulator.rxAntennas(), firstWindow, frameSymbols);
    }

    /** Returns unit noise for a grid, by Marsaglia's polar method. White noise is the same after a unitary FFT. */
    private double[] noise(long frame, int values) {
        Draws draws = new Draws(Draws.mix(link.seed) ^ NOISE_SALT, frame);
        double[] noise = new double[2 * values];
        for (int i = 0; i < noise.length; ) {
            double re = draws.uniform(-1, 1);
            double im = draws.uniform(-1, 1);
            double square = re * re + im * im;
            if (square < 1 && square > 0) {
                double scale = Math.sqrt(-StrictMath.log(square) / square);
                noise[i++] = re * scale;
                noise[i++] = im * scale;
            }
        }
        return noise;
    }

    private void count(
            Codec codec, int[] sent, double[] signal, double[] noise, double gain, boolean[] wanted, int[] errors) {
        Qam qam = link.qam;
        double[] estimates = new double[signal.length];
        for (int point = 0; point < errors.length; point++) {
            if (wanted[point]) {
                double deviation = Math.sqrt(gain * noisePowers[point]);
                for (int i = 0; i < estimates.length; i++) {
                    estimates[i] = signal[i] + deviation * noise[i];
                }
                codec.refine(estimates, gain * noisePowers[point]);
                int sum = 0;
                for (int i = 0; i < estimates.length; i++) {
                    sum += Qam.bitErrors(sent[i], qam.nearest(estimates[i]));
                }
                errors[point] = sum;
            }
        }
    }

    @Override
    public void close() {
        closePassage();
        coefficients.close();
    }

    /** A channel's emulator, and what the two ends know of it. */
    private final class Passage {
        final Channel drawn;
        final double meanPower;
        final Timing timing;
        final long firstSample;
        final Response response;
        final Emulator emulator;
        private final Map<Scheme, Codec> codecs = new EnumMap<>(Scheme.class);

        Passage(Channel drawn) {
            this.drawn = drawn;
            Rays rays = Channels.atRate(drawn.rays(), link.sampleRateHz, link.delays);
            meanPower = rays.meanPower();
            timing = new Timing(format, rays, PathDelays.of(rays, link.sampleRateHz, link.delays));
            int lead = timing.leadSamples() + timing.windowStart();
            int firstSymbol = lead / format.symbolSamples() + 1;
            firstSample = (long) firstSymbol * format.symbolSamples() - lead;
            response = new Response(
                    rays.rxAntennas(),
                    rays.txAntennas(),
                    coefficients.sample(rays, firstSymbol, symbols),
                    timing.pathResponses(roots));
            emulator = link.open(rays, device, method);
        }

        Codec codec(Scheme scheme) {
            return codecs.computeIfAbsent(scheme, key -> key.codec(response, format, link.qam));
        }
    }
}
