package dev.rayfade.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.internal.Channels;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormTest {
    private static final Mixing MIXING = new Mixing(List.of(1.0, 0.0), List.of(1.0, 0.0));
    private static final Drift DRIFT = new Drift(true, false, List.of(20.0), 100, null);

    private static Drop.Builder planar() {
        return Drop.builder().paths(List.of(new ChannelPath(0, 1, List.of(new SubPath(0, 90, 0)))));
    }

    private static Drop.Builder spatial() {
        Panel panel = Panel.of(1, 1);
        return planar().space(new Space(panel, panel, 90, List.of(List.of(90.0)), List.of(List.of(90.0)), 90, 90));
    }

    @Test
    void aDropHasOneFormAndOnlyAPlanarOneDrifts() {
        for (Drop.Builder both : List.of(
                spatial().mixing(MIXING),
                spatial().drift(DRIFT),
                planar().mixing(MIXING).drift(DRIFT))) {
            assertThatThrownBy(both::build).hasMessageEndingWith("but only one of these");
        }
        assertThat(spatial().mixing(MIXING).mixing(null).build())
                .isEqualTo(spatial().build());
    }

    @Test
    void aFormMustFitItsArrays() {
        assertThatThrownBy(spatial().bs(Ula.of(3, 1))::build).hasMessageContaining("from its panels alone");
        assertThatThrownBy(planar().mixing(MIXING).bs(Ula.of(3, 1))::build).hasMessageContaining("correlation's root");
    }

    @Test
    void onlyAKroneckerDropLacksAngles() {
        assertThat(Channels.hasAngles(planar().build())).isTrue();
        assertThat(Channels.hasAngles(spatial().build())).isTrue();
        assertThat(Channels.hasAngles(planar().mixing(MIXING).build())).isFalse();
    }
}
