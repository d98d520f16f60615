package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Names;
import dev.rayfade.lab.internal.link.BerSeries;
import dev.rayfade.lab.internal.link.LinkChannels;
import dev.rayfade.lab.link.BerCurve;
import dev.rayfade.lab.link.BerExperiment;
import dev.rayfade.lab.link.BerTheory;
import dev.rayfade.lab.link.OfdmFormat;
import dev.rayfade.lab.link.Qam;
import dev.rayfade.lab.link.Scheme;
import dev.rayfade.model.ChannelModel;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Measure the bit error rate of an OFDM link through the emulator, with a new drop for each frame.")
final class BerCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--scheme",
            paramLabel = "LIST",
            description = "One or more of zf (default), mmse, mrc, rep4, rep8, rep4-spread, rep8-spread, conj-mrc,"
                    + " conj-ml, alamouti, svd.")
    private String schemeNames = "zf";

    @Option(
            names = "--ebn0",
            paramLabel = "LIST",
            description = "Eb/N0 in dB: numbers, ranges FROM:STEP:TO, and inf for no noise (default 0:5:30).")
    private String sweep = "0:5:30";

    @Option(names = "--frames", paramLabel = "N", description = "The most OFDM frames for each point (default 1000).")
    private long frames = 1000;

    @Option(names = "--errors", paramLabel = "N", description = "End each point once it has this many bit errors.")
    private @Nullable Long errors;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The CSV to write (default ber.csv); - is standard output.")
    private Path output = Path.of("ber.csv");

    @Mixin
    private PlotOption plot;

    @Option(names = "--qam", paramLabel = "M", description = "Constellation points: 4 (default), 16, 64 or 256.")
    private int qamPoints = 4;

    @Option(
            names = "--fft-size",
            paramLabel = "N",
            description = "Samples in a symbol without its prefix (default 128).")
    private int fftSize = OfdmFormat.DEFAULT.fftSize();

    @Option(names = "--subcarriers", paramLabel = "N", description = "Used subcarriers (default 96).")
    private int subcarriers = OfdmFormat.DEFAULT.subcarriers();

    @Option(names = "--cyclic-prefix", paramLabel = "N", description = "Samples of cyclic prefix (default 32).")
    private int prefixSamples = OfdmFormat.DEFAULT.prefixSamples();

    @Option(names = "--symbols", paramLabel = "N", description = "OFDM symbols in a frame (default 3).")
    private int symbols = OfdmFormat.DEFAULT.symbols();

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "The sample rate (default 7.68M).")
    private double sampleRateHz = LinkChannels.FULL_RATE_HZ;

    @Option(names = "--scaled", description = "The scaled link: 960 kHz, with delays 8 times as long.")
    private boolean scaled;

    @Option(names = "--awgn", description = "No fading, in place of --model or --drop.")
    private boolean awgn;

    @Mixin
    private ChannelOptions channel;

    @Mixin
    private EngineOptions engine;

    /** A channel's experiment, with the name and the theory for its plot. */
    private record Setup(BerExperiment experiment, String name, Function<Scheme, Optional<BerTheory>> theory) {}

    @Override
    public void run() {
        refuse(
                "to ber, which opens a channel for each frame",
                Stream.of("--drop-index", "--save-drop", "--block", "--start-time"));
        if (scaled) {
            refuse("to --scaled, which runs at 960 kHz", Stream.of("--sample-rate"));
        }
        List<Scheme> schemes = Stream.of(schemeNames.split(",", -1))
                .map(name -> Names.parse("scheme", Scheme.class, name.strip()))
                .toList();
        double[] ebn0Db = Values.named("--ebn0", () -> Sweeps.parse(sweep));
        Qam qam = Values.named("--qam", () -> Qam.of(qamPoints));
        Setup setup = awgn ? withoutFading(qam) : given("--drop") ? replayed() : drawn(qam);
        BerExperiment experiment = configure(setup.experiment().qam(qam));
        Path png = plot.beside(output);
        PrintWriter err = spec.commandLine().getErr();
        try (SideFiles files = new SideFiles(channel.inputs(), List.of(), output, png)) {
            List<BerCurve> curves;
            try (Progress progress = new Progress(err, OptionalLong.of(frames), "frames")) {
                curves = experiment.progress(progress::advance).run(schemes, ebn0Db);
            }
            files.writeText(output, BerSeries.csv(BerSeries.named(curves)));
            err.println(EngineOptions.describe(experiment.choice()));
            List<BerTheory> theories = schemes.stream()
                    .flatMap(s -> setup.theory().apply(s).stream())
                    .toList();
            String title = setup.name() + ", " + qamPoints + "-QAM";
            files.draw(
                    png,
                    () -> BerSeries.plot(title, BerSeries.labelled(curves), theories)
                            .png());
            files.commit();
        }
        if (png != null) {
            err.println("Plot: " + png);
        }
    }

    private BerExperiment configure(BerExperiment experiment) {
        engine.apply(experiment.format(format()));
        Values.apply("--sample-rate", scaled ? LinkChannels.SCALED_RATE_HZ : sampleRateHz, experiment::sampleRateHz);
        Values.apply("--frames", frames, experiment::frames);
        Values.apply("--errors", errors, experiment::stopAtErrors);
        return experiment;
    }

    /** Adds one value at a time, so that a refusal names its option. */
    private OfdmFormat format() {
        Values.named("--fft-size", () -> new OfdmFormat(fftSize, 1, 0, 1));
        Values.named("--subcarriers", () -> new OfdmFormat(fftSize, subcarriers, 0, 1));
        Values.named("--cyclic-prefix", () -> new OfdmFormat(fftSize, subcarriers, prefixSamples, 1));
        return Values.named("--symbols", () -> new OfdmFormat(fftSize, subcarriers, prefixSamples, symbols));
    }

    private Setup withoutFading(Qam qam) {
        refuse(
                "to --awgn",
                Stream.concat(
                        Stream.of("--model", "--drop", "--profile", "--uplink", "--fdd"),
                        ModelCatalogue.options().stream().map(ModelOption::name)));
        int tx = channel.tx(1);
        int rx = channel.rx();
        return new Setup(
                BerExperiment.awgn(tx, rx, channel.seed()),
                tx + "x" + rx + ", AWGN",
                scheme -> BerTheory.awgn(qam, tx, rx));
    }

    private Setup replayed() {
        Drop drop = onLink(channel.drop(1, true));
        return new Setup(
                BerExperiment.fixed(drop, channel.seed()), size(drop) + ", one drop", scheme -> Optional.empty());
    }

    private Setup drawn(Qam qam) {
        if (!given("--model")) {
            throw new BadInputException("give --model NAME, --drop FILE or --awgn; 'rayfade models' lists the models");
        }
        ChannelModel model = channel.model(1);
        Drop first = model.drop(channel.seed());
        if (given("--path-loss") || given("--shadowing")) {
            spec.commandLine().getErr().println("rayfade: warning: path loss and shadowing divide out of Eb/N0");
        }
        return new Setup(
                BerExperiment.of((seed, index) -> onLink(model.drop(seed, index)), channel.seed()),
                size(first) + ", " + channel.text(1).get("model"),
                scheme -> first.lineOfSight().isPresent()
                        ? Optional.empty()
                        : BerTheory.rayleigh(scheme, qam, first.txAntennas(), first.rxAntennas()));
    }

    private Drop onLink(Drop drop) {
        return scaled ? LinkChannels.scaled(drop) : drop;
    }

    private static String size(Drop drop) {
        return drop.txAntennas() + "x" + drop.rxAntennas();
    }

    private boolean given(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    private void refuse(String where, Stream<String> options) {
        options.filter(this::given).findFirst().ifPresent(option -> {
            throw new BadInputException(option + " does not apply " + where);
        });
    }
}
