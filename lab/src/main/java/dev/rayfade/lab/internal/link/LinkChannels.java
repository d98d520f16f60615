package dev.rayfade.lab.internal.link;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;

/** Channels that only link experiments need. */
public final class LinkChannels {
    /** The usual sample rate of the link. */
    public static final double FULL_RATE_HZ = 7.68e6;

    /** The sample rate of the scaled link, an eighth of the usual one. */
    public static final double SCALED_RATE_HZ = 960e3;

    private LinkChannels() {}

    /** Returns a channel without fading: part of a DFT matrix, so every gain has magnitude 1 and the rank is full. */
    public static Channel awgn(int tx, int rx) {
        Rays.Builder rays = Rays.builder(rx, tx, 1);
        double[] gains = new double[2 * rx * tx];
        for (int pair = 0; pair < rx * tx; pair++) {
            int steps = pair / tx * (pair % tx);
            double radians = -2 * Math.PI * steps / Math.max(tx, rx);
            gains[2 * pair] = StrictMath.cos(radians);
            gains[2 * pair + 1] = StrictMath.sin(radians);
        }
        return rays.path(0).ray(0, gains).build();
    }

    /** Returns a drop for the scaled link: its delays are 8 times as long, and so the same in samples. */
    public static Drop scaled(Drop drop) {
        double factor = FULL_RATE_HZ / SCALED_RATE_HZ;
        return drop.toBuilder()
                .paths(drop.paths().stream()
                        .map(path -> new ChannelPath(
                                factor * path.delaySeconds(),
                                path.power(),
                                path.subPaths(),
                                path.vhPowerRatio(),
                                path.hvPowerRatio()))
                        .toList())
                .build();
    }
}
