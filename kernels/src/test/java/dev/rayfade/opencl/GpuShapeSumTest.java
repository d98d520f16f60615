package dev.rayfade.opencl;

import dev.rayfade.testing.SumContract;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** The kernels as a GPU gets them: scalar work-items in large work-groups. */
class GpuShapeSumTest extends SumContract {
    GpuShapeSumTest() {
        super("opencl");
    }

    @BeforeAll
    static void useOneLane() {
        System.setProperty("rayfade.opencl.lanes", "1");
    }

    @AfterAll
    static void restore() {
        System.clearProperty("rayfade.opencl.lanes");
    }
}
