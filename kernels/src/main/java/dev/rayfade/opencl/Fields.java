package dev.rayfade.opencl;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of the kernels' structs, all of whose members are ints. Their order is read from its declaration. */
final class Fields {
    static final List<String> LINK = members("link.cl", "Link");
    static final List<String> BAND = members("samples.cl", "Band");

    private final List<String> names;
    private final int[] values;

    Fields(List<String> names) {
        this.names = names;
        values = new int[names.size()];
    }

    Fields set(String name, int value) {
        values[names.indexOf(name)] = value;
        return this;
    }

    Fields set(String name, boolean value) {
        return set(name, value ? 1 : 0);
    }

    static int[] join(List<Fields> structs) {
        return structs.stream()
                .flatMapToInt(struct -> IntStream.of(struct.values))
                .toArray();
    }

    private static List<String> members(String file, String struct) {
        String source = Program.source(file).replaceAll("//.*", "");
        int end = source.indexOf("} " + struct + ";");
        String body = source.substring(source.lastIndexOf('{', end) + 1, end);
        return Stream.of(body.strip().split("\\W+"))
                .filter(word -> !word.equals("int"))
                .toList();
    }
}
