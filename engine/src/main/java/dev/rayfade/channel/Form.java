package dev.rayfade.channel;

/** How a drop's rays meet its arrays. A form holds the members that only drops of its kind have. */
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
    RayGains gains(Drop drop);

    /** Linear arrays, and rays in their plane. */
    record Planar() implements Form {
        @Override
        public boolean mayDrift() {
            return true;
        }

        @Override
        public RayGains gains(Drop drop) {
            return new PlanarGains(drop);
        }
    }

    /** Panel arrays, and rays in three dimensions. */
    record Spatial(Space space) implements Form {
        @Override
        public void checkFits(Drop drop) {
            space.checkFits(drop.bs(), drop.ms(), drop.paths());
        }

        @Override
        public RayGains gains(Drop drop) {
            return new SpatialGains(drop, space);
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
        public RayGains gains(Drop drop) {
            return new MixedGains(drop, mixing);
        }
    }
}
