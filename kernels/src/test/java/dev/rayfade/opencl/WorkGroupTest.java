package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Jvm;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A driver may allow a kernel a smaller work-group than it allows its device. */
class WorkGroupTest {
    @ParameterizedTest
    @CsvSource({"1024, 128", "48, 32", "1, 1"})
    void everyLaunchFitsWhatItsKernelAllows(int allowed, int launched, @TempDir Path folder) throws Exception {
        TestDriver driver = TestDriver.in(folder, "discrete+group=" + allowed);
        Jvm.run(WorkGroupTest.class, driver.environment());
        assertThat(driver.calls())
                .filteredOn(call -> call.name().equals("clEnqueueNDRangeKernel"))
                .extracting(call -> call.field("local"))
                .containsOnly(launched + ",1,1");
    }

    public static void main(String[] args) {
        Drop drop = Scm.urbanMacro8().speedKmh(120).drop(1);
        for (Method method : List.of(Method.FIR, Method.FFT)) {
            try (Emulator emulator = Emulator.of(drop)
                    .sampleRateHz(7.68e6)
                    .backend("opencl")
                    .method(method)
                    .open()) {
                emulator.process(new float[2000 * drop.txAntennas()], new float[2000 * drop.rxAntennas()]);
            }
        }
        try (Coefficients coefficients = Coefficients.at(1000).backend("opencl").open()) {
            coefficients.sample(drop, 0, 10);
        }
    }
}
