package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Link;
import dev.rayfade.channel.Ula;
import dev.rayfade.io.DropFiles;
import dev.rayfade.model.AngleSpectrum;
import dev.rayfade.model.RayMethod;
import dev.rayfade.model.Scm;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelOptionsTest extends CommandTestBase {
    private static final String COMMAND = "coefficients --backend scalar --rate 1k --time-samples 1 -o ~/h.npy ";

    @Test
    void everyOptionReachesTheModel() {
        Drop expected = Scm.custom(new double[] {0, 310e-9}, new double[] {-1, -3})
                .bs(Ula.of(3, 4).withPattern(ElementPattern.SECTOR3))
                .ms(Ula.of(2, 0.25).withPattern(ElementPattern.SECTOR6))
                .speedKmh(120)
                .carrierHz(2.6e9)
                .directionDegrees(-10)
                .bsSpreadDegrees(5)
                .msSpreadDegrees(20)
                .aodDegrees(-20, 30)
                .aoaDegrees(40)
                .rays(7)
                .rayMethod(RayMethod.SAMPLED_LAPLACIAN)
                .kFactorDb(3)
                .directAodDegrees(11)
                .directAoaDegrees(12)
                .drop(9);
        assertThat(drop("--model custom --path-delays-ns 0,310 --path-powers-db -1,-3 --tx 3 --rx 2 --bs-spacing 4"
                        + " --ms-spacing 0.25 --bs-pattern sector3 --ms-pattern sector6"
                        + " --speed 120 --carrier 2.6G --direction -10"
                        + " --bs-spread 5 --ms-spread 20 --aod -20,30 --aoa 40 --rays 7 --ray-method sampled-laplacian"
                        + " --k-factor 3 "
                        + "--los-aod 11 --los-aoa 12 --seed 9"))
                .isEqualTo(expected);
        assertThat(drop("--model flat --bs-spectrum uniform --ms-spectrum laplacian"))
                .isEqualTo(Scm.flat()
                        .bsSpectrum(AngleSpectrum.UNIFORM)
                        .msSpectrum(AngleSpectrum.LAPLACIAN)
                        .drop(0));
    }

    @Test
    void namesLeadToTheLibrarysModels() {
        Map.of(
                        "ped-a",
                        Scm.pedA(),
                        "ped-a-los",
                        Scm.pedALos(),
                        "veh-a",
                        Scm.vehA(),
                        "ped-b",
                        Scm.pedB(),
                        "flat",
                        Scm.flat())
                .forEach((name, model) -> assertThat(drop("--model " + name)).isEqualTo(model.drop(0)));
    }

    @Test
    void theUplinkIsTheSameDropWithTheEndsSwapped() {
        Drop down = drop("--model veh-a --tx 4 --rx 2 --seed 3");
        DropFiles.write(down, folder.resolve("down.json"));
        assertThat(drop("--model veh-a --tx 2 --rx 4 --seed 3 --uplink")).isEqualTo(down.reciprocal());
        assertThat(drop("--drop ~/down.json --uplink --tx 2 --fdd --seed 5"))
                .isEqualTo(down.reciprocal().withFreshPhases(5));
    }

    @Test
    void flagsWinOverTheConfigurationFile() throws IOException {
        Files.writeString(
                folder.resolve("c.yaml"),
                "\uFEFF# a link\r\nmodel: ped-a\r\nspeed: 50\r\ncarrier: 2.6G\r\n"
                        + "bs_spacing: 4\r\ntx: 2\r\naoa: [1, -2, 3, 4]\r\nuplink: true\r\n");
        assertThat(drop("--config ~/c.yaml --speed 60 --uplink=false"))
                .isEqualTo(Scm.pedA()
                        .speedKmh(60)
                        .carrierHz(2.6e9)
                        .bs(Ula.of(2, 4))
                        .aoaDegrees(1, -2, 3, 4)
                        .drop(0));
        assertThat(drop("--config ~/c.yaml").link()).isEqualTo(Link.UPLINK);
    }

    @Test
    void aFlagWinsOverTheKeysThatCannotGoWithIt() throws IOException {
        Files.writeString(folder.resolve("c.yaml"), "{model: epa, speed: 50}");
        assertThat(drop("--config ~/c.yaml --doppler 70")).isEqualTo(drop("--model epa --doppler 70"));
        succeed("signal --frames 9 -o ~/in.sigmf-meta");
        Files.writeString(folder.resolve("c.yaml"), "{model: flat, backend: scalar, snr: 3, in: [in.sigmf-meta]}");
        succeed("emulate --config ~/c.yaml --noise-level -9 ~/a.sigmf-meta");
        assertThat(folder.resolve("a.sigmf-meta"))
                .content()
                .contains("noise_level")
                .doesNotContain("snr");
        assertRefused(
                "emulate --repeat ~/a.sigmf-meta --profile ~/c.yaml ~/in.sigmf-meta ~/b.cf32",
                "--profile does not apply");
    }

    @Test
    void filesInAConfigurationLieBesideIt() throws IOException {
        DropFiles.write(Scm.pedB().drop(4), folder.resolve("d.json"));
        Files.writeString(folder.resolve("c.yaml"), "drop: d.json\n");
        assertThat(drop("--config ~/c.yaml")).isEqualTo(Scm.pedB().drop(4));
        assertThat(drop("--config ~/c.yaml --model flat")).isEqualTo(Scm.flat().drop(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            speeed: 3                   | c.yaml: unknown key 'speeed'; did you mean 'speed'
            speed: 3;speed: 4           | c.yaml: speed: appears twice
            bs-spread: 3;bs_spread: 4   | appears twice
            speed: fast                 | c.yaml: speed: 'fast' is not a number
            tx: 1.5                     | c.yaml: tx: '1.5' is not a whole number
            tx: [1, 2]                  | c.yaml: tx: must be a single value
            speed:                      | c.yaml: speed:
            uplink: maybe               | c.yaml: uplink: must be true or false
            tx: &n 2;rx: *n             | aliases
            tx: 2;---;rx: 2             | more follows
            tx: [1                      | not valid YAML
            """)
    void badConfigurationsAreRefused(String lines, String message) throws IOException {
        Files.writeString(folder.resolve("c.yaml"), lines.replace(';', '\n'));
        assertRefused(COMMAND + "--model flat --config ~/c.yaml", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --tx 2                                | give either --model
            --model flat --drop ~/d.json          | give either --model
            --model veh_a                         | did you mean 'veh-a'
            --model flat --speeed 3               | did you mean '--speed'
            --model flat --speed -3               | --speed: the speed in km/h
            --model flat --rx 0                   | --rx: the number of antennas
            --model flat --path-delays-ns 0       | --path-delays-ns does not apply to the model flat
            --model flat --ms-spread 10           | --ms-spread has no effect
            --model veh-a --los-aod 10            | give --k-factor
            --model veh-a --aoa 1,2               | --aoa: there are 2
            --model custom                        | needs --path-delays-ns
            --drop ~/d.json --speed 3             | --speed does not apply to --drop
            --drop ~/d.json --seed 3              | --seed has no effect
            --drop ~/d.json --drop-index 3        | --drop-index does not apply
            --drop ~/d.json --tx 3                | --tx is 3
            --drop ~/d.json --save-drop ~/d.json  | also the input
            """)
    void nothingIsIgnored(String options, String message) {
        DropFiles.write(Scm.flat().drop(0), folder.resolve("d.json"));
        assertRefused(COMMAND + options, message);
    }

    private Drop drop(String options) {
        succeed(COMMAND + options + " --save-drop ~/saved.json");
        return DropFiles.read(folder.resolve("saved.json"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            veh-a --carrier 3.5                                   | 3.5 is below 1 MHz
            tdl-a --carrier 3500                                  | 3500 is below 1 MHz
            tdl-a --delay-spread-ns 100e-9                        | looks like seconds
            custom --path-delays-ns 0,310e-9 --path-powers-db 0,0 | looks like seconds
            urban-micro --delay-step-ns 16e-9                     | looks like seconds
            urban-macro                                           | 'urban-macro-8' or 'urban-macro-15' or
            vehicular-a                                           | did you mean 'veh-a'?
            flat --sped 3                                         | '--speed'
            flat --sample-rate 1M                                 | unknown option '--sample-rate' (see
            """)
    void aSlipOfUnitOrNameGetsAdviceThatFits(String model, String message) {
        assertRefused("coefficients --rate 1k --time-samples 1 -o ~/h.npy --model " + model, message);
    }
}
