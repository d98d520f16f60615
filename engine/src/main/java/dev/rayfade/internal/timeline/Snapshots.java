package dev.rayfade.internal.timeline;

import dev.rayfade.Delays;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Course;
import dev.rayfade.spi.Job;
import dev.rayfade.spi.PathDelays;

/** The reference's timeline of a drifting channel: at every sample the drop is moved and compiled again. */
final class Snapshots extends DriftingTimeline {
    Snapshots(Course motion, Impairments impairments, Job job, Delays delays) {
        super(motion, impairments, job, delays);
    }

    @Override
    public Stretch containing(long sample) {
        Rays now = motion.snapshot(seconds(sample));
        double[] samples = new double[now.paths()];
        double[] seconds = new double[now.paths()];
        double[] gains = new double[2 * now.pairs() * now.paths()];
        for (int path = 0; path < now.paths(); path++) {
            samples[path] = delaySamples(path, sample);
            seconds[path] = motion.delaysDrift() ? samples[path] / job.sampleRateHz() : now.delaySeconds(path);
            System.arraycopy(sum(now, path), 0, gains, 2 * now.pairs() * path, 2 * now.pairs());
        }
        PathDelays filters = motion.delaysDrift() ? PathDelays.ofSamples(samples) : job.delays();
        Rays still = Channels.view(now.rxAntennas(), now.txAntennas(), seconds, new double[1], 1, gains);
        return new Stretch(sample, sample + 1, still, filters, impairments);
    }

    private static double[] sum(Rays rays, int path) {
        double[] gain = new double[2 * rays.pairs()];
        for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
            for (int pair = 0; pair < rays.pairs(); pair++) {
                gain[2 * pair] += rays.gainRe(ray, pair);
                gain[2 * pair + 1] += rays.gainIm(ray, pair);
            }
        }
        return gain;
    }
}
