package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.utils.MultiReadOnlySeekableByteChannel;

/** The files in a tar archive, which are read in place. */
final class TarMembers {
    static final int RECORD_BYTES = 512;

    /** A collection of the most antennas has 3 MiB of headers. */
    private static final int MAX_HEADER_BYTES = 8 << 20;

    private final Blob archive;
    private final Map<String, Blob> members;

    TarMembers(Blob archive) {
        this.archive = archive.requireFile();
        members = members(archive);
    }

    /** Leaves out the {@code ._} twin that macOS adds for each file. */
    List<String> matching(Predicate<String> byFileName) {
        return members.keySet().stream()
                .filter(name -> !fileName(name).startsWith("._") && byFileName.test(fileName(name)))
                .toList();
    }

    String only(Predicate<String> byFileName, String what, String remedy) {
        List<String> names = matching(byFileName);
        if (names.size() != 1) {
            throw archive.error(
                    names.isEmpty()
                            ? "it is a tar archive that holds no " + what
                            : "it holds more than one " + what + ": " + names.get(0) + " and " + names.get(1) + remedy);
        }
        return names.get(0);
    }

    /** Finds files in the folder of a member. */
    Function<String, Blob> beside(String member) {
        return name -> get(member.substring(0, member.lastIndexOf('/') + 1) + name);
    }

    Blob get(String name) {
        Blob member = members.get(name);
        if (member == null) {
            throw archive.error("it holds no file " + name);
        }
        return member;
    }

    static String fileName(String member) {
        return member.substring(member.lastIndexOf('/') + 1);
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
}
