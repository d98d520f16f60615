package dev.rayfade.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Delays;
import dev.rayfade.Method;
import dev.rayfade.bench.Breakdown.Limit;
import dev.rayfade.spi.Instruments.Command;
import dev.rayfade.spi.Instruments.Kind;
import dev.rayfade.spi.Instruments.Peaks;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeviceSectionTest {
    private static final Case TWO = new Case("opencl", Method.FIR, 2, Profile.VEH_A, 120, Delays.EXACT, 1);
    private static final Peaks PEAKS = new Peaks(1e13, 20e9, 10e9, 800e9, 5e-6, 20e-6);

    /** Two blocks of a million frames in 10 ms. The second upload is hidden behind the first kernel. */
    private static Breakdown twoBlocks(Case measured, long nanosPerMilli) {
        return new Breakdown(
                measured,
                1_000_000,
                2,
                10e-3,
                List.of(
                        new Command(Kind.UPLOAD, "upload", 16_000_000, 0, nanosPerMilli),
                        new Command(Kind.KERNEL, "fir", 0, nanosPerMilli, 4 * nanosPerMilli),
                        new Command(Kind.DOWNLOAD, "download", 16_000_000, 4 * nanosPerMilli, 6 * nanosPerMilli),
                        new Command(Kind.UPLOAD, "upload", 16_000_000, 2 * nanosPerMilli, 3 * nanosPerMilli),
                        new Command(Kind.KERNEL, "fir", 0, 4 * nanosPerMilli, 5 * nanosPerMilli),
                        new Command(Kind.DOWNLOAD, "download", 16_000_000, 7 * nanosPerMilli, 9 * nanosPerMilli)));
    }

    private static String page(String device, Breakdown breakdown) {
        Html page = new Html("");
        new DeviceSection(device, PEAKS, List.of(breakdown), List.of()).write(page);
        return page.text();
    }

    @Test
    void commandsThatOverlapCountOnceAgainstIdleTime() {
        Breakdown breakdown = twoBlocks(TWO, 1_000_000);
        assertThat(breakdown.secondsByName().keySet()).containsExactly("upload", "fir", "download");
        assertThat(breakdown.secondsByName().get("fir")).isCloseTo(2e-3, within(1e-12));
        // The device is busy from 0 to 6 ms and from 7 to 9.
        assertThat(breakdown.idleSeconds()).isCloseTo(1e-3, within(1e-12));
    }

    @Test
    void theLongestLimitBinds() {
        Map<Limit, Double> least = twoBlocks(TWO, 1).leastSeconds(PEAKS);
        // 8 x 6 x 4 FLOP and 32 bytes a frame; 16 MB down the slower direction; one launch.
        assertThat(least.get(Limit.ARITHMETIC)).isCloseTo(19.2e-6, within(1e-12));
        assertThat(least.get(Limit.DEVICE_MEMORY)).isCloseTo(40e-6, within(1e-12));
        assertThat(least.get(Limit.BUS)).isCloseTo(1.6e-3, within(1e-12));
        assertThat(least.get(Limit.LAUNCHES)).isCloseTo(5e-6, within(1e-12));
        assertThat(twoBlocks(TWO.with(Method.FFT), 1).leastSeconds(PEAKS).get(Limit.ARITHMETIC))
                .isCloseTo(3.2e-6, within(1e-12));
        assertThat(page("card", twoBlocks(TWO, 1_000_000))).contains("<td>bus</td><td class=\"number\">32.0%<");
    }

    @Test
    void aDriverWithoutAClockIsNotShownAsIdle() {
        assertThat(page("card", twoBlocks(TWO, 0))).contains("carry no times").doesNotContain("device idle");
    }

    @Test
    void aDriversWordsNeverBecomeMarkup() {
        Command kernel = new Command(Kind.KERNEL, "<i>", 0, 0, 1);
        assertThat(page("<b>R&D\"", new Breakdown(TWO, 1, 1, 1, List.of(kernel))))
                .contains("&lt;b&gt;R&amp;D&quot;", "&lt;i&gt;")
                .doesNotContain("<b>", "<i>");
    }
}
