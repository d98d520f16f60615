package dev.rayfade.internal.choice;

import dev.rayfade.Device;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Rays;
import java.util.Random;

/** The channels and signals with which devices are checked and timed. They are the same in every run. */
final class Probes {
    static final double RATE_HZ = 7.68e6;

    private static final int RAYS_PER_PATH = 4;

    private Probes() {}

    /** Returns a channel of about unit power, each of whose paths has a ray at the largest Doppler shift. */
    static Rays channel(int tx, int rx, double dopplerHz, double... delaysSamples) {
        Random random = new Random(1);
        int count = RAYS_PER_PATH * delaysSamples.length;
        Rays.Builder rays = Rays.builder(rx, tx, count);
        for (double delay : delaysSamples) {
            rays.path(delay / RATE_HZ);
            for (int ray = 0; ray < RAYS_PER_PATH; ray++) {
                double[] gain = new double[2 * tx * rx];
                for (int i = 0; i < gain.length; i++) {
                    gain[i] = random.nextGaussian() / Math.sqrt(2.0 * count * tx);
                }
                rays.ray(dopplerHz * (ray == 0 ? 1 : 2 * random.nextDouble() - 1), gain);
            }
        }
        return rays.build();
    }

    static float[] white(int antennas, int frames) {
        Random random = new Random(2);
        float[] samples = new float[2 * antennas * frames];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = 2 * random.nextFloat() - 1;
        }
        return samples;
    }

    static Emulator.Builder emulator(Rays channel, Device device) {
        return Emulator.of(channel)
                .sampleRateHz(RATE_HZ)
                .backend(device.backend())
                .device(Integer.toString(device.index()));
    }
}
