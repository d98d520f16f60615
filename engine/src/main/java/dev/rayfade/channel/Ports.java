package dev.rayfade.channel;

import dev.rayfade.BadInputException;
import dev.rayfade.Limits;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Phasor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Antenna ports made from a {@link Panel}'s elements. A port feeds its elements through fixed complex weights, and the
 * link's antennas are then the ports. The same weights serve for sending and receiving, without conjugation.
 *
 * @param ports from 1 to 1024
 */
public record Ports(List<Port> ports) {
    /**
     * One port.
     *
     * @param elements the numbers of its elements in the panel, from 0
     * @param weights {@code [element][re, im]}, applied as they are
     */
    public record Port(List<Integer> elements, List<Double> weights) {
        /** Checks the components, and copies the lists. */
        public Port {
            elements = List.copyOf(elements);
            weights = List.copyOf(weights);
            Check.range("the number of a port's elements", elements.size(), 1, Limits.MAX_ANTENNAS);
            if (weights.size() != 2 * elements.size()) {
                throw new BadInputException("a port needs a real and an imaginary weight for each of its elements");
            }
            elements.forEach(number -> Check.range("an element's number", number, 0, Limits.MAX_ANTENNAS - 1));
            weights.forEach(part -> Check.range("a weight", part, -1e6, 1e6));
            if (weights.stream().allMatch(part -> part == 0)) {
                throw new BadInputException("a port's weights must not all be 0");
            }
        }
    }

    /** Checks the component, and copies the list. */
    public Ports {
        ports = List.copyOf(ports);
        Check.range("the number of ports", ports.size(), 1, Limits.MAX_ANTENNAS);
    }

    /**
     * Returns a port for each block of elements of one slant, with unit total power and an electrical downtilt. Ports
     * are numbered as elements are.
     *
     * @param tiltDegrees how far the beam points below the panel's boresight; 3GPP's tilt of 102° is 12 here
     */
    public static Ports tilted(Panel panel, int rows, int columns, double tiltDegrees) {
        checkBlock(panel, rows, columns);
        Check.range("the electrical tilt in degrees", tiltDegrees, -90, 90);
        double turnsPerRow = panel.elements().verticalWavelengths() * StrictMath.sin(StrictMath.toRadians(tiltDegrees));
        double[] weights = new double[2 * rows * columns];
        for (int element = 0; element < rows * columns; element++) {
            Phasor.ofTurns(turnsPerRow * (element % rows), weights, 2 * element);
        }
        return ofBlocks(
                panel,
                rows,
                columns,
                Arrays.stream(weights)
                        .map(part -> part / Math.sqrt(rows * columns))
                        .toArray());
    }

    /**
     * Returns a port for each block of elements of one slant, all with the same weights.
     *
     * @param weights {@code [column][row][re, im]}, with rows counted upwards
     */
    public static Ports ofBlocks(Panel panel, int rows, int columns, double... weights) {
        checkBlock(panel, rows, columns);
        int panelRows = panel.elements().rows();
        List<Double> shared = Arrays.stream(weights).boxed().toList();
        List<Port> ports = new ArrayList<>();
        for (int corner = 0; corner < panel.antennas(); corner++) {
            if (corner % rows == 0 && corner / panelRows % columns == 0) {
                int first = corner;
                ports.add(new Port(
                        IntStream.range(0, rows * columns)
                                .mapToObj(i -> first + i / rows * panelRows + i % rows)
                                .toList(),
                        shared));
            }
        }
        return new Ports(ports);
    }

    /**
     * Returns ports that each feed all elements.
     *
     * @param weights {@code [port][element][re, im]}
     */
    public static Ports ofMatrix(int ports, double... weights) {
        Check.range("the number of ports", ports, 1, Limits.MAX_ANTENNAS);
        if (weights.length % (2 * ports) != 0) {
            throw new BadInputException("each of the " + ports + " ports needs a weight for every element");
        }
        int each = weights.length / ports;
        List<Integer> all = IntStream.range(0, each / 2).boxed().toList();
        return new Ports(IntStream.range(0, ports)
                .mapToObj(port -> new Port(
                        all,
                        Arrays.stream(weights, port * each, (port + 1) * each)
                                .boxed()
                                .toList()))
                .toList());
    }

    private static void checkBlock(Panel panel, int rows, int columns) {
        Panel.Grid grid = panel.elements();
        if (rows < 1 || columns < 1 || grid.rows() % rows != 0 || grid.columns() % columns != 0) {
            throw new BadInputException("ports of " + rows + " x " + columns + " elements do not tile a panel of "
                    + grid.rows() + " rows and " + grid.columns() + " columns");
        }
    }
}
