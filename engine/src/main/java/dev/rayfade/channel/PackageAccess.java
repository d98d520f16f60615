package dev.rayfade.channel;

import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Origin;
import dev.rayfade.internal.PathGains;
import dev.rayfade.internal.RayFactors;
import dev.rayfade.internal.trace.Trace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@link Channels} loads this by its name, so that it need not be public. */
final class PackageAccess implements Channels.Access {
    @Override
    public @Nullable Origin origin(Rays rays) {
        return rays.origin();
    }

    @Override
    public @Nullable Trace trace(Rays rays) {
        return rays.trace();
    }

    @Override
    public Rays traced(Rays rays, Trace trace) {
        return rays.withTrace(trace);
    }

    @Override
    public PathGains pathGains(Drop drop) {
        return new DriftingGains(drop);
    }

    @Override
    public Rays view(
            int rxAntennas, int txAntennas, double[] delaysSeconds, double[] shiftsHz, int pathRays, double[] gains) {
        return Rays.view(rxAntennas, txAntennas, delaysSeconds, shiftsHz, pathRays, gains);
    }

    @Override
    public Rays frozen(Rays rays) {
        return rays.withOrigin(null);
    }

    @Override
    public boolean hasAngles(Drop drop) {
        return drop.form().hasAngles();
    }

    @Override
    public double[] sectorPowers(Drop drop, List<Panel.Orientation> sectors) {
        return SectorPowers.of(drop, sectors);
    }

    @Override
    public void factor(Drop drop, RayFactors out) {
        new DropCompiler(drop).factor(out);
    }

    @Override
    public void factor(Rays rays, RayFactors out) {
        rays.factor(out);
    }
}
