package dev.rayfade.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Emulator;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drift;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.internal.Names;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchJobTest {
    /** The last delays are the standards': 9.6586 delay spreads for TDL-A, and 8.6523 for CDL-C. */
    @ParameterizedTest
    @CsvSource({
        "TDL_A_2X2,          2,  2, 23,  965.86,  52.8,  23.04, 8, 0",
        "CDL_C_4X4,          4,  4, 24,  865.23,  52.8,  30.72, 8, 0",
        "CDL_C_32X4,        32,  4, 24,  865.23,  52.8,   7.68, 8, 0",
        "VEH_A_2X2,          2,  2,  6,    2510, 211.3,   7.68, 1, 0",
        "TDLC300_2X2_NOISE,  2,  2, 12,    2595,   100, 122.88, 8, 0.01",
        "CDL_C_4X4_WIDE,     4,  4, 24, 2595.69,  97.3, 122.88, 8, 0",
        "CDL_C_64X4,        64,  4, 24, 2595.69,  97.3,  30.72, 8, 0",
        "VEH_A_64X64,       64, 64,  6,    2510, 211.3,   7.68, 8, 0"
    })
    void aSignalMeetsTheStatedChannel(
            BenchJob job,
            int tx,
            int rx,
            int paths,
            double lastDelayNs,
            double dopplerHz,
            double sampleRateMhz,
            int threadsOfEight,
            double noisePower) {
        Drop drop = job.model().drop(1);
        assertThat(drop.paths()).hasSize(paths);
        assertThat(drop.paths().stream()
                                .mapToDouble(ChannelPath::delaySeconds)
                                .max()
                                .orElseThrow()
                        * 1e9)
                .isCloseTo(lastDelayNs, within(0.01));
        assertThat(drop.maxDopplerHz()).isCloseTo(dopplerHz, within(0.05));
        assertThat(job.threads(8)).isEqualTo(threadsOfEight);
        try (Emulator emulator = job.open("vector", 1)) {
            assertThat(List.of(emulator.txAntennas(), emulator.rxAntennas())).containsExactly(tx, rx);
            assertThat(emulator.sampleRateHz()).isCloseTo(sampleRateMhz * 1e6, within(1.0));
            assertThat(emulator.noisePower()).isCloseTo(noisePower, within(1e-6));
            assertThat(emulator.latencySamples()).as("the lag of exact delays").isPositive();
        }
    }

    @Test
    void theLargePanelHasFourRowsOfCrossedElements() {
        assertThat(BenchJob.CDL_C_64X4.model().drop(1).space().orElseThrow().bs())
                .isEqualTo(Panel.of(4, 8).withSlants(45, -45));
    }

    @Test
    void theDriftingJobHasAllThreeDrifts() {
        Drop drop = BenchJob.URBAN_MACRO_15_2X2_DRIFT.model().drop(1);
        Drift drift = drop.drift().orElseThrow();
        assertThat(List.of(drift.angles(), drift.delays(), drift.shadowing() != null))
                .containsOnly(true);
        assertThat(List.of(drop.txAntennas(), drop.rxAntennas())).containsExactly(2, 2);
        assertThat(drop.speedMps() * 3.6).isCloseTo(120, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"URBAN_MICRO_2X2_DROPS, 2, 2, 6", "CDL_C_32X4_DROPS, 32, 4, 24"})
    void dropsHaveTheStatedSize(BenchJob job, int tx, int rx, int paths) {
        Drop drop = job.model().drop(1);
        assertThat(job.makesDrops()).isTrue();
        assertThat(List.of(drop.txAntennas(), drop.rxAntennas(), drop.paths().size()))
                .containsExactly(tx, rx, paths);
    }

    @Test
    void eachFileKeepsItsColumnsAndNames() {
        JobReport.Row signal = new JobReport.Row("vector", BenchJob.CDL_C_4X4, 2, "fft", 15.36e6);
        JobReport.Row drops = new JobReport.Row("vector", BenchJob.CDL_C_32X4_DROPS, 2, "", 12345.4);
        assertThat(new JobReport(List.of(signal, drops)).jobsCsv().lines())
                .containsExactly(
                        "backend,job,threads,method,sample_rate_hz,msps,realtime_factor,drops_per_second",
                        "vector,cdl-c-4x4,2,fft,30720000,15.36,0.500,",
                        "vector,cdl-c-32x4-drops,2,,,,,12345");
        assertThat(new JobReport(List.of(signal)).standardsCsv().lines())
                .containsExactly(
                        "backend,channel,sample_rate_hz,msps,realtime_factor", "vector,cdl-c-4x4,30720000,15.36,0.500");
        assertThat(BenchJob.STANDARDS).map(Names::of).containsExactly("tdl-a-2x2", "cdl-c-4x4", "cdl-c-32x4");
    }
}
