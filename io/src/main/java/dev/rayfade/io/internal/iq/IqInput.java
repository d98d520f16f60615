package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.IqHints;
import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.Pipes;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An input whose headers and metadata have been read, but none of its samples. */
public final class IqInput {
    /** Small enough to stay in the cache between the kernel's copy and ours. */
    private static final int BUFFER_BYTES = 1 << 18;

    private static final String OVERRIDE = ", unless the file is wrong and you give --override-metadata";

    private final String name;
    private final Contents contents;
    private final Reading reading;

    private IqInput(Contents contents, String name, Reading reading) {
        this.contents = contents;
        this.name = name;
        this.reading = reading;
    }

    /** Reads the description of one input, or of several that each hold some of the antennas. */
    public static IqInput of(List<Path> paths, Reading wanted) {
        Check.range("the number of input files", paths.size(), 1, Limits.MAX_ANTENNAS);
        if (paths.stream().filter(Pipes::isStandard).count() > 1) {
            throw new BadInputException("standard input can be only one of the inputs");
        }
        // An input may be opened twice.
        Set<String> told = ConcurrentHashMap.newKeySet();
        Reading reading = (paths.size() == 1 ? wanted : wanted.withAntennas(null)).telling(warning -> {
            if (told.add(warning)) {
                wanted.warnings().accept(warning);
            }
        });
        String name = paths.stream()
                .map(path -> Pipes.isStandard(path) ? "standard input" : path.toString())
                .collect(Collectors.joining(" + "));
        List<Format> formats =
                paths.stream().map(path -> Signature.formatOf(path, reading)).toList();
        if (reading.variable() != null && formats.stream().noneMatch(NamedArrays.class::isInstance)) {
            throw new BadInputException("--variable does not apply to " + name + ", which is no .mat or .npz file");
        }
        Contents stated = Contents.join(IntStream.range(0, paths.size())
                .mapToObj(i -> formats.get(i).read(paths.get(i), reading))
                .toList());
        IqInput input = new IqInput(stated.overridden(reading.overrides()), name, reading);
        input.checkComplex(reading.realAsIq());
        return input;
    }

    /** Returns what messages call this input. */
    public String name() {
        return name;
    }

    /** Returns every file that is read, also those that metadata names. */
    public List<Path> files() {
        return contents.files();
    }

    /** Returns what a SigMF output should keep from this input. */
    public Notes notes() {
        return Notes.of(contents.metadata(), reading.warnings());
    }

    /** Returns the centre frequency at the start, if the metadata states it. */
    public Optional<Double> frequencyHz() {
        return contents.metadata().stream()
                .flatMap(meta -> SigmfMetadata.items(meta.get(), "captures").stream())
                .flatMap(capture -> SigmfMetadata.value(capture, "core:frequency").stream())
                .findFirst()
                .filter(Node::isNumber)
                .map(Node::number);
    }

    /** Returns the SigMF metadata of the first recording in a file, even if its samples are gone. */
    public static Node sigmfMetadata(Path path) {
        Container container = Container.named(path);
        if (container instanceof SigmfRecording) {
            return SigmfMetadata.root(Blob.of(SigmfRecording.sibling(path, "meta")));
        }
        return container.read(path, Reading.PLAIN).metadata().stream()
                .findFirst()
                .map(Supplier::get)
                .orElseThrow(() -> new BadInputException(path + " is not a SigMF recording"));
    }

    /** Returns the files of what {@link #sigmfMetadata} reads. */
    public static List<Path> sigmfFiles(Path path) {
        Container container = Container.named(path);
        return container instanceof SigmfRecording
                ? container.outputFiles(path, 1)
                : container.read(path, Reading.PLAIN).files();
    }

    public IqHints stated() {
        Double rateHz = null;
        for (Track track : contents.tracks()) {
            Double own = track.sampleRateHz();
            if (own != null && rateHz != null && !own.equals(rateHz)) {
                throw track.blob()
                        .error("its sample rate is " + text(own) + ", but an antenna before it has " + text(rateHz));
            }
            rateHz = own != null ? own : rateHz;
        }
        int width = width();
        return new IqHints(datatypeOf(contents.tracks().get(0)), width == 0 ? null : width / 2, rateHz);
    }

