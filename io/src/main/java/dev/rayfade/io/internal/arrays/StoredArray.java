package dev.rayfade.io.internal.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers in a file.
 *
 * @param firstFastest whether the first axis runs fastest, as in MATLAB, or the last
 * @param imaginary null if it is real
 */
public record StoredArray(
        List<Long> shape,
        boolean firstFastest,
        Part real,
        @Nullable Part imaginary) {
    private static final int PIECE_VALUES = 1 << 13;

    /**
     * Numbers of one type.
     *
     * @param kind f, i or u, as NumPy has it
     * @param strideBytes from one to the next
     */
    public record Part(Bytes bytes, char kind, int width, int strideBytes, ByteOrder order) {
        private double get(ByteBuffer piece, int at) {
            if (kind == 'f') {
                return width == Float.BYTES ? piece.getFloat(at) : piece.getDouble(at);
            }
            long signed = switch (width) {
                case 1 -> piece.get(at);
                case 2 -> piece.getShort(at);
                case 4 -> piece.getInt(at);
                default -> piece.getLong(at);
            };
            return signed < 0 && kind == 'u' ? signed + Math.scalb(1.0, Byte.SIZE * width) : signed;
        }
    }

    /** Returns the number of elements, which a header may make larger than any long. */
    public static double elements(List<Long> shape) {
        return shape.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b);
    }

    /** Returns the same numbers with the axes in reverse order. */
    public StoredArray transposed() {
        List<Long> reversed = new ArrayList<>(shape);
        Collections.reverse(reversed);
        return new StoredArray(reversed, !firstFastest, real, imaginary);
    }

    /** Returns the shape as NumPy prints it. */
    public String text() {
        return shape.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
    }

    /**
     * Reads consecutive times into rows.
     *
     * @param axes the lengths of the axes before time, which is the last; axes of length 1 may be left out
     * @param out {@code [time][element in C order]}, with two values for each element if {@code complex}
     */
    public void read(int[] axes, long times, long firstTime, double[][] out, boolean complex) throws IOException {
        int count = (int) Math.min(out.length, times - firstTime);
        int width = complex ? 2 : 1;
        int rows = out[0].length / width;
        int[] places = new int[rows];
        Arrays.setAll(places, row -> width * (firstFastest ? transposed(row, axes) : row));
        byte[] piece = new byte[2 * Double.BYTES * Math.min(PIECE_VALUES, rows * count)];
        for (int component = 0; component < width; component++) {
            Part part = component == 0 ? real : imaginary;
            // With time last in C order each element has a run of its own, unless all times are wanted.
            boolean whole = firstFastest || count == times;
            for (int run = 0; part != null && run < (whole ? 1 : rows); run++) {
                long start = firstFastest ? firstTime * rows : run * times + firstTime;
                int length = whole ? rows * count : count;
                for (int done = 0; done < length; done += PIECE_VALUES) {
                    int values = Math.min(PIECE_VALUES, length - done);
                    part.bytes.read(
                            (start + done) * part.strideBytes, piece, (values - 1) * part.strideBytes + part.width);
                    ByteBuffer numbers = ByteBuffer.wrap(piece).order(part.order);
                    for (int i = 0, at = done; i < values; i++, at++) {
                        int time = firstFastest ? at / rows : at % count;
                        int row = firstFastest ? at % rows : run + at / count;
                        out[time][places[row] + component] = part.get(numbers, i * part.strideBytes);
                    }
                }
            }
        }
    }

    /** Turns an index whose first axis runs fastest into one whose last does. */
    private static int transposed(int index, int[] axes) {
        int place = 0;
        int rest = index;
        for (int length : axes) {
            place = place * length + rest % length;
            rest /= length;
        }
        return place;
    }
}
