package dev.rayfade.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** One column of TR 38.901 tables 7.5-6 to 7.5-11, such as {@code uma-nlos}. */
final class NrCase {
    /**
     * The large-scale parameters in the order of their Cholesky factor. Only cases with a direct ray have {@code k}.
     */
    static final List<String> PARAMETERS = List.of("sf", "k", "ds", "asd", "asa", "zsd", "zsa");

    static final int K = PARAMETERS.indexOf("k");

    private static final Map<String, NrCase> KNOWN = new ConcurrentHashMap<>();

    final boolean direct;
    /** In the order of {@link #PARAMETERS}. */
    final double[] decorrelationMetres = new double[PARAMETERS.size()];

    /** Each row's value and its slope over frequency. */
    private final Map<String, double[]> rows = new HashMap<>();

    private final double[][] factor = new double[PARAMETERS.size()][PARAMETERS.size()];

    private NrCase(NrRelease release, String name) {
        take(Table.named(release == NrRelease.V19 ? "tr38901-parameters-v19" : "tr38901-parameters"), name);
        take(Table.named("tr38901-zsd"), name);
        direct = !Double.isNaN(value("k_mu_db"));
        for (int row = 0; row < factor.length; row++) {
            decorrelationMetres[row] = value("dcor_" + PARAMETERS.get(row) + "_m");
            for (int column = 0; column <= row; column++) {
                double rest = column == row ? 1 : correlation(column, row);
                for (int k = 0; k < column; k++) {
                    rest -= factor[row][k] * factor[column][k];
                }
                factor[row][column] = column == row ? Math.sqrt(rest) : rest / factor[column][column];
            }
        }
    }

    /** Takes {@code los}, {@code nlos} or {@code o2i} as the state. */
    static NrCase of(NrRelease release, NrScenario scenario, String state) {
        String name = scenario.family + "-" + state;
        return KNOWN.computeIfAbsent(release + name, key -> new NrCase(release, name));
    }

    /** Returns a value that does not depend on the carrier, or NaN if it does not apply. */
    double value(String name) {
        return row(name)[0];
    }

    /** Returns a value at a carrier, which {@link #logFrequency} gives. */
    double value(String name, double logFrequency) {
        double[] row = row(name);
        return row[0] + row[1] * logFrequency;
    }

    /** Returns what the tables' slopes multiply. Their floor holds for neither the path loss nor the wavelength. */
    double logFrequency(double carrierGhz) {
        return StrictMath.log10(value("f_add_ghz") + Math.max(carrierGhz, value("f_floor_ghz")));
    }

    /** Gives independent Gaussians the case's cross-correlations. */
    double[] correlate(double[] gaussians) {
        double[] mixed = new double[gaussians.length];
        for (int row = 0; row < mixed.length; row++) {
            for (int column = 0; column <= row; column++) {
                mixed[row] += factor[row][column] * gaussians[column];
            }
        }
        return mixed;
    }

    private double correlation(int first, int second) {
        return !direct && (first == K || second == K)
                ? 0
                : value("corr_" + PARAMETERS.get(first) + "_" + PARAMETERS.get(second));
    }

    private double[] row(String name) {
        return Objects.requireNonNull(rows.get(name), name);
    }

    private void take(Table table, String column) {
        List<String> names = table.texts("parameter");
        double[] values = table.has(column) ? table.numbers(column) : new double[0];
        for (int row = 0; row < values.length; row++) {
            int slope = names.indexOf(names.get(row) + "_f");
            rows.put(names.get(row), new double[] {values[row], slope < 0 ? 0 : values[slope]});
        }
    }
}
