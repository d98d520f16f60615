package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.Delays;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.sum.FactoredRays;
import dev.rayfade.internal.sum.Sampler;
import dev.rayfade.model.Scm;
import dev.rayfade.spi.Instruments;
import dev.rayfade.spi.SumPlan;
import dev.rayfade.testing.Jvm;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.cl_program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every kernel in Oclgrind, which finds the races and invalid accesses that PoCL hides. */
class OclgrindTest {
    private static final double RATE_HZ = 7.68e6;

    private static Map<String, String> asOnlyDriver(Path folder) throws IOException {
        Optional<String> library = Stream.of("/usr/lib/oclgrind", "/usr/lib", "/usr/lib64", "/usr/local/lib")
                .map(directory -> directory + "/liboclgrind-rt-icd.so")
                .filter(file -> Files.exists(Path.of(file)))
                .findFirst();
        Require.that(library.isPresent(), "Oclgrind is not installed");
        Require.backend("opencl");
        // Its wrapper command crashes the JVM, so it is loaded as a driver.
        Files.writeString(folder.resolve("oclgrind.icd"), library.orElseThrow());
        return Map.of(
                "OCL_ICD_VENDORS",
                folder.toString(),
                "OCLGRIND_DATA_RACES",
                "1",
                "OCLGRIND_UNIFORM_WRITES",
                "1",
                "OCLGRIND_LOG",
                folder.resolve("log").toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 16})
    void findsNoFaultInAnyKernel(int lanes, @TempDir Path folder) throws Exception {
        String output = Jvm.run(OclgrindTest.class, asOnlyDriver(folder), "-Drayfade.opencl.lanes=" + lanes);
        assertThat(Files.readString(folder.resolve("log"))).isEmpty();
        // A new kernel cannot stay unchecked. Oclgrind's own list, its instruction counts, corrupts its heap.
        List<String> lines = output.lines().toList();
        assertThat(lines).containsAll(List.of(lines.get(0).split(";")));
    }

    @Test
    void wouldReportARace(@TempDir Path folder) throws Exception {
        Jvm.run(Racing.class, asOnlyDriver(folder));
        assertThat(Files.readString(folder.resolve("log"))).contains("data race");
    }

    public static void main(String[] args) {
        cl_program program = Program.acquire(ClDevice.all().get(0)).handle();
        System.out.println(Cl.text((size, value, needed) ->
                CL.clGetProgramInfo(program, CL.CL_PROGRAM_KERNEL_NAMES, size, value, needed)));
        try (ClTrace trace = ClTrace.start()) {
            runEveryKernel();
            trace.drain().stream().map(Instruments.Command::name).distinct().forEach(System.out::println);
        }
    }

    private static void runEveryKernel() {
        // Oclgrind interprets, so each case is the smallest that has two work-groups or a partly filled one.
        for (double speedKmh : new double[] {120, 900}) {
            check(drop(1, 1, speedKmh), 600, Delays.NEAREST, Method.FIR);
            check(drop(speedKmh < 500 ? 6 : 1, 3, speedKmh), 200, Delays.NEAREST, Method.FIR);
            check(drop(1, 5, speedKmh), 200, Delays.EXACT, Method.FIR);
        }
        check(drop(2, 1, 120), 300, Delays.EXACT, Method.FFT);
        Network network = new Network(1, 1).add(0, 0, model -> model).add(1, 0, model -> model);
        for (Method method : List.of(Method.FIR, Method.FFT)) {
            assertThat(Signals.nmseDb(network.onDevice(method, 150, 77)[0], network.exactly(150)[0]))
                    .isLessThan(-80);
        }
        assertThat(Signals.nmseDb(sums("opencl"), sums("scalar"))).isLessThan(-120);
    }

    /** Returns the gains and then the spectra of two channels, of which the second has no factors. */
    private static float[] sums(String backend) {
        List<Channel> channels = List.of(drop(3, 1, 30), drop(3, 1, 60).rays());
        SumPlan plan = new SumPlan(2, 1, 3, 3, 100, 0, 5, 19, 17, 15e3);
        int gains = 2 * plan.gainFloats();
        FloatBuffer out = FloatBuffer.allocate(gains + 2 * 2 * 3 * 19 * 17);
        try (Coefficients sampler = Coefficients.at(100).backend(backend).open()) {
            Sampler.of(sampler).sample(plan, channels::get, out, out.duplicate().position(gains));
        }
        return out.array();
    }

    private static Drop drop(int tx, int rx, double speedKmh) {
        return Scm.custom(new double[] {0, 310e-9, 11e-6}, new double[3])
                .bs(Ula.of(tx, 4))
                .ms(Ula.of(rx, 0.5))
                .rays(3)
                .speedKmh(speedKmh)
                .drop(1);
    }

    private static void check(Drop drop, int frames, Delays delays, Method method) {
        Emulator.Builder settings = Emulator.of(drop)
                .blockFrames(frames)
                .sampleRateHz(RATE_HZ)
                .delays(delays)
                .snrDb(30);
        float[] in = Signals.white(drop.txAntennas(), frames, 1);
        float[] exact = Signals.run(settings.backend("scalar"), 1077, in, frames);
        float[] actual = Signals.run(settings.backend("opencl").method(method), 1077, in, frames);
        assertThat(Signals.nmseDb(actual, exact)).isLessThan(-80);
    }

    /** Makes two channels write their steering vectors to one place. */
    static final class Racing {
        public static void main(String[] args) {
            try (Session session = Session.open(ClDevice.all().get(0), opened -> opened)) {
                SumPlan plan = new SumPlan(2, 1, 1, 3, 100, 0, 0, 1, 0, 0);
                Queues queues = new Queues(session);
                DeviceBatch batch = new DeviceBatch(session, queues);
                FactoredRays rays = new FactoredRays();
                rays.describe(drop(1, 1, 30), plan);
                batch.begin(plan, rays, 0, 1);
                for (int channel = 0; channel < 2; channel++) {
                    batch.steeringFloats = 0;
                    batch.add(plan, rays);
                    rays.describe(
                            drop(1, 1, 30).toBuilder()
                                    .bs(new Ula(List.of(0.3), ElementPattern.OMNI))
                                    .build(),
                            plan);
                }
                Kernel kernel = session.kernel("steer_rays").with(batch.input().device(), session.floats(64), 1, 1, 3);
                batch.send(plan, () -> queues.kernels().launch(kernel, 32, 2, 1));
            }
        }
    }
}
