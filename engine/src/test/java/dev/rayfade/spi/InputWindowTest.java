package dev.rayfade.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InputWindowTest {
    @Test
    void showsTheLatestFramesHoweverTheyArrive() {
        Random random = new Random(1);
        int history = 13;
        InputWindow window = new InputWindow(1, history);
        for (int position = 0, frames; position < 3000; position += frames) {
            frames = 1 + random.nextInt(20);
            float[] block = new float[2 * frames];
            for (int i = 0; i < block.length; i++) {
                block[i] = position + i / 2 + 1;
            }
            window.open(block, position, frames);
            int from = position - 20 + random.nextInt(45);
            float[] seen = new float[2 * (1 + random.nextInt(40))];
            Arrays.fill(seen, Float.NaN);
            window.copy(from, seen.length / 2, seen);
            for (int i = 0; i < seen.length; i++) {
                int n = from + i / 2;
                assertThat(seen[i])
                        .isEqualTo(n >= Math.max(0, position - history) && n < position + frames ? n + 1 : 0);
            }
            window.retire();
        }
    }
}
