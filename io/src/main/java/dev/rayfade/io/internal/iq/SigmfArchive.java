package dev.rayfade.io.internal.iq;

import static dev.rayfade.io.internal.iq.TarMembers.RECORD_BYTES;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.jspecify.annotations.Nullable;

/** {@code NAME.sigmf}: a tar file of one recording, or of a collection. It is read in place and never unpacked. */
final class SigmfArchive implements Container {
    /** Keeps a member's extended header within one record, whatever its size. */
    private static final int MAX_NAME_BYTES = 100;

    @Override
    public Contents read(Path path, Reading reading) {
        TarMembers members = new TarMembers(Blob.of(path));
        Predicate<String> collection = name -> name.endsWith(".sigmf-collection");
        if (!members.matching(collection).isEmpty()) {
            return SigmfCollection.read(
                    members.get(members.only(collection, "collection", "")),
                    metaName -> members.beside(members.only(metaName::equals, metaName, "")),
                    reading);
        }
        String meta = members.only(
                name -> name.endsWith(SigmfRecording.META),
                "recording",
                "; unpack it, and give each antenna's recording with --in");
        String base = TarMembers.fileName(meta.substring(0, meta.length() - SigmfRecording.META.length()));
        return SigmfRecording.read(members.get(meta), base + SigmfRecording.DATA, members.beside(meta), reading);
    }

    @Override
    public void create(Path path, IqOutput output, JoinedSink sink) {
        String base = Container.baseName(path);
        boolean usable = base.getBytes(StandardCharsets.UTF_8).length <= MAX_NAME_BYTES
                && !base.matches("\\.{0,2}|\\._.*|.*\\\\.*");
        String stem = usable ? base + "/" + base : "recording/recording";
        FileTime now = FileTime.from(Instant.ofEpochSecond(Instant.now().getEpochSecond()));
        Notes notes = output.notes().get();
        sink.addSamples(path, output.format(), output.checksums(), new Envelope() {
            @Override
            public byte[] header(long sampleBytes) {
                return memberHeader(stem + SigmfRecording.DATA, sampleBytes, now);
            }

            @Override
            public byte[] trailer(long sampleBytes, @Nullable String sha512) {
                byte[] metadata = notes.toBytes(output.format(), sha512, null);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                bytes.writeBytes(new byte[Math.floorMod(-sampleBytes, RECORD_BYTES)]);
                bytes.writeBytes(memberHeader(stem + SigmfRecording.META, metadata.length, now));
                bytes.writeBytes(metadata);
                // Two empty records end the archive.
                bytes.writeBytes(new byte[Math.floorMod(-metadata.length, RECORD_BYTES) + 2 * RECORD_BYTES]);
                return bytes.toByteArray();
            }
        });
    }

    /** Returns the header alone, because the library wants a member's size before its content. */
    static byte[] memberHeader(String name, long size, FileTime time) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, RECORD_BYTES, "UTF-8");
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setAddPaxHeadersForNonAsciiNames(true);
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(size);
        entry.setLastModifiedTime(time);
        // A size from 8 GiB needs an extended header, so there always is one.
        entry.addPaxHeader("comment", "Rayfade");
        try {
            tar.putArchiveEntry(entry);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
