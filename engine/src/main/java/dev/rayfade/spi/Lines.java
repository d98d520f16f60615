package dev.rayfade.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The delayed copies of one transmit antenna that a convolution reads. A line's gain is a weighted sum of path gains,
 * so paths that share a delay cost one line.
 */
public final class Lines {
    private final List<DelayFilter> filters = new ArrayList<>();
    private final int[] firstTerm;
    private final int[] termPath;
    private final float[] termWeight;

    private record Term(int path, double weight) {}

    private Lines(Map<DelayFilter, List<Term>> terms) {
        int total = terms.values().stream().mapToInt(List::size).sum();
        firstTerm = new int[terms.size() + 1];
        termPath = new int[total];
        termWeight = new float[total];
        int at = 0;
        for (Map.Entry<DelayFilter, List<Term>> line : terms.entrySet()) {
            for (Term term : line.getValue()) {
                termPath[at] = term.path();
                termWeight[at++] = (float) term.weight();
            }
            filters.add(line.getKey());
            firstTerm[filters.size()] = at;
        }
    }

    /** Returns a line for each distinct delay. The signal is interpolated, once for all receive antennas. */
    public static Lines perDelay(PathDelays delays) {
        Map<DelayFilter, List<Term>> terms = new LinkedHashMap<>();
        for (int path = 0; path < delays.paths(); path++) {
            terms.computeIfAbsent(delays.filter(path), filter -> new ArrayList<>())
                    .add(new Term(path, 1));
        }
        return new Lines(terms);
    }

    /** Returns a line for each whole delay that a filter touches. The interpolation is folded into the gains. */
    public static Lines perSample(PathDelays delays) {
        Map<Integer, List<Term>> byDelay = new TreeMap<>();
        for (int path = 0; path < delays.paths(); path++) {
            DelayFilter filter = delays.filter(path);
            for (int tap = 0; tap < filter.length(); tap++) {
                byDelay.computeIfAbsent(filter.firstDelay() + tap, delay -> new ArrayList<>())
                        .add(new Term(path, filter.tap(tap)));
            }
        }
        Map<DelayFilter, List<Term>> terms = new LinkedHashMap<>();
        byDelay.forEach((delay, list) -> terms.put(DelayFilter.of(delay), list));
        return new Lines(terms);
    }

    public int count() {
        return filters.size();
    }

    public DelayFilter filter(int line) {
        return filters.get(line);
    }

    /** Returns the taps of all the lines' filters together. */
    public int filterTaps() {
        return filters.stream().mapToInt(DelayFilter::length).sum();
    }

    /** Returns whether any line needs interpolation. If none does, the lines are in order of delay. */
    public boolean interpolated() {
        return filterTaps() > count();
    }

    /** Returns the number of a line's first term. For {@code line == count()} it is the number of terms. */
    public int firstTerm(int line) {
        return firstTerm[line];
    }

    public int termPath(int term) {
        return termPath[term];
    }

    public float termWeight(int term) {
        return termWeight[term];
    }
}
