package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Draws;
import dev.rayfade.internal.NamedValues;
import dev.rayfade.internal.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One draw of everything random in a link: all that is needed to replay its channel. Instances are immutable. */
public final class Drop implements Channel {
    /** The speed of light in metres a second. */
    public static final double LIGHT_SPEED_MPS = 299_792_458;

    private final Builder values;
    private final Form form;

    private Drop(Builder values, Form form) {
        this.values = values;
        this.form = form;
    }

    /** Starts a still 1×1 downlink at 1.9 GHz. It needs at least its paths. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that starts from this drop. */
    public Builder toBuilder() {
        return values.copy();
    }

    /** Returns the carrier frequency. */
    public double carrierHz() {
        return values.carrierHz;
    }

    /** Returns the mobile's speed in metres a second. */
    public double speedMps() {
        return values.speedMps;
    }

    /** Returns the direction of travel, from the mobile's broadside. */
    public double directionDegrees() {
        return values.directionDegrees;
    }

    /** Returns the power gain common to all rays: peak antenna gain, path loss, shadowing and normalisation. */
    public double gainDb() {
        return values.gainDb;
    }

    /** Returns the base station's array. */
    public Ula bs() {
        return values.bs;
    }

    /** Returns the mobile's array. */
    public Ula ms() {
        return values.ms;
    }

    /** Returns the paths, at least one. They need not be in order of delay. */
    public List<ChannelPath> paths() {
        return values.paths;
    }

    /** Returns the direct ray, if there is one. */
    public Optional<LineOfSight> lineOfSight() {
        return Optional.ofNullable(values.lineOfSight);
    }

    /** Returns which end transmits. */
    public Link link() {
        return values.link;
    }

    /** Returns what changes within the drop. Its {@link #rays()} change in the same way. */
    public Optional<Drift> drift() {
        return Optional.ofNullable(values.drift);
    }

    /**
     * Returns what the model drew on the way, such as {@code shadowing_db}, by names that end in their unit. These
     * values describe the drop and have no effect on its channel.
     */
    public Map<String, Double> largeScale() {
        return values.largeScale;
    }

    /**
     * Returns the panel arrays and zenith angles of a three-dimensional drop. {@link #bs} and {@link #ms} are then
     * views from above.
     */
    public Optional<Space> space() {
        return Optional.ofNullable(values.space);
    }

    /** Returns the correlation of a Kronecker drop, whose scattered rays have no real angles. */
    public Optional<Mixing> mixing() {
        return Optional.ofNullable(values.mixing);
    }

    /**
     * Returns the gains that join the antennas in place of the arrays' steering, as {@code [ms][bs][re, im]}. Every ray
     * is multiplied by them, and its arrival angle only sets its Doppler shift.
     */
    public Optional<List<Double>> matrix() {
        return Optional.ofNullable(values.matrix);
    }

    /** Returns the ports that are the base station's antennas, if its panel's elements are not. */
    public Optional<Ports> bsPorts() {
        return Optional.ofNullable(values.bsPorts);
    }

    /** Returns the same for the mobile. */
    public Optional<Ports> msPorts() {
        return Optional.ofNullable(values.msPorts);
    }

    /** Returns, for each path, each ray's cross-polar over co-polar power. These replace the paths' own two ratios. */
    public Optional<List<List<Double>>> crossPolarRatios() {
        return Optional.ofNullable(values.crossPolarRatios);
    }

    /** Returns what moves besides the mobile. */
    public Optional<Mobility> mobility() {
        return Optional.ofNullable(values.mobility);
    }

    /**
     * Returns v/λ, the Doppler shift of a ray that is approached head-on, plus the most that {@link #mobility} adds.
     */
    public double maxDopplerHz() {
        Mobility others = values.mobility;
        return (others == null ? speedMps() : speedMps() + others.greatestMps()) * carrierHz() / LIGHT_SPEED_MPS;
    }

    @Override
    public int txAntennas() {
        return (link() == Link.DOWNLINK ? bs() : ms()).antennas();
    }

    @Override
    public int rxAntennas() {
        return (link() == Link.DOWNLINK ? ms() : bs()).antennas();
    }

    @Override
    public Rays rays() {
        Rays rays = new DropCompiler(this).compile();
        Origin origin = new Origin(this);
        return origin.drifts() ? rays.withOrigin(origin) : rays;
    }

    Form form() {
        return form;
    }

    /** Returns the number of rays over all paths, with the direct one. */
    int rayCount() {
        return values.rayCount();
    }

    /** Returns the same drop with the other end transmitting, as in time-division duplex. */
    public Drop reciprocal() {
        return toBuilder()
                .link(link() == Link.DOWNLINK ? Link.UPLINK : Link.DOWNLINK)
                .build();
    }

