package dev.rayfade.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Delays;
import dev.rayfade.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SweepReportTest {
    private static List<Sweep.Row> pair(int antennas, double fir, double fft, Method automatic) {
        Case base = new Case("vector", Method.FIR, antennas, Profile.VEH_A, 3, Delays.EXACT, 1);
        return List.of(
                new Sweep.Row(base, fir, -90, automatic == Method.FIR),
                new Sweep.Row(base.with(Method.FFT), fft, -90, automatic == Method.FFT));
    }

    @Test
    void theCrossoverIsWhereFftStaysAhead() {
        List<Sweep.Row> rows = Stream.of(
                        pair(1, 10e6, 11e6, Method.FFT),
                        pair(2, 76.8e6, 8e6, Method.FIR),
                        pair(4, 4e6, 5e6, Method.FIR),
                        pair(8, 1e6, 3e6, Method.FFT))
                .flatMap(List::stream)
                .toList();
        SweepReport report = new SweepReport(rows, backend -> 100e9);
        assertThat(report.crossoverCsv()).endsWith("\nvector,6,3,4,0.80\n");
        // 76.8 MS/s of 8 x 6 x 4 FLOP is 14.7 GFLOP/s.
        assertThat(report.sweepCsv()).contains("\nvector,fir,2,6,3,1,76.80,10.00,100.0,0.147,-90.0,true\n");
        assertThat(new SweepReport(pair(1, 2, 1, Method.FIR), backend -> 1).crossoverCsv())
                .endsWith(",never,1.00\n");
    }
}
