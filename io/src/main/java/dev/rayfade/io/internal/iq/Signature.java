package dev.rayfade.io.internal.iq;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How a kind of file starts. Each mark is long enough that samples do not spell it by chance.
 *
 * @param kind completes "it is"
 * @param format reads a file of this kind, or refuses it
 */
record Signature(String kind, Function<Blob, Format> format, int offset, List<String> marks) {
    /** How much of a file is looked at. */
    static final int HEAD_BYTES = 4096;

    private static final String UNPACK = "unpack it first";
    private static final String EXPORT = "export its samples as SigMF, WAV, .npy, .mat, CSV or raw samples";

    static final Signature WAV = read("a WAV file", blob -> new WavContainer(), "RIFF", "RIFX", "RF64", "BW64");
    static final Signature GNU_RADIO = read(
            "a recording of GNU Radio's File Meta Sink",
            blob -> new GnuRadioMeta(),
            "\t\7\2\0\4strt",
            "\t\7\2\0\7version");
    static final Signature NPY = read("a NumPy array", blob -> new NpyContainer(), "\u0093NUMPY");
    private static final Signature TAR = new Signature(
            "a tar archive", blob -> IqTar.isIn(blob) ? new IqTar() : new SigmfArchive(), 257, List.of("ustar"));

    private static final List<Signature> ALL = List.of(
            WAV,
            GNU_RADIO,
            NPY,
            read("a zip archive", blob -> new NamedArrays(), "PK\3\4"),
            read("a MATLAB file", blob -> new NamedArrays(), "MATLAB 5", "MATLAB 7"),
            read("a Rohde & Schwarz waveform", blob -> new RsWaveform(), "{TYPE:"),
            TAR,
            refused("packed with gzip", UNPACK, "\37\u008B\b\0", "\37\u008B\b\b", "\37\u008B\b\4"),
            refused("packed with xz", UNPACK, "\u00FD7zXZ"),
            refused("packed with bzip2", UNPACK, 4, "1AY&SY"),
            refused("packed with Zstandard", UNPACK, "(\u00B5/\u00FD"),
            refused("packed with LZ4", UNPACK, "\4\"M\30"),
            refused("a 7-Zip archive", UNPACK, "7z\u00BC\u00AF"),
            refused("an HDF5 file", EXPORT, "\u0089HDF"),
            refused("an Octave file", "save it with -v7", "Octave-1-", "# Created by Octave"),
            refused("a LabVIEW TDMS file", EXPORT, "TDSm"),
            refused("a Midas BLUE file", EXPORT, "BLUEEEEI", "BLUEIEEE"),
            refused("a Tektronix SIQ file", EXPORT, "RSASIQHT"),
            refused("a Keysight waveform", EXPORT, "AG10", "AG01", "AG03"),
            refused("a SatDump ZIQ file", EXPORT, "ZIQ_"),
            refused("XML, as a Tektronix TIQ file is", EXPORT, "<?xml", "<DataFile"),
            refused("a capture of network packets", EXPORT, "\u00D4\u00C3\u00B2\u00A1", "M<\u00B2\u00A1"),
            refused("a capture of network packets", EXPORT, 8, "M<+\32"),
            refused("a Parquet table", EXPORT, "PAR1"),
            refused("an Excel workbook", "save it as CSV", "\u00D0\u00CF\21\u00E0"),
            refused(
                    "a Python pickle",
                    "save the array with numpy.save",
                    "\u0080\2c",
                    "\u0080\3c",
                    "\u0080\4\u0095",
                    "\u0080\5\u0095"),
            refused("audio that is not WAV", "convert it to WAV", "fLaC", "OggS", "FORM\0", ".snd", "riff.", "caff"),
            refused("a picture or a document", "it holds no samples", "\u0089PNG", "%PDF-"));

    private static Signature read(String kind, Function<Blob, Format> format, String... marks) {
        return new Signature(kind, format, 0, List.of(marks));
    }

    private static Signature refused(String kind, String remedy, String... marks) {
        return refused(kind, remedy, 0, marks);
    }

    private static Signature refused(String kind, String remedy, int offset, String... marks) {
        Function<Blob, Format> refusal = blob -> {
            throw blob.error("it is " + kind + "; " + remedy);
        };
        return new Signature(kind, refusal, offset, List.of(marks));
    }

    /** Finds the kind of the bytes that a string holds as its characters. */
    static Optional<Signature> find(String head) {
        // A pickle's mark is short, and unsigned samples lie near its first byte.
        boolean doubtful = head.startsWith("\u0080") && !head.contains("numpy");
        for (Signature signature : ALL) {
            if (!doubtful && signature.starts(head)) {
                return Optional.of(signature);
            }
        }
        return isOldTar(head) ? Optional.of(TAR) : Optional.empty();
    }

    /** Picks an input's format by its content, or else by its name. */
    static Format formatOf(Path path, Reading reading) {
        Container named = Container.named(path);
        if (named instanceof SigmfRecording || named instanceof SigmfCollection) {
            return named;
        }
        if (reading.trust() == Reading.Trust.NONE) {
            return new RawContainer();
        }
        Blob blob = Blob.of(path);
        if (blob.isPipe()) {
            return named;
        }
        String head = blob.head(0);
        Signature signature = find(head).orElse(null);
        if (signature != null) {
            return signature.format.apply(blob);
        }
        if (named instanceof RawContainer
                && !Container.extension(path).equals("tar")
                && (RawContainer.datatypeOf(path) == null ? TextSamples.isText(head) : TextSamples.isTable(head))) {
            return new TextSamples();
        }
        return switch (Container.extension(path)) {
            case "mat" -> throw blob.error("it is not a MATLAB file of version 5 to 7; save it with -v7");
            case "gz", "xz", "bz2", "zst", "zip", "npz" ->
                throw blob.error("its name says that it is packed, but it does not start so; it is damaged, or needs"
                        + " another name");
            case "tar" -> new SigmfArchive();
            case "sdriq" -> throw blob.error("it is an SDRangel recording, by its name; " + EXPORT);
            default -> named;
        };
    }

    boolean starts(String head) {
        for (String mark : marks) {
            if (head.startsWith(mark, offset)) {
                return true;
            }
        }
        return false;
    }

    /** Instruments write the first form of tar, which has no mark but a checksum of its header, in octal. */
    private static boolean isOldTar(String head) {
        String stated = head.length() < TarMembers.RECORD_BYTES
                ? ""
                : head.substring(148, 156).trim();
        return !stated.isEmpty()
                && stated.matches("[0-7]+")
                && Integer.parseInt(stated, 8)
                        == (head.substring(0, 148) + " ".repeat(8) + head.substring(156, TarMembers.RECORD_BYTES))
                                .chars()
                                .sum();
    }
}
