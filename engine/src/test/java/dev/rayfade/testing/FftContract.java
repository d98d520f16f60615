package dev.rayfade.testing;

import static dev.rayfade.testing.Signals.nmseDb;
import static dev.rayfade.testing.Signals.run;
import static dev.rayfade.testing.Signals.tone;
import static dev.rayfade.testing.Signals.white;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the FFT method promises beyond the common contract. */
public abstract class FftContract extends BackendContract {
    protected FftContract(String backend) {
        super(backend, Method.FFT);
    }

    /** The sizes surround every transform length that a plan for this channel can have. */
    @ParameterizedTest
    @ValueSource(
            ints = {1, 97, 63, 64, 65, 127, 128, 129, 255, 256, 257, 511, 512, 513, 1023, 1024, 1025, 2047, 2048, 2049})
    void agreesWithTheFirAtAnyBlockSize(int blockFrames) {
        float[] in = white(2, blockFrames == 1 ? 600 : 7000, 1);
        Emulator.Builder settings = tuned(settings(vehA(2, 3, 120)));
        float[] plannedForLongBlocks = run(settings, 0, in, blockFrames);
        float[] plannedForThese = run(settings.blockFrames(blockFrames), 0, in, blockFrames);
        float[] fir = run(settings.method(Method.FIR), in);
        assertThat(nmseDb(plannedForLongBlocks, fir)).isLessThan(-80);
        assertThat(nmseDb(plannedForThese, fir)).isLessThan(-80);
    }

    /** One ray shifts a tone to another whole bin, so anything in the other bins is a spur of ours. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 11})
    void aToneShowsNoSpur(int dopplerBins) {
        int size = 1 << 17;
        int toneBin = 40_001;
        int settling = 100;
        Rays ray = Rays.builder(1, 1, 1)
                .path(7.3 / RATE_HZ)
                .ray(dopplerBins * RATE_HZ / size, 1, 0)
                .build();
        float[] out = run(tuned(settings(ray)), 0, tone((double) toneBin / size, 0, settling + size), 10_000);
        double[][] spectrum = new double[2][size];
        for (int i = 0; i < 2 * size; i++) {
            spectrum[i % 2][i / 2] = out[2 * settling + i] / (double) size;
        }
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
        double spurs = 0;
        for (int bin = 0; bin < size; bin++) {
            double power = Math.pow(spectrum[0][bin], 2) + Math.pow(spectrum[1][bin], 2);
            if (bin == toneBin + dopplerBins) {
                assertThat(power).isCloseTo(1, within(2e-3));
            } else {
                spurs += power;
            }
        }
        assertThat(10 * Math.log10(spurs)).isLessThan(-80);
    }

    /** Short calls put several threads in one span, and the calls then pass through several spans. */
    @ParameterizedTest
    @CsvSource({"16, 3, 120, 1500", "5, 7, 30, 4000", "2, 2, 3, 50000", "9, 11, 350, 700"})
    void threadsAgreeWithTheFirAtEverySample(int tx, int rx, double speedKmh, int blockFrames) {
        float[] in = white(tx, 9 * blockFrames, 1);
        Emulator.Builder settings = tuned(settings(vehA(tx, rx, speedKmh))).blockFrames(blockFrames);
        float[] fft = run(settings.threads(4), 12_345, in, blockFrames);
        float[] fir = run(settings.method(Method.FIR).accuracyDb(-110).threads(1), 12_345, in, blockFrames);
        double power = 0;
        double worst = 0;
        for (int i = 0; i < fir.length; i++) {
            power += 2.0 * fir[i] * fir[i] / fir.length;
            worst = Math.max(worst, Math.abs(fft[i] - fir[i]));
        }
        assertThat(nmseDb(fft, fir)).isLessThan(-80);
        // An error with that power stays within five times its RMS.
        assertThat(worst).isLessThan(5e-4 * Math.sqrt(power));
    }

    /** Rounding must not grow along a span, so the windows are short and lie all over the longest one. */
    @ParameterizedTest
    @CsvSource({"1, 2, 3, 30.72e6, 30", "2, 2, 1, 7.68e6, 16", "2, 1, 0.1, 7.68e6, 1", "1, 1, 10, 122.88e6, 2"})
    void theFinestAccuracyHoldsAllAlongASpan(int tx, int rx, double speedKmh, double rateHz, long seed) {
        Emulator.Builder settings = Emulator.of(Scm.vehA()
                        .bs(Ula.of(tx, 0.5))
                        .ms(Ula.of(rx, 0.5))
                        .speedKmh(speedKmh)
                        .drop(seed))
                .sampleRateHz(rateHz)
                .accuracyDb(-120);
        float[] in = white(tx, 1000, 1);
        for (long first = 10_000; first < 1 << 18; first += 30_000) {
            float[] exact = run(settings.backend("scalar").method(Method.FIR), first, in, in.length);
            assertThat(nmseDb(run(tuned(settings), first, in, in.length), exact))
                    .as("from %d", first)
                    .isLessThan(-120);
        }
    }
}
