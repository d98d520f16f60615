package dev.rayfade.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.SubPath;
import java.util.List;
import org.junit.jupiter.api.Test;

class SubPathsTest {
    @Test
    void columnsAreAnImmutableListLikeAnyOther() {
        List<SubPath> objects = List.of(
                new SubPath(1, 2, 3, 4, new SubPath.PolarPhases(5, 6, 7)),
                new SubPath(8, 9, 10, 11, new SubPath.PolarPhases(12, 13, 14)));
        SubPaths copy = SubPaths.of(objects);
        List<SubPath> drawn =
                new SubPaths(copy.aodDegrees, copy.aoaDegrees, copy.phaseDegrees, copy.weights, copy.polarDegrees);
        assertThat(drawn).isEqualTo(objects).hasSameHashCodeAs(objects).hasToString(objects.toString());
        assertThatThrownBy(() -> drawn.set(0, objects.get(1))).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void aDrawThatOverflowedIsRefusedByName() {
        double[] one = {1};
        assertThatThrownBy(() -> new SubPaths(one, one, one, new double[] {Double.NaN}, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a ray's weight");
    }
}
