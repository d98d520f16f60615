package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compiles the kernels, with the product's own sources and options, for GPUs that need not be there. */
class GpuCompileTest {
    /** gfx90a's compute unit: its local memory, the unit that it is given out in, its SIMDs, and a wave's width. */
    private static final int LDS_BYTES = 64 * 1024;

    private static final int LDS_GRANULE_BYTES = 512;
    private static final int SIMDS = 4;
    private static final int WAVE_ITEMS = 64;

    /** More live values than a work-item of any GPU has registers. */
    private static final String HOARDER = """
            KERNEL hoard(__global float *x, int n) {
                float a[520];
                #pragma unroll
                for (int i = 0; i < 520; i++) a[i] = x[get_global_id(0) + 4096 * i];
                for (int round = 0; round < n; round++) {
                    #pragma unroll
                    for (int i = 0; i < 520; i++) a[i] *= a[(i + 1) % 520];
                }
                #pragma unroll
                for (int i = 0; i < 520; i++) x[get_global_id(0) + 4096 * i] = a[i];
            }
            KERNEL modest(__global float *x) { x[get_global_id(0)] = 1; }
            """;

    private static ClDevice gpu;

    @TempDir
    private Path folder;

    @BeforeAll
    static void takeAGpusShape() {
        Require.backend("opencl");
        System.setProperty("rayfade.opencl.lanes", "1");
        try {
            gpu = ClDevice.all().get(0);
        } finally {
            System.clearProperty("rayfade.opencl.lanes");
        }
    }

    private Map<String, GpuCompiler.Usage> compileProduct(GpuCompiler compiler) throws Exception {
        String source = Stream.concat(Program.SOURCES.stream(), ClProbes.SOURCES.stream())
                .distinct()
                .map(Program::source)
                .collect(Collectors.joining());
        return compiler.compile(source, Program.options(gpu), folder);
    }

    private static ClDevice withLocalBytes(ClDevice device, long bytes) throws ReflectiveOperationException {
        List<Object> values = new ArrayList<>();
        List<Class<?>> types = new ArrayList<>();
        for (RecordComponent part : ClDevice.class.getRecordComponents()) {
            values.add(
                    part.getName().equals("localBytes")
                            ? bytes
                            : part.getAccessor().invoke(device));
            types.add(part.getType());
        }
        return ClDevice.class
                .getDeclaredConstructor(types.toArray(Class<?>[]::new))
                .newInstance(values.toArray());
    }

    private static List<String> spilling(Map<String, GpuCompiler.Usage> usages) {
        return usages.keySet().stream()
                .filter(name -> usages.get(name).spills())
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void noKernelSpills(GpuCompiler compiler) throws Exception {
        Map<String, GpuCompiler.Usage> usages = compileProduct(compiler);
        usages.forEach((name, usage) -> System.out.println(compiler + " " + name + " " + usage.figures()));
        // A report that is misread must not pass for a clean one.
        Program program = Program.acquire(gpu);
        try {
            assertThat(usages).containsKeys(program.kernelNames());
        } finally {
            program.release();
        }
        assertThat(spilling(usages)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"NVIDIA_SM_89", "AMD_GFX90A", "INTEL_DG2"})
    void aSpillWouldBeSeen(GpuCompiler compiler) throws Exception {
        Map<String, GpuCompiler.Usage> usages =
                compiler.compile(Program.source("common.cl") + HOARDER, Program.options(gpu), folder);
        assertThat(usages).containsOnlyKeys("hoard", "modest");
        assertThat(spilling(usages)).containsExactly("hoard");
    }

    /** The compiler's own figure leaves out the local memory that the host adds at each launch. */
    @Test
    void theFirKeepsFourWavesOnEachSimdOfGfx90aAtTwoByTwo() throws Exception {
        int stageFloats = FirConvolution.stageFloats(withLocalBytes(gpu, LDS_BYTES), 2);
        Map<String, Double> waves = new TreeMap<>();
        compileProduct(GpuCompiler.AMD_GFX90A).forEach((name, usage) -> {
            if (name.startsWith("fir_")) {
                int bytes = usage.figures().get("LDS Size") + Float.BYTES * stageFloats;
                int groups = LDS_BYTES / Cl.roundUp(bytes, LDS_GRANULE_BYTES);
                double fitting = (double) groups * Cl.ceilDiv(gpu.group(), WAVE_ITEMS) / SIMDS;
                waves.put(name, Math.min(fitting, usage.figures().get("Occupancy")));
            }
        });
        System.out.println("Waves on each SIMD of gfx90a at 2x2: " + waves);
        assertThat(waves)
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isGreaterThanOrEqualTo(4));
    }
}
