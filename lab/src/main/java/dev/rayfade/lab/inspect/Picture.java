package dev.rayfade.lab.inspect;

import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.LineOfSight;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Rays;
import dev.rayfade.channel.SubPath;
import dev.rayfade.channel.Ula;
import dev.rayfade.lab.internal.correlation.LineSpectrum;
import dev.rayfade.lab.internal.plot.Axes;
import dev.rayfade.lab.internal.plot.Axes.Axis;
import dev.rayfade.lab.internal.plot.Canvas;
import dev.rayfade.lab.internal.plot.Grid;
import dev.rayfade.lab.internal.plot.Units;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The six panels of an inspection. */
final class Picture {
    static final int FREQUENCIES = 282;

    private static final int MAX_FADING_CURVES = 2;
    private static final double FLOOR_DB = -40;
    private static final int DOPPLER_BINS = 81;

    /** The palette's black. */
    private static final int DIRECT_COLOUR = 6;

    private final Inspection inspection;

    /** Null for a channel without angles. */
    private final @Nullable Drop drop;

    private final Rays rays;
    private final double seconds;
    private final double bandwidthHz;

    Picture(Inspection inspection, @Nullable Drop drop, Rays rays, double seconds, double bandwidthHz) {
        this.inspection = inspection;
        this.drop = drop;
        this.rays = rays;
        this.seconds = seconds;
        this.bandwidthHz = bandwidthHz;
    }

    /** Takes the map of the channel's network, if it has one. */
    byte[] png(String title, @Nullable NetworkMap map) {
        Canvas canvas = new Canvas(title, 3 * Axes.WIDTH, 2 * Axes.HEIGHT + (map == null ? 0 : NetworkMap.HEIGHT));
        int curves = Math.min(MAX_FADING_CURVES, rays.pairs());
        // For each time: the first pair over frequency, and then each curve's pair at the carrier.
        List<double[]> powersDb = inspection.overTime(
                Inspection.TIMES,
                response -> IntStream.range(0, FREQUENCIES + curves)
                        .mapToDouble(i -> i < FREQUENCIES
                                ? response.powerDb(inspection.offsetHz(i, FREQUENCIES), 0)
                                : response.powerDb(0, i - FREQUENCIES))
                        .toArray());
        List<Consumer<Graphics2D>> panels = List.of(
                this::delays,
                this::angles,
                this::patterns,
                at -> fading(at, powersDb, curves),
                at -> response(at, powersDb),
                this::doppler);
        for (int i = 0; i < panels.size(); i++) {
            panels.get(i).accept(canvas.cell(i));
        }
        if (map != null) {
            map.drawSectors(
                    canvas.part(0, 2 * Axes.HEIGHT, NetworkMap.WIDTH, NetworkMap.HEIGHT),
                    drop == null ? Map.of() : drop.largeScale());
            map.drawSir(canvas.part(NetworkMap.WIDTH, 2 * Axes.HEIGHT, NetworkMap.WIDTH, NetworkMap.HEIGHT));
        }
        return canvas.png();
    }

    private void delays(Graphics2D pen) {
        LineSpectrum profile = inspection.delayProfile();
        double last = Math.max(profile.place(profile.lines() - 1), 1e-8);
        Axes panel = new Axes(pen, "Delay profile", axis("Delay", "s", -0.05 * last, 1.05 * last), shareAxis(), false);
        panel.remark("RMS spread " + micro(Units.text(profile.spread(), "s")));
        for (int line = 0; line < profile.lines(); line++) {
            panel.stem(
                    profile.place(line) / Units.scale(1.05 * last),
                    decibels(profile.share(line)),
                    4.5,
                    line % DIRECT_COLOUR);
        }
    }

    private void angles(Graphics2D pen) {
        Axes panel = new Axes(pen, "Ray angles", circle("At the mobile"), bsAxis(), false);
        if (drop == null) {
            panel.remark("This channel has no angles");
            return;
        }
        double[] delays = drop.paths().stream()
                .mapToDouble(path -> path.delaySeconds() + 0.0)
                .sorted()
                .distinct()
                .toArray();
        double strongest =
                drop.paths().stream().mapToDouble(ChannelPath::power).max().orElseThrow();
        for (ChannelPath path : drop.paths()) {
            int colour = Arrays.binarySearch(delays, path.delaySeconds() + 0.0) % DIRECT_COLOUR;
            for (SubPath ray : path.subPaths()) {
                double relative =
                        path.powerPerWeight() * ray.weight() * path.subPaths().size() / strongest;
                panel.dot(
                        wrap(ray.aoaDegrees()),
                        wrap(ray.aodDegrees()),
                        relative > 0 ? 1.5 + 2.5 * Math.cbrt(relative) : 0,
                        colour);
            }
        }
        drop.lineOfSight()
                .ifPresent(los -> panel.dot(wrap(los.aoaDegrees()), wrap(los.aodDegrees()), 6, DIRECT_COLOUR));
        panel.remark(
                drop.lineOfSight().isPresent()
                        ? "Colour: delay. Size: power. Black: direct ray"
                        : "Colour: delay. Size: power");
    }

    /** Fits the rays, because at a base station they often lie within a few degrees. */
    private Axis bsAxis() {
        if (drop == null) {
            return circle("At the base station");
        }
        double[] degrees = Stream.concat(
                        drop.paths().stream()
                                .flatMap(path -> path.subPaths().stream())
                                .map(SubPath::aodDegrees),
                        drop.lineOfSight().stream().map(LineOfSight::aodDegrees))
                .mapToDouble(Picture::wrap)
                .sorted()
                .toArray();
        return new Axis("At the base station (degrees)", degrees[0] - 4, degrees[degrees.length - 1] + 4);
    }

