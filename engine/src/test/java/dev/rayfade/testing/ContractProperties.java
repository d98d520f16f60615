package dev.rayfade.testing;

import static dev.rayfade.testing.Signals.nmseDb;
import static dev.rayfade.testing.Signals.run;
import static dev.rayfade.testing.Signals.white;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

/** The numerical contract on channels that nobody chose. The seeds are fixed, so a failure repeats. */
public abstract class ContractProperties {
    private static final int FRAMES = 1500;

    private final String backend;

    protected ContractProperties(String backend) {
        this.backend = backend;
    }

    /** What is drawn. The rays themselves follow from the seed. */
    public record Setting(
            int tx, int rx, int paths, double longestDelay, double dopplerPerSample, Delays delays, long seed) {
        Emulator.Builder settings() {
            double rateHz = 1e6;
            Random random = new Random(seed);
            Rays.Builder rays = Rays.builder(rx, tx, 2 * paths);
            for (int ray = 0; ray < 2 * paths; ray++) {
                if (ray % 2 == 0) {
                    rays.path(random.nextDouble() * longestDelay / rateHz);
                }
                rays.ray(
                        Math.cos(7 * random.nextDouble()) * dopplerPerSample * rateHz,
                        DoubleStream.generate(random::nextGaussian)
                                .limit(2L * rx * tx)
                                .toArray());
            }
            return Emulator.of(rays.build())
                    .sampleRateHz(rateHz)
                    .delays(delays)
                    .snrDb(20)
                    .noiseSeed(seed);
        }
    }

    @Provide
    public Arbitrary<Setting> settings() {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 12),
                        Arbitraries.integers().between(1, 12),
                        Arbitraries.integers().between(1, 13),
                        Arbitraries.of(0.0, 0.9, 15.0, 70.0, 700.0),
                        Arbitraries.of(0.0, 1e-9, 1e-6, 3e-5, 7e-5, 1e-3, 0.02),
                        Arbitraries.of(Delays.class),
                        Arbitraries.longs())
                .as(Setting::new);
    }

    @Property(seed = "1", tries = 60)
    public void bothMethodsMeetTheAccuracyHoweverTheSignalIsCut(
            @ForAll("settings") Setting setting,
            @ForAll @LongRange(max = 1L << 45) long firstFrame,
            @ForAll @IntRange(min = 20, max = FRAMES) int blockFrames,
            @ForAll @IntRange(min = 1, max = 4) int threads,
            @ForAll @IntRange(min = -110, max = -30) int accuracyDb) {
        Require.backend(backend);
        float[] in = white(setting.tx, FRAMES, setting.seed);
        Emulator.Builder settings = setting.settings().accuracyDb(accuracyDb);
        float[] exact = run(settings.backend("scalar"), firstFrame, in, FRAMES);
        float[] whole = run(settings.backend(backend).method(Method.FIR), firstFrame, in, FRAMES);
        assertThat(nmseDb(whole, exact)).isLessThan(accuracyDb);
        settings.threads(threads).blockFrames(blockFrames);
        assertThat(Arrays.mismatch(run(settings, firstFrame, in, blockFrames), whole))
                .isEqualTo(-1);
        assertThat(nmseDb(run(settings.method(Method.FFT), firstFrame, in, blockFrames), exact))
                .isLessThan(accuracyDb);
    }
}
