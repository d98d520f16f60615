package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** NumPy and SciPy read the folders, and compute what they should hold. */
class DropsPythonTest extends CommandTestBase {
    private static final String CHECK = "src/test/resources/dev/rayfade/cli/check_drops.py";
    private static final Map<String, Boolean> HAS_SCIPY = new HashMap<>();

    @Test
    void everyLayoutHoldsWhatTheEquationsGive() throws Exception {
        String drops = "drops --model veh-a --tx 3 --rx 2 --speed 120 --seed 5 --k-factor 3 --fdd"
                + " --ray-method sampled-laplacian"
                + " --rate 1k --time-samples 5 --start-time 2 --subcarriers 37 --subcarrier-spacing 120k ";
        Require.backend("opencl");
        for (String backend : List.of("vector", "opencl")) {
            String suffix = (backend.equals("vector") ? "" : "-opencl") + " --backend " + backend;
            succeed(drops + "--count 41 --threads 1 -o ~/plain" + suffix);
            succeed(drops + "--count 23 --threads 3 --part-size 7 -o ~/recut" + suffix);
        }
        succeed(drops + "--count 41 --part-size 20 --backend vector --layout sionna -o ~/sionna");
        succeed(drops + "--count 41 --part-size 20 --backend vector --layout matlab -o ~/matlab");
        assertThat(python(CHECK, folder.toString())).contains("all agree");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rayfade", "sionna", "matlab"})
    void theExampleFindsThePowersOfVehicularA(String layout) throws Exception {
        succeed("drops --model veh-a --count 2001 --part-size 1k --rate 1 --time-samples 4 --backend vector"
                + " -o ~/d --layout "
                + layout);
        String out = python("../examples/read_drops.py", folder.resolve("d").toString());
        assertThat(out).startsWith("2001 drops of veh-a");
        double[] tableDb = {0, -1, -9, -10, -15, -20};
        double totalDb = 10
                * Math.log10(
                        Arrays.stream(tableDb).map(db -> Math.pow(10, db / 10)).sum());
        // Four standard errors of the mean of 2001 exponential draws.
        assertThat(Stream.of(out.substring(out.indexOf(':') + 1).strip().split(" "))
                        .mapToDouble(db -> Double.parseDouble(db) + totalDb)
                        .toArray())
                .containsExactly(tableDb, within(0.4));
    }

    static String python(String script, String argument) throws Exception {
        for (String python : List.of("/usr/bin/python3", "python3")) {
            if (HAS_SCIPY.computeIfAbsent(python, DropsPythonTest::hasSciPy)) {
                Process process = new ProcessBuilder(python, script, argument)
                        .redirectErrorStream(true)
                        .start();
                String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                assertThat(process.waitFor()).as(out).isZero();
                return out;
            }
        }
        Require.that(false, "there is no Python with NumPy and SciPy");
        return "";
    }

    private static boolean hasSciPy(String python) {
        try {
            return new ProcessBuilder(python, "-c", "import numpy, scipy")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
