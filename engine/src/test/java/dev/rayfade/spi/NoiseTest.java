package dev.rayfade.spi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    /** The known-answer vectors of the authors' Random123 library, with word 1 written first. */
    @ParameterizedTest
    @CsvSource({
        "0000000000000000, 0000000000000000, 99ba4efe6b200159",
        "ffffffffffffffff, ffffffffffffffff, bb002be71cb996fc",
        "0370734413198a2e, 85a308d3243f6a88, 483df7a0c4923a9c"
    })
    void threefryMatchesItsAuthors(String key, String counter, String expected) {
        assertThat(Noise.threefry(Long.parseUnsignedLong(key, 16), Long.parseUnsignedLong(counter, 16)))
                .isEqualTo(Long.parseUnsignedLong(expected, 16));
    }
}
