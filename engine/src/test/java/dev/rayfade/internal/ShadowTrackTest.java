package dev.rayfade.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.channel.Drift;
import org.junit.jupiter.api.Test;

class ShadowTrackTest {
    @Test
    void innovationsAreTheGeneratorsOwn() {
        for (int stream = 0; stream < 100; stream++) {
            assertThat(Draws.firstGaussian(-7, stream)).isCloseTo(new Draws(-7, stream).gaussian(), within(1e-14));
        }
    }

    @Test
    void shadowingHasItsDeviationAndHalvesItsCorrelationOverItsDistance() {
        int tracks = 3000;
        double power = 0;
        double product = 0;
        for (int seed = 0; seed < tracks; seed++) {
            ShadowTrack track = new ShadowTrack(new Drift.Shadowing(3, 8, 50, seed));
            assertThat(track.changeDb(0)).isZero();
            double db = track.changeDb(5000) + 3;
            power += db * db / tracks;
            product += db * (track.changeDb(5050) + 3) / tracks;
        }
        assertThat(Math.sqrt(power)).isCloseTo(8, within(4 * 8 / Math.sqrt(2 * tracks)));
        assertThat(product / power).isCloseTo(0.5, within(4 * Math.sqrt(0.75 / tracks)));
    }
}
