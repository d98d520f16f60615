package dev.rayfade.lab.inspect;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.Delays;
import dev.rayfade.Limits;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Rays;
import dev.rayfade.drift.Motion;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.trace.Trace;
import dev.rayfade.lab.Spreads;
import dev.rayfade.lab.internal.correlation.LineSpectrum;
import dev.rayfade.lab.internal.correlation.RayCorrelation;
import dev.rayfade.lab.internal.plot.Units;
import dev.rayfade.model.NrNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** What one channel is like: its statistics, and its picture over a window of time and frequency. */
public final class Inspection {
    private static final List<String> NETWORK_VALUES =
            List.of("site", "sector", "distance_m", "coupling_loss_db", "sir_db");
    static final int TIMES = 400;

    private static final double DEFAULT_DOPPLER_CYCLES = 10;
    private static final int CAPACITY_FREQUENCIES = 32;

    /** The multiplications spent on capacity; large arrays get fewer times. */
    private static final double CAPACITY_WORK = 2e8;

    /** Null for a channel that is only rays. */
    private final @Nullable Drop drop;

    private final Rays rays;
    private final double maxDopplerHz;
    private final double meanPower;
    private final LineSpectrum delays;
    private final LineSpectrum doppler;
    private double seconds;
    private double bandwidthHz = 5e6;
    private double snrDb = 10;

    private Inspection(Channel channel) {
        drop = Channels.drop(channel).orElse(null);
        rays = channel.rays();
        meanPower = rays.meanPower();
        if (meanPower == 0) {
            throw new BadInputException("the channel has no power, so there is nothing to inspect");
        }
        delays = RayCorrelation.delayProfile(rays);
        doppler = RayCorrelation.dopplerSpectrum(rays);
        // A ray that arrives from the side has a shift of almost 0, which says nothing of the speed.
        maxDopplerHz = Channels.maxDopplerHz(channel);
        seconds = Math.min(
                maxDopplerHz == 0 ? 1 : DEFAULT_DOPPLER_CYCLES / maxDopplerHz,
                Channels.trace(channel)
                        .map(Trace::lengthSeconds)
                        .filter(left -> left > 0 && left < 1e6)
                        .orElse(1e6));
    }

    /**
     * Starts an inspection. Each setter changes it and returns it.
     *
     * @throws BadInputException if the channel has no power
     */
    public static Inspection of(Channel channel) {
        return new Inspection(channel);
    }

    /** Sets the window's length. The default is ten periods of the largest Doppler shift, or 1 s if there is none. */
    public Inspection seconds(double value) {
        seconds = Check.range("the duration in seconds", value, 1e-9, 1e6);
        return this;
    }

    /** Sets the window's width about the carrier. The default is 5 MHz. */
    public Inspection bandwidthHz(double hz) {
        bandwidthHz = Check.range("the bandwidth in Hz", hz, 1, Limits.MAX_FREQUENCY_HZ);
        return this;
    }

    /** Sets the mean SNR at a receive antenna, for the capacity. The default is 10 dB. */
    public Inspection snrDb(double db) {
        snrDb = Check.range("the SNR in dB", db, -50, 80);
        return this;
    }

    /** Returns the least lag at which |ρ| falls to a level below 1, or infinity. */
    double coherenceSeconds(double level) {
        return doppler.coherence(level);
    }

    /** Returns the least frequency offset at which |ρ| falls to a level below 1, or infinity. */
    double coherenceHz(double level) {
        return delays.coherence(level);
    }

