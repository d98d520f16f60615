package dev.rayfade.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.model.Scm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LargeScaleTest {
    @Test
    void theValuesAreAnOrdinaryMapThatNobodyCanChange() throws IOException, ClassNotFoundException {
        Map<String, Double> given = new LinkedHashMap<>();
        for (int i = 30; i > 0; i--) {
            given.put("value_" + i, 0.5 * i);
        }
        Map<String, Double> expected = new LinkedHashMap<>(given);

        Map<String, Double> kept =
                Scm.vehA().drop(1).toBuilder().largeScale(given).build().largeScale();
        given.clear();

        assertThat(kept)
                .containsExactlyEntriesOf(expected)
                .hasSameHashCodeAs(expected)
                .hasToString(expected.toString());
        assertThatThrownBy(() -> kept.put("more", 1.0)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(kept::clear).isInstanceOf(UnsupportedOperationException.class);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(kept);
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(expected);
    }
}
