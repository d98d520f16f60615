package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.SubPaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a drop's rays meet its arrays. A form holds the members that only drops of its kind have. Drops share
 * one only if they differ in nothing but their gain. */
interface Form {
    /** Refuses a drop whose arrays or paths do not fit this form's members. */
    default void checkFits(Drop drop) {}

    /** Returns whether the rays can follow scatterers that stand in the plane of travel. */
    default boolean mayDrift() {
        return false;
    }

    /** Returns whether the rays' angles are directions in which the arrays see them. */
    default boolean hasAngles() {
        return true;
    }

    /** Returns the gains of a drop of this form, for one thread. */
    RayGains gains(Drop drop, RayGroup[] groups);

    /** Linear arrays, and rays in their plane. */
    record Planar() implements Form {
        @Override
        public boolean mayDrift() {
            return true;
        }

        @Override
        public RayGains gains(Drop drop, RayGroup[] groups) {
            return new PlanarGains(drop);
        }
    }

    /** Panel arrays, and rays in three dimensions. */
    final class Spatial implements Form {
        private final Space space;

        /** Kept, because normalising and summing both need them and patterns are slow. Threads may race to set them. */
        private volatile SpatialGains.@Nullable Views views;

        Spatial(Space space) {
            this.space = space;
        }

        @Override
        public void checkFits(Drop drop) {
            if (!space.bs().hasProjection(drop.bsPorts().orElse(null), drop.bs())
                    || !space.ms().hasProjection(drop.msPorts().orElse(null), drop.ms())) {
                throw new BadInputException("a three-dimensional drop takes its arrays from its panels alone");
            }
            PerRay.checkFits("zenith angle at each end", space.zodDegrees(), drop.paths());
            PerRay.checkFits("zenith angle at each end", space.zoaDegrees(), drop.paths());
            drop.crossPolarRatios().ifPresent(ratios -> {
                PerRay.checkFits("cross-polar ratio", ratios, drop.paths());
                for (ChannelPath path : drop.paths()) {
                    if (SubPaths.of(path.subPaths()).polarDegrees == null) {
                        throw SubPaths.lackPolarPhases();
                    }
                }
            });
            drop.mobility()
                    .map(Mobility::scattererSpeedsMps)
                    .filter(speeds -> !speeds.isEmpty())
                    .ifPresent(speeds -> PerRay.checkFits("scatterer's speed", speeds, drop.paths()));
        }

        @Override
        public RayGains gains(Drop drop, RayGroup[] groups) {
            SpatialGains.Views seen = views;
            if (seen == null) {
                seen = SpatialGains.Views.of(drop, space, groups);
                views = seen;
            }
            return new SpatialGains(drop, groups, seen);
        }
    }

    /** One fixed gain for each antenna pair. An arrival angle only sets its ray's Doppler shift. */
    record Matrix(List<Double> parts) implements Form {
        @Override
        public void checkFits(Drop drop) {
            if (parts.size() != 2 * drop.bs().antennas() * drop.ms().antennas()) {
                throw new BadInputException("the matrix needs a real and an imaginary part for each antenna pair");
            }
            for (Ula array : List.of(drop.bs(), drop.ms())) {
                if (!array.equals(Ula.of(array.antennas(), 0))) {
                    throw new BadInputException(
                            "beside a matrix, all elements must be omnidirectional, at position 0 and without slants");
                }
            }
        }

        @Override
        public boolean mayDrift() {
            return true;
        }

        @Override
        public boolean hasAngles() {
            return false;
        }

        @Override
        public RayGains gains(Drop drop, RayGroup[] groups) {
            return new MatrixGains(drop, Doubles.of(parts).values);
        }
    }

    /** A correlation matrix at each end. An arrival angle only sets its ray's Doppler shift. */
    record Kronecker(Mixing mixing) implements Form {
        @Override
        public void checkFits(Drop drop) {
            mixing.checkFits(drop.bs().antennas(), drop.ms().antennas(), drop.paths());
        }

        @Override
        public boolean hasAngles() {
            return false;
        }

        @Override
        public RayGains gains(Drop drop, RayGroup[] groups) {
            return new MixedGains(drop, mixing);
        }
    }
}