    /** Returns the capacity in bit/s/Hz at the middles of equal cells of the window. */
    double[] capacities() {
        double work = 8.0 * rays.pairs() * (rays.paths() + Math.min(rays.rxAntennas(), rays.txAntennas()));
        int times = (int) Math.max(1, Math.min(TIMES, CAPACITY_WORK / work / CAPACITY_FREQUENCIES));
        double snr = Math.pow(10, snrDb / 10);
        return overTime(
                        times,
                        response -> IntStream.range(0, CAPACITY_FREQUENCIES)
                                .mapToDouble(i -> response.capacityBits(offsetHz(i, CAPACITY_FREQUENCIES), snr))
                                .toArray())
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Returns the statistics, one on a line, for people: the wording may change. This needs no fonts. */
    public String text() {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("Channel", summary());
        rows.put(
                "Mean power gain",
                String.format(Locale.ROOT, "%.2f dB", Math.rint(1000 * Math.log10(meanPower)) / 100 + 0.0));
        if (drop != null) {
            rows.put("Delay spread", Units.text(Spreads.delaySeconds(drop), "s"));
        }
        if (drop != null && Channels.hasAngles(drop)) {
            rows.put(
                    "Angle spread, base station",
                    String.format(Locale.ROOT, "%.2f degrees", Spreads.bsAngleDegrees(drop)));
            rows.put("Angle spread, mobile", String.format(Locale.ROOT, "%.2f degrees", Spreads.msAngleDegrees(drop)));
        }
        if (drop != null && drop.largeScale().keySet().containsAll(NETWORK_VALUES)) {
            rows.put(
                    "In the network",
                    String.format(
                            Locale.ROOT,
                            "site %.0f, sector %.0f, %.0f m away; coupling loss %.1f dB, SIR %.1f dB",
                            NETWORK_VALUES.stream().map(drop.largeScale()::get).toArray()));
        }
        rows.put("Delay spread, as received", Units.text(delays.spread(), "s"));
        rows.put("Doppler mean", Units.text(doppler.mean(), "Hz"));
        rows.put("Doppler spread", Units.text(doppler.spread(), "Hz"));
        for (double level : new double[] {0.5, 0.9}) {
            rows.put("Coherence time at " + level, Units.text(coherenceSeconds(level), "s"));
            rows.put("Coherence bandwidth at " + level, Units.text(coherenceHz(level), "Hz"));
        }
        double[] capacities = capacities();
        rows.put("Window", Units.text(seconds, "s") + " by " + Units.text(bandwidthHz, "Hz"));
        rows.put(
                "Capacity at " + Check.text(snrDb) + " dB SNR",
                String.format(
                        Locale.ROOT,
                        "%.2f bit/s/Hz mean, %.2f at 10%% outage",
                        StatUtils.mean(capacities),
                        StatUtils.percentile(capacities, 10)));
        if (Motion.of(rays).isPresent()) {
            rows.put("Drift", "fading, response and capacity follow the drift; all else is that of time 0");
        }
        if (Channels.trace(rays).isPresent()) {
            rows.put("Trace", "mean power, fading, response and capacity follow the trace; all else is that of time 0");
        }
        if (rays.maxDopplerHz() * seconds > TIMES / 4.0
                || (delays.place(delays.lines() - 1) - delays.place(0)) * bandwidthHz > Picture.FREQUENCIES / 2.0) {
            rows.put("Note", "the picture is too coarse to show every fade; a smaller window resolves them");
        }
        StringBuilder text = new StringBuilder();
        rows.forEach((name, value) -> text.append(String.format(Locale.ROOT, "%-28s %s%n", name, value)));
        return text.toString();
    }

    /**
     * Draws the picture, with a name for the channel in its title.
     *
     * @throws dev.rayfade.lab.MissingFontsException if the system has no fonts
     */
    public byte[] png(String name) {
        return png(name, null);
    }

    /** The same for a link of a network, with a map of the mobiles that this seed gives it. */
    public byte[] png(String name, NrNetwork network, long seed) {
        return png(name, new NetworkMap(network, seed));
    }

    private byte[] png(String name, @Nullable NetworkMap map) {
        Drop withAngles = drop != null && Channels.hasAngles(drop) ? drop : null;
        return new Picture(this, withAngles, rays, seconds, bandwidthHz).png(name + ": " + summary(), map);
    }

    /** Returns something of the response at equal steps from time 0, holding one matrix at a time. */
    List<double[]> overTime(int times, Function<Response, double[]> use) {
        // Whole-sample taps are right within ±0.4 of their rate.
        Rays fixed = Channels.atRate(rays, 1.25 * bandwidthHz, Delays.EXACT);
        float[] gains = new float[2 * fixed.pairs() * fixed.paths()];
        List<double[]> values = new ArrayList<>();
        try (Coefficients sampler =
                Coefficients.at(times / seconds).backend("scalar").open()) {
            for (int time = 0; time < times; time++) {
                sampler.sample(List.of(fixed), time, 1, gains);
                values.add(use.apply(new Response(fixed, gains, delaysAt(fixed, time * seconds / times), meanPower)));
            }
        }
        return values;
    }

    private static double[] delaysAt(Rays rays, double timeSeconds) {
        Optional<Motion> motion = Motion.of(rays);
        return IntStream.range(0, rays.paths())
                .mapToDouble(path -> motion.map(moving -> moving.delaySeconds(path, timeSeconds))
                        .orElse(rays.delaySeconds(path)))
                .toArray();
    }

    /** Returns the middle of one of some equal parts of the band. */
    double offsetHz(int index, int parts) {
        return bandwidthHz * ((index + 0.5) / parts - 0.5);
    }

    double maxDopplerHz() {
        return maxDopplerHz;
    }

    LineSpectrum delayProfile() {
        return delays;
    }

    LineSpectrum dopplerSpectrum() {
        return doppler;
    }

    private String summary() {
        String text = rays.txAntennas() + " tx, " + rays.rxAntennas() + " rx, " + rays.paths()
                + (rays.paths() == 1 ? " path" : " paths");
        if (drop != null) {
            text += ", " + Units.text(drop.carrierHz(), "Hz") + ", " + Units.digits(drop.speedMps() * 3.6) + " km/h"
                    + (drop.lineOfSight().isPresent() ? ", line of sight" : "")
                    + (drop.bs().polarised() || drop.ms().polarised() ? ", polarised" : "");
        }
        return text;
    }
}