    private void patterns(Graphics2D pen) {
        Axes panel = new Axes(
                pen,
                "Antenna patterns",
                circle("Angle from broadside"),
                new Axis("Gain over the peak (dB)", FLOOR_DB, 3),
                false);
        if (drop == null) {
            panel.remark("This channel has no antenna patterns");
            return;
        }
        double[] degrees = Grid.of(-180, 180, 1441);
        Ula bs = drop.bs();
        panel.legend("BS element", 0);
        panel.legend("MS element", 1);
        DoubleUnaryOperator bsDb =
                drop.space().map(space -> horizontalCut(space.bs())).orElse(bs.pattern()::gainDb);
        DoubleUnaryOperator msDb = drop.space()
                .map(space -> horizontalCut(space.ms()))
                .orElse(drop.ms().pattern()::gainDb);
        if (drop.bsPorts().isEmpty()
                && bs.positionsWavelengths().stream().distinct().count() > 1) {
            panel.legend("BS broadside beam", 2);
            panel.line(
                    degrees,
                    Arrays.stream(degrees)
                            .map(angle -> bsDb.applyAsDouble(angle) + beamDb(bs, angle))
                            .toArray(),
                    2);
        }
        panel.line(degrees, Arrays.stream(degrees).map(bsDb).toArray(), 0);
        // Dotted, so that an equal pattern at the base station shows through.
        Arrays.stream(Grid.of(-180, 180, 61)).forEach(angle -> panel.dot(angle, msDb.applyAsDouble(angle), 2, 1));
    }

    private static DoubleUnaryOperator horizontalCut(Panel array) {
        return degrees -> array.gainDbi(90, degrees) - array.gainDbi(90, 0);
    }

    private static double beamDb(Ula array, double degrees) {
        Complex sum = Complex.ZERO;
        for (double position : array.positionsWavelengths()) {
            sum = sum.add(new Complex(0, 2 * Math.PI * position * Math.sin(Math.toRadians(degrees))).exp());
        }
        return 2 * decibels(sum.abs() / array.antennas());
    }

    private void fading(Graphics2D pen, List<double[]> powersDb, int curves) {
        double peakDb = powersDb.stream()
                .flatMapToDouble(all -> Arrays.stream(all, FREQUENCIES, all.length))
                .max()
                .orElseThrow();
        Axis time = axis("Time", "s", 0, seconds);
        Axes panel = new Axes(
                pen,
                "Fading at the carrier",
                time,
                new Axis("Power over the mean (dB)", FLOOR_DB, Math.max(10, peakDb)),
                false);
        double[] times = Grid.of(0, time.to(), Inspection.TIMES + 1);
        for (int pair = 0; pair < curves; pair++) {
            int index = FREQUENCIES + pair;
            panel.legend("tx " + pair % rays.txAntennas() + " to rx " + pair / rays.txAntennas(), pair);
            panel.line(
                    Arrays.copyOf(times, Inspection.TIMES),
                    powersDb.stream().mapToDouble(all -> all[index]).toArray(),
                    pair);
        }
    }

    private void response(Graphics2D pen, List<double[]> powersDb) {
        Axes panel = new Axes(
                pen,
                "Time-frequency response",
                axis("Time", "s", 0, seconds),
                axis("Offset from the carrier", "Hz", -bandwidthHz / 2, bandwidthHz / 2),
                true);
        panel.remark("tx 0 to rx 0");
        panel.heat(powersDb, FREQUENCIES, new Axis("Power over the mean (dB)", -22, 10));
    }

    private void doppler(Graphics2D pen) {
        LineSpectrum spectrum = inspection.dopplerSpectrum();
        double maxHz = inspection.maxDopplerHz();
        double edgeHz = maxHz < 1e-9 ? 1 : maxHz;
        int half = DOPPLER_BINS / 2;
        double[] bins = new double[DOPPLER_BINS];
        for (int line = 0; line < spectrum.lines(); line++) {
            bins[half + (int) Math.round(half * spectrum.place(line) / edgeHz)] += spectrum.share(line);
        }
        Axes panel = new Axes(
                pen, "Doppler spectrum", axis("Doppler shift", "Hz", -1.1 * edgeHz, 1.1 * edgeHz), shareAxis(), false);
        panel.remark(micro(
                "RMS spread " + Units.text(spectrum.spread(), "Hz") + ", bins of " + Units.text(edgeHz / half, "Hz")));
        for (int bin = 0; bin < DOPPLER_BINS; bin++) {
            panel.stem((bin - half) * edgeHz / half / Units.scale(1.1 * edgeHz), decibels(bins[bin]), 2, 0);
        }
    }

    /** Returns an axis in the multiple of a unit that suits its upper end. */
    private static Axis axis(String name, String unit, double from, double to) {
        return new Axis(
                name + " (" + Units.prefix(to).replace('u', 'µ') + unit + ")",
                from / Units.scale(to),
                to / Units.scale(to));
    }

    private static String micro(String text) {
        return text.replace(" u", " µ");
    }

    private static Axis shareAxis() {
        return new Axis("Share of the power (dB)", FLOOR_DB, 3);
    }

    private static Axis circle(String name) {
        return new Axis(name + " (degrees)", -180, 180);
    }

    private static double wrap(double degrees) {
        return Math.IEEEremainder(degrees, 360);
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
