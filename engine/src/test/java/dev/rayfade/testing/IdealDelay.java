package dev.rayfade.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Emulator;
import dev.rayfade.channel.Rays;
import java.util.function.UnaryOperator;

/** Checks an emulator's exact delays against delays worked out on paper, for tones. */
public final class IdealDelay {
    private static final double RATE_HZ = 7.68e6;
    private static final int SETTLING_FRAMES = 40;
    private static final int FRAMES = 300;

    private IdealDelay() {}

    /** Sweeps one path from 0 to 1 sample. A bound on the complex error bounds both gain ripple and phase slope. */
    public static void check(double dopplerHz, UnaryOperator<Emulator.Builder> choice) {
        for (int tenths = 0; tenths <= 10; tenths++) {
            double delaySamples = tenths / 10.0;
            Rays ray = Rays.builder(1, 1, 1)
                    .path(delaySamples / RATE_HZ)
                    .ray(dopplerHz, 1, 0)
                    .build();
            try (Emulator emulator =
                    choice.apply(Emulator.of(ray).sampleRateHz(RATE_HZ)).open()) {
                for (int step = -20; step <= 20; step++) {
                    double frequency = 0.4 * Math.sin(Math.PI / 2 * step / 20);
                    emulator.seek(0);
                    float[] out = Signals.run(emulator, Signals.tone(frequency, 0, FRAMES), FRAMES);
                    assertThat(worstErrorDb(out, emulator.latencySamples(), frequency, delaySamples, dopplerHz))
                            .as("delay %s, frequency %s", delaySamples, frequency)
                            .isLessThan(-66);
                }
            }
        }
    }

    private static double worstErrorDb(
            float[] out, int latency, double frequency, double delaySamples, double dopplerHz) {
        double worst = 0;
        for (int n = SETTLING_FRAMES; n + latency < FRAMES; n++) {
            double radians = 2 * Math.PI * (frequency * (n - delaySamples) + dopplerHz * n / RATE_HZ);
            int at = 2 * (n + latency);
            worst = Math.max(worst, Math.hypot(out[at] - Math.cos(radians), out[at + 1] - Math.sin(radians)));
        }
        return 20 * Math.log10(worst);
    }
}
