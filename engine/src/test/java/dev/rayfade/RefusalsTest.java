package dev.rayfade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Cdl;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Tdl;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Arguments that would otherwise give a wrong channel without a word, or fill the heap. */
class RefusalsTest {
    private static final Drop FLAT = Scm.flat().drop(1);

    private static Emulator.Builder scalar(Channel channel) {
        return Emulator.of(channel).sampleRateHz(1e6).backend("scalar");
    }

    @Test
    void nullIsNeverTakenForAChoice() {
        Map<String, Runnable> calls = Map.of(
                "method", () -> scalar(FLAT).method(null),
                "delays", () -> scalar(FLAT).delays(null),
                "back end", () -> Coefficients.at(1).backend(null),
                "link", () -> FLAT.toBuilder().link(null),
                "path-loss model", () -> Scm.flat().pathLossModel(null),
                "spectrum", () -> Scm.flat().msSpectrum(null),
                "ray method", () -> Scm.flat().rayMethod(null),
                "line of sight", () -> Scm.urbanMicro().lineOfSight(null),
                "array", () -> Cdl.named("cdl-a").bs(null));
        calls.forEach((name, call) -> assertThatThrownBy(call::run)
                .isInstanceOf(NullPointerException.class)
                .hasMessageContaining(name));
    }

    @Test
    void aRefusedRayIsNotAdded() {
        Rays.Builder builder = Rays.builder(1, 1, 1).path(0);
        assertThatThrownBy(() -> builder.ray(Double.NaN, 1, 0)).hasMessageContaining("Doppler");
        assertThatThrownBy(() -> builder.ray(0, 1, Double.NaN)).hasMessageContaining("gain");
        assertThatThrownBy(builder::build).hasMessageContaining("0 were added");
        assertThat(builder.ray(5, 0, 2).build().meanPower()).isEqualTo(4);
    }

    @Test
    void everyPathHasARay() {
        assertThatThrownBy(() -> Rays.builder(1, 1, 1).path(0).path(1e-6)).hasMessageContaining("path 0 has no ray");
        assertThatThrownBy(() ->
                        Rays.builder(1, 1, 1).path(0).ray(0, 1, 0).path(1e-6).build())
                .hasMessageContaining("path 1 has no ray");
    }

    @Test
    void nothingBecomesInfinite() {
        assertThatThrownBy(() -> FLAT.rays().scaledBy(1e40)).hasMessageContaining("a ray's gain");
        assertThatThrownBy(() -> FLAT.rays().advancedBy(1e308)).hasMessageContaining("time in seconds");
        assertThatThrownBy(() ->
                        scalar(FLAT).gainDb(300).signalPower(1e30).snrDb(-300).open())
                .hasMessageContaining("noise power");
    }

    @Test
    void sampleTimesStayInRange() {
        try (Coefficients sampler = Coefficients.at(1e-300).backend("scalar").open()) {
            assertThatThrownBy(() -> sampler.sample(FLAT, Long.MAX_VALUE, 1)).hasMessageContaining("first time sample");
            assertThatThrownBy(() -> sampler.sample(FLAT, 0, 2)).hasMessageContaining("span");
            assertThat(sampler.sample(FLAT, 0, 0)).isEmpty();
        }
    }

    @Test
    void aClosedEmulatorDoesNotSeek() {
        Emulator emulator = scalar(FLAT).open();
        emulator.close();
        assertThatThrownBy(() -> emulator.seek(1)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aRayThatCanDriftPastHalfTheSampleRateIsRefused() {
        // It arrives from the side, with no shift at first, and ends up behind.
        Drop drop = Scm.custom(new double[1], new double[1])
                .rays(1)
                .aoaDegrees(90)
                .speedKmh(120)
                .drift(Drifting.ANGLES)
                .drop(1);
        assertThatThrownBy(() -> scalar(drop).sampleRateHz(400).open()).hasMessageContaining("Doppler shift of 211.2");
    }

    @Test
    void tooManyGainsAreRefusedAsTheDropIsDrawn() {
        assertThatThrownBy(() -> Scm.custom(new double[1024], new double[1024])
                        .rays(10_000)
                        .bs(Ula.of(4, 0.5))
                        .drop(1))
                .hasMessageContaining("rays x receive antennas x transmit antennas");
        assertThatThrownBy(() -> Cdl.named("cdl-a")
                        .bs(Panel.of(32, 32))
                        .ms(Panel.of(32, 32))
                        .drop(1))
                .hasMessageContaining("rays x receive antennas x transmit antennas");
    }

    @Test
    void aDopplerShiftBeyondAnySpeedIsNamed() {
        assertThatThrownBy(() -> Tdl.named("eva").dopplerHz(70).carrierHz(3.5).drop(1))
                .hasMessageContaining("70 Hz at a carrier of 3.5 Hz");
    }
}
