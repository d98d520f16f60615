package dev.rayfade.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class CrewTest {
    @Test
    void runsEverySliceOnceInEveryCall() {
        AtomicIntegerArray runs = new AtomicIntegerArray(9);
        try (Crew crew = new Crew(4, (member, slice) -> runs.incrementAndGet(slice))) {
            for (int call = 1; call <= 3000; call++) {
                crew.run(runs.length());
                for (int slice = 0; slice < runs.length(); slice++) {
                    assertThat(runs.get(slice)).isEqualTo(call);
                }
            }
        }
    }

    @Test
    void passesAFailureToTheCaller() {
        try (Crew crew = new Crew(2, (member, slice) -> Objects.checkIndex(slice, 5))) {
            assertThatThrownBy(() -> crew.run(6)).hasCauseInstanceOf(IndexOutOfBoundsException.class);
            crew.run(5);
        }
    }
}
