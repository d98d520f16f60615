package dev.rayfade.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs small jobs of the usual kinds in a folder, so that the launcher can archive the classes and lambdas that they
 * load. Each that the archive lacks costs a later run up to a millisecond.
 */
final class ClassTour {
    /** Enough to be mapped, to be shared among threads, and to be written past the cache. */
    private static final int LONG_INPUT_BYTES = 5 << 20;

    private static final String SIGNAL = " --sample-rate 7.68M --speed 120 ";

    /** A word that starts with a slash names a file in the folder. */
    private static final List<String> COMMANDS = List.of(
            "emulate --model veh-a --tx 2 --rx 2" + SIGNAL + "/short.cf32 /out.cf32",
            "emulate --model tdl-a --snr 9 --method fft --report /report.json" + SIGNAL + "/short.cf32 /out.sigmf-meta",
            "emulate --model cdl-c --rx 4 --backend vector" + SIGNAL + "/long.cf32 /out.cf32",
            "drops --model urban-micro --tx 2 --rx 2 --count 300 --rate 1k --time-samples 14 -o /planar",
            "drops --model uma --count 2 --rate 1k --time-samples 14 -o /spatial",
            "emulate --help");

    private ClassTour() {}

    /** Takes an empty folder. A job that fails ends the tour with its status. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Files.write(Path.of(args[0], "short.cf32"), new byte[1 << 16]);
        Files.write(Path.of(args[0], "long.cf32"), new byte[LONG_INPUT_BYTES]);
        for (String command : COMMANDS) {
            Main.main(Stream.of(command.split(" ", -1))
                    .map(word -> word.startsWith("/") ? args[0] + word : word)
                    .toArray(String[]::new));
        }
    }
}
