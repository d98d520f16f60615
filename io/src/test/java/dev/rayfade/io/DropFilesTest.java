package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.RayMethod;
import dev.rayfade.model.Scm;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DropFilesTest {
    private static final String TEXT = """
            {"format": "rayfade-drop/1", "carrier_hz": 1.9e9, "speed_mps": 33.3, "direction_deg": 22.5, "gain_db": -3,
             "bs": {"positions_wl": [0, 4], "pattern": "sector3"}, "ms": {"positions_wl": [0], "pattern": "omni"},
             "paths": [{"delay_s": 1e-6, "power": 1, "aod_deg": [49, 51], "aoa_deg": [30, 95], "phase_deg": [12, 250]}],
             "los": {"k_linear": 4, "aod_deg": 50, "aoa_deg": 22.5, "phase_deg": 7}}
            """;
    private static final Drop DROP = Drop.builder()
            .speedMps(33.3)
            .directionDegrees(22.5)
            .gainDb(-3)
            .bs(Ula.of(2, 4).withPattern(ElementPattern.SECTOR3))
            .paths(List.of(new ChannelPath(1e-6, 1, List.of(new SubPath(49, 30, 12), new SubPath(51, 95, 250)))))
            .lineOfSight(new LineOfSight(4, 50, 22.5, 7))
            .build();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsEachEncodingWithAndWithoutAMark(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + TEXT.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
            assertThat(DropFiles.read(Files.write(folder.resolve("d.json"), bytes)))
                    .isEqualTo(DROP);
        }
    }

    @Test
    void roundTripIsExact() {
        Path file = folder.resolve("d.json");
        for (long seed = 0; seed < 20; seed++) {
            Drop drop = Scm.vehA()
                    .bs(Ula.of(3, 0.37))
                    .rayMethod(RayMethod.values()[(int) seed % 2])
                    .kFactorDb(3)
                    .directionDegrees(-0.0)
                    .drop(seed);
            for (Drop variant : List.of(drop, drop.reciprocal())) {
                DropFiles.write(variant, file);
                assertThat(DropFiles.read(file)).isEqualTo(variant);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "slant_deg": [             | "slant_deg": [1,            | bs.slant_deg: there are 3 slants for 2
            "hh_phase_deg": [          | "hh_phase_deg": [1,         | polarisation.hh_phase_deg: has 21 values
            "vh_power_ratio":          | "vh_ratio":                 | did you mean 'vh_power_ratio'
            "scatterer_distance_m": [  | "scatterer_distance_m": [1, | drift: there are 7 scatterer distances
            "angles": true             | "angles": 1                 | drift.angles: must be true or false
            "deviation_db": 10.0       | "deviation_db": -1          | drift.shadowing: the shadowing's deviation
            "los": 0.0                 | "los": "no"                 | large_scale.los: must be a number
            """)
    void errorsInTheOptionalMembersAreNamed(String from, String to, String message) throws IOException {
        Drop drop = Scm.urbanMicro()
                .bs(Ula.slanted(2, 0.5, 45, -45))
                .drift(Drifting.values())
                .drop(1);
        assertRefused(text(drop).replace(from, to), message);
    }

    @Test
    void optionalMembersAreWrittenOnlyWhenNeeded() {
        assertThat(text(Scm.vehA().drop(1)))
                .doesNotContain("ray_weight", "link", "los", "slant", "polarisation", "drift", "large_scale");
        assertThat(text(Scm.vehA()
                        .rayMethod(RayMethod.SAMPLED_LAPLACIAN)
                        .drop(1)
                        .reciprocal()))
                .contains("ray_weight", "\"link\": \"uplink\"");
    }

    @Test
    void aDropTooLargeToReadIsNotWritten() {
        Drop drop = Scm.custom(new double[40], new double[40]).rays(10_000).drop(1);
        assertThatThrownBy(() -> DropFiles.toBytes(drop)).hasMessageContaining("fewer paths or rays");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "delay_s"        | "delay"                  | paths[0]: unknown key 'delay'; did you mean 'delay_s'?
            "power": 1       | "power": 1, "power": 2   | paths[0].power: appears twice
            "power": 1,      | ``                       | paths[0]: 'power' is missing
            33.3             | "fast"                   | speed_mps: must be a number, not a string
            33.3             | -1                       | speed_mps: the speed in m/s must be from 0
            33.3             | 1e999                    | speed_mps: must be a finite
            33.3             | NaN                      | not valid JSON at line 1
            [30, 95]         | [30]                     | paths[0].aoa_deg: has 1 values but aod_deg has 2
            [30, 95]         | [30, null]               | paths[0].aoa_deg[1]: must be a number, not null
            1e-6             | 310                      | paths[0]: a path's delay in seconds
            sector3          | sektor3                  | bs.pattern: unknown pattern 'sektor3'; did you mean
            drop/1"          | drop/2", "new": 1        | format: this release reads only
            7}}              | 7}} {}                   | more follows the end
            7}}              | 7}} x                    | not valid JSON
            7}}              | 7}                       | not valid JSON
            """)
    void errorsNameTheFileAndTheMember(String from, String to, String message) throws IOException {
        assertRefused(TEXT.replace(from, to), message);
    }

    @Test
    void refusesEmptyDeepAndHugeFiles() throws IOException {
        assertRefused("", "empty");
        assertRefused("[]", "must be an object");
        assertRefused("[".repeat(100_000), "levels deep");
        assertRefused("[" + "0,".repeat(1_000_000) + "0]", "more than 1000000 values");
        assertRefused(" ".repeat(33 << 20), "larger than 32 MiB");
    }

    private void assertRefused(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.json"), text);
        assertThatThrownBy(() -> DropFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    private static String text(Drop drop) {
        return new String(DropFiles.toBytes(drop), StandardCharsets.UTF_8);
    }
}
