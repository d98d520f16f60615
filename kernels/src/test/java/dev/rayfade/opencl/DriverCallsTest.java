package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.timeline.DeviceRunner;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.LinkModel;
import dev.rayfade.model.Scm;
import dev.rayfade.spi.Pipeline;
import dev.rayfade.spi.Wire;
import dev.rayfade.testing.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the host asks of a driver for each block, once the first has passed. */
class DriverCallsTest {
    private static final int BLOCKS = 3;
    private static final int BLOCK_FRAMES = 40_000;
    private static final String LAUNCH = "clEnqueueNDRangeKernel";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"FIR, discrete, 4", "FFT, discrete, 7", "FIR, integrated, 4"})
    void aBlockTakesFewLaunchesAndNeverWaits(Method method, String device, int launches) throws Exception {
        for (int links : new int[] {1, 16}) {
            List<TestDriver.Call> calls = steadyCalls(device, method + " " + links);

            assertThat(calls)
                    .noneMatch(TestDriver.Call::blocking)
                    .noneMatch(call -> call.name().matches("clCreate.*|clFinish"));
            assertThat(named(calls, LAUNCH)).hasSize(BLOCKS * launches);
            int transfers = device.equals("discrete") ? BLOCKS : 0;
            assertThat(named(calls, "clEnqueueWriteBuffer")).hasSize(transfers);
            assertThat(named(calls, "clEnqueueReadBuffer")).hasSize(transfers);
        }
    }

    @Test
    void transfersHaveQueuesOfTheirOwnAndCarryTheDatatype() throws Exception {
        List<TestDriver.Call> calls = steadyCalls("discrete", "shorts");

        assertThat(Stream.of("clEnqueueWriteBuffer", LAUNCH, "clEnqueueReadBuffer")
                        .map(name -> named(calls, name).get(0).field("queue")))
                .doesNotHaveDuplicates();
        assertThat(named(calls, "clEnqueueWriteBuffer"))
                .allMatch(call -> call.field("bytes").equals("" + 2 * 4 * BLOCK_FRAMES));
        assertThat(named(calls, "clEnqueueReadBuffer"))
                .allMatch(call -> Long.parseLong(call.field("bytes")) < 1.05 * 2 * 4 * BLOCK_FRAMES);
    }

    @Test
    void newGainsAreOrderedWithTheKernelsAndBlockNothing() throws Exception {
        List<TestDriver.Call> calls = steadyCalls("discrete", "drift");
        String kernelQueue = named(calls, LAUNCH).get(0).field("queue");

        assertThat(calls)
                .noneMatch(TestDriver.Call::blocking)
                .noneMatch(call -> call.name().startsWith("clCreate"));
        assertThat(named(calls, "clEnqueueWriteBuffer"))
                .filteredOn(call -> Long.parseLong(call.field("bytes")) < BLOCK_FRAMES)
                .isNotEmpty()
                .allMatch(call -> call.field("queue").equals(kernelQueue));
    }

    /** So many knots once went beyond the 65,535 work-groups that drivers allow in a second dimension. */
    @Test
    void aFastChannelAtALowRateStaysInOneDimension() throws Exception {
        assertThat(named(steadyCalls("discrete", "knots"), LAUNCH))
                .isNotEmpty()
                .allMatch(call -> call.field("global").matches("\\d+(,1,1)?"));
    }

    private List<TestDriver.Call> steadyCalls(String device, String work) throws Exception {
        TestDriver driver = TestDriver.in(folder, device);
        String[] bounds = Jvm.run(
                        DriverCallsTest.class, driver.environment(), "-Dwork=" + work, "-XX:TieredStopAtLevel=1")
                .strip()
                .split("\\s+");
        return driver.calls().subList(Integer.parseInt(bounds[0]), Integer.parseInt(bounds[1]));
    }

    private static List<TestDriver.Call> named(List<TestDriver.Call> calls, String name) {
        return calls.stream().filter(call -> call.name().equals(name)).toList();
    }

    /** Prints how many calls there had been after the first block, and after the last. */
    public static void main(String[] args) throws IOException {
        String[] work = System.getProperty("work").split(" ");
        DeviceRunner runner;
        List<Pipeline.Block> blocks;
        if (work.length == 2) {
            Network network = new Network(2, 2);
            for (int link = 0; link < Integer.parseInt(work[1]); link++) {
                network.add(link, 0, model -> model.speedKmh(120));
            }
            runner = network.open(Method.valueOf(work[0]), BLOCK_FRAMES);
            blocks = network.connect(runner, 2);
        } else {
            LinkModel model = Scm.flat().bs(Ula.of(2, 0.5)).ms(Ula.of(2, 0.5)).speedKmh(120);
            Drop drop = (work[0].equals("drift") ? model.drift(Drifting.ANGLES) : model).drop(1);
            runner = new DeviceRunner(Emulators.takeOver(Emulator.of(drop)
                    .sampleRateHz(work[0].equals("knots") ? 48e3 : 7.68e6)
                    .backend("opencl")
                    .method(Method.FIR)
                    .blockFrames(2 * BLOCK_FRAMES)
                    .open()));
            List<Wire> shorts = List.of(new Wire(0, 0, 2, 'i', 2, false));
            blocks = runner.connect(shorts, shorts, 2);
        }
        for (int number = 0; number <= BLOCKS; number++) {
            Pipeline.Block block = blocks.get(number % 2);
            block.await();
            block.layOut(BLOCK_FRAMES);
            runner.submit(block, (long) number * BLOCK_FRAMES, BLOCK_FRAMES, BLOCK_FRAMES, 0);
            if (number % BLOCKS == 0) {
                System.out.println(TestDriver.ownCalls().size());
            }
        }
        runner.close();
    }
}
