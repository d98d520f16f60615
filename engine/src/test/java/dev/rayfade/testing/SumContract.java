package dev.rayfade.testing;

import static dev.rayfade.testing.Signals.nmseDb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.sum.Sampler;
import dev.rayfade.model.Cdl;
import dev.rayfade.model.CorrelationLevel;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.DualMobility;
import dev.rayfade.model.Nr;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Sight;
import dev.rayfade.model.Tdl;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every back end promises of the gains and the frequency responses of a run of channels. */
public abstract class SumContract {
    private static final double RATE_HZ = 14e3;
    private static final double SPACING_HZ = 480e3;

    private final String backend;
    private Coefficients tuned;

    protected SumContract(String backend) {
        this.backend = backend;
    }

    @BeforeEach
    void open() {
        Require.backend(backend);
        tuned = Coefficients.at(RATE_HZ).backend(backend).open();
    }

    @AfterEach
    void close() {
        if (tuned != null) {
            tuned.close();
        }
    }

    static Stream<Named<Drop>> forms() {
        Panel tilted = new Panel(
                new Panel.Grid(2, 2, 0.8, 0.5),
                new Panel.Grid(2, 1, 2.5, 0),
                List.of(45.0, -45.0),
                true,
                new Panel.Orientation(20, 10, 5));
        Panel wide = new Panel(
                new Panel.Grid(3, 2, 899.3, 777.7),
                new Panel.Grid(1, 1, 0, 0),
                List.of(0.0),
                false,
                new Panel.Orientation(0, 0, 0));
        Ula sparse = new Ula(List.of(-999_999.7, 0.0, 0.31, 987_654.3), ElementPattern.SECTOR3);
        return Stream.of(
                Named.of("planar", micro(3, 1, 0)),
                Named.of(
                        "a million wavelengths",
                        Scm.vehA().bs(sparse).ms(Ula.of(3, 976)).drop(1)),
                Named.of(
                        "polarised, with a direct ray",
                        Scm.urbanMicro()
                                .bs(Ula.slanted(6, 4, 45, -45, 10))
                                .ms(Ula.slanted(2, 0.5, 0, 90))
                                .lineOfSight(Sight.ALWAYS)
                                .drop(1)),
                Named.of(
                        "tilted panels",
                        Cdl.named("cdl-d")
                                .bs(tilted)
                                .ms(Panel.of(1, 3))
                                .speedKmh(300)
                                .drop(1)),
                Named.of(
                        "ports, and motion at both ends",
                        Nr.named("umi")
                                .bs(wide)
                                .ports(Ports.tilted(wide, wide.elements().rows(), 1, 9), null)
                                .mobility(new DualMobility(50, 10, 20, 0.5))
                                .drop(1)),
                Named.of("a wide panel", Cdl.named("cdl-c").bs(wide).drop(1)),
                Named.of(
                        "Kronecker, with a direct ray",
                        Tdl.named("tdl-d")
                                .antennas(4, 2, CorrelationLevel.MEDIUM)
                                .drop(1)),
                Named.of("drifting", drifting()));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormMatchesTheReferenceBothWaysEarlyAndLate(Drop drop) {
        for (Channel channel : List.of(drop, drop.reciprocal(), drop.rays())) {
            check(List.of(channel), 0, 0, 14, 5);
            check(List.of(channel), 999_999_999.25, 1L << 40, 3, 0);
        }
    }

    /** The longest are more than a device takes in one launch. */
    @ParameterizedTest
    @CsvSource({
        "1, 1",
        "2, 0",
        "3, 0",
        "4, 0",
        "5, 0",
        "7, 16",
        "8, 0",
        "9, 0",
        "14, 0",
        "16, 33",
        "17, 0",
        "20001, 0",
        "35, 4099"
    })
    void anyNumberOfTimesAndSubcarriersMatches(int times, int subcarriers) {
        check(List.of(fewRays(0), fewRays(1)), 2, 3, times, subcarriers);
    }

    /** A back end may derive an element's phase from its neighbours', and rounding must not pile up along the array. */
    @Test
    void theLongestArrayMatches() {
        check(List.of(Scm.vehA().bs(Ula.of(1023, 0.7)).rays(3).drop(1)), 0, 0, 2, 0);
    }

    @Test
    void formsMayShareARunAndFewerPathsArePadded() {
        Drop cdl = Cdl.named("cdl-e").bs(Panel.of(2, 1)).ms(Panel.of(1, 2)).drop(1);
        Drop mixed = Tdl.named("eva").antennas(2, 2, CorrelationLevel.HIGH).drop(1);
        check(List.of(micro(2, 2, 0), cdl, drifting(), mixed, micro(2, 2, 1).rays(), cdl), 1, 0, 5, 3);
    }

    /** The run is several of a device's batches long. */
    @Test
    void aChannelHasTheSameBitsAloneAndInAnyRun() {
        List<Drop> drops = IntStream.range(0, 150).mapToObj(this::fewRays).toList();
        Sums all = sum(tuned, plan(drops, 1, 0, 100, 20), drops);
        for (int k = 0; k < drops.size(); k += 7) {
            List<Drop> one = List.of(drops.get(k));
            Sums alone = sum(tuned, plan(one, 1, 0, 100, 20), one);
            assertThat(Arrays.mismatch(row(all.gains, k, alone.gains.length), alone.gains))
                    .isEqualTo(-1);
            assertThat(Arrays.mismatch(row(all.spectra, k, alone.spectra.length), alone.spectra))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aRefusedChannelLeavesNothingForTheNextRun() {
        Drop tooFast = fewRays(1).toBuilder().carrierHz(1e13).speedMps(2e4).build();
        List<Drop> drops = IntStream.range(0, 90)
                .mapToObj(k -> k < 89 ? fewRays(k) : tooFast)
                .toList();
        assertThatThrownBy(() -> sum(tuned, plan(drops, 0, 0, 100, 20), drops))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Doppler shift");
        check(List.of(micro(2, 2, 0)), 0, 0, 3, 2);
    }

    private static Drop micro(int tx, int rx, int index) {
        return Scm.urbanMicro().bs(Ula.of(tx, 4)).ms(Ula.of(rx, 0.5)).drop(1, index);
    }

    private static Drop drifting() {
        return Scm.urbanMacro8()
                .bs(Ula.of(2, 4))
                .ms(Ula.of(2, 0.5))
                .drift(Drifting.ANGLES)
                .drop(1);
    }

    /** Later ones have more rays, and so outgrow a batch that was laid out for the first. */
    private Drop fewRays(int index) {
        return Scm.vehA()
                .bs(Ula.of(3, 4))
                .ms(Ula.of(2, 0.5))
                .rays(2 + index % 50)
                .drop(1, index);
    }

    private static float[] row(float[] all, int row, int floats) {
        return Arrays.copyOfRange(all, row * floats, (row + 1) * floats);
    }

    private void check(List<? extends Channel> channels, double startSeconds, long first, int times, int subcarriers) {
        SumPlan plan = plan(channels, startSeconds, first, times, subcarriers);
        Sums actual = sum(tuned, plan, channels);
        float[] exact;
        try (Coefficients reference = Coefficients.at(RATE_HZ).backend("scalar").open()) {
            exact = sum(reference, plan(channels, startSeconds, first, times, 0), channels).gains;
        }
        assertThat(nmseDb(actual.gains, exact)).isLessThan(-120);
        if (subcarriers > 0) {
            assertThat(nmseDb(actual.spectra, spectra(plan, channels, exact))).isLessThan(-120);
        }
    }

    /** H(t, f) = Σ_p h_p(t) · exp(−j 2π f τ_p), term by term. */
    private static float[] spectra(SumPlan plan, List<? extends Channel> channels, float[] gains) {
        FloatBuffer out = FloatBuffer.allocate(2 * channels.size() * plan.pairs() * plan.times() * plan.subcarriers());
        for (int pair = 0; pair < channels.size() * plan.pairs(); pair++) {
            Rays rays = channels.get(pair / plan.pairs()).rays();
            for (int i = 0; i < plan.times() * plan.subcarriers(); i++) {
                int subcarrier = i % plan.subcarriers() - plan.subcarriers() / 2;
                double re = 0;
                double im = 0;
                for (int path = 0; path < rays.paths(); path++) {
                    int at = 2 * ((pair * plan.paths() + path) * plan.times() + i / plan.subcarriers());
                    double radians = -2 * Math.PI * subcarrier * SPACING_HZ * rays.delaySeconds(path);
                    double cos = Math.cos(radians);
                    double sin = Math.sin(radians);
                    re += gains[at] * cos - gains[at + 1] * sin;
                    im += gains[at] * sin + gains[at + 1] * cos;
                }
                out.put((float) re).put((float) im);
            }
        }
        return out.array();
    }

    private static SumPlan plan(
            List<? extends Channel> channels, double startSeconds, long first, int times, int subcarriers) {
        int paths = channels.stream().mapToInt(Channels::paths).max().orElseThrow();
        Channel one = channels.get(0);
        return new SumPlan(
                channels.size(),
                one.rxAntennas(),
                one.txAntennas(),
                paths,
                RATE_HZ,
                startSeconds,
                first,
                times,
                subcarriers,
                SPACING_HZ);
    }

    private static Sums sum(Coefficients sampler, SumPlan plan, List<? extends Channel> channels) {
        Sums sums = new Sums(plan);
        FloatBuffer gains = FloatBuffer.wrap(sums.gains);
        FloatBuffer spectra = FloatBuffer.wrap(sums.spectra);
        Sampler.of(sampler).sample(plan, channels::get, gains, spectra);
        assertThat(gains.remaining() + spectra.remaining()).isZero();
        return sums;
    }

    /** They start as NaN, so that a value that is not written shows. */
    private static final class Sums {
        final float[] gains;
        final float[] spectra;

        Sums(SumPlan plan) {
            gains = new float[plan.channels() * plan.gainFloats()];
            spectra = new float[2 * plan.channels() * plan.pairs() * plan.times() * plan.subcarriers()];
            Arrays.fill(gains, Float.NaN);
            Arrays.fill(spectra, Float.NaN);
        }
    }
}
