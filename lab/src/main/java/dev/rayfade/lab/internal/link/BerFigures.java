package dev.rayfade.lab.internal.link;

import dev.rayfade.Delays;
import dev.rayfade.channel.ElementPattern;
import dev.rayfade.channel.Ula;
import dev.rayfade.internal.Check;
import dev.rayfade.lab.internal.plot.Figure;
import dev.rayfade.lab.link.BerExperiment;
import dev.rayfade.lab.link.BerTheory;
import dev.rayfade.lab.link.Qam;
import dev.rayfade.lab.link.Scheme;
import dev.rayfade.model.LinkModel;
import dev.rayfade.model.Scm;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The bit error rate experiments of Sarathy's MSc thesis (Rutgers, 2013), under its figure numbers. */
public final class BerFigures {
    private static final List<Scheme> REPETITIONS =
            List.of(Scheme.ZF, Scheme.REP4, Scheme.REP8, Scheme.REP4_SPREAD, Scheme.REP8_SPREAD);
    public static final List<Scheme> TWO_BY_TWO =
            List.of(Scheme.ZF, Scheme.CONJ_MRC, Scheme.CONJ_ML, Scheme.ALAMOUTI, Scheme.SVD);

    private static final double[] SWEEP_DB = {-15, -10, -5, 0, 5, 10, 15, 20, 25, 30};
    private static final double[] SPACINGS_WAVELENGTHS = {0.5, 4, 10};
    private static final List<BerTheory> RAYLEIGH =
            BerTheory.rayleigh(Scheme.ZF, Qam.QAM4, 1, 1).stream().toList();

    private final long frames;
    private final List<Figure> figures = new ArrayList<>();

    private BerFigures(long frames) {
        this.frames = frames;
    }

    /** Runs figures 4.1 to 4.3 and 4.5 to 4.10, with so many frames for each point. */
    public static List<Figure> all(long frames) {
        BerFigures all = new BerFigures(frames);
        all.profile("4.1", "Modified Pedestrian A", pedestrianA());
        all.profile("4.2", "Vehicular A", Scm.vehA());
        all.profile("4.3", "Pedestrian B", Scm.pedB());
        all.arrays();
        return List.copyOf(all.figures);
    }

    /** The thesis puts the 190 ns path at sample 2, where rounding would merge it with the one before. */
    public static LinkModel pedestrianA() {
        double[] delaysSeconds = IntStream.range(0, 4)
                .mapToDouble(sample -> sample / LinkChannels.FULL_RATE_HZ)
                .toArray();
        return Scm.custom(delaysSeconds, new double[] {0, -9.7, -19.2, -22.8}).speedKmh(30);
    }

    private static LinkModel oneTap(double aoaDegrees) {
        return Scm.custom(new double[1], new double[1])
                .aoaDegrees(aoaDegrees)
                .bs(Ula.of(2, 10))
                .ms(Ula.of(2, 0.5));
    }

    private void profile(String id, String name, LinkModel model) {
        add(
                id,
                "1x1, " + name,
                "Without repetition every profile gives the Rayleigh curve. Repetition gains more the more the"
                        + " channel differs between the copies' carriers.",
                run(model, REPETITIONS),
                RAYLEIGH);
    }

    private void arrays() {
        List<List<BerSeries>> bySpacing = new ArrayList<>();
        List<BerSeries> zeroForcing = new ArrayList<>();
        for (double spacing : SPACINGS_WAVELENGTHS) {
            Ula sector = Ula.of(2, spacing).withPattern(ElementPattern.SECTOR3);
            List<BerSeries> curves = run(pedestrianA().bs(sector).ms(Ula.of(2, 0.5)), TWO_BY_TWO);
            bySpacing.add(curves);
            zeroForcing.add(new BerSeries(
                    "BS spacing " + Check.text(spacing) + " λ", curves.get(0).points()));
        }
        add(
                "4.5",
                "2x2 zero forcing, Modified Pedestrian A",
                "Wider spacing at the base station lowers the correlation, and with it the error rate.",
                zeroForcing,
                RAYLEIGH);
        add(
                "4.6",
                "2x2 zero forcing, one tap, BS spacing 10 λ",
                "Arrival further from the mobile's broadside raises the correlation, and with it the error rate.",
                DoubleStream.of(0, 22.5, 45, 67.5, 90)
                        .mapToObj(aoa -> new BerSeries(
                                "AoA " + Check.text(aoa) + "°",
                                run(oneTap(aoa), List.of(Scheme.ZF)).get(0).points()))
                        .toList(),
                RAYLEIGH);
        for (int i = 0; i < SPACINGS_WAVELENGTHS.length; i++) {
            add(
                    "4." + (7 + i),
                    "2x2 transmit diversity, BS spacing " + Check.text(SPACINGS_WAVELENGTHS[i]) + " λ",
                    "Conjugate repetition has an error floor under MRC, but not under maximum likelihood.",
                    bySpacing.get(i).subList(0, TWO_BY_TWO.indexOf(Scheme.SVD)),
                    BerTheory.rayleigh(Scheme.ALAMOUTI, Qam.QAM4, 2, 2).stream().toList());
        }
        add(
                "4.10",
                "2x2 beamforming, BS spacing 0.5 λ",
                "Beamforming along the strongest singular vector beats every scheme that sends blindly.",
                bySpacing.get(0),
                List.of());
    }

    private List<BerSeries> run(LinkModel model, List<Scheme> schemes) {
        return BerSeries.labelled(
                BerExperiment.of(model, 0).delays(Delays.NEAREST).frames(frames).run(schemes, SWEEP_DB));
    }

    private void add(String id, String title, String finding, List<BerSeries> curves, List<BerTheory> theories) {
        figures.add(new Figure(
                id,
                title + ". " + finding + " Points without errors in " + frames + " drops are not drawn.",
                BerSeries.csv(curves),
                BerSeries.plot(title + ", 4-QAM", curves, theories)));
    }
}
