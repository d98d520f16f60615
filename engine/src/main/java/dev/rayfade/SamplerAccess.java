package dev.rayfade;

import dev.rayfade.internal.sum.Sampler;

/** {@link Sampler} loads this by its name, so that it need not be public. */
final class SamplerAccess implements Sampler.Access {
    @Override
    public Sampler of(Coefficients coefficients) {
        return coefficients.sampler();
    }
}
