package dev.rayfade.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/** An immutable list of numbers that are not boxed. Nobody changes the array. */
public final class Doubles extends AbstractList<Double> implements RandomAccess {
    public final double[] values;

    public Doubles(double[] values) {
        this.values = values;
    }

    /** Returns a list itself if it is of this kind, and otherwise a copy. */
    public static Doubles of(List<Double> list) {
        return list instanceof Doubles unboxed
                ? unboxed
                : new Doubles(list.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Returns an array that holds one value throughout. */
    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public Double get(int index) {
        return values[index];
    }
}
