package dev.rayfade.lab.internal.validation;

import dev.rayfade.channel.Drop;
import dev.rayfade.lab.Spreads;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Sight;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** TR 25.996 table 5.3 and clause 5.8: each scenario's mean delay spread and angle spreads. */
public final class SpreadTable {
    /** The expected values are means over this many drops, so they have a sampling error of their own. */
    private static final int EXPECTED_DROPS = 40_000;

    /** A correct model then misses one of the rows in about one run of a thousand. */
    private static final double STANDARD_ERRORS = 4;

    private SpreadTable() {}

    /** Returns the rows for the means over so many drops of each scenario. */
    public static List<Comparison> compare(long seed, int drops) {
        return Stream.of(
                        new Case(
                                "suburban-macro",
                                Scm.suburbanMacro(),
                                delay(0.172, "0.172"),
                                bs(5.01, "5.00"),
                                ms(69.2, "69.2")),
                        new Case(
                                "urban-macro-8",
                                Scm.urbanMacro8(),
                                delay(0.63, "0.651"),
                                bs(7.97, "8.04"),
                                ms(68.3, "68.0")),
                        new Case(
                                "urban-macro-15",
                                Scm.urbanMacro15(),
                                delay(0.63, "0.649"),
                                bs(14.9, "15.0"),
                                ms(68.04, "68.0")),
                        new Case(
                                "urban-micro",
                                Scm.urbanMicro(),
                                delay(0.251, "0.251"),
                                bs(19.2, "19.2"),
                                ms(67.5, "67.7")),
                        new Case(
                                "urban-micro, LOS",
                                Scm.urbanMicro().lineOfSight(Sight.RANDOM),
                                delay(0.231, "0.232"),
                                bs(17.6, "17.6"),
                                ms(62.48, "62.5")),
                        new Case("urban canyon", Scm.urbanMacro8().urbanCanyon(true), ms(38.51, "38.3")),
                        new Case(
                                "far scatterers",
                                Scm.urbanMacro8().farScatterers(true),
                                delay(Double.NaN, "1.20"),
                                bs(Double.NaN, "19.5"),
                                ms(64.25, "66.2")))
                .parallel()
                .flatMap(scenario -> scenario.compare(seed, drops).stream())
                .toList();
    }

    static Cell delay(double standard, String expected) {
        return new Cell(
                "delay spread, us", drop -> Spreads.delaySeconds(drop) * 1e6, standard, new BigDecimal(expected));
    }

    private static Cell bs(double standard, String expected) {
        return new Cell("AS at the BS, deg", Spreads::bsAngleDegrees, standard, new BigDecimal(expected));
    }

    private static Cell ms(double standard, String expected) {
        return new Cell("AS at the MS, deg", Spreads::msAngleDegrees, standard, new BigDecimal(expected));
    }

    /** The expected value is a decimal, because its last digit says how it was rounded. */
    record Cell(String name, ToDoubleFunction<Drop> measure, double standard, BigDecimal expected) {}

    record Case(String name, ChannelModel model, List<Cell> cells) {
        Case(String name, ChannelModel model, Cell... cells) {
            this(name, model, List.of(cells));
        }

        List<Comparison> compare(long seed, int drops) {
            List<SummaryStatistics> samples =
                    Stream.generate(SummaryStatistics::new).limit(cells.size()).toList();
            for (int k = 0; k < drops; k++) {
                Drop drop = model.drop(seed, k);
                for (int i = 0; i < cells.size(); i++) {
                    samples.get(i).addValue(cells.get(i).measure().applyAsDouble(drop));
                }
            }
            return IntStream.range(0, cells.size())
                    .mapToObj(i -> row(cells.get(i), samples.get(i)))
                    .toList();
        }

        private Comparison row(Cell cell, SummaryStatistics sample) {
            double standardError =
                    sample.getStandardDeviation() * Math.sqrt(1.0 / sample.getN() + 1.0 / EXPECTED_DROPS);
            return new Comparison(
                    name + ": " + cell.name(),
                    new Complex(cell.standard()),
                    new Complex(cell.expected().doubleValue()),
                    new Complex(sample.getMean()),
                    STANDARD_ERRORS * standardError + cell.expected().ulp().doubleValue() / 2);
        }
    }
}
