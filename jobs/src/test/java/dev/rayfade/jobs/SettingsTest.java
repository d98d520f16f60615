package dev.rayfade.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Ula;
import dev.rayfade.io.DropFiles;
import dev.rayfade.model.Scm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model=flat speed=3 profile=p drop-index=1 rx=2 | drop=d        | drop=d rx=2
            model=flat speed=3 rx=2                        | awgn=true     | awgn=true rx=2
            model=flat speed=3                             | awgn=false    | awgn=false model=flat speed=3
            drop=d awgn=true                               | model=flat    | model=flat
            snr=3 signal-power=2 gain=1                    | noise-level=0 | noise-level=0 gain=1
            noise-level=0                                  | snr=3         | snr=3
            snr=1 signal-power=2                           | snr=3         | snr=3 signal-power=2
            speed=3                                        | doppler=5     | doppler=5
            doppler=5                                      | speed=3       | speed=3
            device=1                                       | backend=opencl | backend=opencl device=1
            """)
    void oneRuleHoldsBetweenAnyTwoLayers(String lower, String upper, String expected) {
        assertThat(parse(upper).over(parse(lower))).isEqualTo(parse(expected));
    }

    @Test
    void aDropDisplacesTheModelOfAConfigurationAndOfALinkAlike() throws Exception {
        Drop drop = Scm.pedB().drop(4);
        Path file = folder.resolve("d.json");
        DropFiles.write(drop, file);
        Files.write(folder.resolve("in.cf32"), new byte[80]);
        Path config = Files.writeString(folder.resolve("c.yaml"), "{model: flat, speed: 50, drop-index: 2}");
        Path link = Files.writeString(
                folder.resolve("l.yaml"),
                "{model: flat, speed: 50, drop-index: 2, sample-rate: 1M, warm-up: 0, backend: scalar,"
                        + " base-station: {in: in.cf32},"
                        + " mobiles: [{out: out.cf32, drop: d.json, save-drop: used.json}]}");

        assertThat(Models.drop(Settings.of("config", config).with("drop", file)))
                .isEqualTo(drop);
        try (LiveJob job = LiveJob.open(Settings.of("link", link))) {
            job.run();
        }
        assertThat(DropFiles.read(folder.resolve("used.json"))).isEqualTo(drop);
    }

    @Test
    void aConfigurationMayLeaveAValueForTheFlags() throws IOException {
        Path config = Files.writeString(folder.resolve("c.yaml"), "model: flat\nspeed:\n");

        assertThat(Models.drop(Settings.of("config", config).with("speed", 9)))
                .isEqualTo(Scm.flat().speedKmh(9).drop(0));
    }

    @Test
    void javaValuesMeanWhatTheirTextDoes() {
        Settings settings = Settings.of("model", "custom")
                .with("path_delays_ns", new double[] {0, 310})
                .with("path-powers-db", List.of(-1, -3.5))
                .with("bs-pattern", ElementPattern.SECTOR3)
                .with("carrier", 2.6e9)
                .with("uplink", true)
                .with("rx", 2L);
        Drop expected = Scm.custom(new double[] {0, 310e-9}, new double[] {-1, -3.5})
                .bs(Ula.of(2, 0.5).withPattern(ElementPattern.SECTOR3))
                .carrierHz(2.6e9)
                .drop(5, 3)
                .reciprocal();

        assertThat(Models.model(settings).drop(5, 3)).isEqualTo(expected);
        assertThat(Models.drop(settings.with("seed", 5).with("drop-index", 3))).isEqualTo(expected);
    }

    @Test
    void aWrongSettingIsNamed() {
        Settings flat = Settings.of("model", "flat");
        Map.of(
                        flat.with("speeed", 3), "did you mean 'speed'",
                        flat.with("count", 3), "--count does not apply",
                        flat.with("rx", 1.5), "--rx: '1.5' is not a whole number",
                        flat.with("speed", Double.NaN), "--speed: 'NaN' is not a number",
                        flat.with("speed", List.of(1, 2)), "--speed takes one value")
                .forEach((settings, message) -> assertThatThrownBy(() -> FileJob.of(settings))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
        assertThatThrownBy(() -> Settings.of(Map.of("a-b", 1, "a_b", 2))).hasMessageContaining("given twice");
    }

    private static Settings parse(String pairs) {
        return Settings.of(Stream.of(pairs.split(" "))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }
}
