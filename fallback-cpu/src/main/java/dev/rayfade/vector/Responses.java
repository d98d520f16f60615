package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.DelayFilter;
import dev.rayfade.spi.FftPlan;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * Makes frequency responses, each as the transform of its impulse response. That takes about as long as a sum over six
 * lines in every bin would, however many lines there are. An instance is for one thread.
 */
final class Responses {
    private final Transform transform;
    private final int size;
    private final int overlapFrames;

    /** The lines' filters in whole vectors, on the grid of the impulse response. */
    private final float[] taps;

    /** For each vector of taps: where its line's gain is, and its first delay. */
    private final int[] places;

    private final Planes impulse;
    private final float[] work;

    /** Undoes, lane by lane, the factors of two forward transforms and one inverse. */
    private final float[] correction = Lanes.scratch(2 * WIDTH);

    Responses(FftPlan plan, Transform transform) {
        this.transform = transform;
        size = plan.size();
        overlapFrames = plan.overlapFrames();
        impulse = new Planes(1, size);
        work = Lanes.scratch(2.0 * size);
        IntStream.Builder vectors = IntStream.builder();
        for (int line = 0; line < plan.lines().count(); line++) {
            DelayFilter filter = plan.lines().filter(line);
            int end = filter.firstDelay() + filter.length();
            for (int delay = filter.firstDelay() / WIDTH * WIDTH; delay < end; delay += WIDTH) {
                vectors.add(2 * line).add(delay);
            }
        }
        places = vectors.build().toArray();
        taps = Lanes.scratch(places.length / 2.0 * WIDTH);
        for (int i = 0; i < places.length / 2 * WIDTH; i++) {
            DelayFilter filter = plan.lines().filter(places[i / WIDTH * 2] / 2);
            int tap = places[i / WIDTH * 2 + 1] + i % WIDTH - filter.firstDelay();
            taps[BASE + i] = tap >= 0 && tap < filter.length() ? (float) filter.tap(tap) : 0;
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            double magnitude = LaneStages.FACTORS.magnitude(lane);
            double scale = magnitude * magnitude * magnitude / size;
            correction[BASE + lane] = (float) (scale * Math.cos(LaneStages.FACTORS.radians(lane)));
            correction[BASE + WIDTH + lane] = (float) (scale * Math.sin(LaneStages.FACTORS.radians(lane)));
        }
    }

    /** Makes the response to the lines' complex gains, as packed vectors that lie {@code outStep} apart. */
    void make(float[] gains, int gainsAt, float[] out, int outAt, int outStep) {
        Arrays.fill(impulse.data, BASE, BASE + overlapFrames + 1, 0);
        Arrays.fill(impulse.data, BASE + impulse.stride, BASE + impulse.stride + overlapFrames + 1, 0);
        addLines(gains, gainsAt);
        transform.forward(impulse.data, BASE, impulse.stride, work, work, BASE, 2 * WIDTH);
        correct(out, outAt, outStep);
    }

    private void addLines(float[] gains, int gainsAt) {
        float[] sum = impulse.data;
        for (int place = 0, from = BASE; place < places.length; place += 2, from += WIDTH) {
            FloatVector filter = FloatVector.fromArray(FLOATS, taps, from);
            int gain = gainsAt + places[place];
            int real = BASE + places[place + 1];
            int imag = real + impulse.stride;
            FloatVector.broadcast(FLOATS, gains[gain])
                    .fma(filter, FloatVector.fromArray(FLOATS, sum, real))
                    .intoArray(sum, real);
            FloatVector.broadcast(FLOATS, gains[gain + 1])
                    .fma(filter, FloatVector.fromArray(FLOATS, sum, imag))
                    .intoArray(sum, imag);
        }
    }

    private void correct(float[] out, int outAt, int outStep) {
        FloatVector cos = FloatVector.fromArray(FLOATS, correction, BASE);
        FloatVector sin = FloatVector.fromArray(FLOATS, correction, BASE + WIDTH);
        for (int to = outAt, end = to + size / WIDTH * outStep, from = BASE;
                to < end;
                to += outStep, from += 2 * WIDTH) {
            FloatVector re = FloatVector.fromArray(FLOATS, work, Lanes.index(from));
            FloatVector im = FloatVector.fromArray(FLOATS, work, Lanes.index(from) + WIDTH);
            re.mul(cos).sub(im.mul(sin)).intoArray(out, Lanes.index(to));
            re.fma(sin, im.mul(cos)).intoArray(out, Lanes.index(to) + WIDTH);
        }
    }
}
