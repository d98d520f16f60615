package dev.rayfade.bench;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.lab.TestSignal;
import dev.rayfade.model.LinkModel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One emulator to measure, at 7.68 MHz, 1.9 GHz and the default accuracy and block size.
 *
 * @param backend the back end's name
 * @param method the convolution
 * @param antennas the elements at each end
 * @param profile the paths
 * @param speedKmh the mobile's speed
 * @param delays exact or whole-sample
 * @param threads the most threads
 */
record Case(String backend, Method method, int antennas, Profile profile, double speedKmh, Delays delays, int threads) {
    static final double SAMPLE_RATE_HZ = 7.68e6;

    /** Set by {@code --device}. A property, because JMH hands a benchmark nothing but its parameters. */
    static final String DEVICE_PROPERTY = "rayfade.bench.device";

    /** The exact reference gets about this many multiply-adds, since it is slow. */
    private static final double ACCURACY_BUDGET = 1e8;

    static @Nullable String device(String backend) {
        return backend.equals("opencl") ? System.getProperty(DEVICE_PROPERTY) : null;
    }

    Case with(Method other) {
        return new Case(backend, other, antennas, profile, speedKmh, delays, threads);
    }

    Case on(String other) {
        return new Case(other, method, antennas, profile, speedKmh, delays, threads);
    }

    LinkModel model() {
        Ula array = Ula.of(antennas, 0.5);
        return profile.model().bs(array).ms(array).speedKmh(speedKmh);
    }

    Emulator.Builder settings(Channel channel) {
        return Emulator.of(channel)
                .sampleRateHz(SAMPLE_RATE_HZ)
                .backend(backend)
                .device(device(backend))
                .method(method)
                .delays(delays)
                .threads(threads);
    }

    Emulator open() {
        return settings(model().drop(1)).open();
    }

    int paths() {
        return profile.model().drop(1).paths().size();
    }

    /** Returns the work that counts: one complex multiply-add for each path and antenna pair. */
    double usefulFlopPerFrame() {
        return 8.0 * paths() * antennas * antennas;
    }

    float[] signal(int frames) {
        float[] samples = new float[2 * antennas * frames];
        TestSignal.noise(antennas, 1).fill(samples, frames);
        return samples;
    }

    /** Returns the NMSE against the scalar back end, over short stretches at scattered times. */
    double nmseDb() {
        Rays rays = model().drop(1).rays();
        int stretches = 4;
        int frames =
                (int) Math.max(24, Math.min(400, ACCURACY_BUDGET / stretches / rays.count() / (4 * rays.pairs() + 50)));
        float[] in = signal(frames);
        float[] actual = new float[in.length];
        float[] exact = new float[in.length];
        double error = 0;
        double power = 0;
        try (Emulator tuned = settings(rays).open();
                Emulator reference =
                        on("scalar").with(Method.FIR).settings(rays).open()) {
            for (int stretch = 0; stretch < stretches; stretch++) {
                tuned.seek(stretch * 1_000_003L);
                reference.seek(stretch * 1_000_003L);
                tuned.process(in, actual);
                reference.process(in, exact);
                for (int i = 0; i < exact.length; i++) {
                    error += Math.pow(actual[i] - exact[i], 2);
                    power += Math.pow(exact[i], 2);
                }
            }
        }
        return 10 * Math.log10(error / power);
    }

    /** Returns the parameters of {@link EmulatorBenchmark}. */
    Map<String, Object> parameters() {
        return Map.of(
                "backend",
                backend,
                "method",
                method,
                "antennas",
                antennas,
                "profile",
                profile,
                "speedKmh",
                speedKmh,
                "delays",
                delays,
                "threads",
                threads);
    }
}
