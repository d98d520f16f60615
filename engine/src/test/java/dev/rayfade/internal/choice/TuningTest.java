package dev.rayfade.internal.choice;

import static dev.rayfade.internal.choice.FakeBackend.CARD;
import static dev.rayfade.internal.choice.FakeBackend.PROCESSOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.spi.Costs;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.Plan;
import dev.rayfade.spi.Profile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
    private static final Tuning TUNING = new Tuning(new Profile.Speed(3e-5, 2e-9, 1e-12, true), 1.5);

    @TempDir
    Path cache;

    private Memory memory() {
        return new Memory(cache.toString());
    }

    /** A processor, and a card whose transfers hide most of its arithmetic. */
    @ParameterizedTest
    @CsvSource({"1e-6, 0.5e-9, 3e-11, 0.6", "150e-6, 1e-9, 2e-13, 2.5"})
    void theFitFindsTheTermsOfAKnownDevice(double block, double sample, double unit, double fftScale) {
        Profile truth = new Tuning(new Profile.Speed(block, sample, unit, true), fftScale).over(CARD);
        // The shortest block is taken for the fixed cost, so here it has no other.
        Tuning found = new Tuner(
                        CARD,
                        antennas -> (1 << 21) / antennas,
                        job -> job.blockFrames() <= 64
                                ? block
                                : job.blockFrames() * Workload.frameSeconds(List.of(job), truth))
                .fit();
        assertThat(found.speed().blockSeconds()).isEqualTo(block);
        assertThat(found.speed().sampleSeconds()).isCloseTo(sample, withinPercentage(1));
        assertThat(found.speed().unitSeconds()).isCloseTo(unit, withinPercentage(1));
        assertThat(found.fftScale()).isCloseTo(fftScale, withinPercentage(1));
    }

    @Test
    void timesThatContradictTheModelStillGiveATuningThatCanBeUsed() {
        new Tuner(CARD, antennas -> 4096, job -> 1.0 / job.blockFrames()).fit().save(CARD, memory());
        assertThat(Tuning.applied(CARD, memory()).speed().measured()).isTrue();
    }

    @Test
    void itTipsTheMethodAndShapesNoPlan() {
        Rays channel = Probes.channel(4, 4, 210, 0, 2.38, 5.45, 8.37, 13.29, 19.28);
        Costs cheap = CARD.costs().withFftScale(0.01);
        Costs dear = CARD.costs().withFftScale(100);
        Job auto = Tuner.job(channel, Method.AUTO, 16_384);
        assertThat(Plan.choose(auto, cheap).method()).isEqualTo(Method.FFT);
        assertThat(Plan.choose(auto, dear).method()).isEqualTo(Method.FIR);
        for (Method method : List.of(Method.FIR, Method.FFT)) {
            Job named = Tuner.job(channel, method, 16_384);
            assertThat(Plan.choose(named, cheap)).usingRecursiveComparison().isEqualTo(Plan.choose(named, dear));
        }
    }

    @Test
    void aLaterProcessAppliesItToThatDeviceAlone() {
        Path file = TUNING.save(CARD, memory());
        assertThat(Tuning.applied(CARD, memory())).isEqualTo(TUNING.over(CARD));
        assertThat(Tuning.applied(PROCESSOR, memory())).isEqualTo(PROCESSOR);
        assertThat(cache.toFile().listFiles()).containsExactly(file.toFile());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fft-scale=NaN",
                "fft-scale=-1",
                "fft-scale=",
                "fft-scale=1e999",
                "fft-scale=x",
                "a=\\u12",
                "subject=other"
            })
    void aDamagedFileIsIgnored(String line) throws IOException {
        Path file = TUNING.save(CARD, memory());
        Files.writeString(file, Files.readString(file, StandardCharsets.ISO_8859_1) + line);
        assertThat(Tuning.applied(CARD, memory())).isEqualTo(CARD);
    }

    @Test
    void failingToSaveIsAnError() throws IOException {
        cache = Files.writeString(cache.resolve("a file"), "");
        assertThatThrownBy(() -> TUNING.save(CARD, memory()))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll(cache.toString(), "XDG_CACHE_HOME");
    }

    @Test
    void theFolderFollowsTheXdgSpecification() {
        assertThat(Memory.folder(Map.of("XDG_CACHE_HOME", "/c", "HOME", "/h"))).isEqualTo("/c/rayfade");
        assertThat(Memory.folder(Map.of("XDG_CACHE_HOME", "", "HOME", "/h"))).isEqualTo("/h/.cache/rayfade");
        assertThat(Memory.folder(Map.of("XDG_CACHE_HOME", "c", "HOME", "/h"))).isEqualTo("/h/.cache/rayfade");
    }
}
