package dev.rayfade.opencl;

import dev.rayfade.Method;
import dev.rayfade.spi.FirPlan;
import dev.rayfade.spi.FractionalDelay;
import dev.rayfade.spi.Lines;
import dev.rayfade.spi.Route;
import java.util.List;
import java.util.stream.IntStream;
import org.jocl.cl_mem;

/** The host side of fir.cl. */
final class FirConvolution implements Convolution {
    /** A warp's width: work-items this many frames in a row read local memory without bank conflicts. */
    private static final int MAX_SPACING = 32;

    /** Fits a CPU's first-level cache. */
    private static final int CPU_STAGE_BYTES = 24 * 1024;

    /** The work-groups that should fit a GPU's local memory at once: four waves on each SIMD of an AMD card. */
    private static final int RESIDENT_GROUPS = 8;

    private final ClDevice device;
    private final List<FirPlan> plans;
    private final List<Link> links;
    private final boolean ramps;
    private final boolean staged;

    FirConvolution(ClDevice device, List<Route> routes, List<FirPlan> plans) {
        this.device = device;
        this.plans = plans;
        ramps = plans.get(0).ramps();
        staged = plans.stream().noneMatch(plan -> plan.lines().interpolated());
        links = IntStream.range(0, plans.size())
                .mapToObj(i -> new Link(
                        routes.get(i),
                        plans.get(i).lines(),
                        plans.get(i).knots(),
                        spacing(i) * ClDevice.VECTORS_PER_ITEM,
                        device.groupFrames(),
                        routes.get(i).job().delays().historyFrames()))
                .toList();
    }

    /** Returns the local memory that the FIR takes: a whole number of antennas, and no more than there are. */
    static int stageFloats(ClDevice device, int txAntennas) {
        int antennaFloats = 2 * (device.groupFrames() + Program.MAX_SPREAD);
        // Drivers keep a little of it for themselves.
        long bytes = device.lanes() == 1 ? device.localBytes() / RESIDENT_GROUPS : device.localBytes() * 3 / 4;
        long antennas = Math.min(CPU_STAGE_BYTES, bytes) / Float.BYTES / antennaFloats;
        return antennaFloats * (int) Math.max(1, Math.min(txAntennas, antennas));
    }

    @Override
    public Method method() {
        return Method.FIR;
    }

    @Override
    public List<Link> links() {
        return links;
    }

    @Override
    public double floatsPerFrame(int index) {
        Link link = links.get(index);
        double perKnot =
                2.0 * link.rays().pairs() * (link.lines().count() + link.rays().paths());
        double gainsPerFrame =
                (double) link.knots().count() / link.knots().spanFrames() + (ramps ? 1.0 / periodFrames(index) : 0);
        return perKnot * gainsPerFrame
                + (staged ? 0 : 2.0 * link.rays().txAntennas() * link.lines().count());
    }

    @Override
    public void describe(Tables tables, int index, int blockFrames) {
        Link link = links.get(index);
        Lines lines = link.lines();
        int period = periodFrames(index);
        int[] windows = windows(lines);
        tables.link().set("period", period).set("spacing", spacing(index)).set("window_count", windows.length - 1);
        tables.put("windows", IntStream.of(windows));
        tables.put(
                "weights",
                ramps ? link.knots().rampWeights(period) : link.knots().blendWeights());
        tables.put(
                "delays",
                IntStream.range(0, lines.count()).map(line -> lines.filter(line).firstDelay()));
        int gainSets = ramps
                ? 2 * (Cl.ceilDiv(link.maxFrames(blockFrames), period) + 1)
                : link.maxSpans(blockFrames) * link.knots().count();
        tables.reserve("gains", (double) gainSets * link.knotFloats());
        if (!staged) {
            float[] filters = new float[lines.count() * FractionalDelay.TAPS];
            for (int line = 0; line < lines.count(); line++) {
                float[] taps = lines.filter(line).floatTaps();
                System.arraycopy(taps, 0, filters, line * FractionalDelay.TAPS, taps.length);
            }
            tables.put("filters", filters);
            tables.put(
                    "lengths",
                    IntStream.range(0, lines.count())
                            .map(line -> lines.filter(line).length()));
            tables.reserve("delayed", 2.0 * link.rays().txAntennas() * lines.count() * link.outStride(blockFrames));
        }
    }

    @Override
    public Launcher prepare(Session session, Tables tables, cl_mem pathGains, cl_mem out) {
        boolean single = staged && links.stream().allMatch(link -> link.rays().rxAntennas() == 1);
        int rxPerItem = single ? 1 : device.rxPerItem();
        int tx = links.stream().mapToInt(link -> link.rays().txAntennas()).max().orElseThrow();
        Kernel.LocalFloats stage = new Kernel.LocalFloats(staged ? stageFloats(device, tx) : 1);
        Kernel makeTaps = session.kernel("make_taps");
        Kernel fir = session.kernel(
                (ramps ? "fir_ramp_" : "fir_blend_") + (!staged ? "delayed" : single ? "staged_one" : "staged_many"));
        cl_mem gains = tables.buffer(session, "gains");
        cl_mem delayed = tables.buffer(session, "delayed");
        int itemFrames = device.lanes() * ClDevice.VECTORS_PER_ITEM;
        return stretch -> {
            // Ramps are made for the frames at hand, and so cannot be left from the last stretch.
            int foldGroups = !ramps && !stretch.newGains()
                    ? 0
                    : stretch.groupsFor(i -> (long) links.get(i).knotFloats()
                            / device.lanes()
                            * stretch.clock(i).spans());
            int delayGroups = staged
                    ? 0
                    : stretch.groupsFor(i -> (long) stretch.clock(i).frames()
                            / itemFrames
                            * links.get(i).lines().count()
                            * links.get(i).rays().txAntennas());
            stretch.launch(
                    makeTaps,
                    foldGroups + delayGroups,
                    pathGains,
                    gains,
                    foldGroups,
                    ramps ? 1 : 0,
                    stretch.planes(),
                    stretch.stride(),
                    stretch.column(),
                    delayed);
            int groups = stretch.groupsFor(i -> (long) stretch.clock(i).frames()
                    / itemFrames
                    * Cl.ceilDiv(links.get(i).rays().rxAntennas(), rxPerItem));
            stretch.launch(
                    fir,
                    groups,
                    staged ? stretch.planes() : delayed,
                    stretch.stride(),
                    stretch.column(),
                    gains,
                    out,
                    stage,
                    stage.count());
        };
    }

    private int periodFrames(int link) {
        return ramps ? plans.get(link).segmentFrames() : plans.get(link).knots().spanFrames();
    }

    private int spacing(int link) {
        int widest = Math.min(MAX_SPACING, device.group() * device.lanes());
        return Math.min(widest, Integer.lowestOneBit(periodFrames(link)) / ClDevice.VECTORS_PER_ITEM);
    }

    /** Returns the first line of each run whose delays fit one stage, and then the number of lines. */
    private static int[] windows(Lines lines) {
        IntStream.Builder firstLines = IntStream.builder().add(0);
        for (int line = 1, first = 0; line < lines.count(); line++) {
            if (lines.filter(line).firstDelay() - lines.filter(first).firstDelay() > Program.MAX_SPREAD) {
                first = line;
                firstLines.add(line);
            }
        }
        return firstLines.add(lines.count()).build().toArray();
    }
}
