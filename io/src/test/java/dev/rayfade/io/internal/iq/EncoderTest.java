package dev.rayfade.io.internal.iq;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.io.Datatype;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncoderTest {
    /** Every tie of 16 bits, both ends of the range, and floats of any size, against the rule in double precision. */
    @ParameterizedTest
    @ValueSource(strings = {"ci8", "cu8", "ci16_le", "ci16_be", "cu16_le", "ci32_le", "cu32_be"})
    void roundsToEvenAndSaturates(String name) {
        Encoding encoding = Encoding.of(Datatype.parse(name));
        float[] values = new float[160_001];
        Random random = new Random(1);
        for (int i = 0; i < values.length; i++) {
            values[i] = i < 140_000 ? (i - 70_000) * 0x1p-16f : Float.intBitsToFloat(random.nextInt());
        }
        values[150_000] = Float.POSITIVE_INFINITY;
        values[150_001] = Float.NEGATIVE_INFINITY;
        double scale = Math.pow(2, 8 * encoding.bytes() - 1);
        float[] expected = new float[values.length];
        int saturated = 0;
        for (int i = 1; i < values.length; i++) {
            double steps = Math.rint(values[i] * scale);
            long stored = (long) Math.max(-scale, Math.min(scale - 1, steps));
            saturated += stored == steps ? 0 : 1;
            expected[i] = (float) (stored / scale);
        }

        ByteBuffer buffer = ByteBuffer.allocateDirect(values.length * encoding.bytes());
        assertThat(new Encoder(encoding).encode(values, 1, values.length - 1, buffer))
                .isEqualTo(saturated);
        float[] actual = new float[values.length];
        new Decoder(encoding).decode(buffer, actual, 1, values.length - 1);
        assertThat(Arrays.mismatch(actual, expected)).isEqualTo(-1);
    }
}
