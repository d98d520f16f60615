package dev.rayfade.internal;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A drop's large-scale values as two columns, which models fill and drops folders read. To everyone else it is a map
 * that cannot be changed, and that keeps its order.
 */
public final class NamedValues extends AbstractMap<String, Double> implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int USUAL_SIZE = 10;

    private String[] names = new String[USUAL_SIZE];
    private double[] values = new double[USUAL_SIZE];
    private int size;

    /** Returns a map's columns. A drop's own map is that already. */
    public static NamedValues of(Map<String, Double> named) {
        if (named instanceof NamedValues columns) {
            return columns;
        }
        NamedValues columns = new NamedValues();
        named.forEach((name, value) -> columns.add(Objects.requireNonNull(name, "a large-scale value's name"), value));
        return columns;
    }

    /** Adds a finite value under a new name. Only its maker may, before a drop has the map. */
    public void add(String name, double value) {
        if (size == names.length) {
            names = Arrays.copyOf(names, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size] = Check.finite(name, value);
        names[size++] = name;
    }

    public String name(int index) {
        return names[index];
    }

    public double value(int index) {
        return values[index];
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Set<Entry<String, Double>> entrySet() {
        return asPlainMap().entrySet();
    }

    /** Users may send a drop's values to a JVM that lacks this class. */
    private Object writeReplace() {
        return asPlainMap();
    }

    private Map<String, Double> asPlainMap() {
        Map<String, Double> map = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            map.put(names[i], values[i]);
        }
        return Collections.unmodifiableMap(map);
    }
}
