package dev.rayfade.io.internal.drops;

import dev.rayfade.io.internal.NpyHeader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Parts as NumPy archives. They are not compressed, since random floats do not shrink. */
final class NpzParts {
    /** A fixed date makes equal arrays give equal bytes. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private static final String SUFFIX = ".npy";

    private NpzParts() {}

    static void write(Map<String, Tensor> arrays, OutputStream out) throws IOException {
        // Closing would close the caller's stream; finishing does not.
        ZipOutputStream zip = new ZipOutputStream(out);
        for (Map.Entry<String, Tensor> array : arrays.entrySet()) {
            Tensor tensor = array.getValue();
            byte[] header = NpyHeader.of(
                    tensor.type.descr,
                    Arrays.stream(tensor.shape).asLongStream().toArray());
            byte[] data = tensor.memory();
            int length = tensor.data.capacity();
            CRC32 crc = new CRC32();
            crc.update(header);
            crc.update(data, 0, length);
            ZipEntry entry = new ZipEntry(array.getKey() + SUFFIX);
            entry.setMethod(ZipEntry.STORED);
            entry.setTimeLocal(DATE);
            entry.setSize((long) header.length + length);
            entry.setCrc(crc.getValue());
            zip.putNextEntry(entry);
            zip.write(header);
            zip.write(data, 0, length);
        }
        zip.finish();
    }

    /** Reads one drop from an archive that {@link #write} made. A complex value becomes two numbers. */
    static Map<String, double[]> read(InputStream in, int row, int drops) throws IOException {
        Map<String, double[]> values = new LinkedHashMap<>();
        ZipInputStream zip = new ZipInputStream(in);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            String name = entry.getName().replace(SUFFIX, "");
            String header = NpyHeader.read(zip);
            long bytes = entry.getSize() - NpyHeader.PREFIX_BYTES - header.length();
            if (!name.equals(PartArrays.FREQUENCIES)) {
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
