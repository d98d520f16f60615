package dev.rayfade.internal.schedule;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.timeline.Setup;
import dev.rayfade.spi.Noise;

/**
 * One of the channels that are heard at a time. There are several only during a cross-fade.
 *
 * @param channel at the speed at which {@code speedMps} ends
 * @param meanPower the channel's, at its time 0
 * @param weight the factor on its amplitude
 * @param metres how far the mobile had come when {@code speedMps} started; NaN if it has always had that speed
 */
record Voice(Channel channel, double meanPower, int delayFrames, Ramp weight, Ramp speedMps, double metres) {
    /** An epoch may reach a little beyond a ramp, where the speed is taken to go on changing. */
    private static final double SPEED_HEADROOM = 1.25;

    /** A mobile that has stopped is a moving one whose time stands still. */
    private static final double LEAST_SPEED_MPS = 0.01;

    static Voice of(Conditions conditions, Ramp weight, Rig rig) {
        Channel channel = conditions.channel();
        return new Voice(
                channel,
                Channels.frozen(channel.rays()).advancedBy(rig.offsetSeconds()).meanPower(),
                conditions.delayFrames(),
                weight,
                Ramp.holding(channel instanceof Drop drop ? drop.speedMps() : 0),
                Double.NaN);
    }

    /** Returns whether other conditions have this channel, if perhaps at another speed. */
    boolean goesOnIn(Conditions next) {
        return delayFrames == next.delayFrames()
                && (channel.equals(next.channel())
                        || (channel instanceof Drop
                                && next.channel() instanceof Drop other
                                // A change of speed warps time, which would change every other motion too.
                                && other.mobility().isEmpty()
                                && at(other.speedMps()).equals(other)));
    }

    /** Follows a change that it {@link #goesOnIn}. */
    Voice after(Change change, Rig rig) {
        if (!(change.conditions().channel() instanceof Drop drop)) {
            return this;
        }
        if (drop.speedMps() == speedMps.to() && !speedMps.moves(change.frame())) {
            return this;
        }
        Ramp speed = change.apply(Change.Part.SPEED, speedMps, drop.speedMps());
        return speed.equals(speedMps)
                ? this
                : new Voice(drop, meanPower, delayFrames, weight, speed, metresAt(change.frame(), rig));
    }

    Voice weighted(Ramp newWeight) {
        return new Voice(channel, meanPower, delayFrames, newWeight, speedMps, metres);
    }

    /** Returns what makes this voice from a frame on, until its speed starts or stops changing. */
    Setup setup(long frame, double gainDb, Noise noise, Rig rig) {
        if (Double.isNaN(metres)) {
            return rig.setup(Conditions.scaled(channel, gainDb).advancedBy(rig.offsetSeconds()), null, noise, frame);
        }
        if (!speedMps.moves(frame) && speedMps.to() >= LEAST_SPEED_MPS) {
            // A channel depends on the distance alone, so an earlier speed has only put it ahead or behind.
            double aheadSeconds = metresAt(frame, rig) / speedMps.to() - rig.sample(frame) / rig.sampleRateHz();
            return rig.setup(Conditions.scaled(channel, gainDb).advancedBy(aheadSeconds), null, noise, frame);
        }
        boolean moves = speedMps.moves(frame);
        Ramp speed = moves ? speedMps : new Ramp(frame, frame, speedMps.to(), speedMps.to());
        double topMps = Math.max(LEAST_SPEED_MPS, SPEED_HEADROOM * Math.max(speed.from(), speed.to()));
        Rays rays = Conditions.scaled(at(topMps), gainDb);
        return rig.setup(
                rays, new Journey(rays, topMps, speed, moves ? metres : metresAt(frame, rig), rig), noise, frame);
    }

    /** Returns rays whose time 0 is a frame, for looking at. */
    Rays raysAt(long frame, double gainDb, Rig rig) {
        if (Double.isNaN(metres)) {
            return Conditions.scaled(channel, gainDb).advancedBy(rig.seconds(frame));
        }
        double mps = Math.max(LEAST_SPEED_MPS, speedMps.at(frame));
        return Conditions.scaled(at(mps), gainDb).advancedBy(metresAt(frame, rig) / mps);
    }

    private double metresAt(long frame, Rig rig) {
        return Double.isNaN(metres)
                ? speedMps.to() * rig.seconds(frame)
                : metres + speedMps.area((double) (frame - speedMps.start())) / rig.sampleRateHz();
    }

    private Drop at(double mps) {
        return ((Drop) channel).toBuilder().speedMps(mps).build();
    }
}
