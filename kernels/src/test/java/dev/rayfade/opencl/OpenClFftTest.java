package dev.rayfade.opencl;

import dev.rayfade.testing.FftContract;

class OpenClFftTest extends FftContract {
    OpenClFftTest() {
        super("opencl");
    }
}
