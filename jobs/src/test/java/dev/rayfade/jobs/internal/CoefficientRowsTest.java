package dev.rayfade.jobs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Signals;
import java.nio.FloatBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoefficientRowsTest {
    private static final Drop DROP =
            Scm.pedALos().bs(Ula.of(3, 0.5)).ms(Ula.of(2, 0.5)).drop(0);

    @ParameterizedTest
    @ValueSource(ints = {1, 17, 50, 199, 200, 850, 5000})
    void anyMemoryBoundGivesTheSameArray(int maxPieceValues) {
        try (Coefficients sampler = Coefficients.at(20).backend("scalar").open()) {
            float[] expected = sampler.sample(DROP, 0, 50);
            FloatBuffer all = FloatBuffer.allocate(expected.length);
            new CoefficientRows(sampler, DROP.rays(), 50, maxPieceValues).forEach((piece, floats) -> {
                assertThat(piece.length).isLessThanOrEqualTo(2 * maxPieceValues);
                all.put(piece, 0, floats);
            });
            assertThat(all.array()).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 25, 70, 5000})
    void aDriftingDropDriftsUnderAnyMemoryBound(int maxPieceValues) {
        Drop drop = Scm.pedA().bs(Ula.of(2, 0.5)).rays(2).drift(Drifting.ANGLES).drop(0);
        try (Coefficients sampler = Coefficients.at(2).backend("scalar").open()) {
            float[] expected = sampler.sample(drop, 0, 10);
            assertThat(Signals.nmseDb(
                            sampler.sample(drop.toBuilder().drift(null).build(), 0, 10), expected))
                    .isGreaterThan(-10);
            FloatBuffer all = FloatBuffer.allocate(expected.length);
            new CoefficientRows(sampler, drop, 10, maxPieceValues)
                    .forEach((piece, floats) -> all.put(piece, 0, floats));
            assertThat(all.array()).isEqualTo(expected);
        }
    }
}
