package dev.rayfade.vector;

import dev.rayfade.testing.FftContract;

class VectorFftTest extends FftContract {
    VectorFftTest() {
        super("vector");
    }
}
