package dev.rayfade.opencl;

import dev.rayfade.testing.FirContract;

class OpenClFirTest extends FirContract {
    OpenClFirTest() {
        super("opencl");
    }
}
