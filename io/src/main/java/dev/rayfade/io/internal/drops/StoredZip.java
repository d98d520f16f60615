package dev.rayfade.io.internal.drops;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * Writes a ZIP archive of under 2 GiB without compression. It gives the bytes that the JDK's writer does, which wants
 * each entry's CRC beforehand and then computes it a second time.
 */
final class StoredZip {
    private static final int LOCAL_HEADER = 0x04034b50;
    private static final int CENTRAL_HEADER = 0x02014b50;
    private static final int END_RECORD = 0x06054b50;
    private static final short VERSION = 10;
    private static final short UTF8_NAMES = 0x800;

    /** The start of 2000 in the form of MS-DOS. A fixed date makes equal arrays give equal bytes. */
    private static final int DATE = 20 << 25 | 1 << 21 | 1 << 16;

    private final OutputStream out;
    private final ByteArrayOutputStream directory = new ByteArrayOutputStream();
    private int entries;
    private int offset;

    StoredZip(OutputStream out) {
        this.out = out;
    }

    /** Adds an entry that holds a header and then the first bytes of some data. */
    void add(String name, byte[] header, byte[] data, int length) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(header);
        crc.update(data, 0, length);
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        int size = header.length + length;

        byte[] common = new byte[26];
        fields(common)
                .putShort(VERSION)
                .putShort(UTF8_NAMES)
                .putShort((short) 0)
                .putInt(DATE)
                .putInt((int) crc.getValue())
                .putInt(size)
                .putInt(size)
                .putShort((short) text.length);
        byte[] local = new byte[30 + text.length];
        fields(local).putInt(LOCAL_HEADER).put(common).put(text);
        byte[] central = new byte[46 + text.length];
        fields(central)
                .putInt(CENTRAL_HEADER)
                .putShort(VERSION)
                .put(common)
                .putInt(42, offset)
                .put(46, text);

        out.write(local);
        out.write(header);
        out.write(data, 0, length);
        directory.writeBytes(central);
        entries++;
        offset = Math.addExact(offset, local.length + size);
    }

    /** Ends the archive, and leaves the stream open. */
    void finish() throws IOException {
        byte[] end = new byte[22];
        fields(end)
                .putInt(END_RECORD)
                .putInt(0)
                .putShort((short) entries)
                .putShort((short) entries)
                .putInt(directory.size())
                .putInt(offset);
        directory.writeTo(out);
        out.write(end);
    }

    private static ByteBuffer fields(byte[] record) {
        return ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
    }
}
