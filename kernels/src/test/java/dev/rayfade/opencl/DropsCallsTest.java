package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.sum.Sampler;
import dev.rayfade.model.Cdl;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.Scm;
import dev.rayfade.opencl.TestDriver.Call;
import dev.rayfade.spi.SumPlan;
import dev.rayfade.testing.Jvm;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run of drops asks of the driver. */
class DropsCallsTest {
    private static final int DROPS = 50;
    private static final String LAUNCH = "clEnqueueNDRangeKernel";

    @ParameterizedTest
    @ValueSource(strings = {"discrete", "integrated"})
    void aSteadyRunMakesNothingAndBlocksOnNoTransfer(String device, @TempDir Path folder) throws Exception {
        TestDriver driver = TestDriver.in(folder, device);
        String output = Jvm.run(DropsCallsTest.class, driver.environment());
        List<Call> all = driver.calls();
        List<Call> steady =
                all.subList(Integer.parseInt(output.replaceAll("(?s).*warm after (\\d+).*", "$1")), all.size());
        assertThat(steady)
                .noneMatch(Call::blocking)
                .noneMatch(call -> call.name().startsWith("clCreate"));

        // Three launches for each batch of eight drops.
        List<String> names = steady.stream().map(Call::name).toList();
        assertThat(Collections.frequency(names, LAUNCH)).isEqualTo(3 * Cl.ceilDiv(DROPS, 8));
        // The host draws three batches before it first waits for one.
        assertThat(Collections.frequency(names.subList(0, names.indexOf("clWaitForEvents")), LAUNCH))
                .isEqualTo(3 * 3);
        if (device.equals("discrete")) {
            // A gain for each ray and pair would be 1,024 bytes a ray.
            assertThat(bytes(steady, "clEnqueueWriteBuffer")).isBetween(1L, 64L * 480 * DROPS);
            assertThat(bytes(steady, "clEnqueueReadBuffer")).isEqualTo(8L * 128 * 14 * (24 + 12) * DROPS);
        }
    }

    @Test
    void noLaunchHasTooManyGroupsInItsLaterDimensions(@TempDir Path folder) throws Exception {
        TestDriver driver = TestDriver.in(folder, "discrete");
        Jvm.run(Extremes.class, driver.environment());
        assertThat(driver.calls())
                .filteredOn(call -> call.name().equals(LAUNCH))
                .flatMap(call -> List.of(call.field("global").split(",", 0)).subList(1, 3))
                .isNotEmpty()
                .allMatch(groups -> Integer.parseInt(groups) <= 65_535);
    }

    private static long bytes(List<Call> calls, String name) {
        return calls.stream()
                .filter(call -> call.name().equals(name))
                .mapToLong(call -> Long.parseLong(call.field("bytes")))
                .sum();
    }

    public static void main(String[] args) throws IOException {
        ChannelModel model = Cdl.named("cdl-c").bs(Panel.of(4, 8)).ms(Panel.of(1, 4));
        SumPlan plan = new SumPlan(DROPS, 4, 32, 24, 14e3, 0, 0, 14, 12, 30e3);
        FloatBuffer gains = FloatBuffer.allocate(DROPS * plan.gainFloats());
        FloatBuffer spectra = FloatBuffer.allocate(gains.capacity());
        try (Coefficients coefficients = Coefficients.at(14e3).backend("opencl").open()) {
            Sampler.of(coefficients).sample(plan, index -> model.drop(1, index), gains, spectra);
            System.out.println("warm after " + TestDriver.ownCalls().size());
            Sampler.of(coefficients).sample(plan, index -> model.drop(2, index), gains.clear(), spectra.clear());
        }
    }

    /** The most channels, and the most pairs. */
    static final class Extremes {
        public static void main(String[] args) {
            Drop least = Scm.flat().rays(1).drop(1);
            Ula largest = Ula.of(1024, 0.5);
            try (Coefficients sampler = Coefficients.at(1).backend("opencl").open()) {
                sampler.sample(Collections.nCopies(70_000, least), 0, 1, new float[140_000]);
                sampler.sample(least.toBuilder().bs(largest).ms(largest).build(), 0, 2);
            }
        }
    }
}
