package dev.rayfade.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.internal.FilterTable;
import dev.rayfade.spi.FractionalDelay;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTableTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 0.0039, 0.3, 0.5039, 0.9961, 0.9999999999999999})
    void givesTheDesignedFilter(double fraction) {
        double[] taps = new double[FractionalDelay.TAPS];
        FilterTable.taps(fraction, taps);
        assertThat(taps).containsExactly(FractionalDelay.taps(fraction), within(1e-8));
    }
}
