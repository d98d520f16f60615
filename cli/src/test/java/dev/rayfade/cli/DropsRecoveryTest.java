package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders after a power cut, and under two commands at once. */
class DropsRecoveryTest extends CommandTestBase {
    private static final String DROPS =
            "drops --model veh-a --rx 2 --backend scalar --rate 1k --time-samples 3 --start-time 2"
                    + " --part-size 10 -o ~/d --count 35";

    @ParameterizedTest
    @CsvSource({"rayfade, missing, 4", "sionna, empty, 4", "rayfade, zeros, 4", "rayfade, half, 4", "matlab, empty, 4"})
    void aLostManifestIsRestored(String layout, String loss, int kept) throws IOException {
        succeed(DROPS + " --layout " + layout);
        Map<String, byte[]> whole = files();
        Path manifest = folder.resolve("d/manifest.json");
        byte[] bytes = Files.readAllBytes(manifest);
        switch (loss) {
            case "missing" -> Files.delete(manifest);
            case "empty" -> Files.write(manifest, new byte[0]);
            case "zeros" -> Files.write(manifest, new byte[bytes.length]);
            default -> Files.write(manifest, Arrays.copyOf(bytes, bytes.length / 2));
        }
        assertRefused("drops --extract 3 ~/d -o ~/x.json", "the command that made the folder restores it");
        assertThat(succeed(DROPS + " --layout " + layout).err()).contains("parts written: " + (4 - kept));
        assertThat(files()).containsExactlyEntriesOf(whole);
    }

    @Test
    void partsThatThePowerCutDamagedAreMadeAgain() throws IOException {
        succeed(DROPS);
        Map<String, byte[]> whole = files();
        Files.delete(folder.resolve("d/manifest.json"));
        byte[] holed = whole.get("part-00001.npz").clone();
        Arrays.fill(holed, 400, 440, (byte) 0);
        Files.write(folder.resolve("d/part-00001.npz"), holed);
        Files.write(folder.resolve("d/part-00000.npz"), new byte[0]);
        byte[] last = whole.get("part-00003.npz");
        Files.write(folder.resolve("d/part-00003.npz"), Arrays.copyOf(last, last.length - 30));
        byte[] noDirectory = whole.get("part-00002.npz").clone();
        Arrays.fill(noDirectory, noDirectory.length - 600, noDirectory.length - 88, (byte) 0);
        Files.write(folder.resolve("d/part-00002.npz"), noDirectory);
        assertThat(succeed(DROPS).err()).contains("parts written: 4");
        assertThat(files()).containsExactlyEntriesOf(whole);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"35 --seed 1", "35 --speed 31", "34", "36", "30", "35 --layout sionna", "35 --layout matlab"})
    void otherOptionsDoNotTakeOverAFolderWithoutAManifest(String change) throws IOException {
        succeed(DROPS);
        Files.delete(folder.resolve("d/manifest.json"));
        Map<String, byte[]> before = files();
        assertRefused(DROPS.replace("35", change), "these options do not give its part-0000");
        assertThat(files()).containsExactlyEntriesOf(before);
    }

    @Test
    void anOptionThatChangesOnlySomeDropsIsNoticed() throws IOException {
        String drops = "drops --model uma --backend vector --rate 1k --time-samples 2 --count 100 --no-rays -o ~/d"
                + " --indoor-share ";
        succeed(drops + "0.8");
        Files.delete(folder.resolve("d/manifest.json"));
        assertRefused(drops + "0.7", "these options do not give its part-00000.npz");
    }

    @Test
    void aSecondCommandLeavesTheFolderToTheFirst() throws Exception {
        String command = DROPS.replace("35", "900k --threads 1");
        Process first = java(command).start();
        try {
            while (first.isAlive() && !Files.exists(folder.resolve("d/part-00001.npz"))) {
                Thread.sleep(2);
            }
            assertRefused(command, "another command is writing to");
            assertThat(first.isAlive()).isTrue();
        } finally {
            first.destroyForcibly().waitFor();
        }
        assertRefused(DROPS, "--count was 900000");
    }

    @Test
    void sionnasLayoutRefusesDelaysThatItsTauCannotFollow() {
        assertRefused(DROPS + " --layout sionna --drift delays", "tau has no time axis");
        assertThat(folder).isEmptyDirectory();
        succeed(DROPS + " --layout sionna --drift angles");
    }

    private Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (String name : folder.resolve("d").toFile().list()) {
            files.put(name, Files.readAllBytes(folder.resolve("d/" + name)));
        }
        return files;
    }
}