    /**
     * Returns the same angles and delays with independent ray phases, as on the other band of a frequency duplex. Drops
     * with different phases get independent ones from the same seed.
     */
    public Drop withFreshPhases(long seed) {
        // Drops use streams from 0 up, so a negative stream is independent of them under the same seed.
        long fingerprint = Draws.mix(
                Double.doubleToLongBits(paths().get(0).subPaths().get(0).phaseDegrees()));
        Draws draws = new Draws(seed, fingerprint | Long.MIN_VALUE);
        List<ChannelPath> redrawn = new ArrayList<>();
        for (ChannelPath path : paths()) {
            List<SubPath> subPaths = new ArrayList<>();
            for (SubPath ray : path.subPaths()) {
                subPaths.add(new SubPath(
                        ray.aodDegrees(),
                        ray.aoaDegrees(),
                        draws.angleDegrees(),
                        ray.weight(),
                        ray.polarPhases() == null
                                ? null
                                : new SubPath.PolarPhases(
                                        draws.angleDegrees(), draws.angleDegrees(), draws.angleDegrees())));
            }
            redrawn.add(path.withSubPaths(subPaths));
        }
        Builder fresh = toBuilder().paths(redrawn);
        lineOfSight()
                .ifPresent(los -> fresh.lineOfSight(
                        new LineOfSight(los.kLinear(), los.aodDegrees(), los.aoaDegrees(), draws.angleDegrees())));
        return fresh.build();
    }

    /**
     * Returns this drop with the gain that makes the expected power 1, averaged over the antenna pairs. Patterns and
     * slants are included.
     */
    public Drop normalised() {
        double power = new DropCompiler(this).powerWithoutGain();
        if (power == 0) {
            throw new BadInputException("the paths have no power, so the drop cannot be normalised");
        }
        return new Drop(toBuilder().gainDb(-10 * StrictMath.log10(power)), form);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Drop drop && values.asList().equals(drop.values.asList());
    }

    @Override
    public int hashCode() {
        return values.asList().hashCode();
    }

    @Override
    public String toString() {
        return "Drop" + values.asList();
    }

    /** The members of a drop. Each is checked as it is set. */
    public static final class Builder {
        private static final Ula SINGLE = Ula.of(1, 0);
        private static final NamedValues NO_VALUES = new NamedValues();

        private double carrierHz = 1.9e9;
        private double speedMps;
        private double directionDegrees;
        private double gainDb;
        private Ula bs = SINGLE;
        private Ula ms = SINGLE;
        private List<ChannelPath> paths = List.of();
        private @Nullable LineOfSight lineOfSight;
        private Link link = Link.DOWNLINK;
        private @Nullable Drift drift;
        private @Nullable Space space;
        private @Nullable Ports bsPorts;
        private @Nullable Ports msPorts;
        private @Nullable List<List<Double>> crossPolarRatios;
        private @Nullable Mobility mobility;
        private @Nullable Mixing mixing;
        private @Nullable List<Double> matrix;
        private Map<String, Double> largeScale = NO_VALUES;

        private Builder() {}

        /** Sets the carrier, above 0. The default is 1.9 GHz. */
        public Builder carrierHz(double hz) {
            carrierHz = Check.carrier(hz);
            return this;
        }

        /** Sets the mobile's speed in metres a second, from 0 (the default) to the equal of 100,000 km/h. */
        public Builder speedMps(double mps) {
            speedMps = Check.range("the speed in m/s", mps, 0, Limits.MAX_SPEED_KMH / 3.6);
            return this;
        }

        /** Sets the direction of travel, from the mobile's broadside. The default is 0°. */
        public Builder directionDegrees(double degrees) {
            directionDegrees = Check.finite("the direction of travel", degrees);
            return this;
        }

        /** Sets the power gain common to all rays, within ±300 dB. The default is 0 dB. */
        public Builder gainDb(double db) {
            gainDb = Check.decibels("the gain in dB", db);
            return this;
        }

        /** Sets the base station's array. The default is one omnidirectional element. */
        public Builder bs(Ula array) {
            bs = Objects.requireNonNull(array, "the base station's array");
            return this;
        }

        /** Sets the mobile's array. The default is one omnidirectional element. */
        public Builder ms(Ula array) {
            ms = Objects.requireNonNull(array, "the mobile's array");
            return this;
        }

        /** Sets the paths, from 1 to 1024. Their powers are taken as they are, without normalising. */
        public Builder paths(List<ChannelPath> value) {
            paths = List.copyOf(value);
            return this;
        }

        /** Sets the direct ray; null for none. */
        public Builder lineOfSight(@Nullable LineOfSight value) {
            lineOfSight = value;
            return this;
        }

        /** Sets which end transmits. The default is the base station. */
        public Builder link(Link value) {
            link = Objects.requireNonNull(value, "the link");
            return this;
        }

        /** Sets what changes within the drop; null for nothing. */
        public Builder drift(@Nullable Drift value) {
            drift = value;
            return this;
        }

        /** Sets the values that describe the drop. They keep their order. */
        public Builder largeScale(Map<String, Double> named) {
            largeScale = NamedValues.of(named);
            return this;
        }

