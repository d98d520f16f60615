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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An input whose headers and metadata have been read, but none of its samples. */
public final class IqInput {
    /** Small enough to stay in the cache between the kernel's copy and ours. */
    private static final int BUFFER_BYTES = 1 << 18;

    private final String name;
    private final Contents contents;

    private IqInput(Contents contents, String name) {
        this.contents = contents;
        this.name = name;
    }

    /**
     * Reads the description of one input, or of several that each hold some of the antennas.
     *
     * @param antennas the count that the user expects, if any
     * @param realAsIq whether to take real channels in pairs, as I and Q
     */
    public static IqInput of(List<Path> paths, @Nullable Integer antennas, boolean realAsIq) {
        Check.range("the number of input files", paths.size(), 1, Limits.MAX_ANTENNAS);
        if (paths.stream().filter(Pipes::isStandard).count() > 1) {
            throw new BadInputException("standard input can be only one of the inputs");
        }
        IqInput input = new IqInput(
                Contents.join(paths.stream()
                        .map(path -> Container.of(path).read(path, paths.size() == 1 ? antennas : null))
                        .toList()),
                paths.stream()
                        .map(path -> Pipes.isStandard(path) ? "standard input" : path.toString())
                        .collect(Collectors.joining(" + ")));
        input.checkComplex(realAsIq);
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
        return Notes.of(contents.metadata());
    }

    /** Returns the centre frequency at the start, if the metadata states it. */
    public Optional<Double> frequencyHz() {
        return contents.metadata().stream()
                .flatMap(meta -> SigmfRecording.items(meta.get(), "captures").stream())
                .flatMap(capture -> capture.find("core:frequency").stream())
                .findFirst()
                .map(Node::number);
    }

    /** Returns the SigMF metadata of the first recording in a file, even if its samples are gone. */
    public static Node sigmfMetadata(Path path) {
        Container container = Container.of(path);
        if (container instanceof SigmfRecording) {
            return Blob.of(SigmfRecording.sibling(path, "meta")).json();
        }
        return container.read(path, null).metadata().stream()
                .findFirst()
                .map(Supplier::get)
                .orElseThrow(() -> new BadInputException(path + " is not a SigMF recording"));
    }

    /** Returns the files of what {@link #sigmfMetadata} reads. */
    public static List<Path> sigmfFiles(Path path) {
        Container container = Container.of(path);
        return container instanceof SigmfRecording
                ? container.outputFiles(path, 1)
                : container.read(path, null).files();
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
        Integer antennas = agree(name, "antenna count", stated.antennas(), given.antennas());
        Double rateHz = agree(name, "sample rate", stated.sampleRateHz(), given.sampleRateHz());
        List<Track> tracks = contents.tracks();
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
        List<TrackReader> readers = new ArrayList<>();
        try {
            for (int i = 0; i < tracks.size(); i++) {
                int width = tracks.size() == 1 ? 2 * antennas : widthOf(tracks.get(i));
                readers.add(
                        new TrackReader(tracks.get(i), encodings.get(i), width, verify, BUFFER_BYTES / tracks.size()));
            }
            return new JoinedSource(readers, format);
        } catch (RuntimeException e) {
            readers.forEach(TrackReader::close);
            throw e;
        }
    }

    static <T> @Nullable T agree(String file, String what, @Nullable T stated, @Nullable T given) {
        if (stated != null && given != null && !stated.equals(given)) {
            throw new BadInputException("the " + what + " of " + file + " is " + text(stated) + ", but " + text(given)
                    + " was asked for; the two must agree");
        }
        return stated != null ? stated : given;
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

    private static Encoding encodingOf(Track track, @Nullable Datatype given, boolean rateKnown) {
        Datatype agreed = agree(track.blob().name(), "datatype", datatypeOf(track), given);
        if (agreed == null && !track.blob().isPipe()) {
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
