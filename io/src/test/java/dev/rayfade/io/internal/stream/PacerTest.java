package dev.rayfade.io.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PacerTest {
    private static final long MS = 1_000_000;
    private static final long START = -123_456;

    private final Pacer pacer = new Pacer(1000);

    @Test
    void framesAreDueAtTheSampleRateAndJitterIsMadeUp() {
        assertThat(pacer.overdueNanos(0, START)).isZero();
        assertThat(pacer.overdueNanos(10, START + 3 * MS)).isEqualTo(-7 * MS);
        assertThat(pacer.overdueNanos(10, START + 15 * MS)).isEqualTo(5 * MS);
        assertThat(pacer.overdueNanos(86_400_000, START + 86_400_000 * MS)).isZero();
    }

    @Test
    void aStallIsNotMadeUpWithABurst() {
        pacer.overdueNanos(0, START);
        assertThat(pacer.overdueNanos(10, START + 1010 * MS)).isEqualTo(1000 * MS);
        assertThat(pacer.overdueNanos(11 + Pacer.CATCH_UP_NANOS / MS, START + 1010 * MS))
                .isEqualTo(-MS);
    }
}
