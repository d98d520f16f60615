package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages good files at random. A command may accept or refuse the result, but never crash or spoil an old output. */
class FuzzTest extends CommandTestBase {
    private static final int ROUNDS = 120;
    private static final String SAMPLE = "coefficients --backend scalar --rate 1 --time-samples 1 -o ~/out.npy ";
    private static final String EMULATE =
            "emulate --backend scalar --model flat --rays 1 --sample-rate 7.68M --out ~/out.npy --in ";
    private static final List<String> NUMBERS =
            List.of("0", "-1", "1e308", "1e-320", "4294967296", "9223372036854775807", "[]", "null", "0.5");

    @ParameterizedTest
    @ValueSource(strings = {"in.wav", "in.rf64", "in.npy", "in.sigmf-meta", "in.sigmf", "in.sigmf-collection"})
    void recordings(String name) throws IOException {
        succeed("signal --tx 2 --frames 4 -o ~/" + name);
        fuzz(name, EMULATE + "~/" + name);
    }

    @Test
    void recordingsOfOtherPrograms() throws Exception {
        DropsPythonTest.python(InputFormsTest.SCRIPT, folder.toString());
        for (String name : List.of(
                "kiwi.wav",
                "tone.wv",
                "short.iq.tar",
                "meta.cfile",
                "row.mat",
                "column.mat",
                "two.npz",
                "instrument.csv",
                "matlab.csv",
                "quoted.sigmf-meta")) {
            fuzz(name, EMULATE.replace("7.68M", "1M") + "~/" + name);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "flat --rays 2 --k-factor 3 --bs-slants 45 --drift angles,shadowing",
                "kronecker --profile-of flat",
                "cdl-d"
            })
    void dropFiles(String model) throws IOException {
        succeed(SAMPLE + "--save-drop ~/d.json --model " + model);
        fuzz("d.json", SAMPLE + "--drop ~/d.json");
    }

    @Test
    void configurationsAndProfiles() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "\"Delay (ns)\";Power (dB)\r\n0;0\r\n310,5;-1\r\n");
        Files.writeString(
                folder.resolve("c.yaml"),
                "model: kronecker\nprofile: p.csv\ntx: 2\nbs-matrix: [1, 0.5j, -0.5j, 1]\ndoppler: 70\n");
        fuzz("p.csv", SAMPLE + "--config ~/c.yaml");
        fuzz("c.yaml", SAMPLE + "--config ~/c.yaml");
    }

    private void fuzz(String name, String command) throws IOException {
        succeed(command);
        byte[] good = Files.readAllBytes(folder.resolve(name));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Files.write(folder.resolve(name), damaged(good, random));
            Path output = Files.writeString(folder.resolve("out.npy"), "precious");
            Result result = run(command);
            assertThat(result.status()).as("round %d: %s", round, result.err()).isIn(0, 2);
            if (result.status() == 2) {
                refused++;
                assertThat(output).hasContent("precious");
            }
        }
        assertThat(refused).isPositive();
        Files.write(folder.resolve(name), good);
    }

    private static byte[] damaged(byte[] good, Random random) {
        // Headers come first, and padding fills the rest of an archive.
        int at = random.nextInt(Math.min(good.length, random.nextInt(4) == 0 ? 100 : 3000));
        byte[] bad = good.clone();
        switch (random.nextInt(5)) {
            case 0 -> bad = Arrays.copyOf(good, at);
            case 1 -> bad[at] ^= (byte) (1 << random.nextInt(8));
            case 2 -> Arrays.fill(bad, at, Math.min(bad.length, at + 4), (byte) (random.nextBoolean() ? -1 : 0));
            default -> {
                String text = new String(good, StandardCharsets.ISO_8859_1);
                String rest =
                        text.substring(at).replaceFirst("-?\\d[\\d.eE-]*", NUMBERS.get(random.nextInt(NUMBERS.size())));
                bad = (text.substring(0, at) + rest).getBytes(StandardCharsets.ISO_8859_1);
            }
        }
        return bad;
    }
}
