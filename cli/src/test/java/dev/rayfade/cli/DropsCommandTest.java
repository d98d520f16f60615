package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.channel.Ula;
import dev.rayfade.io.DropFiles;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Require;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class DropsCommandTest extends CommandTestBase {
    private static final String CHANNEL = "--model veh-a --tx 2 --rx 2 --seed 9 --speed 120 ";
    private static final String DROPS = "drops " + CHANNEL + "--backend vector --rate 1k --time-samples 3 ";
    private static final String SMALL = DROPS + "--count 25 --part-size 10 ";

    @ParameterizedTest
    @CsvSource({"rayfade,npz", "matlab,mat"})
    void runningAgainRepairsWhatIsWrongAndKeepsTheRest(String layout, String extension) throws IOException {
        String command = DROPS + "--count 45 --part-size 10 --layout " + layout;
        succeed(command + " --threads 1 -o ~/whole");
        succeed(command + " --threads 3 -o ~/d");
        Path kept = Files.setLastModifiedTime(folder.resolve("d/part-00000." + extension), FileTime.fromMillis(0));
        Files.delete(folder.resolve("d/part-00001." + extension));
        Files.copy(kept, folder.resolve("d/part-00002." + extension), StandardCopyOption.REPLACE_EXISTING);
        flipABit(folder.resolve("d/part-00003." + extension));
        Files.writeString(folder.resolve("d/.rayfade-1.tmp"), "stale");
        assertThat(succeed(command + " -o ~/d").err()).contains("parts written: 3, verified and kept: 2");
        assertThat(Files.getLastModifiedTime(kept).toMillis()).isZero();
        assertSameFolders("d", "whole");
    }

    @Test
    void otherOptionsAreRefusedButOtherSpellingsAreNot() throws IOException {
        succeed(SMALL + "-o ~/d");
        assertRefused(SMALL.replace("120", "30") + "-o ~/d", "--speed was 120 and is now 30");
        assertRefused(SMALL.replace("seed 9", "seed 8") + "-o ~/d", "--seed was 9 and is now 8");
        assertRefused(SMALL.replace("25", "26") + "-o ~/d", "--count was 25 and is now 26");
        assertRefused(SMALL.replace("vector", "scalar") + "-o ~/d", "--backend was vector and is now scalar");
        assertRefused(SMALL + "--rays 8 -o ~/d", "--rays was not given and is now 8");
        assertRefused(SMALL + "--start-time 1 -o ~/d", "--start-time was 0 and is now 1");
        assertRefused(SMALL + "--uplink -o ~/d", "--uplink was false and is now true");
        Files.writeString(
                folder.resolve("c.yaml"), "{model: VEH-A, speed: 0.12k, tx: 2, rx: 2, seed: 9, fdd: no, output: d}");
        assertThat(succeed(SMALL.replace(CHANNEL, "--config ~/c.yaml ").replace("1k", "1e3") + "--report ~/r.json")
                        .err())
                .contains("verified and kept: 3");
        assertThat(folder.resolve("r.json")).content().contains("\"frames\": 75");
    }

    @Test
    void aFolderOfSomethingElseIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "precious");
        assertRefused(SMALL + "-o ~", "not a drops folder");
        assertRefused(SMALL + "-o ~/notes.txt", "it is not a folder");
        Files.writeString(folder.resolve("manifest.json"), "{\"name\": \"a web app\"}");
        assertRefused(SMALL + "-o ~", "not a drops folder");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("notes.txt", "manifest.json");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--count 0|--count must be from 1",
                "--count 1 --part-size 0|--part-size",
                "--count 1 --threads 0|--threads must be from 1",
                "--count 1 --layout siona|did you mean 'sionna'",
                "--count 1 --subcarriers 4|together",
                "--count 1 --save-drop ~/x.json|--extract K",
                "--count 1 --drop ~/x.json|--drop does not apply",
                "--count 1 ~/x|unexpected argument",
                "--count 1M --part-size 1|raise --part-size",
                "--count 1M --part-size 1M|a smaller --part-size",
                "--count 9e18|on disk"
            })
    void badOptionsLeaveNoFolder(String options, String message) {
        assertRefused(DROPS + options + " -o ~/d", message);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rayfade", "sionna", "matlab"})
    void anExtractedDropIsTheModelsAndReplays(String layout) throws IOException {
        succeed(SMALL + "--subcarriers 8 --subcarrier-spacing 15k --start-time 3 -o ~/d --layout " + layout);
        for (int index : new int[] {0, 13, 24}) {
            succeed("drops --extract " + index + " ~/d -o ~/drop.json");
            assertThat(DropFiles.read(folder.resolve("drop.json")))
                    .isEqualTo(Scm.vehA()
                            .bs(Ula.of(2, 0.5))
                            .ms(Ula.of(2, 0.5))
                            .speedKmh(120)
                            .drop(9, index));
        }
        succeed("signal --tx 2 --frames 50 -o ~/in.sigmf-meta");
        succeed("emulate --drop ~/drop.json --backend scalar ~/in.sigmf-meta ~/out.cf32");
        assertThat(folder.resolve("out.cf32")).hasSize(50 * 16);

        // The spacing changes the gains and nothing else that is stored.
        Path manifest = folder.resolve("d/manifest.json");
        Files.writeString(
                manifest, Files.readString(manifest).replace("\"speed\"", "\"bs-spacing\": \"0.501\", \"speed\""));
        assertRefused("drops --extract 13 ~/d -o ~/other.json", "differs from that in");
        assertThat(folder.resolve("other.json")).doesNotExist();
    }

    @Test
    void dropZeroIsThatOfTheOtherCommands() throws IOException {
        succeed(SMALL + "--uplink --fdd -o ~/d");
        succeed("drops --extract 0 ~/d -o ~/extracted.json");
        succeed("coefficients " + CHANNEL
                + "--uplink --fdd --backend scalar --rate 1 --time-samples 1 -o ~/h.npy --save-drop ~/saved.json");
        assertThat(folder.resolve("extracted.json")).hasSameBinaryContentAs(folder.resolve("saved.json"));
    }

    @Test
    void extractionRefusesWhatItCannotProve() throws IOException {
        succeed(SMALL + "-o ~/d");
        assertRefused("drops --extract 25 ~/d -o ~/x.json", "--extract must be from 0 to 24");
        assertRefused("drops --extract 1 ~/d --seed 2 -o ~/x.json", "--seed does not apply to --extract");
        assertRefused("drops --extract 1 ~/d -o ~/d/manifest.json", "is also the input");
        assertRefused("drops --extract 1 ~/none -o ~/x.json", "no such file");
        Path manifest = folder.resolve("d/manifest.json");
        String text = Files.readString(manifest);
        Files.writeString(manifest, text.replace("veh-a\"", "custom\", \"profile\": \"../other.csv\""));
        assertRefused("drops --extract 1 ~/d -o ~/x.json", "--profile names a file");
        Files.writeString(manifest, text);
        flipABit(folder.resolve("d/part-00001.npz"));
        assertRefused("drops --extract 10 ~/d -o ~/x.json", "does not match its checksum");
    }

    @Test
    void aKilledRunIsCompletedWithTheSameBytes() throws Exception {
        String command = DROPS.replace("vector", "scalar") + "--count 3k --part-size 25 --threads 1 -o ~/";
        Process process = java(command + "d").start();
        try {
            while (process.isAlive() && !Files.exists(folder.resolve("d/part-00003.npz"))) {
                Thread.sleep(2);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(folder.resolve("d/manifest.json")).content().contains("\"complete\": false");
        succeed(command + "whole");
        assertOnlyWholeParts();
        succeed("drops --extract 80 ~/d -o ~/x.json");
        assertThat(succeed(command + "d").err()).contains("verified and kept");
        assertSameFolders("d", "whole");
    }

    @Test
    void aFailedWriteLeavesNoHalfPart() throws Exception {
        Require.that(Files.isExecutable(Path.of("/bin/sh")), "there is no shell to limit the size of files");
        String small = SMALL.replace("vector", "scalar");
        ProcessBuilder limited = java(small + "-o ~/d");
        // To the writer, this limit is a disk that fills within a part.
        limited.command().addAll(0, List.of("/bin/sh", "-c", "ulimit -f 20 && exec \"$@\"", "sh"));
        assertThat(limited.start().waitFor()).isEqualTo(1);
        assertThat(folder.resolve("stderr")).content().contains("cannot write", "part-0000");
        assertThat(folder.resolve("d").toFile().list()).noneMatch(name -> name.endsWith(".tmp"));
        succeed(small + "-o ~/whole");
        assertOnlyWholeParts();
        succeed(small + "-o ~/d");
        assertSameFolders("d", "whole");
    }

    @Test
    void aFolderLargerThanTheHeapIsMadeOnAsManyThreadsAsFit() throws Exception {
        int status = java(
                        "drops " + CHANNEL
                                + "--backend scalar --rays 1 --rate 1k --time-samples 100"
                                + " --count 2560 --part-size 160 --threads 16 -o ~/d",
                        "-Xmx40m",
                        "-Xms40m",
                        "-Xmn8m")
                .start()
                .waitFor();
        assertThat(folder.resolve("stderr")).content().contains("of 16 threads", "parts written: 16");
        assertThat(status).isZero();
        assertThat(Stream.of(folder.resolve("d").toFile().listFiles())
                        .mapToLong(File::length)
                        .sum())
                .isGreaterThan(40L << 20);
    }

    private void assertOnlyWholeParts() {
        for (String name : folder.resolve("d").toFile().list((parent, file) -> file.startsWith("part-"))) {
            assertThat(folder.resolve("d/" + name)).hasSameBinaryContentAs(folder.resolve("whole/" + name));
        }
    }

    private void assertSameFolders(String actual, String expected) throws IOException {
        String[] names = folder.resolve(expected).toFile().list();
        assertThat(folder.resolve(actual).toFile().list())
                .containsExactlyInAnyOrder(names)
                .noneMatch(name -> name.startsWith("."));
        for (String name : names) {
            assertThat(Files.mismatch(
                            folder.resolve(actual).resolve(name),
                            folder.resolve(expected).resolve(name)))
                    .as(name)
                    .isEqualTo(-1);
        }
    }

    private static void flipABit(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "urban-micro --los --bs-slants 45,-45 --ms-slants 0,90 --mid-paths --fdd"
                        + " --drift angles,delays,shadowing",
                "urban-macro-8 --sectors 3 --link-rank 2 --path-loss --uplink",
                "urban-macro-15 --far-scatterers --urban-canyon --bs-slants 45,-45"
            })
    void systemLevelDropsReplayThroughEmulate(String model) throws IOException {
        String channel = "--model " + model + " --tx 2 --rx 2 --speed 120 --seed 4 ";
        succeed("drops " + channel + "--count 3 --rate 1k --time-samples 2 --layout "
                + (model.contains("micro") ? "matlab" : "rayfade") + " -o ~/d");
        succeed("drops --extract 2 ~/d -o ~/drop.json");
        succeed("signal --tx 2 --frames 300 -o ~/in.sigmf-meta");
        succeed("emulate --drop ~/drop.json ~/in.sigmf-meta ~/replayed.cf32");
        succeed("emulate " + channel + "--drop-index 2 ~/in.sigmf-meta ~/drawn.cf32");
        assertThat(folder.resolve("replayed.cf32"))
                .hasSize(300 * 16)
                .hasSameBinaryContentAs(folder.resolve("drawn.cf32"));
    }

    @Test
    void aReportCannotReplaceAPart() throws IOException {
        String command = "drops --model flat --backend scalar --count 2 --rate 1k --time-samples 1 -o ~/d";
        succeed(command);
        Path part = folder.resolve("d/part-00000.npz");
        byte[] before = Files.readAllBytes(part);
        assertRefused(command + " --report " + part, "part-00000.npz");
        assertThat(part).hasBinaryContent(before);
    }
}
