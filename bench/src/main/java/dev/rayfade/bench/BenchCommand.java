package dev.rayfade.bench;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.BadInputException;
import dev.rayfade.Delays;
import dev.rayfade.Device;
import dev.rayfade.Limits;
import dev.rayfade.Method;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Names;
import dev.rayfade.io.internal.AtomicOutput;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Measure FIR against FFT on this machine, as the arrays grow; write CSV, plots and a page to send on.")
final class BenchCommand implements Runnable {
    /** The reference is there for scale, and takes too long beyond this. */
    private static final int MAX_SCALAR_ANTENNAS = 2;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder to write (default rayfade-bench).")
    private Path folder = Path.of("rayfade-bench");

    @Option(names = "--quick", description = "Fewer cases and shorter runs: under a minute.")
    private boolean quick;

    @Option(names = "--targets", description = "Measure the ratios of docs/performance.md instead of the sweep.")
    private boolean targets;

    @Option(
            names = "--jobs",
            paramLabel = "NAME",
            arity = "0..*",
            split = ",",
            description = "Measure typical jobs, or the named ones, instead of the sweep.")
    private @Nullable List<String> jobNames;

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            split = ",",
            description = "Back ends (default: all that can run).")
    private @Nullable List<String> namedBackends;

    @Option(names = "--device", paramLabel = "ID", description = "The OpenCL device (default: a GPU if there is one).")
    private @Nullable String device;

    @Option(names = "--antennas", paramLabel = "N", split = ",", description = "Array sizes (default 1,2,4,...,64).")
    private @Nullable List<Integer> antennas;

    @Option(names = "--delays", paramLabel = "NAME", description = "exact (default), or nearest for whole samples.")
    private Delays delays = Delays.EXACT;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for vector (default: all processors).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public void run() {
        Check.range("--threads", threads, 1, Limits.MAX_THREADS);
        List<BenchJob> jobs = jobs();
        if (device != null) {
            Backends.choose("opencl", device);
            System.setProperty(Case.DEVICE_PROPERTY, device);
        }
        List<String> backends = backends();
        List<Case> cases = cases(backends);
        // The peak is measured with the Vector API, whichever back ends are.
        Backends.devices("vector");
        AtomicOutput.createFolder(folder);
        // One block of a large job can take tens of milliseconds.
        Meter meter = new Meter(quick ? 30 : jobs.isEmpty() ? 40 : 80);
        if (targets) {
            StringBuilder csv = new StringBuilder();
            new Targets(meter, line -> {
                        out().println(line);
                        csv.append(line).append('\n');
                    })
                    .run(backends.contains("opencl"));
            write("targets.csv", csv.toString());
        } else if (!jobs.isEmpty()) {
            publish("jobs.csv", measureJobs(meter, backends, jobs).jobsCsv());
        } else {
            measure(meter, backends, cases);
        }
        err().println("Wrote " + folder);
    }

    private List<BenchJob> jobs() {
        if (jobNames == null) {
            return List.of();
        }
        if (targets
                || quick
                || antennas != null
                || delays != Delays.EXACT
                || (namedBackends != null && namedBackends.contains("scalar"))) {
            throw new BadInputException(
                    "--jobs cannot be used with --targets, --quick, --antennas, --delays or --backend scalar");
        }
        return jobNames.isEmpty()
                ? BenchJob.USUAL
                : jobNames.stream()
                        .map(name -> Names.parse("job", BenchJob.class, name))
                        .distinct()
                        .toList();
    }

    private List<String> backends() {
        List<String> usable = new ArrayList<>();
        for (String name : namedBackends != null ? namedBackends : Backends.names()) {
            try {
                Backends.devices(name);
                err().println(name + ": "
                        + Backends.choose(name, name.equals("opencl") ? device : null)
                                .device()
                                .name());
                usable.add(name);
            } catch (BackendException e) {
                if (namedBackends != null) {
                    throw e;
                }
                err().println(name + ": skipped, because " + e.getMessage());
            }
        }
        return usable.stream().distinct().toList();
    }

    private List<Case> cases(List<String> backends) {
        List<Integer> sizes = antennas != null ? antennas : quick ? List.of(1, 4, 16) : List.of(1, 2, 4, 8, 16, 32, 64);
        List<Case> cases = new ArrayList<>();
        for (String backend : backends) {
            for (Profile profile : List.of(Profile.VEH_A, Profile.MANY_PATHS)) {
                // The quick run keeps the two corners, which favour FIR most and FFT most.
                for (int speedKmh : !quick ? List.of(3, 120) : List.of(profile == Profile.VEH_A ? 120 : 3)) {
                    sizes.stream()
                            .map(size -> Check.range("--antennas", size, 1, Limits.MAX_ANTENNAS))
                            .distinct()
                            .sorted()
                            .filter(size -> !backend.equals("scalar") || size <= MAX_SCALAR_ANTENNAS)
                            .forEach(size -> cases.add(
                                    new Case(backend, Method.AUTO, size, profile, speedKmh, delays, threads)));
                }
            }
        }
        return cases;
    }

    private void measure(Meter meter, List<String> backends, List<Case> cases) {
        Html page = new Html(quick ? "Rayfade benchmark, quick run" : "Rayfade benchmark");
        MachineSection.write(page);
        double coreFlops = Meter.median(meter.peak(), meter.peak(), meter.peak());
        out().printf(Locale.ROOT, "FMA peak of one core: %.1f GFLOP/s%n", coreFlops / 1e9);
        // A run that fails part of the way is the one whose page is most worth sending.
        try {
            double deviceFlops = backends.contains("opencl") ? profile(page) : Double.NaN;
            SweepReport report =
                    new SweepReport(sweep(meter, cases), name -> name.equals("opencl") ? deviceFlops : coreFlops);
            write("sweep.csv", report.sweepCsv());
            out().println();
            publish("crossover.csv", report.crossoverCsv());
            draw(report, page);
            if (!quick) {
                String standards =
                        measureJobs(meter, backends, BenchJob.STANDARDS).standardsCsv();
                out().println();
                publish("standards.csv", standards);
                page.heading("LTE and NR profiles").table(standards);
            }
        } catch (BackendException e) {
            page.heading("The run ended early").paragraph(MachineSection.reason(e));
            throw e;
        } finally {
            write("report.html", page.text());
        }
    }

    /** Returns the OpenCL device's FMA peak. */
    private double profile(Html page) {
        Device chosen = Backends.choose("opencl", device).device();
        List<Case> traced = (antennas != null ? antennas : quick ? List.of(2, 16) : List.of(2, 8, 32))
                .stream()
                        .distinct()
                        .sorted()
                        .map(size -> new Case("opencl", Method.AUTO, size, Profile.VEH_A, 120, delays, threads))
                        .toList();
        DeviceSection section = DeviceSection.measure(
                chosen.name(), MachineSection.instruments(chosen).orElseThrow(), traced, quick ? 0.1 : 0.5);
        section.summary().forEach(out()::println);
        section.write(page);
        return section.peaks().flopPerSecond();
    }

    /** The page gets its tables even where there are no fonts to draw with. */
    private void draw(SweepReport report, Html page) {
        Map<String, byte[]> pngs = new LinkedHashMap<>();
        try {
            report.plots().forEach((backend, plot) -> pngs.put(backend, plot.png()));
        } finally {
            report.write(page, pngs);
        }
        pngs.forEach((backend, png) -> AtomicOutput.write(folder.resolve(backend + ".png"), png));
    }

    private List<Sweep.Row> sweep(Meter meter, List<Case> cases) {
        Sweep sweep = new Sweep(meter, quick ? 1 : 3, this::print);
        List<Sweep.Row> rows = new ArrayList<>();
        for (Case base : cases) {
            try {
                rows.addAll(sweep.compare(base));
            } catch (BadInputException e) {
                err().println(base.antennas() + " antennas on " + base.backend() + ": skipped, because "
                        + e.getMessage());
            }
        }
        return rows;
    }

    /** The reference would take minutes over one block of these. */
    private JobReport measureJobs(Meter meter, List<String> backends, List<BenchJob> jobs) {
        return JobReport.measure(
                meter, backends.stream().filter(name -> !name.equals("scalar")).toList(), jobs, threads);
    }

    private void print(Sweep.Row row) {
        Case c = row.measured();
        out().printf(
                        Locale.ROOT,
                        "%-6s %s %3dx%-3d %2d paths %3.0f km/h %9.3f MS/s %8.3f x real time  NMSE %6.1f dB%s%n",
                        c.backend(),
                        c.method(),
                        c.antennas(),
                        c.antennas(),
                        c.paths(),
                        c.speedKmh(),
                        row.framesPerSecond() / 1e6,
                        row.framesPerSecond() / Case.SAMPLE_RATE_HZ,
                        row.nmseDb(),
                        row.automatic() ? "  (auto)" : "");
    }

    private void publish(String name, String csv) {
        write(name, csv);
        out().print(csv);
        out().flush();
    }

    private void write(String name, String text) {
        AtomicOutput.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
