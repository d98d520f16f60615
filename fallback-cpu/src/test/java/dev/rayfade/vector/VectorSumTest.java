package dev.rayfade.vector;

import dev.rayfade.testing.SumContract;

class VectorSumTest extends SumContract {
    VectorSumTest() {
        super("vector");
    }
}
