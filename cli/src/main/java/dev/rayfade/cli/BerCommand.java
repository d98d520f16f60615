package dev.rayfade.cli;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Names;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.Headway;
import dev.rayfade.jobs.internal.Reports;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.models.ScmOptions;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Values;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.internal.link.BerSeries;
import dev.rayfade.lab.internal.link.LinkChannels;
import dev.rayfade.lab.link.BerCurve;
import dev.rayfade.lab.link.BerExperiment;
import dev.rayfade.lab.link.BerTheory;
import dev.rayfade.lab.link.OfdmFormat;
import dev.rayfade.lab.link.Qam;
import dev.rayfade.lab.link.Scheme;
import dev.rayfade.model.ChannelModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

final class BerCommand extends Command {
    private static final long DEFAULT_FRAMES = 1000;

    private static final Setting<List<Scheme>> SCHEME = Setting.of(
            "scheme",
            "LIST",
            "One or more of zf (default), mmse, mrc, rep4, rep8, rep4-spread, rep8-spread, conj-mrc,"
                    + " conj-ml, alamouti, svd.",
            text -> Stream.of(text.split(",", -1))
                    .map(name -> Names.parse("scheme", Scheme.class, name.strip()))
                    .toList());
    private static final Setting<double[]> EBN0 = Setting.of(
            "ebn0",
            "LIST",
            "Eb/N0 in dB: numbers, ranges FROM:STEP:TO, and inf for no noise (default 0:5:30).",
            Sweeps::parse);
    private static final Setting<Long> ERRORS =
            Setting.whole("errors", "N", "End each point once it has this many bit errors.", 1);
    private static final Setting<Integer> QAM =
            integer("qam", "M", "Constellation points: 4 (default), 16, 64 or 256.");
    private static final Setting<Integer> FFT_SIZE =
            integer("fft-size", "N", "Samples in a symbol without its prefix (default 128).");
    private static final Setting<Integer> PREFIX =
            integer("cyclic-prefix", "N", "Samples of cyclic prefix (default 32).");
    private static final Setting<Integer> SYMBOLS = integer("symbols", "N", "OFDM symbols in a frame (default 3).");
    private static final Setting<Boolean> SCALED =
            Setting.toggle("scaled", "The scaled link: 960 kHz, with delays 8 times as long.");

    /** A channel's experiment, with the name and the theory for its plot. */
    private record Setup(BerExperiment experiment, String name, Function<Scheme, Optional<BerTheory>> theory) {}

    BerCommand() {
        super(
                "Measure the bit error rate of an OFDM link through the emulator, with a new drop for each frame.",
                Vocabulary.of(
                                SCHEME,
                                EBN0,
                                Table.FRAMES.described("N", "The most OFDM frames for each point (default 1000)."),
                                ERRORS,
                                Table.OUTPUT.described(
                                        "FILE", "The CSV to write (default ber.csv); - is standard output."),
                                Plots.PLOT,
                                QAM,
                                FFT_SIZE,
                                Table.SUBCARRIERS.described("N", "Used subcarriers (default 96)."),
                                PREFIX,
                                SYMBOLS,
                                Table.SAMPLE_RATE.described("HZ", "The sample rate (default 7.68M)."),
                                SCALED,
                                Table.AWGN)
                        .and(Vocabulary.CHANNEL.rows())
                        .and(Scope.ENGINE));
    }

    @Override
    int run(Settings flags, Console console) {
        Settings settings = vocabulary().resolve(flags);
        Vocabulary.of(Table.DROP_INDEX, Table.SAVE_DROP, Table.BLOCK, Table.START_TIME)
                .refuse(settings, "to ber, which opens a channel for each frame");
        if (SCALED.isOn(settings)) {
            Vocabulary.of(Table.SAMPLE_RATE).refuse(settings, "to --scaled, which runs at 960 kHz");
        }
        List<Scheme> schemes = SCHEME.get(settings, List.of(Scheme.ZF));
        int qamPoints = QAM.get(settings, 4);
        Qam qam = Values.named(QAM.flag(), () -> Qam.of(qamPoints));
        ChannelChoice channel = new ChannelChoice(settings, console);
        Setup setup = Table.AWGN.isOn(settings)
                ? withoutFading(settings, channel, qam)
                : faded(settings, channel, qam, console);
        BerExperiment experiment = configure(setup.experiment().qam(qam), settings);

        Path output = Table.OUTPUT.get(settings, Path.of("ber.csv"));
        Path png = Plots.beside(output, settings);
        try (SideFiles files = new SideFiles(channel.inputs(), List.of(), output, png)) {
            Headway headway =
                    new Headway(console, OptionalLong.of(Table.FRAMES.get(settings, DEFAULT_FRAMES)), "frames");
            List<BerCurve> curves =
                    experiment.progress(headway::advance).run(schemes, EBN0.get(settings, Sweeps.parse("0:5:30")));
            console.message(Reports.describe(experiment.choice()));
            files.writeText(output, BerSeries.csv(BerSeries.named(curves)));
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
            console.message("Plot: " + png);
        }
        return 0;
    }

