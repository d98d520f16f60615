package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.utils.MultiReadOnlySeekableByteChannel;
import org.jspecify.annotations.Nullable;

/** {@code NAME.sigmf}: a tar file of one recording, or of a collection. It is read in place and never unpacked. */
final class SigmfArchive implements Container {
    private static final int RECORD_BYTES = 512;

    /** Keeps a member's extended header within one record, whatever its size. */
    private static final int MAX_NAME_BYTES = 100;

    /** A collection of the most antennas has 3 MiB of headers. */
    private static final int MAX_HEADER_BYTES = 8 << 20;

    @Override
    public Contents read(Path path, @Nullable Integer antennas) {
        Blob archive = Blob.of(path).requireFile();
        Map<String, Blob> members = members(archive);
        List<String> collections = matching(members, name -> name.endsWith(".sigmf-collection"));
        if (!collections.isEmpty()) {
            return SigmfCollection.read(
                    member(archive, members, only(archive, collections, "collection", "")), metaName -> {
                        List<String> found = matching(members, metaName::equals);
                        return folderOf(archive, members, only(archive, found, metaName, ""));
                    });
        }
        String meta = only(
                archive,
                matching(members, name -> name.endsWith(SigmfRecording.META)),
                "recording",
                "; unpack it, and give each antenna's recording with --in");
        String base = fileName(meta.substring(0, meta.length() - SigmfRecording.META.length()));
        return SigmfRecording.read(
                member(archive, members, meta), base + SigmfRecording.DATA, folderOf(archive, members, meta));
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

    /** Lists the ordinary files. Links are left out, so none can lead anywhere. */
    private static Map<String, Blob> members(Blob archive) {
        List<TarArchiveEntry> entries;
        try (SeekableByteChannel headers = limited(archive);
                TarFile tar = new TarFile(headers, TarConstants.DEFAULT_BLKSIZE, RECORD_BYTES, "UTF-8", false)) {
            entries = tar.getEntries();
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    archive.name() + " is cut short, or is not an uncompressed tar archive: " + e.getMessage(), e);
        }
        Map<String, Blob> members = new LinkedHashMap<>();
        for (TarArchiveEntry entry : entries) {
            String name = entry.getName().replaceFirst("^(\\./)++", "");
            if (name.startsWith("/") || Arrays.asList(name.split("[/\\\\]", -1)).contains("..")) {
                throw archive.error("the name of its member " + name + " leads outside the archive");
            }
            if (entry.isSparse()) {
                throw archive.error("its member " + name + " is stored sparsely; unpack the archive first");
            }
            if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                String shown = archive.name() + ":" + name;
                members.put(name, new Blob(shown, archive.file(), entry.getDataOffset(), entry.getSize()));
            }
        }
        return members;
    }

    /** The library reads nothing but headers, and would keep any amount of them in memory. */
    private static SeekableByteChannel limited(Blob archive) throws IOException {
        return new MultiReadOnlySeekableByteChannel(List.of(Files.newByteChannel(archive.file()))) {
            private long bytes;

            @Override
            public synchronized int read(ByteBuffer into) throws IOException {
                bytes += into.remaining();
                if (bytes > MAX_HEADER_BYTES) {
                    throw archive.error("the headers of its members take more than " + (MAX_HEADER_BYTES >> 20)
                            + " MiB, the limit for an archive; unpack it first");
                }
                return super.read(into);
            }
        };
    }

    /** Leaves out the {@code ._} twin that macOS adds for each file. */
    private static List<String> matching(Map<String, Blob> members, Predicate<String> byFileName) {
        return members.keySet().stream()
                .filter(name -> !fileName(name).startsWith("._") && byFileName.test(fileName(name)))
                .toList();
    }

    private static String only(Blob archive, List<String> names, String what, String remedy) {
        if (names.size() != 1) {
            throw archive.error(
                    names.isEmpty()
                            ? "it holds no " + what
                            : "it holds more than one " + what + ": " + names.get(0) + " and " + names.get(1) + remedy);
        }
        return names.get(0);
    }

    private static Function<String, Blob> folderOf(Blob archive, Map<String, Blob> members, String member) {
        return name -> member(archive, members, member.substring(0, member.lastIndexOf('/') + 1) + name);
    }

    private static Blob member(Blob archive, Map<String, Blob> members, String name) {
        Blob member = members.get(name);
        if (member == null) {
            throw archive.error("it holds no file " + name);
        }
        return member;
    }

    private static String fileName(String member) {
        return member.substring(member.lastIndexOf('/') + 1);
    }
}
