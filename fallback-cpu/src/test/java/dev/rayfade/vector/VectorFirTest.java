package dev.rayfade.vector;

import dev.rayfade.testing.FirContract;

class VectorFirTest extends FirContract {
    VectorFirTest() {
        super("vector");
    }
}
