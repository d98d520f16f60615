package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.io.DropFiles;
import dev.rayfade.jobs.DropsJob;
import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.LongStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TR 38.901's scenarios and networks. {@link ProfileModelsTest} takes them through every command. */
class NrModelsTest extends CommandTestBase {
    private static final String SAMPLED = " --rate 1k --time-samples 3 --backend vector ";

    private Drop drop(String options) {
        succeed("coefficients" + SAMPLED + "-o ~/h.npy --save-drop ~/drop.json --model " + options);
        return DropFiles.read(folder.resolve("drop.json"));
    }

    @Test
    void aNetworksFoldersHoldWhatTheEquationsGive() throws Exception {
        Require.backend("opencl");
        String drops =
                "drops --model umi --sectors 3 --interferers 3 --count 6 --indoor-share 0.3 --rx 2 --ms-slants 0,90"
                        + " --speed 90 --path-loss --shadowing --rate 1k --time-samples 3 --subcarriers 4"
                        + " --subcarrier-spacing 1M";
        for (String backend : List.of("vector", "opencl", "scalar")) {
            succeed(drops + " --part-size 7 --backend " + backend + " -o ~/" + backend);
        }
        succeed(drops + " --backend vector --layout sionna --no-rays -o ~/sionna");
        succeed(drops + " --backend vector --layout matlab -o ~/matlab");
        assertThat(DropsPythonTest.python("src/test/resources/dev/rayfade/cli/check_network.py", folder.toString()))
                .contains("all agree");
        for (String layout : List.of("vector", "sionna", "matlab")) {
            assertThat(DropsJob.extract(folder.resolve(layout), 14).largeScale())
                    .containsEntry("mobile", 3.0)
                    .containsEntry("link_rank", 2.0);
        }
    }

    @Test
    void ownSitesAndMobilesNeedNoCount() throws IOException {
        Files.writeString(
                folder.resolve("sites.csv"),
                "x_m,y_m,height_m,bearing_deg,downtilt_deg\n0,0,25,0,8\n0,0,25,180,\n900,0,,,\n");
        Files.writeString(folder.resolve("mobiles.csv"), "x_m,y_m,indoor\n-100,0,0\n900,-60,0\n100,5,0\n");
        String drops = "drops --model uma --force-los --sites ~/sites.csv --mobiles ~/mobiles.csv --interferers 4"
                + SAMPLED + "-o ~/d";
        assertThat(succeed(drops).err()).contains("15 drops");
        assertThat(succeed(drops).err()).contains("verified and kept: 1");
        assertThat(LongStream.of(0, 5, 10)
                        .mapToObj(index -> DropsJob.extract(folder.resolve("d"), index)
                                .space()
                                .orElseThrow()
                                .bs()
                                .orientation()))
                .containsExactly(
                        new Panel.Orientation(180, 0, 0),
                        new Panel.Orientation(270, 0, 0),
                        new Panel.Orientation(0, 8, 0));
        assertRefused(drops.replace("interferers 4", "interferers 5"), "--interferers must be from 0 to 4");
        Files.writeString(folder.resolve("mobiles.csv"), "x_m,y_m,indoor\n-100,0,0\n900,-60,0\n100,6,0\n");
        assertRefused(drops, "--mobile-list was");
    }

    @Test
    void theOlderLayoutHasInterferersToo() {
        succeed("drops --model urban-micro --sectors 3 --interferers 2 --count 2" + SAMPLED + "-o ~/d");
        assertThat(DropsJob.extract(folder.resolve("d"), 5))
                .isEqualTo(drop("urban-micro --sectors 3 --link-rank 2 --drop-index 1"));
    }

    @Test
    void fourStreamsDriveSixtyFourElements() {
        Drop drop = drop("uma --tx 4 --bs-rows 8 --bs-slants 45,-45 --bs-port 8,2 --bs-tilt 12");
        Panel panel = drop.space().orElseThrow().bs();
        assertThat(List.of(drop.txAntennas(), panel.antennas())).containsExactly(4, 64);
        assertThat(drop.bsPorts()).contains(Ports.tilted(panel, 8, 2, 12));
        assertThat(drop("uma --tx 2 --bs-weights 1,-j,(2.5+1e-1i),-1e+0-2j").bsPorts())
                .contains(Ports.ofMatrix(2, 1, 0, 0, -1, 2.5, 0.1, -1, -2));
    }

