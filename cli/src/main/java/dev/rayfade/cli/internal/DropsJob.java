package dev.rayfade.cli.internal;

import dev.rayfade.Backends;
import dev.rayfade.Coefficients;
import dev.rayfade.io.internal.drops.PartMaker;
import dev.rayfade.io.internal.drops.Recipe;
import java.util.Map;

/**
 * What {@code drops} was asked to make.
 *
 * @param options the canonical options, from which another JVM can rebuild the job
 * @param engine opens a sampler for each thread
 */
public record DropsJob(Map<String, String> options, Recipe recipe, Coefficients.Builder engine) {
    /** Opens the device once, to see which it is, and checks that a part fits into this JVM's heap. */
    public Backends.Choice choose() {
        PartMaker.mostInHeap(recipe);
        try (Coefficients sampler = engine.open()) {
            return sampler.choice();
        }
    }
}
