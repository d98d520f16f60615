package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.io.DropFiles;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Environment;
import dev.rayfade.model.HexLayout;
import dev.rayfade.model.PathLossModel;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Sight;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioModelsTest extends CommandTestBase {
    private static final String COMMAND = "coefficients --backend scalar --rate 1k --time-samples 3 -o ~/h.npy ";

    /** Runs a model, and checks that its saved drop is the library's and replays to the same coefficients. */
    private void assertDraws(String options, Drop expected) throws IOException {
        succeed(COMMAND + options + " --save-drop ~/saved.json");
        assertThat(DropFiles.read(folder.resolve("saved.json"))).isEqualTo(expected);
        byte[] drawn = Files.readAllBytes(folder.resolve("h.npy"));
        succeed(COMMAND + "--drop ~/saved.json");
        assertThat(folder.resolve("h.npy")).hasBinaryContent(drawn);
    }

    @Test
    void everyOptionReachesTheModelAndSurvivesTheDropFile() throws IOException {
        assertDraws(
                "--model urban-macro-15 --tx 4 --rx 2 --bs-slants 45,-45 --ms-slants 0,90 --bs-spacing 4 --los"
                        + " --urban-canyon --far-scatterers --mid-paths --delay-step-ns 2 --site-distance 2k"
                        + " --distance 60 --bs-angle 10 --ms-angle -20 --path-loss --bs-height 40 --ms-height 2"
                        + " --bs-gain 3 --ms-gain 1 --shadowing --shadowing-deviation 6"
                        + " --drift angles,delays,shadowing --seed 7 --drop-index 12",
                Scm.urbanMacro15()
                        .bs(Ula.slanted(4, 4, 45, -45))
                        .ms(Ula.slanted(2, 0.5, 0, 90))
                        .lineOfSight(Sight.RANDOM)
                        .urbanCanyon(true)
                        .farScatterers(true)
                        .midPaths(true)
                        .delayStepSeconds(2e-9)
                        .siteDistanceMetres(2000)
                        .distanceMetres(60)
                        .bsAngleDegrees(10)
                        .msAngleDegrees(-20)
                        .pathLoss(true)
                        .bsHeightMetres(40)
                        .msHeightMetres(2)
                        .bsGainDbi(3)
                        .msGainDbi(1)
                        .shadowing(true)
                        .shadowingDeviationDb(6)
                        .drift(Drifting.values())
                        .drop(7, 12));
        assertDraws(
                "--model urban-micro --sectors 6 --link-rank 4 --drop-index 3 --uplink --fdd",
                HexLayout.of(Scm.urbanMicro(), 6)
                        .links(0, 3)
                        .get(4)
                        .reciprocal()
                        .withFreshPhases(0));
        assertDraws(
                "--model veh-a --path-loss --path-loss-model scme --environment urban-micro --drift angles",
                Scm.vehA()
                        .pathLoss(true)
                        .pathLossModel(PathLossModel.SCME)
                        .environment(Environment.URBAN_MICRO)
                        .drift(Drifting.ANGLES)
                        .drop(0));
    }

    @Test
    void switchesComeFromAConfigurationAndFlagsTurnThemOff() throws IOException {
        Files.writeString(
                folder.resolve("c.yaml"), "model: suburban-macro\nforce-los: true\npath-loss: yes\ndrift: [delays]\n");
        assertDraws(
                "--config ~/c.yaml --path-loss=false",
                Scm.suburbanMacro()
                        .lineOfSight(Sight.ALWAYS)
                        .drift(Drifting.DELAYS)
                        .drop(0));
    }

    @Test
    void warnsOnceOutsideAFormulasRange() {
        assertThat(succeed(COMMAND + "--model urban-macro-8 --path-loss --carrier 2.6G")
                        .err())
                .containsOnlyOnce("warning: COST 231 Hata path loss holds for carriers");
        assertThat(succeed(COMMAND + "--model urban-macro-8 --path-loss --sectors 3")
                        .err())
                .doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            suburban-macro --urban-canyon                     | --urban-canyon: a suburb has no
            urban-micro --far-scatterers                      | use an urban macro
            urban-macro-8 --far-scatterers --site-distance 1k | at least 1100 m
            urban-micro --sectors 4                            | --sectors: a site has 3 or 6
            urban-micro --sectors 3 --link-rank 57             | --link-rank: the link's rank must be from 0 to 56
            urban-micro --link-rank 1                         | without --sectors
            urban-micro --sectors 3 --distance 50              | --distance has no effect with --sectors
            urban-micro --bs-slants 45,-45 --tx 3             | --bs-slants: each position
            urban-micro --bs-height 20                        | without --path-loss
            urban-micro --drift angle                         | did you mean 'angles'
            urban-micro --drop-index -1                       | --drop-index
            urban-micro --aoa 3                               | does not apply
            veh-a --mid-paths                                 | does not apply
            veh-a --distance 100                              | without --path-loss
            """)
    void whatMakesNoSenseIsRefused(String options, String message) {
        assertRefused(COMMAND + "--model " + options, message);
    }
}
