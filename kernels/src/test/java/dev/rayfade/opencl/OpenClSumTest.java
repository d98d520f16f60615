package dev.rayfade.opencl;

import dev.rayfade.testing.SumContract;

class OpenClSumTest extends SumContract {
    OpenClSumTest() {
        super("opencl");
    }
}
