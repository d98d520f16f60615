package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.channel.Rays;
import dev.rayfade.spi.RaySummer;
import java.util.List;

/** Coefficients for export: consecutive time samples share a vector. */
final class VectorSummer implements RaySummer {
    private final RayTable table = new RayTable();
    private final float[] sum = Lanes.scratch(4 * WIDTH);
    private final float[] edge = new float[2 * WIDTH];
    private int[] phases = new int[0];
    private float[] phasors = new float[0];

    @Override
    public void sum(List<Rays> batch, double rateHz, long firstSample, int timeSamples, float[] out) {
        int outAt = 0;
        for (Rays rays : batch) {
            table.load(rays, rateHz);
            if (phases.length < BASE + rays.count() * WIDTH) {
                phasors = Lanes.scratch(2.0 * rays.count() * WIDTH);
                phases = new int[BASE + rays.count() * WIDTH];
            }
            for (int time = 0; time < timeSamples; time += WIDTH) {
                table.turn(firstSample + time, 0, phases, phasors);
                sumAll(rays, Math.min(WIDTH, timeSamples - time), out, outAt + 2 * time, 2 * timeSamples);
            }
            outAt += 2 * timeSamples * rays.pairs() * rays.paths();
        }
    }

    private void sumAll(Rays rays, int times, float[] out, int outAt, int rowFloats) {
        int pairFloats = rays.paths() * rowFloats;
        for (int pair = 0; pair < rays.pairs(); pair += 2) {
            int count = Math.min(2, rays.pairs() - pair);
            for (int path = 0, at = outAt + pair * pairFloats; path < rays.paths(); path++, at += rowFloats) {
                table.sum(phasors, pair, rays.firstRay(path), rays.firstRay(path + 1), sum, BASE, 2 * WIDTH);
                for (int i = 0; i < count; i++) {
                    store(BASE + 2 * WIDTH * i, times, out, at + i * pairFloats);
                }
            }
        }
    }

    private void store(int sumAt, int times, float[] out, int outAt) {
        if (times == WIDTH) {
            Zip.zip2(out, outAt, 2 * WIDTH, sum, sumAt, WIDTH, 0, 1);
        } else {
            Zip.zip2(edge, 0, 2 * WIDTH, sum, sumAt, WIDTH, 0, 1);
            System.arraycopy(edge, 0, out, outAt, 2 * times);
        }
    }

    @Override
    public void close() {}
}
