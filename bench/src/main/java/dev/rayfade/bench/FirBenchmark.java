package dev.rayfade.bench;

import dev.rayfade.model.LinkModel;

/** The convolution nearly alone, in frames a second: each path has one ray, which leaves the sum nothing to do. */
public class FirBenchmark extends EmulatorBenchmark {
    @Override
    LinkModel shape(LinkModel model) {
        // Met head-on, so that the knots lie as close as they do for twenty rays.
        return model.rays(1).aoaDegrees(0).directionDegrees(0);
    }
}
