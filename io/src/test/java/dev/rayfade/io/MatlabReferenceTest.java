package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MatlabReferenceTest {
    private static final Path FOLDER = Path.of("src/test/resources/scm-matlab");

    static Stream<Arguments> cases() {
        return Stream.of("scalar", "vector", "opencl")
                .flatMap(backend -> Stream.of("suburban-2x2", "urban-macro-4x2-sector3", "urban-micro-2x2-los")
                        .map(name -> Arguments.of(backend, name)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void coefficientsMatch(String backend, String name) throws IOException {
        Require.backend(backend);
        Drop drop = DropFiles.read(FOLDER.resolve(name + ".drop.json"));
        ByteBuffer npy = ByteBuffer.wrap(Files.readAllBytes(FOLDER.resolve(name + ".h.npy")))
                .order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + npy.getShort(8);
        assertThat(new String(npy.array(), 0, start, StandardCharsets.ISO_8859_1))
                .contains(
                        "<c16",
                        "False",
                        "(" + drop.rxAntennas() + ", " + drop.txAntennas() + ", "
                                + drop.paths().size() + ", 64)");
        float[] expected = new float[(npy.capacity() - start) / Double.BYTES];
        for (int i = 0; i < expected.length; i++) {
            expected[i] = (float) npy.getDouble(start + i * Double.BYTES);
        }
        try (Coefficients sampler =
                Coefficients.at(4 * drop.maxDopplerHz()).backend(backend).open()) {
            assertThat(Signals.nmseDb(sampler.sample(drop, 0, 64), expected)).isLessThan(-80);
        }
    }
}