    private static BerExperiment configure(BerExperiment experiment, Settings settings) {
        experiment.format(format(settings)).threads(Engines.threads(settings)).frames(DEFAULT_FRAMES);
        experiment.sampleRateHz(SCALED.isOn(settings) ? LinkChannels.SCALED_RATE_HZ : LinkChannels.FULL_RATE_HZ);
        Table.SAMPLE_RATE.apply(settings, experiment::sampleRateHz);
        Table.BACKEND.apply(settings, experiment::backend);
        Table.DEVICE.apply(settings, experiment::device);
        Table.METHOD.apply(settings, experiment::method);
        Table.DELAYS.apply(settings, experiment::delays);
        Table.ACCURACY.apply(settings, experiment::accuracyDb);
        Table.FRAMES.apply(settings, experiment::frames);
        ERRORS.apply(settings, experiment::stopAtErrors);
        return experiment;
    }

    /** Adds one value at a time, so that a refusal names its option. */
    private static OfdmFormat format(Settings settings) {
        int size = FFT_SIZE.get(settings, OfdmFormat.DEFAULT.fftSize());
        int used = Table.SUBCARRIERS.get(settings, OfdmFormat.DEFAULT.subcarriers());
        int prefix = PREFIX.get(settings, OfdmFormat.DEFAULT.prefixSamples());
        int symbols = SYMBOLS.get(settings, OfdmFormat.DEFAULT.symbols());
        Values.named(FFT_SIZE.flag(), () -> new OfdmFormat(size, 1, 0, 1));
        Values.named(Table.SUBCARRIERS.flag(), () -> new OfdmFormat(size, used, 0, 1));
        Values.named(PREFIX.flag(), () -> new OfdmFormat(size, used, prefix, 1));
        return Values.named(SYMBOLS.flag(), () -> new OfdmFormat(size, used, prefix, symbols));
    }

    private static Setup withoutFading(Settings settings, ChannelChoice channel, Qam qam) {
        Vocabulary.CHANNEL.without(Table.TX, Table.RX, Table.SEED, Table.CONFIG).refuse(settings, "to --awgn");
        int tx = Table.TX.get(settings, 1);
        int rx = Table.RX.get(settings, 1);
        return new Setup(
                BerExperiment.awgn(tx, rx, channel.seed()),
                tx + "x" + rx + ", AWGN",
                scheme -> BerTheory.awgn(qam, tx, rx));
    }

    private static Setup faded(Settings settings, ChannelChoice channel, Qam qam, Console console) {
        UnaryOperator<Drop> onLink = SCALED.isOn(settings) ? LinkChannels::scaled : drop -> drop;
        if (Table.TRACE.isIn(settings)) {
            Vocabulary.of(SCALED).refuse(settings, "to --trace");
            Channel trace = channel.channel(1, true);
            return new Setup(
                    BerExperiment.along(trace, channel.seed()), size(trace) + ", a trace", scheme -> Optional.empty());
        }
        if (Table.DROP.isIn(settings)) {
            Drop drop = onLink.apply((Drop) channel.channel(1, true));
            return new Setup(
                    BerExperiment.fixed(drop, channel.seed()), size(drop) + ", one drop", scheme -> Optional.empty());
        }
        if (!Table.MODEL.isIn(settings)) {
            throw new BadInputException(
                    "give --model NAME, --drop FILE, --trace FILE or --awgn; 'rayfade models' lists the models");
        }
        ChannelModel model = channel.model(1);
        Drop first = model.drop(channel.seed());
        if (ScmOptions.PATH_LOSS.isOn(settings) || ScmOptions.SHADOWING.isOn(settings)) {
            console.warning("path loss and shadowing divide out of Eb/N0");
        }
        return new Setup(
                BerExperiment.of((seed, index) -> onLink.apply(model.drop(seed, index)), channel.seed()),
                size(first) + ", " + channel.name(),
                scheme -> theory(first, scheme, qam));
    }

    private static Optional<BerTheory> theory(Drop drop, Scheme scheme, Qam qam) {
        if (drop.matrix().isPresent()) {
            return drop.speedMps() == 0 ? BerTheory.awgn(qam, drop.txAntennas(), drop.rxAntennas()) : Optional.empty();
        }
        return drop.lineOfSight().isPresent()
                ? Optional.empty()
                : BerTheory.rayleigh(scheme, qam, drop.txAntennas(), drop.rxAntennas());
    }

    private static String size(Channel drop) {
        return drop.txAntennas() + "x" + drop.rxAntennas();
    }

    private static Setting<Integer> integer(String name, String label, String help) {
        return Setting.of(name, label, help, Values::count);
    }
}
