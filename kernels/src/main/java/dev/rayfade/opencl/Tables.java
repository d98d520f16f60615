package dev.rayfade.opencl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jocl.cl_mem;

/** Lays out what all links have on the device: their constants in one buffer, and their parts of the others. */
final class Tables {
    /** Every part starts on a vector of any width. */
    private static final int ALIGNMENT_FLOATS = 16;

    private final List<Fields> links = new ArrayList<>();
    private final Map<String, Double> bufferFloats = new HashMap<>();
    private final IntStream.Builder constants = IntStream.builder();
    private final int firstConstant;
    private int length;

    Tables(int linkCount) {
        firstConstant = Cl.roundUp(linkCount * Fields.LINK.size(), ALIGNMENT_FLOATS);
    }

    /** Starts the next link, to which all that follows belongs. */
    Fields next() {
        links.add(new Fields(Fields.LINK));
        return link();
    }

    Fields link() {
        return links.get(links.size() - 1);
    }

    void put(String table, IntStream values) {
        link().set(table, firstConstant + length);
        values.forEachOrdered(this::add);
        while (length % ALIGNMENT_FLOATS != 0) {
            add(0);
        }
    }

    void put(String table, float... values) {
        put(table, IntStream.range(0, values.length).map(i -> Float.floatToRawIntBits(values[i])));
    }

    void put(String table, LongStream values) {
        long[] words = values.toArray();
        put(table, IntStream.range(0, 2 * words.length).map(i -> (int) (words[i / 2] >> (i % 2 * Integer.SIZE))));
    }

    /**
     * Gives the link a part of a buffer, and returns where it starts. A buffer that is too large is refused when made.
     */
    int reserve(String buffer, double floats) {
        double start = bufferFloats.getOrDefault(buffer, (double) ALIGNMENT_FLOATS);
        link().set(buffer, (int) start);
        bufferFloats.put(buffer, start + Math.ceil(floats / ALIGNMENT_FLOATS) * ALIGNMENT_FLOATS);
        return (int) start;
    }

    /** Makes a buffer with every link's part. Vector loads may reach a little before the first. */
    cl_mem buffer(Session session, String buffer) {
        return session.floats(bufferFloats.getOrDefault(buffer, (double) ALIGNMENT_FLOATS));
    }

    cl_mem constants(Session session) {
        int[] all = Arrays.copyOf(Fields.join(links), firstConstant + length);
        System.arraycopy(constants.build().toArray(), 0, all, firstConstant, length);
        return session.constant(all);
    }

    private void add(int value) {
        constants.add(value);
        length++;
    }
}