    /** Opens the samples. With {@code verify}, the read that reaches the end throws if a checksum is wrong. */
    public JoinedSource open(IqHints given, boolean verify) {
        IqHints stated = stated();
        List<Track> tracks = contents.tracks();
        Integer antennas = agree(
                name,
                "antenna count",
                stated.antennas(),
                given.antennas(),
                remedy(tracks.size() == 1 ? tracks.get(0) : null));
        Double rateHz = agree(name, "sample rate", stated.sampleRateHz(), given.sampleRateHz(), OVERRIDE);
        List<Encoding> encodings = tracks.stream()
                .map(track -> encodingOf(track, given.datatype(), rateHz != null))
                .toList();
        if (antennas == null || rateHz == null) {
            throw new BadInputException(name + " does not state its "
                    + (rateHz == null ? "sample rate; give --sample-rate" : "antenna count; give --tx"));
        }
        IqFormat format = new IqFormat(encodings.get(0).datatype(), antennas, rateHz);
        if (verify) {
            contents.checkMetadata().run();
        }
        List<FrameReader> readers = new ArrayList<>();
        try {
            for (int i = 0; i < tracks.size(); i++) {
                Track track = tracks.get(i);
                Encoding encoding = encodings.get(i);
                int width = tracks.size() == 1 ? 2 * antennas : widthOf(track);
                Supplier<FrameReader> stored =
                        () -> new TrackReader(track, encoding, width, verify, BUFFER_BYTES / tracks.size(), reading);
                readers.add(
                        track.conversion() == null
                                ? stored.get()
                                : track.conversion().open(stored));
            }
            return new JoinedSource(readers, format);
        } catch (RuntimeException e) {
            readers.forEach(FrameReader::close);
            throw e;
        }
    }

    static <T> @Nullable T agree(String file, String what, @Nullable T stated, @Nullable T given, String remedy) {
        if (stated != null && given != null && !stated.equals(given)) {
            throw new BadInputException("the " + what + " of " + file + " is " + text(stated) + ", but " + text(given)
                    + " was asked for; the two must agree" + remedy);
        }
        return stated != null ? stated : given;
    }

    /** Only plain frames can be read in another way than their file states. */
    private String remedy(@Nullable Track track) {
        return track != null && track.conversion() == null && reading.trust() == Reading.Trust.FULL ? OVERRIDE : "";
    }

    private void checkComplex(boolean realAsIq) {
        long real = contents.tracks().stream().filter(Track::real).count();
        if (real == 0) {
            if (realAsIq) {
                throw new BadInputException("--real-as-iq does not apply to " + name + ", which has no real channels");
            }
            return;
        }
        if (real < contents.tracks().size()) {
            throw new BadInputException(name + " mixes real and complex channels");
        }
        boolean paired = width() % 2 == 0;
        if (!paired || !realAsIq) {
            throw new BadInputException(name + " holds real samples, not IQ, in " + width()
                    + (width() == 1 ? " channel; " : " channels; ")
                    + (paired
                            ? "if each two are I and Q, give --real-as-iq"
                            : "convert it to complex baseband, since --real-as-iq needs pairs of channels"));
        }
    }

    private int width() {
        return contents.tracks().stream().mapToInt(this::widthOf).sum();
    }

    private int widthOf(Track track) {
        return track.width() == 0 && contents.tracks().size() > 1 ? 2 : track.width();
    }

    private static @Nullable Datatype datatypeOf(Track track) {
        Encoding encoding = track.encoding();
        return encoding == null ? null : encoding.datatype();
    }

    private Encoding encodingOf(Track track, @Nullable Datatype given, boolean rateKnown) {
        Datatype agreed = agree(track.blob().name(), "datatype", datatypeOf(track), given, remedy(track));
        if (agreed == null && !track.blob().isPipe() && track.sampleBytes() > 0) {
            throw new BadInputException("the datatype of " + track.blob().name() + " is not known from its name; give"
                    + " --input-format, such as cf32_le, ci16_le, ci8 or cu8"
                    + (rateKnown ? "" : ", and --sample-rate"));
        }
        Encoding stated = track.encoding();
        return stated != null ? stated : Encoding.of(agreed == null ? Datatype.CF32_LE : agreed);
    }

    private static String text(Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return value instanceof Datatype datatype ? datatype.sigmfName() : value.toString();
    }
}
