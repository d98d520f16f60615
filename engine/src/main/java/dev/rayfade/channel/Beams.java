package dev.rayfade.channel;

import dev.rayfade.internal.Aperture;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Doubles;
import dev.rayfade.internal.Phasor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Ports as rays meet them. Each lies where its first element does, and ports that differ only by a shift are of one
 * kind, so that a large panel of like ports costs little more than one of them.
 */
final class Beams {
    final Aperture aperture;

    private final List<List<Term>> kinds = new ArrayList<>();

    /** An element, relative to its port's first. */
    private record Term(int slant, double acrossWavelengths, double upWavelengths, double re, double im) {}

    Beams(Panel panel, Ports ports) {
        Aperture elements = panel.aperture();
        double[] across = new double[ports.ports().size()];
        double[] up = new double[across.length];
        int[] kind = new int[across.length];
        for (int number = 0; number < kind.length; number++) {
            Ports.Port port = ports.ports().get(number);
            List<Term> terms = new ArrayList<>();
            for (int i = 0; i < port.elements().size(); i++) {
                int element = Check.range(
                        "the number of a port's element", port.elements().get(i), 0, elements.antennas() - 1);
                if (i == 0) {
                    across[number] = elements.acrossWavelengths[element];
                    up[number] = elements.upWavelengths[element];
                }
                terms.add(new Term(
                        elements.kind[element],
                        elements.acrossWavelengths[element] - across[number],
                        elements.upWavelengths[element] - up[number],
                        port.weights().get(2 * i),
                        port.weights().get(2 * i + 1)));
            }
            kind[number] = kinds.indexOf(terms);
            if (kind[number] < 0) {
                kind[number] = kinds.size();
                kinds.add(terms);
            }
        }
        aperture = new Aperture(across, up, kind, kinds.size());
    }

    /**
     * Turns the elements' fields into the ports'.
     *
     * @param across each ray's unit vector along the panel's y′
     * @param up the same along z′
     * @param fields {@code [θ, φ][slant][ray]}
     * @return {@code [θ, φ][row][ray]}, where the kinds' real parts are followed by their imaginary parts
     */
    double[][][] combine(double[] across, double[] up, double[][][] fields) {
        double[][][] sums = new double[2][2 * kinds.size()][across.length];
        Map<Double, double[][]> columns = new HashMap<>();
        Map<Double, double[][]> rows = new HashMap<>();
        for (int kind = 0; kind < kinds.size(); kind++) {
            for (int slant = 0; slant < fields[0].length; slant++) {
                double[][] factor = null;
                for (Term term : kinds.get(kind)) {
                    if (term.slant == slant && (term.re != 0 || term.im != 0)) {
                        factor = factor == null ? new double[2][across.length] : factor;
                        add(
                                term,
                                columns.computeIfAbsent(term.acrossWavelengths, place -> steer(place, across)),
                                rows.computeIfAbsent(term.upWavelengths, place -> steer(place, up)),
                                factor[0],
                                factor[1]);
                    }
                }
                for (int i = 0; factor != null && i < 4; i++) {
                    addProduct(factor[i % 2], fields[i / 2][slant], sums[i / 2][i % 2 * kinds.size() + kind]);
                }
            }
        }
        return sums;
    }

    private static double[][] steer(double wavelengths, double[] directions) {
        if (wavelengths == 0) {
            return new double[][] {Doubles.filled(directions.length, 1), new double[directions.length]};
        }
        double[][] phasors = new double[2][directions.length];
        for (int ray = 0; ray < directions.length; ray++) {
            Phasor.ofDegrees(360 * wavelengths * directions[ray], phasors[0], phasors[1], ray);
        }
        return phasors;
    }

    private static void add(Term term, double[][] column, double[][] row, double[] sumRe, double[] sumIm) {
        double[] columnRe = column[0], columnIm = column[1], rowRe = row[0], rowIm = row[1];
        double weightRe = term.re, weightIm = term.im;
        for (int ray = 0; ray < sumRe.length; ray++) {
            double re = columnRe[ray] * rowRe[ray] - columnIm[ray] * rowIm[ray];
            double im = columnRe[ray] * rowIm[ray] + columnIm[ray] * rowRe[ray];
            sumRe[ray] += re * weightRe - im * weightIm;
            sumIm[ray] += re * weightIm + im * weightRe;
        }
    }

    private static void addProduct(double[] first, double[] second, double[] sums) {
        for (int ray = 0; ray < sums.length; ray++) {
            sums[ray] += first[ray] * second[ray];
        }
    }
}
