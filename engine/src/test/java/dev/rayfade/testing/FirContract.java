package dev.rayfade.testing;

import static dev.rayfade.testing.Signals.nmseDb;
import static dev.rayfade.testing.Signals.run;
import static dev.rayfade.testing.Signals.white;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the FIR and the sub-path sum promise beyond the common contract. */
public abstract class FirContract extends BackendContract {
    private final String backend;

    protected FirContract(String backend) {
        super(backend, Method.FIR);
        this.backend = backend;
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 120, NEAREST", "3, 5, 350, EXACT", "1, 1, 30, EXACT", "2, 1, 0, NEAREST"})
    void cuttingChangesNoBit(int tx, int rx, double speedKmh, Delays delays) {
        float[] in = white(tx, 70_000, 1);
        Emulator.Builder settings =
                tuned(settings(vehA(tx, rx, speedKmh)).delays(delays).snrDb(10));
        float[] whole = run(settings.threads(1).blockFrames(65_536), 0, in, 65_536);
        for (int threads : new int[] {2, 7}) {
            assertThat(Arrays.mismatch(run(settings.threads(threads), 0, in, 65_536), whole))
                    .isEqualTo(-1);
        }
        assertThat(Arrays.mismatch(run(settings.blockFrames(97), 0, in, 97), whole))
                .isEqualTo(-1);
        float[] singly = run(settings.blockFrames(1), 0, Arrays.copyOf(in, 2 * tx * 700), 1);
        assertThat(singly).isEqualTo(Arrays.copyOf(whole, singly.length));
    }

    @ParameterizedTest
    @CsvSource({"7.68e6, 0, 1", "7.68e6, 663552000000, 33", "1000, 0, 100", "50, 4320000, 17", "0.3, 5, 16"})
    void coefficientsMatchAtAnyRate(double rateHz, long firstSample, int times) {
        List<Drop> drops = List.of(
                vehA(3, 5, 350),
                vehA(3, 5, 0),
                Scm.vehA()
                        .bs(Ula.of(3, 1))
                        .ms(Ula.of(5, 1))
                        .rays(7)
                        .kFactorDb(3)
                        .drop(1));
        float[] exact = new float[drops.size() * 2 * 15 * 6 * times];
        float[] actual = new float[exact.length];
        try (Coefficients reference = Coefficients.at(rateHz).backend("scalar").open();
                Coefficients tuned = Coefficients.at(rateHz).backend(backend).open()) {
            reference.sample(drops, firstSample, times, exact);
            tuned.sample(drops, firstSample, times, actual);
        }
        assertThat(nmseDb(actual, exact)).isLessThan(-120);
    }

    @ParameterizedTest
    @EnumSource(Delays.class)
    void cuttingChangesNoBitOfADriftingChannel(Delays delays) {
        float[] in = white(1, 150_000, 1);
        Emulator.Builder settings =
                tuned(settings(drifting(true)).delays(delays).snrDb(10));
        float[] whole = run(settings.threads(1), 0, in, 150_000);
        assertThat(Arrays.mismatch(run(settings.threads(3), 0, in, 20_011), whole))
                .isEqualTo(-1);
        assertThat(Arrays.mismatch(run(settings.blockFrames(997), 0, in, 997), whole))
                .isEqualTo(-1);
    }

    /** By the second run, a back end with threads has made the next stretch, which must not leak into this one. */
    @Test
    void aDriftingRunRepeatsAfterSeekingBack() {
        float[] in = white(1, 20_000, 1);
        try (Emulator emulator = tuned(settings(drifting(true))).threads(2).open()) {
            emulator.seek(1 << 20);
            float[] first = run(emulator, in, 20_000);
            emulator.seek(1 << 20);
            assertThat(run(emulator, in, 20_000)).isEqualTo(first);
        }
    }

    @Test
    void aDriftingRunEqualsSeekingToItsEnd() {
        Emulator.Builder settings = tuned(settings(drifting(true)));
        float[] in = white(1, 400_000, 1);
        float[] running = run(settings, 0, in, 30_011);
        float[] sought = run(settings, 399_000, Arrays.copyOfRange(in, 2 * 399_000, in.length), 97);
        // The first hundred frames after the seek miss their history.
        assertThat(Arrays.copyOfRange(sought, 400, 4000))
                .isEqualTo(Arrays.copyOfRange(running, running.length - 3600, running.length));
    }
}
