package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An OpenCL driver whose kernels and transfers cost nothing, and which logs its calls. The comment at the top of {@code
 * src/test/c/test_driver.c} lists its devices and their faults. The loader reads its drivers once, so use it in a JVM
 * of its own:
 *
 * <pre>{@code
 * TestDriver driver = TestDriver.in(folder, "discrete");
 * Jvm.run(MyTest.class, driver.environment());
 * assertThat(driver.calls()).noneMatch(TestDriver.Call::blocking);
 * }</pre>
 */
final class TestDriver {
    private static final Path LIBRARY = Path.of("target", "test-driver.so").toAbsolutePath();
    private static boolean built;

    private final Path folder;
    private final String devices;

    /**
     * A line of the log.
     *
     * @param name the function, such as {@code clEnqueueReadBuffer}
     * @param fields those that apply of queue, blocking, bytes, pinned, device, kernel, global and local
     */
    record Call(String name, Map<String, String> fields) {
        /** Returns a field, or nothing if this call has none such. */
        String field(String key) {
            return fields.getOrDefault(key, "");
        }

        boolean blocking() {
            return field("blocking").equals("1");
        }
    }

    private TestDriver(Path folder, String devices) {
        this.folder = folder;
        this.devices = devices;
    }

    /** Installs the driver in a folder, with devices such as {@code "discrete+nobuild,integrated;unlistable"}. */
    static TestDriver in(Path folder, String devices) throws IOException, InterruptedException {
        Require.backend("opencl");
        build();
        Files.writeString(Files.createDirectories(folder.resolve("vendors")).resolve("test.icd"), LIBRARY + "\n");
        Files.writeString(folder.resolve("calls.log"), "");
        return new TestDriver(folder, devices);
    }

    /** Returns the variables that make this a process's only driver. */
    Map<String, String> environment() {
        return Map.of(
                "OCL_ICD_VENDORS", folder.resolve("vendors").toString(),
                "OCL_ICD_PLATFORM_SORT", "none",
                "XDG_CACHE_HOME", folder.resolve("cache").toString(),
                "TEST_DRIVER_DEVICES", devices,
                "TEST_DRIVER_LOG", folder.resolve("calls.log").toString());
    }

    /** Adds the system's PoCL, for a device that gives right answers. */
    TestDriver withPocl() throws IOException {
        Path pocl = Path.of("/etc/OpenCL/vendors/pocl.icd");
        Require.that(Files.exists(pocl), "PoCL is not installed");
        Files.copy(pocl, folder.resolve("vendors/pocl.icd"));
        return this;
    }

    /** Returns all calls so far, in order. */
    List<Call> calls() throws IOException {
        return parse(folder.resolve("calls.log"));
    }

    /** Returns this process's calls so far. It must have been started with {@link #environment}. */
    static List<Call> ownCalls() throws IOException {
        return parse(Path.of(System.getenv("TEST_DRIVER_LOG")));
    }

    private static List<Call> parse(Path log) throws IOException {
        return Files.readAllLines(log).stream().map(TestDriver::call).toList();
    }

    private static Call call(String line) {
        String[] words = line.split("[ =]", 0);
        Map<String, String> fields = new HashMap<>();
        for (int i = 1; i < words.length; i += 2) {
            fields.put(words[i], words[i + 1]);
        }
        return new Call(words[0], Map.copyOf(fields));
    }

    private static synchronized void build() throws IOException, InterruptedException {
        if (built) {
            return;
        }
        String probe = "echo '#include <CL/cl_icd.h>' | cc -E - > /dev/null 2>&1";
        Require.that(
                new ProcessBuilder("sh", "-c", probe).start().waitFor() == 0,
                "the test driver needs gcc, libc6-dev and opencl-c-headers");
        Process cc = new ProcessBuilder(
                        "cc", "-O2", "-shared", "-fPIC", "-o", LIBRARY.toString(), "src/test/c/test_driver.c")
                .redirectErrorStream(true)
                .start();
        String output = new String(cc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(cc.waitFor()).as(output).isZero();
        built = true;
    }
}
