package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Leaks;
import dev.rayfade.testing.Require;
import org.junit.jupiter.api.Test;

class LeakTest {
    @Test
    void aThousandEmulatorsLeaveNoThread() throws InterruptedException {
        Require.backend("vector");
        Leaks.openUseAndClose("vector", 1000);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("rayfade-vector")) {
                thread.join(10_000);
                assertThat(thread.isAlive()).isFalse();
            }
        }
    }
}
