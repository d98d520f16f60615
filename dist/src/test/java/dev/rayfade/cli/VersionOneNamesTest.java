package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command, flag, key and model of release 0.1.0 is still known. */
class VersionOneNamesTest {
    private static final Set<String> SECTIONS = Set.of("link", "base-station", "mobile", "record");
    private static final Set<String> PRINTING = Set.of("-h", "--help", "-V", "--version");
    private static final Path RUNS = Path.of("../cli/src/test/resources/version-1/runs");

    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {
        boolean callsUnknown(String kind, String name) {
            return Pattern.compile("(?i:unknown " + kind + ")[^\\w-]*" + name)
                    .matcher(err)
                    .find();
        }
    }

    private static Map<String, List<String>> optionsByPlace() throws IOException {
        String text = Files.readString(Path.of("src/test/resources/version-1-options.txt"));
        Map<String, List<String>> options = new TreeMap<>();
        for (String entry : text.replaceAll("#.*", "").strip().split("\n(?! )")) {
            String[] sides = entry.split(":\\s+");
            for (String place : sides[0].split("\\s+")) {
                options.computeIfAbsent(place, key -> new ArrayList<>()).addAll(List.of(sides[1].split("\\s+")));
            }
        }
        return options;
    }

    static Stream<String> commands() throws IOException {
        return optionsByPlace().keySet().stream().filter(place -> !SECTIONS.contains(place));
    }

    static Stream<String> placesWithKeys() throws IOException {
        return optionsByPlace().entrySet().stream()
                .filter(place ->
                        SECTIONS.contains(place.getKey()) || place.getValue().contains("--config="))
                .map(Map.Entry::getKey);
    }

    /** Two unknown options follow the flag, so nothing runs. Only a flag that takes a value swallows the first. */
    @ParameterizedTest
    @MethodSource("commands")
    void flagsAreStillAccepted(String command) throws IOException {
        String start = switch (command) {
            case "rayfade" -> "";
            case "signal" -> "signal -o ~/s.cf32 "; // A missing -o would be reported first.
            default -> command + " ";
        };
        Result absent = run(start + "--absent --zzz1 --zzz2");
        for (String option : optionsByPlace().get(command)) {
            String flag = option.replace("=", "");
            if (PRINTING.contains(flag)) {
                // The status alone is not enough, because 'completion' ignores unknown options.
                assertThat(run(start + flag))
                        .as(start + flag)
                        .isNotEqualTo(absent)
                        .returns(0, Result::status);
                continue;
            }
            assertThat(absent).matches(result -> result.callsUnknown("option", "--absent"), "names the first unknown");
            assertThat(run(start + flag + " --zzz1 --zzz2"))
                    .as(start + flag)
                    .returns(2, Result::status)
                    .matches(result -> !result.callsUnknown("option", flag), "knows the flag")
                    .matches(
                            result -> result.callsUnknown("option", "--zzz1") != option.endsWith("="),
                            option.endsWith("=") ? "takes a value" : "takes no value");
        }
    }

    @ParameterizedTest
    @MethodSource("placesWithKeys")
    void keysAreStillKnown(String place) throws IOException {
        assertThat(runWithKey(place, "absent"))
                .matches(result -> result.callsUnknown("key", "absent"), "names the key");
        for (String option : optionsByPlace().get(place)) {
            // The release refused these three as keys.
            if (option.startsWith("--")
                    && !List.of("--help", "--config=", "--extract=").contains(option)) {
                assertThat(runWithKey(place, option.substring(2).replace("=", "")))
                        .as(place + " " + option)
                        .returns(2, Result::status)
                        .matches(result -> !result.callsUnknown("key", ""), "knows the key");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ped-a ped-a-los veh-a ped-b flat custom,--path-delays-ns=0,--path-powers-db=0",
                "suburban-macro urban-macro-8 urban-macro-15 urban-micro",
                "cdl-a cdl-b cdl-c cdl-d cdl-e",
                "tdl-a tdl-b tdl-c tdl-d tdl-e tdla30 tdlb100 tdlc300 epa eva etu kronecker,--profile-of=flat"
            })
    void modelsStillRun(String models) {
        for (String model : models.split(" ")) {
            String line = "coefficients --backend scalar --rate 1 --time-samples 1 -o ~/h.npy --model ";
            assertThat(run(line + model.replace(',', ' '))).as(model).matches(result -> result.status() == 0);
        }
    }

    /** No key takes a mapping as its value, so nothing runs. */
    private Result runWithKey(String place, String key) throws IOException {
        String member = "{\"" + key + "\": {}}";
        if (place.equals("record")) {
            String options = "\"rayfade:options\": ";
            String record = Files.readString(RUNS.resolve("record.sigmf-meta"))
                    .replaceFirst(options + "\\{[^}]*}", options + member.replace('-', '_'));
            Files.writeString(folder.resolve("r.sigmf-meta"), record);
            return run("emulate --repeat ~/r.sigmf-meta " + RUNS.resolve("a.cf32") + " ~/out.cf32");
        }
        String link = "{sample-rate: 1k, model: flat, base-station: %s, mobiles: [%s]}";
        Files.writeString(
                folder.resolve("keys.yaml"),
                switch (place) {
                    case "base-station" -> link.formatted(member, "{out: b.cf32}");
                    case "mobile" -> link.formatted("{in: a.cf32}", member);
                    default -> member;
                });
        return run((SECTIONS.contains(place) ? "stream --link" : place + " --config") + " ~/keys.yaml");
    }

    /** In the line, {@code ~} stands for a temporary folder. */
    private Result run(String line) {
        String[] arguments = Stream.of(line.split(" "))
                .map(word -> word.replace("~", folder.toString()))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
        return new Result(status, out.toString(), err.toString());
    }
}
