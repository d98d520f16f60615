package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class CoefficientsCommandTest extends CommandTestBase {
    private static final Drop DROP =
            Scm.pedALos().bs(Ula.of(3, 0.5)).ms(Ula.of(2, 0.5)).drop(0);

    @Test
    void writesTheLibrarysCoefficients() throws IOException {
        succeed("coefficients --model ped-a-los --tx 3 --rx 2 --rate 20 --time-samples 50 --start-time 7 -o ~/h.npy");
        try (Coefficients sampler =
                Coefficients.at(20).startTimeSeconds(7).backend("scalar").open()) {
            assertThat(Signals.nmseDb(floats("h.npy", 128), sampler.sample(DROP, 0, 50)))
                    .isLessThan(-80);
        }
        assertThat(Files.readString(folder.resolve("h.npy"), StandardCharsets.ISO_8859_1))
                .contains("(2, 3, 4, 50)");
    }

    @Test
    void writesTheDrift() throws IOException {
        succeed("coefficients --model flat --drift shadowing,angles --backend scalar"
                + " --rate 1 --time-samples 9 -o ~/h.npy");
        Drop drop = Scm.flat().drift(Drifting.SHADOWING, Drifting.ANGLES).drop(0);
        try (Coefficients sampler = Coefficients.at(1).backend("scalar").open()) {
            assertThat(floats("h.npy", 128)).isEqualTo(sampler.sample(drop, 0, 9));
        }
    }
}
