package dev.rayfade.jobs.internal;

import dev.rayfade.Coefficients;
import dev.rayfade.Limits;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Rays;
import dev.rayfade.internal.Channels;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Produces a channel's {@code [rx, tx, path, time]} coefficients in storage order and in bounded memory. Time runs
 * fastest, so a long run is cut into smaller channels rather than into spans of time, and can go to a pipe.
 */
final class CoefficientRows {
    private final Coefficients sampler;
    private final Channel channel;
    private final Rays rays;
    private final long timeSamples;
    private final float[] piece;
    private long engineNanos;

    CoefficientRows(Coefficients sampler, Channel channel, long timeSamples, int maxPieceValues) {
        this.sampler = sampler;
        this.channel = channel;
        rays = channel.rays();
        this.timeSamples = timeSamples;
        piece = new float[2 * (int) Math.min(maxPieceValues, (double) timeSamples * rays.pairs() * rays.paths())];
    }

    /** Hands over each piece with the number of floats in it. */
    void forEach(ObjIntConsumer<float[]> use) {
        if (Channels.course(channel).isPresent()) {
            forEachDrifting(use);
            return;
        }
        int values = piece.length / 2;
        int pairsAtOnce = (int) Math.min(Limits.MAX_ANTENNAS, values / timeSamples / rays.paths());
        if (pairsAtOnce > 0) {
            for (int pair = 0; pair < rays.pairs(); pair += pairsAtOnce) {
                sample(
                        slice(pair, Math.min(pairsAtOnce, rays.pairs() - pair), 0, rays.paths()),
                        0,
                        (int) timeSamples,
                        use);
            }
            return;
        }
        for (int pair = 0; pair < rays.pairs(); pair++) {
            for (int path = 0; path < rays.paths(); path++) {
                Rays row = slice(pair, 1, path, path + 1);
                for (long first = 0; first < timeSamples; first += values) {
                    sample(row, first, (int) Math.min(values, timeSamples - first), use);
                }
            }
        }
    }

    double engineSeconds() {
        return engineNanos / 1e9;
    }

    /** A slice of rays would not drift, so each piece is picked out of a pass over the whole channel. */
    private void forEachDrifting(ObjIntConsumer<float[]> use) {
        int rows = rays.pairs() * rays.paths();
        int span = (int) Math.min(timeSamples, piece.length / 2);
        int rowsAtOnce = piece.length / 2 / span;
        int step = Math.max(1, Math.min(span, piece.length / 2 / rows));
        float[] all = new float[2 * rows * step];
        for (int firstRow = 0; firstRow < rows; firstRow += rowsAtOnce) {
            int rowsNow = Math.min(rowsAtOnce, rows - firstRow);
            for (long first = 0; first < timeSamples; first += span) {
                int times = (int) Math.min(span, timeSamples - first);
                long start = System.nanoTime();
                for (int done = 0; done < times; done += step) {
                    int count = Math.min(step, times - done);
                    sampler.sample(List.of(channel), first + done, count, all);
                    for (int row = 0; row < rowsNow; row++) {
                        System.arraycopy(all, 2 * (firstRow + row) * count, piece, 2 * (row * times + done), 2 * count);
                    }
                }
                engineNanos += System.nanoTime() - start;
                use.accept(piece, 2 * rowsNow * times);
            }
        }
    }

    private void sample(Rays slice, long firstSample, int count, ObjIntConsumer<float[]> use) {
        long start = System.nanoTime();
        sampler.sample(List.of(slice), firstSample, count, piece);
        engineNanos += System.nanoTime() - start;
        use.accept(piece, 2 * slice.pairs() * slice.paths() * count);
    }

    /** Returns consecutive antenna pairs and paths as a channel with one receive antenna. */
    private Rays slice(int firstPair, int pairs, int firstPath, int endPath) {
        Rays.Builder slice = Rays.builder(1, pairs, rays.firstRay(endPath) - rays.firstRay(firstPath));
        double[] gain = new double[2 * pairs];
        for (int path = firstPath; path < endPath; path++) {
            slice.path(rays.delaySeconds(path));
            for (int ray = rays.firstRay(path); ray < rays.firstRay(path + 1); ray++) {
                for (int i = 0; i < pairs; i++) {
                    gain[2 * i] = rays.gainRe(ray, firstPair + i);
                    gain[2 * i + 1] = rays.gainIm(ray, firstPair + i);
                }
                slice.ray(rays.dopplerHz(ray), gain);
            }
        }
        return slice.build();
    }
}
