package dev.rayfade.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Delays;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.timeline.Timeline.Stretch;
import dev.rayfade.scalar.ScalarBackend;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Noise;
import dev.rayfade.spi.PathDelays;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostRunnerTest {
    private static final double RATE_HZ = 1000;
    private static final Noise QUIET = new Noise(0, 0);

    /** Stretches of two samples each. */
    private record Steps(List<Stretch> stretches) implements Timeline {
        @Override
        public Stretch containing(long sample) {
            return stretches.get((int) sample / 2);
        }

        @Override
        public int latencySamples() {
            return 0;
        }

        @Override
        public int historyFrames() {
            return 1;
        }

        @Override
        public double maxDopplerHz() {
            return 0;
        }
    }

    private static Stretch stretch(long start, double gain, int delaySamples, Noise noise, double offsetHz) {
        Rays rays = Rays.builder(1, 1, 1)
                .path(delaySamples / RATE_HZ)
                .ray(0, gain, 0)
                .build();
        return new Stretch(
                start, start + 2, rays, PathDelays.of(rays, RATE_HZ, Delays.EXACT), new Impairments(noise, offsetHz));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 10})
    void eachChangeLandsOnItsSample(int blockFrames) {
        Noise noise = new Noise(1, 7);
        Steps steps = new Steps(List.of(
                stretch(0, 1, 0, QUIET, 0),
                stretch(2, 10, 0, QUIET, 0),
                stretch(4, 1, 1, QUIET, 0),
                stretch(6, 1, 1, QUIET, RATE_HZ / 4),
                stretch(8, 0, 1, noise, 0)));
        Stretch first = steps.containing(0);
        Job job = new Job(first.rays(), RATE_HZ, first.delays(), Method.FIR, -80, QUIET, 1, blockFrames, false);
        List<Job> opened = new ArrayList<>();
        HostBackend scalar = new ScalarBackend();
        HostBackend counting = (HostBackend) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {HostBackend.class}, (proxy, method, arguments) -> {
                    opened.add((Job) arguments[1]);
                    return method.invoke(scalar, arguments);
                });
        float[] all = new float[20];

        try (Runner runner = new Setup(steps, job, 0, counting, scalar.devices().get(0)).open()) {
            for (int sample = 0; sample < 10; sample += blockFrames) {
                float[] in = new float[2 * blockFrames];
                float[] out = new float[in.length];
                for (int frame = 0; frame < blockFrames; frame++) {
                    in[2 * frame] = sample + frame + 1;
                }
                runner.run(in, out, sample, blockFrames);
                System.arraycopy(out, 0, all, 2 * sample, out.length);
            }
        }
        // The input counts from 1, and the offset has turned by 6/4 and 7/4 at its two samples.
        float[] expected = {1, 0, 2, 0, 30, 0, 40, 0, 4, 0, 5, 0, -6, 0, 0, -7, 0, 0, 0, 0};
        for (int sample = 8; sample < 10; sample++) {
            double[] sum = new double[2];
            noise.addTo(sum, 0, sample);
            expected[2 * sample] = (float) sum[0];
            expected[2 * sample + 1] = (float) sum[1];
        }
        assertThat(all).containsExactly(expected, within(1e-6f));
        // New gains or a new offset need no new back end.
        assertThat(opened).hasSize(3);
    }
}