        /** Makes the drop three-dimensional, and so sets both arrays; null for a drop in the plane. */
        public Builder space(@Nullable Space value) {
            space = value;
            return value == null
                    ? this
                    : bs(value.bs().projection(bsPorts)).ms(value.ms().projection(msPorts));
        }

        /** Sets the ports of a three-dimensional drop's two panels; null where the elements are the antennas. */
        public Builder ports(@Nullable Ports atBs, @Nullable Ports atMs) {
            bsPorts = atBs;
            msPorts = atMs;
            return space(space);
        }

        /** Sets a three-dimensional drop's {@link Drop#crossPolarRatios}; null for the paths' own. */
        public Builder crossPolarRatios(@Nullable List<List<Double>> value) {
            crossPolarRatios =
                    value == null ? null : PerRay.checked("a ray's cross-polar ratio", value, 0, Check.MAX_POWER);
            return this;
        }

        /** Sets what else moves in a three-dimensional drop; null for nothing. */
        public Builder mobility(@Nullable Mobility value) {
            mobility = value;
            return this;
        }

        /** Makes the drop a Kronecker channel; null for rays with real angles. */
        public Builder mixing(@Nullable Mixing value) {
            mixing = value;
            return this;
        }

        /**
         * Sets the {@link Drop#matrix}, whose parts lie within ±10⁶; null for none. Both arrays must then be
         * {@code Ula.of(antennas, 0)}.
         */
        public Builder matrix(@Nullable List<Double> value) {
            if (value != null) {
                value.forEach(part -> Check.range("an entry of the matrix", part, -1e6, 1e6));
            }
            matrix = value == null ? null : List.copyOf(value);
            return this;
        }

        /**
         * Returns the drop. Later changes to this builder do not reach it.
         *
         * @throws BadInputException if the members do not fit one another, or are too large together
         */
        public Drop build() {
            Check.range("the number of paths", paths.size(), 1, Limits.MAX_PATHS);
            Check.rayGains(rayCount(), ms.antennas(), bs.antennas());
            if (drift != null && drift.scattererDistancesMetres().size() != paths.size()) {
                throw new BadInputException(
                        "there are " + drift.scattererDistancesMetres().size() + " scatterer distances for "
                                + paths.size() + " paths");
            }
            Drop drop = new Drop(copy(), form());
            drop.form.checkFits(drop);
            return drop;
        }

        private Form form() {
            List<Form> stated = new ArrayList<>();
            if (space != null) {
                stated.add(new Form.Spatial(space));
            } else if (bsPorts != null || msPorts != null || crossPolarRatios != null || mobility != null) {
                throw new BadInputException(
                        "only a three-dimensional drop can have ports, a cross-polar ratio for each ray, or"
                                + " other motion than the mobile's");
            }
            if (mixing != null) {
                stated.add(new Form.Kronecker(mixing));
            }
            if (matrix != null) {
                if (!stated.isEmpty()) {
                    throw new BadInputException(
                            "a drop with a matrix cannot be three-dimensional or a Kronecker channel");
                }
                stated.add(new Form.Matrix(matrix));
            }
            Form form = stated.isEmpty() ? new Form.Planar() : stated.get(0);
            if (stated.size() > 1 || (drift != null && !form.mayDrift())) {
                throw new BadInputException(
                        "a drop can drift, be three-dimensional or be a Kronecker channel, but only one of these");
            }
            return form;
        }

        private int rayCount() {
            int count = lineOfSight == null ? 0 : 1;
            for (ChannelPath path : paths) {
                count += path.subPaths().size();
            }
            return count;
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.carrierHz = carrierHz;
            copy.speedMps = speedMps;
            copy.directionDegrees = directionDegrees;
            copy.gainDb = gainDb;
            copy.bs = bs;
            copy.ms = ms;
            copy.paths = paths;
            copy.lineOfSight = lineOfSight;
            copy.link = link;
            copy.drift = drift;
            copy.space = space;
            copy.bsPorts = bsPorts;
            copy.msPorts = msPorts;
            copy.crossPolarRatios = crossPolarRatios;
            copy.mobility = mobility;
            copy.mixing = mixing;
            copy.matrix = matrix;
            copy.largeScale = largeScale;
            return copy;
        }

        private List<Object> asList() {
            return List.of(
                    carrierHz,
                    speedMps,
                    directionDegrees,
                    gainDb,
                    bs,
                    ms,
                    paths,
                    Optional.ofNullable(lineOfSight),
                    link,
                    Optional.ofNullable(drift),
                    Optional.ofNullable(space),
                    Optional.ofNullable(bsPorts),
                    Optional.ofNullable(msPorts),
                    Optional.ofNullable(crossPolarRatios),
                    Optional.ofNullable(mobility),
                    Optional.ofNullable(mixing),
                    Optional.ofNullable(matrix),
                    largeScale);
        }
    }
}
