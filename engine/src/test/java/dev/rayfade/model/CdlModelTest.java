package dev.rayfade.model;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.Coefficients;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Space;
import dev.rayfade.channel.SubPath;
import dev.rayfade.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CdlModelTest {
    private static final double[] POWERS_DB = Table.named("cdl-d").numbers("power_db");
    private static final Panel BS = new Panel(
            new Panel.Grid(2, 3, 0.8, 0.5),
            new Panel.Grid(2, 2, 2.1, 1.7),
            List.of(45.0, -45.0),
            true,
            new Panel.Orientation(25, 12, -33));
    private static final Panel MS =
            Panel.of(1, 2).withSlants(0, 90).withOrientation(new Panel.Orientation(170, -20, 50));

    /** An element as TR 38.901 writes it, sharing no code with the model. */
    private record Element(Panel panel, Vector3D local, double slantDegrees, Map<List<Double>, Complex[]> known) {
        static List<Element> all(Panel panel) {
            List<Element> elements = new ArrayList<>();
            Panel.Grid inner = panel.elements();
            Panel.Grid outer = panel.panels();
            for (int ng = 0; ng < outer.columns(); ng++) {
                for (int mg = 0; mg < outer.rows(); mg++) {
                    for (double slant : panel.slantsDegrees()) {
                        for (int n = 0; n < inner.columns(); n++) {
                            for (int m = 0; m < inner.rows(); m++) {
                                elements.add(new Element(
                                        panel,
                                        new Vector3D(
                                                0,
                                                ng * outer.horizontalWavelengths() + n * inner.horizontalWavelengths(),
                                                mg * outer.verticalWavelengths() + m * inner.verticalWavelengths()),
                                        slant,
                                        new HashMap<>()));
                            }
                        }
                    }
                }
            }
            return elements;
        }

        Complex[] response(double zenithDegrees, double azimuthDegrees) {
            return known.computeIfAbsent(
                    List.of(zenithDegrees, azimuthDegrees), angles -> evaluate(zenithDegrees, azimuthDegrees));
        }

        private Complex[] evaluate(double zenithDegrees, double azimuthDegrees) {
            double a = toRadians(panel.orientation().bearingDegrees());
            double b = toRadians(panel.orientation().downtiltDegrees());
            double g = toRadians(panel.orientation().slantDegrees());
            Rotation turn =
                    about(Vector3D.PLUS_K, a).applyTo(about(Vector3D.PLUS_J, b).applyTo(about(Vector3D.PLUS_I, g)));
            Vector3D ray = unit(zenithDegrees, azimuthDegrees);
            Vector3D seen = turn.applyInverseTo(ray);
            double verticalDb = -Math.min(12 * Math.pow((Math.toDegrees(Math.acos(seen.getZ())) - 90) / 65, 2), 30);
            double horizontalDb = -Math.min(12 * Math.pow(Math.toDegrees(seen.getAlpha()) / 65, 2), 30);
            double amplitude =
                    panel.directional() ? Math.pow(10, (8 - Math.min(-(verticalDb + horizontalDb), 30)) / 20) : 1;
            double theta = toRadians(zenithDegrees);
            double phi = toRadians(azimuthDegrees) - a;
            double psi = Math.atan2(
                    sin(g) * cos(phi) + sin(b) * cos(g) * sin(phi),
                    sin(g) * cos(theta) * sin(phi) + cos(g) * (cos(b) * sin(theta) - sin(b) * cos(theta) * cos(phi)));
            double along = amplitude * cos(toRadians(slantDegrees));
            double across = amplitude * sin(toRadians(slantDegrees));
            Complex phase = phasor(360 * ray.dotProduct(turn.applyTo(local)));
            return new Complex[] {
                phase.multiply(along * cos(psi) - across * sin(psi)),
                phase.multiply(along * sin(psi) + across * cos(psi))
            };
        }
    }

    private static Rotation about(Vector3D axis, double radians) {
        return new Rotation(axis, radians, RotationConvention.VECTOR_OPERATOR);
    }

    private static Vector3D unit(double zenithDegrees, double azimuthDegrees) {
        return new Vector3D(toRadians(azimuthDegrees), toRadians(90 - zenithDegrees));
    }

    private static Complex phasor(double degrees) {
        return new Complex(0, toRadians(degrees)).exp();
    }

    private static Complex term(Element rx, Element tx, double[] angles, Complex[] q, double seconds) {
        Complex[] atTx = tx.response(angles[0], angles[1]);
        Complex[] atRx = rx.response(angles[2], angles[3]);
        Complex sum = Complex.ZERO;
        for (int i = 0; i < 4; i++) {
            sum = sum.add(atRx[i / 2].multiply(q[i]).multiply(atTx[i % 2]));
        }
        return sum.multiply(phasor(360 * 200 * unit(angles[2], angles[3]).dotProduct(unit(70, 40)) * seconds));
    }

    @Test
    void coefficientsFollowTheStandardsFormula() {
        Drop drop = Cdl.named("cdl-d")
                .bs(BS)
                .ms(MS)
                .dopplerHz(200)
                .directionDegrees(40)
                .travelZenithDegrees(70)
                .normalised(false)
                .drop(3);
        Space space = drop.space().orElseThrow();
        double seconds = 0.0123;
        double cross = Math.pow(10, -11 / 20.0);
        double totalPower =
                Arrays.stream(POWERS_DB).map(db -> Math.pow(10, db / 10)).sum();
        float[] expected = new float[2 * 4 * 48 * 13];
        int at = 0;
        List<Element> transmitting = Element.all(BS);
        for (Element rx : Element.all(MS)) {
            for (Element tx : transmitting) {
                for (int n = 0; n < 13; n++) {
                    Complex h = Complex.ZERO;
                    for (int m = 0; m < 20; m++) {
                        SubPath ray = drop.paths().get(n).subPaths().get(m);
                        SubPath.PolarPhases phases = ray.polarPhases();
                        Complex[] q = {
                            phasor(ray.phaseDegrees()),
                            phasor(phases.hvDegrees()).multiply(cross),
                            phasor(phases.vhDegrees()).multiply(cross),
                            phasor(phases.hhDegrees())
                        };
                        double[] angles = {
                            space.zodDegrees().get(n).get(m),
                            ray.aodDegrees(),
                            space.zoaDegrees().get(n).get(m),
                            ray.aoaDegrees()
                        };
                        h = h.add(term(rx, tx, angles, q, seconds));
                    }
                    h = h.multiply(Math.sqrt(Math.pow(10, POWERS_DB[n + 1] / 10) / totalPower / 20));
                    if (n == 0) {
                        Complex[] q = {Complex.ONE, Complex.ZERO, Complex.ZERO, new Complex(-1)};
                        h = h.add(term(rx, tx, new double[] {98.5, 0, 81.5, -180}, q, seconds)
                                .multiply(Math.sqrt(Math.pow(10, -0.02) / totalPower)));
                    }
                    expected[at++] = (float) h.getReal();
                    expected[at++] = (float) h.getImaginary();
                }
            }
        }
        try (Coefficients sampler =
                Coefficients.at(1).startTimeSeconds(seconds).backend("scalar").open()) {
            assertThat(Signals.nmseDb(sampler.sample(drop, 0, 1), expected)).isLessThan(-130);
        }
    }

    @Test
    void raysLieAroundTheTablesAnglesWithItsSpreads() {
        // Cluster 1 of CDL-A, and that model's spreads within a cluster.
        Drop drop = Cdl.named("cdl-a").drop(1);
        List<SubPath> rays = drop.paths().get(0).subPaths();
        Space space = drop.space().orElseThrow();
        assertSpread(rays.stream().map(SubPath::aodDegrees).toList(), -178.1, 5);
        assertSpread(rays.stream().map(SubPath::aoaDegrees).toList(), 51.3, 11);
        assertSpread(space.zodDegrees().get(0), 50.2, 3);
        assertSpread(space.zoaDegrees().get(0), 125.4, 3);
        assertThat(space.zodDegrees().get(0))
                .isNotEqualTo(Cdl.named("cdl-a")
                        .drop(2)
                        .space()
                        .orElseThrow()
                        .zodDegrees()
                        .get(0));
    }

    private static void assertSpread(List<Double> degrees, double mean, double spread) {
        double[] offsets = degrees.stream()
                .mapToDouble(angle -> Math.IEEEremainder(angle - mean, 360))
                .toArray();
        assertThat(Arrays.stream(offsets).sum()).isCloseTo(0, within(1e-9));
        assertThat(Math.sqrt(Arrays.stream(offsets).map(x -> x * x).sum() / 20)).isCloseTo(spread, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"cdl-a, 100.01", "cdl-b, 100.00", "cdl-c, 100.00", "cdl-d, 99.37", "cdl-e, 100.00"})
    void profilesHaveUnitPowerAndTheirSpread(String name, double spreadNs) {
        assertThat(TdlModelTest.powerAndSpreadNs(Cdl.named(name).drop(1).rays()))
                .containsExactly(new double[] {1, spreadNs}, within(0.006));
        CdlModel model = Cdl.named(name)
                .bs(Panel.of(1, 1).withSlants(45, -45).withDirectional(true))
                .ms(MS);
        double power = IntStream.range(0, 100)
                .mapToDouble(k -> model.drop(1, k).rays().meanPower())
                .average()
                .orElseThrow();
        assertThat(power).isCloseTo(1, within(0.01));
    }
}
