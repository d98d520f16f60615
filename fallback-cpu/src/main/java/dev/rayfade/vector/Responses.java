package dev.rayfade.vector;

import static dev.rayfade.vector.Lanes.BASE;
import static dev.rayfade.vector.Lanes.FLOATS;
import static dev.rayfade.vector.Lanes.WIDTH;

import dev.rayfade.spi.DelayFilter;
import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.Knots;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import jdk.incubator.vector.FloatVector;

/**
 * Makes frequency responses, each as the transform of its impulse response. That takes about as long as a sum over six
 * lines in every bin would, however many lines there are. An instance is for one thread.
 */
final class Responses {
    private final Transform transform;
    private final int size;
    private final int lines;

    /** The lines' filters in whole vectors, on the grid of the impulse response and in its order. */
    private final float[] taps;

    /** For each vector of taps: where its line's gain is. */
    private final int[] places;

    /** For each vector of the impulse response: the vectors of taps up to its end. */
    private final int[] ends;

    private final float[] weights;
    private final float[][] differences;
    private final Planes impulse;
    private final float[] work;

    Responses(FftPlan plan, Transform transform) {
        this.transform = transform;
        size = plan.size();
        lines = plan.lines().count();
        int orders = plan.ramps() ? plan.knots().count() : 0;
        weights = plan.ramps() ? plan.knots().differenceWeights(plan.hopFrames()) : new float[0];
        differences = new float[orders][BASE + Lanes.roundUp(2 * lines, WIDTH)];
        impulse = new Planes(Math.max(1, Math.min(orders, transform.rowsTogether())), size);
        work = transform.scratch();
        record Term(int vector, int line) {}
        List<Term> terms = new ArrayList<>();
        for (int line = 0; line < lines; line++) {
            DelayFilter filter = plan.lines().filter(line);
            for (int vector = filter.firstDelay() / WIDTH;
                    vector * WIDTH < filter.firstDelay() + filter.length();
                    vector++) {
                terms.add(new Term(vector, line));
            }
        }
        terms.sort(Comparator.comparingInt(Term::vector));
        places = new int[terms.size()];
        ends = new int[terms.get(terms.size() - 1).vector() + 1];
        taps = Lanes.scratch((double) places.length * WIDTH);
        for (int i = 0; i < places.length; i++) {
            Term term = terms.get(i);
            DelayFilter filter = plan.lines().filter(term.line());
            places[i] = 2 * term.line();
            ends[term.vector()] = i + 1;
            for (int lane = 0; lane < WIDTH; lane++) {
                int tap = term.vector() * WIDTH + lane - filter.firstDelay();
                taps[BASE + i * WIDTH + lane] = tap >= 0 && tap < filter.length() ? (float) filter.tap(tap) : 0;
            }
        }
    }

    /**
     * Makes an antenna pair's four {@link Knots#differenceWeights differences} side by side, from its lines' gains,
     * which lie {@code knotStep} apart from knot to knot.
     */
    void makeDifferences(float[] gains, int gainsAt, int knotStep, float[] out, int outAt, Spectra layout) {
        difference(gains, gainsAt, knotStep);
        int rows = impulse.antennas;
        for (int order = 0; order < differences.length; order += rows) {
            for (int row = 0; row < rows; row++) {
                addLines(differences[order + row], BASE, impulse.at(row));
            }
            transform(rows, out, outAt + order * layout.rowStep(), layout);
        }
    }

    /** Makes the response to the lines' complex gains. */
    void make(float[] gains, int gainsAt, float[] out, int outAt, Spectra layout) {
        addLines(gains, gainsAt, BASE);
        transform(1, out, outAt, layout);
    }

    private void transform(int rows, float[] out, int outAt, Spectra layout) {
        transform.forward(impulse, BASE, 2 * impulse.stride, rows, work, out, outAt, layout);
        correct(rows, out, outAt, layout);
    }

    /**
     * Takes the first knot's gain from the others beforehand. Far into a span the weights come to magnify rounding a
     * hundredfold, and then meet only the channel's change.
     */
    private void difference(float[] gains, int gainsAt, int knotStep) {
        for (int order = 0; order < differences.length; order++) {
            FloatVector w0 = FloatVector.broadcast(FLOATS, order == 0 ? 1f : 0f);
            FloatVector w1 = FloatVector.broadcast(FLOATS, weights[4 * order + 1]);
            FloatVector w2 = FloatVector.broadcast(FLOATS, weights[4 * order + 2]);
            FloatVector w3 = FloatVector.broadcast(FLOATS, weights[4 * order + 3]);
            for (int i = 0; i < 2 * lines; i = Lanes.index(i + WIDTH)) {
                FloatVector first = FloatVector.fromArray(FLOATS, gains, gainsAt + i);
                FloatVector k1 = FloatVector.fromArray(FLOATS, gains, gainsAt + knotStep + i)
                        .sub(first);
                FloatVector k2 = FloatVector.fromArray(FLOATS, gains, gainsAt + 2 * knotStep + i)
                        .sub(first);
                FloatVector k3 = FloatVector.fromArray(FLOATS, gains, gainsAt + 3 * knotStep + i)
                        .sub(first);
                first.fma(w0, k3.fma(w3, k2.fma(w2, k1.mul(w1)))).intoArray(differences[order], BASE + i);
            }
        }
    }

    private void addLines(float[] gains, int gainsAt, int outAt) {
        for (int term = 0, to = outAt, vector = 0; vector < ends.length; vector++, to += WIDTH) {
            FloatVector re = FloatVector.zero(FLOATS);
            FloatVector im = re;
            for (int end = ends[vector]; term < end; term = Lanes.index(term + 1)) {
                FloatVector filter = FloatVector.fromArray(FLOATS, taps, BASE + term * WIDTH);
                int gain = gainsAt + places[term];
                re = FloatVector.broadcast(FLOATS, gains[gain]).fma(filter, re);
                im = FloatVector.broadcast(FLOATS, gains[gain + 1]).fma(filter, im);
            }
            re.intoArray(impulse.data, to);
            im.intoArray(impulse.data, to + impulse.stride);
        }
    }

    private void correct(int rows, float[] out, int outAt, Spectra layout) {
        float[] correction = transform.correction();
        int quadStep = layout.quadStep(), rowStep = layout.rowStep();
        for (int vector = 0, first = outAt;
                vector < 4;
                vector = Lanes.index(vector + 1), first += layout.vectorStep()) {
            FloatVector cos = FloatVector.fromArray(FLOATS, correction, BASE + vector * 2 * WIDTH);
            FloatVector sin = FloatVector.fromArray(FLOATS, correction, BASE + vector * 2 * WIDTH + WIDTH);
            for (int quad = first, last = quad + size / (4 * WIDTH) * quadStep; quad < last; quad += quadStep) {
                for (int at = Lanes.index(quad), end = at + rows * rowStep; at < end; at = Lanes.index(at + rowStep)) {
                    FloatVector re = FloatVector.fromArray(FLOATS, out, at);
                    FloatVector im = FloatVector.fromArray(FLOATS, out, at + WIDTH);
                    re.mul(cos).sub(im.mul(sin)).intoArray(out, at);
                    re.fma(sin, im.mul(cos)).intoArray(out, at + WIDTH);
                }
            }
        }
    }
}
