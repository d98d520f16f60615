package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.Coefficients;
import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.model.Scm;
import dev.rayfade.spi.Costs;
import dev.rayfade.testing.Jvm;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Chooses among the test driver's devices, none of which gives right answers. Nothing here has the vector back end. */
class ChoiceTest {
    @TempDir
    Path folder;

    private static String run(TestDriver driver, String backend) throws Exception {
        return Jvm.run(ChoiceTest.class, driver.environment(), "-Dbackend=" + backend);
    }

    private static List<String> devices(TestDriver driver, String function) throws Exception {
        return driver.calls().stream()
                .filter(call -> call.name().equals(function))
                .map(call -> call.field("device"))
                .distinct()
                .toList();
    }

    @Test
    void aDriverOrDeviceThatFailsIsReportedAndHidesNoOther() throws Exception {
        assertThat(run(TestDriver.in(folder, "unlistable;empty;discrete+mute,integrated"), "opencl"))
                .contains("emulator: Test integrated GPU")
                .contains("faults: [Unlistable test driver: OpenCL could not list its devices: CL_OUT_OF_HOST_MEMORY,"
                        + " Test discrete GPU (Test driver): OpenCL could not read a property: CL_OUT_OF_RESOURCES]");
    }

    @Test
    void whenNoDriverCanBeListedThatIsTheReason() throws Exception {
        assertThat(run(TestDriver.in(folder, "unlistable"), "auto"))
                .containsPattern("emulator: exact reference.*no OpenCL driver has a usable device: Unlistable test"
                        + " driver: OpenCL could not list its devices: CL_OUT_OF_HOST_MEMORY");
    }

    @Test
    void aNamedBackEndTriesItsDevicesByRank() throws Exception {
        TestDriver driver = TestDriver.in(folder, "fpga;cpu,integrated+noopen;small+nomemory,discrete+nobuild");
        assertThat(run(driver, "opencl"))
                .containsPattern("emulator: Test CPU .*discrete.*CL_BUILD_PROGRAM_FAILURE.*small.*"
                        + "CL_MEM_OBJECT_ALLOCATION_FAILURE.*integrated.*CL_DEVICE_NOT_AVAILABLE")
                .containsPattern("sampler: Test .*passed over Test discrete.*CL_BUILD_PROGRAM_FAILURE")
                .contains("GPUs: [false, false, true, true, true]");
        assertThat(devices(driver, "clCreateContext")).containsExactly("discrete", "small", "integrated", "cpu");
    }

    @Test
    void aNamedBackEndIsNotReplaced() throws Exception {
        assertThat(run(TestDriver.in(folder, "discrete+nobuild"), "opencl"))
                .contains("emulator: refused: OpenCL could not build", "this compiler is broken")
                .contains("sampler: refused");
    }

    @Test
    void autoRefusesWrongAnswersOnceAndForAll() throws Exception {
        TestDriver driver = TestDriver.in(folder, "fpga,discrete").withPocl();
        String first = run(driver, "auto");
        assertThat(first)
                .containsPattern("emulator: .*Portable Computing Language.*Test discrete GPU.*gave wrong answers")
                .containsPattern("sampler: .*Portable Computing Language")
                .contains("Using the slower opencl back end");
        assertThat(devices(driver, "clBuildProgram")).containsExactly("discrete");

        driver = TestDriver.in(folder, "fpga,discrete");
        assertThat(run(driver, "auto")).containsPattern("emulator: .*Portable.*gave wrong answers");
        assertThat(devices(driver, "clBuildProgram")).isEmpty();
    }

    @Test
    void aGpusWeightsComeFromItsProperties() throws Exception {
        assertThat(run(TestDriver.in(folder, "discrete,integrated,cpu"), "opencl"))
                .contains("cache and miss: [3584 103, 1024 50, 1024 10]");
    }

    public static void main(String[] args) {
        String backend = System.getProperty("backend");
        print("emulator", () -> {
            try (Emulator emulator = Emulator.of(Scm.flat().drop(1))
                    .sampleRateHz(1e6)
                    .backend(backend)
                    .open()) {
                return text(emulator.choice());
            }
        });
        print("sampler", () -> {
            try (Coefficients sampler = Coefficients.at(1).backend(backend).open()) {
                return text(sampler.choice());
            }
        });
        print("faults", () -> new OpenClBackend().faults());
        print("GPUs", () -> Backends.devices("opencl").stream().map(Device::gpu).toList());
        print(
                "cache and miss",
                () -> ClDevice.all().stream()
                        .map(device -> {
                            Costs costs = device.costs();
                            return costs.cacheBytes() / 1024 + " " + Math.round(costs.cacheMiss());
                        })
                        .toList());
    }

    private static String text(Backends.Choice choice) {
        return choice.device().name() + " " + choice.reason();
    }

    private static void print(String label, Supplier<Object> value) {
        try {
            System.out.println(label + ": " + value.get());
        } catch (BackendException e) {
            System.out.println(label + ": refused: " + e.getMessage());
        }
    }
}
