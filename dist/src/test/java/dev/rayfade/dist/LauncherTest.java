package dev.rayfade.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the archive's launcher with an empty jar, on this JDK or on scripts that stand for others. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String FAKE_JAVA = """
            #!/bin/sh
            for word; do
              case $word in -XX:SharedArchiveFile=*/archive) echo classes >"${word#*=}" ;; esac
              case $word in -XX:DumpLoadedClassList=*) echo java/lang/Object >"${word#*=}" ;; esac
            done
            echo "$0 $*"
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        Path root = Files.createDirectory(folder.resolve("with spaces"));
        Files.copy(
                Path.of("src/bin/rayfade"),
                Files.createDirectory(root.resolve("bin")).resolve("rayfade"));
        Files.createSymbolicLink(root.resolve("config"), Path.of("../config").toAbsolutePath());
        Files.createFile(Files.createDirectory(root.resolve("lib")).resolve("a.jar"));
        Files.createSymbolicLink(folder.resolve("rayfade"), Path.of("with spaces/bin/rayfade"));
    }

    @ParameterizedTest
    @CsvSource({"lib/server lib/j9vm, ''", "lib/zero, ''", "lib/server, GRAALVM_VERSION=\"99\""})
    void prefersHotSpotToANewerJvmUnlessThatIsNamed(String folders, String releaseLine) throws Exception {
        jdk("older", 97, "lib/server", "");
        Path hotSpot = jdk("hotspot", 98, "lib/server", "");
        Path other = jdk("other", 99, folders, releaseLine);

        assertThat(launch(Map.of("JAVA_HOME", other.toString()))).startsWith(hotSpot + "/bin/java ");
        assertThat(launch(Map.of("RAYFADE_JAVA_HOME", other.toString()))).startsWith(other + "/bin/java ");
    }

    @ParameterizedTest
    @CsvSource({
        "RAYFADE_JAVA_OPTS, -XX:+UseG1GC, G1",
        "RAYFADE_JAVA_OPTS, @flags, Parallel",
        "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC, Parallel",
        "JAVA_TOOL_OPTIONS, -XX:VMOptionsFile=flags, Parallel",
        "JAVA_TOOL_OPTIONS, -XX:+UseSerialGC, Serial",
        "JAVA_TOOL_OPTIONS, -XX:-UseG1GC, Serial",
        "JDK_JAVA_OPTIONS, -Xss1m -XX:+UseG1GC, G1",
        "JDK_JAVA_OPTIONS, @remark, Serial",
        "_JAVA_OPTIONS, -XX:+UseG1GC, G1"
    })
    void startsWithTheUsersCollector(String variable, String flags, String collector) throws Exception {
        Files.writeString(folder.resolve("flags"), "-XX:+UseParallelGC\n");
        Files.writeString(folder.resolve("remark"), "# -XX:+UseParallelGC\n");
        String andStop = "-Xlog:gc:stderr -version";
        Map<String, String> environment = new HashMap<>(Map.of(
                "RAYFADE_JAVA_HOME", System.getProperty("java.home"),
                "RAYFADE_JAVA_OPTS", andStop,
                "XDG_CACHE_HOME", folder.resolve("flags/no folder").toString()));
        environment.merge(variable, flags, (old, added) -> added + " " + old);

        assertThat(launch(environment)).contains("Using " + collector).doesNotContain("incubator");
    }

    @Test
    void keepsAnArchiveForEachJdkAndSetOfJars() throws Exception {
        jdk("hotspot", 98, "lib/server", "");
        String first = launch(Map.of());
        assertThat(first).contains("-XX:SharedArchiveFile=").hasLineCount(1);
        assertThat(launch(Map.of())).isEqualTo(first);
        assertThat(folder.resolve(".cache/rayfade").toFile().list()).hasSize(1);

        Files.writeString(folder.resolve("with spaces/lib/a.jar"), "changed");
        launch(Map.of());
        jdk("hotspot", 99, "lib/server", "");
        launch(Map.of());
        assertThat(folder.resolve(".cache/rayfade").toFile().list()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"UNUSED, none", "LC_ALL, C", "LANG, xx_XX.UTF-8"})
    @EnabledOnOs(OS.LINUX)
    void namesWithAccentsCanBeSpelledInAPlainLocale(String variable, String locale) throws Exception {
        Map<String, String> environment = Map.of(
                "RAYFADE_JAVA_HOME",
                System.getProperty("java.home"),
                "RAYFADE_JAVA_OPTS",
                "-XshowSettings:properties -version",
                variable,
                locale);
        assertThat(launch(environment)).contains("sun.jnu.encoding = UTF-8");
    }

    private Path jdk(String name, int version, String folders, String releaseLine) throws IOException {
        Path home = folder.resolve(".jdks").resolve(name);
        for (String inner : (folders + " bin").split(" ", 0)) {
            Files.createDirectories(home.resolve(inner));
        }
        Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + ".0.1\"\n" + releaseLine);
        assertThat(Files.writeString(home.resolve("bin/java"), FAKE_JAVA)
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        return home;
    }

    private String launch(Map<String, String> environment) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder("bash", "rayfade").directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("HOME", folder.toString());
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
