package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.spi.InputWindow;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransposerTest {
    private static final int FRAMES = 2304;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 64})
    void everyValueGoesToItsRowAndBack(int antennas) {
        Require.backend("vector");
        float[] frames = Signals.white(antennas, FRAMES, 1);
        InputWindow window = new InputWindow(antennas, 0);
        window.open(frames, 0, FRAMES);
        Transposer transposer = new Transposer(antennas);
        Planes planes = new Planes(antennas, 16 + FRAMES);
        transposer.read(window, 0, FRAMES, planes, 16);
        float[] gathered = new float[frames.length];
        for (int i = 0; i < gathered.length; i++) {
            gathered[i] = planes.data[planes.at(i / 2 % antennas) + i % 2 * planes.stride + 16 + i / (2 * antennas)];
        }
        assertThat(gathered).isEqualTo(frames);

        float[] back = new float[frames.length];
        transposer.write(planes, 16, 16 + 7, back, 0);
        transposer.write(planes, 16 + 7, 16 + FRAMES, back, 7);
        assertThat(back).isEqualTo(frames);
    }
}
