package dev.rayfade.io.internal.drops;

import dev.rayfade.io.internal.NpyHeader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Parts as NumPy archives. They are not compressed, since random floats do not shrink. */
final class NpzParts {
    private static final String SUFFIX = ".npy";

    private NpzParts() {}

    static void write(Map<String, Tensor> arrays, OutputStream out) throws IOException {
        StoredZip zip = new StoredZip(out);
        for (Map.Entry<String, Tensor> array : arrays.entrySet()) {
            Tensor tensor = array.getValue();
            long[] shape = new long[tensor.shape.length];
            Arrays.setAll(shape, axis -> tensor.shape[axis]);
            byte[] header = NpyHeader.of(tensor.type.descr, shape);
            zip.add(array.getKey() + SUFFIX, header, tensor.memory(), tensor.data.capacity());
        }
        zip.finish();
    }

    /**
     * Reads one drop from an archive that {@link #write} made. A complex value becomes two numbers. One of another
     * length gives nothing.
     */
    static Map<String, double[]> read(InputStream in, int row, int drops) throws IOException {
        Map<String, double[]> values = new LinkedHashMap<>();
        ZipInputStream zip = new ZipInputStream(in);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            String name = entry.getName().replace(SUFFIX, "");
            String header = NpyHeader.read(zip);
            long bytes = entry.getSize() - NpyHeader.PREFIX_BYTES - header.length();
            if (!name.equals(PartArrays.FREQUENCIES)) {
                if (bytes % drops != 0) {
                    return Map.of();
                }
                bytes /= drops;
                zip.skipNBytes(row * bytes);
            }
            ByteBuffer data = ByteBuffer.wrap(zip.readNBytes((int) bytes)).order(ByteOrder.LITTLE_ENDIAN);
            boolean wide = header.contains(Tensor.Type.FLOAT64.descr);
            double[] numbers = new double[data.capacity() / (wide ? Double.BYTES : Float.BYTES)];
            Arrays.setAll(numbers, i -> wide ? data.getDouble(i * Double.BYTES) : data.getFloat(i * Float.BYTES));
            values.put(name, numbers);
        }
        return values;
    }
}
