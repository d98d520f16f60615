package dev.rayfade.cli;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.Method;
import dev.rayfade.channel.Rays;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/**
 * Loads the drivers and has the vector kernels compiled, on another core, while the main thread is still reading its
 * options. Each of the two takes about half of a short run.
 */
final class HeadStart {
    private static final double RATE_HZ = 7.68e6;
    private static final int BLOCK_FRAMES = 2048;

    /** Enough calls for the launcher's thresholds to compile every kernel of the FIR. */
    private static final int BLOCKS = 8;

    /** Any of these may name a back end, and one that the user did not ask for must not be loaded. */
    private static final List<String> DECIDING = List.of("--backend", "--device", "--config", "--repeat");

    private final CountDownLatch driversLoaded = new CountDownLatch(1);

    /** Starts the work if the arguments show that it will be needed. */
    HeadStart(List<String> args) {
        String backend = backendOf(args);
        if (!backend.isEmpty() && Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(() -> run(backend, args.contains("--snr")), "rayfade-head-start");
            thread.setDaemon(true);
            thread.start();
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
        if (args.size() < 2 || !args.get(0).equals("emulate") || args.contains("--help") || args.contains("-h")) {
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

    private void run(String backend, boolean noisy) {
        try {
            if (loadDrivers(backend)) {
                return;
            }
            Rays.Builder rays = Rays.builder(2, 2, 6);
            for (int path = 0; path < 6; path++) {
                rays.path(3.3 * path / RATE_HZ).ray(200, 1, 0, 1, 0, 1, 0, 1, 0);
            }
            Emulator.Builder settings = Emulator.of(rays.build())
                    .sampleRateHz(RATE_HZ)
                    .backend("vector")
                    .method(Method.FIR)
                    .threads(1);
            try (Emulator emulator = (noisy ? settings.snrDb(0) : settings).open()) {
                float[] in = new float[4 * BLOCK_FRAMES];
                float[] out = new float[in.length];
                for (int block = 0; block < BLOCKS; block++) {
                    emulator.process(in, out);
                }
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            // The main thread meets the same obstacle if it matters, and reports it.
        }
    }

    /** Returns whether a GPU may do the work. It tests none, because a run that ends at once would wait for that. */
    private boolean loadDrivers(String backend) {
        try {
            return backend.equals(Backends.AUTO)
                    && Backends.devices("opencl").stream().anyMatch(Device::gpu);
        } catch (BackendException e) {
            return false;
        } finally {
            driversLoaded.countDown();
        }
    }
}