    @Test
    void aBearingMakesASiteDirectionalAndOptionsWinOverAMobilesMotion() {
        Drop drop = drop("uma --site-list 0,0,25,0 --mobile-list 100,0,,,30,45 --speed 72");
        assertThat(drop.space().orElseThrow().bs().directional()).isTrue();
        assertThat(List.of(drop.speedMps(), drop.directionDegrees())).containsExactly(20.0, 45.0);
    }

    @Test
    @Timeout(30)
    void aSmallCellFindsRoomForItsIndoorMobiles() {
        succeed("drops --model umi --site-distance 30 --indoor-share 1 --count 100" + SAMPLED + "-o ~/d");
        assertThat(DropsJob.extract(folder.resolve("d"), 99).largeScale()).containsEntry("indoor", 1.0);
    }

    @Test
    void linksToOneRadioAreLinksOfOneMobile() throws IOException {
        succeed("signal --frames 100 -o ~/in.cf32");
        Files.copy(folder.resolve("in.cf32"), folder.resolve("other.cf32"));
        Files.writeString(folder.resolve("m.csv"), "x,y\n100,0\n0,700\n");
        Files.writeString(folder.resolve("link.yaml"), """
                {sample-rate: 1M, model: uma, sectors: 3, warm-up: 0,
                 radios: {a: {in: in.cf32}, b: {in: other.cf32}, phone: {out: out.cf32}},
                 links: {own: {from: a, to: phone}, next: {from: b, to: phone, link-rank: 1, save-drop: next.json}}}
                """);
        succeed("stream --link ~/link.yaml --mobiles ~/m.csv");
        assertThat(DropFiles.read(folder.resolve("next.json")).largeScale())
                .containsEntry("x_m", 100.0)
                .containsEntry("link_rank", 1.0);
    }

    @Test
    void askingForLineOfSightGivesADirectRay() {
        assertThat(drop("uma --force-los").lineOfSight()).isPresent();
        assertThat(drop("uma --force-los --indoor-share 1").lineOfSight()).isEmpty();
    }

    @Test
    void theMapIsDrawnBelowTheLink() throws IOException {
        assertThat(succeed("inspect --model inh-open --sectors 3 --attach line -o ~/network.png")
                        .out())
                .contains("coupling loss");
        succeed("inspect --model inh-open -o ~/link.png");
        assertThat(ImageIO.read(folder.resolve("network.png").toFile()).getHeight())
                .isGreaterThan(ImageIO.read(folder.resolve("link.png").toFile()).getHeight() + 600);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "uma --interferers 2|--interferers needs many sites",
                "uma --sectors 3 --interferers 2 --link-rank 1|--link-rank does not apply with --interferers",
                "uma --link-rank 1|without a network",
                "uma --sectors 4|--sectors: a site has 1, 3 or 6 sectors",
                "uma --sectors 3 --distance 100|in a network",
                "inh-open --sectors 3 --no-wrap|do not wrap around",
                "inh-open --indoor-share 1|does not apply to the model inh-open",
                "uma --clutter 0.2,1,1|does not apply to the model uma",
                "inf-sl --hall 10,10|give three numbers",
                "uma --force-los --force-nlos|give one of them",
                "uma --bs-tilt 102 --bs-rows 4|from -90 to 90",
                "uma --bs-tilt 10|ports of one row",
                "uma --bs-rows 4 --tx 4 --bs-port 3,1|do not tile",
                "uma --tx 2 --bs-weights 1,1,1|needs a weight for every element",
                "uma --bs-weights 0,0|--bs-weights: a port's weights must not all be 0",
                "uma --bs-rows 2 --bs-port 2,1 --bs-weights 1,1,1|has 3 weights, but a port has 2",
                "uma --site-list 0,0,,30 --sectors 3|all have a bearing",
                "uma --indoor-share 0 --legacy-walls|at this --indoor-share",
                "uma --bs-direction 5|without --bs-speed",
                "uma --drift angles|does not apply",
                "uma --no-rays --layout matlab|full_output holds the rays",
                "cdl-a --release v19|without --asd",
                "veh-a --sites ~/none.csv|only to the models uma, umi"
            })
    void optionsThatDoNotFitAreRefused(String model, String message) {
        assertRefused("drops --count 1" + SAMPLED + "-o ~/d --model " + model, message);
    }
}
