package dev.rayfade.cli;

import dev.rayfade.Backends;
import dev.rayfade.Coefficients;
import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.choice.Installed;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/**
 * Has the vector kernels compiled and loads the drivers, on other cores, while the main thread is still reading its
 * options. Compiling takes the longest, so it does not wait to hear whether there is a GPU.
 */
final class HeadStart {
    private static final double RATE_HZ = 7.68e6;
    private static final int BLOCK_FRAMES = 2048;

    /** Enough calls for the launcher's thresholds to compile the kernels of a method. */
    private static final int BLOCKS = 8;

    private static final int DROPS = 64;
    private static final int TIMES = 14;

    /** Any of these may name a back end, and one that the user did not ask for must not be loaded. */
    private static final List<String> DECIDING = List.of("--backend", "--device", "--config", "--repeat", "--extract");

    /** The engine goes by the work and not by the bytes, but a wrong guess only loses the head start. */
    private static final long SHORT_FILE_BYTES = 1 << 30;

    private final CountDownLatch driversLoaded = new CountDownLatch(1);
    private volatile boolean gpuFound;

    /** Starts the work if the arguments show that it will be needed. */
    HeadStart(List<String> args) {
        String backend = Runtime.getRuntime().availableProcessors() > 1 ? backendOf(args) : "";
        boolean brief = !backend.isEmpty() && readsShortFile(args);
        if (!backend.isEmpty()) {
            start("rayfade-head-start", () -> warmUp(args));
        }
        if (backend.equals(Backends.AUTO) && !brief) {
            start("rayfade-drivers", this::loadDrivers);
        } else {
            driversLoaded.countDown();
        }
    }

    /** To be called before exiting, because a native library that is torn down while it loads can crash. */
    void awaitDrivers() throws InterruptedException {
        driversLoaded.await();
    }

    /** Returns the back end to prepare, or an empty name. */
    static String backendOf(List<String> args) {
        if (args.size() < 2
                || !List.of("emulate", "drops").contains(args.get(0))
                || args.contains("--help")
                || args.contains("-h")) {
            return "";
        }
        int named = args.indexOf("--backend");
        if (named >= 0 && named + 1 < args.size() && args.get(named + 1).equals("vector")) {
            return "vector";
        }
        for (String arg : args) {
            if (DECIDING.contains(arg.split("=", 2)[0])) {
                return "";
            }
        }
        return Backends.AUTO;
    }

    static boolean readsShortFile(List<String> args) {
        long bytes = new File(args.get(args.size() - 2).replace(".sigmf-meta", ".sigmf-data")).length();
        return args.get(0).equals("emulate") && bytes > 0 && bytes < SHORT_FILE_BYTES;
    }

    private static void start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    private void warmUp(List<String> args) {
        try {
            if (Installed.named("vector").handicap().isPresent()) {
                return;
            }
            Rays.Builder rays = Rays.builder(2, 2, 6);
            for (int path = 0; path < 6; path++) {
                rays.path(3.3 * path / RATE_HZ).ray(200, 1, 0, 1, 0, 1, 0, 1, 0);
            }
            if (args.get(0).equals("drops")) {
                sum(rays.build());
            } else {
                // A job for which auto takes the FFT is long enough not to miss the head start.
                boolean fft = Collections.indexOfSubList(args, List.of("--method", "fft")) >= 0;
                convolve(rays.build(), fft ? Method.FFT : Method.FIR, args.contains("--snr"));
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            // The main thread meets the same obstacle if it matters, and reports it.
        }
    }

    private void convolve(Rays rays, Method method, boolean noisy) {
        Emulator.Builder settings = Emulator.of(rays)
                .sampleRateHz(RATE_HZ)
                .backend("vector")
                .method(method)
                .threads(1);
        try (Emulator emulator = (noisy ? settings.snrDb(0) : settings).open()) {
            float[] in = new float[4 * BLOCK_FRAMES];
            float[] out = new float[in.length];
            for (int block = 0; block < BLOCKS && !gpuFound; block++) {
                emulator.process(in, out);
            }
        }
    }

    private void sum(Rays rays) {
        try (Coefficients sampler = Coefficients.at(RATE_HZ).backend("vector").open()) {
            for (int drop = 0; drop < DROPS && !gpuFound; drop++) {
                sampler.sample(rays, 0, TIMES);
            }
        }
    }

    /** It tests no device, because a run that ends at once would wait for that. */
    private void loadDrivers() {
        try {
            gpuFound = Backends.devices("opencl").stream().anyMatch(Device::gpu);
        } catch (RuntimeException | OutOfMemoryError e) {
            // The main thread asks again, and says why there is no device.
        } finally {
            driversLoaded.countDown();
        }
    }
}
