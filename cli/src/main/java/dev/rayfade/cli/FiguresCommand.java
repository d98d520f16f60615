package dev.rayfade.cli;

import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.lab.Figure;
import dev.rayfade.lab.correlation.CorrelationFigures;
import dev.rayfade.lab.link.BerFigures;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Run the link and correlation experiments; write each as CSV and PNG, with an index page.")
final class FiguresCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder to write (default rayfade-figures).")
    private Path folder = Path.of("rayfade-figures");

    @Option(names = "--frames", paramLabel = "N", description = "Frames for each point of a BER curve (default 10k).")
    private int frames = 10_000;

    @Override
    public void run() {
        Check.range("--frames", frames, 1, 1_000_000_000);
        AtomicOutput.createFolder(folder);
        PrintWriter err = spec.commandLine().getErr();
        try (AtomicOutput index = AtomicOutput.open(folder.resolve("index.html"))) {
            err.println("Running the experiments, with " + frames + " frames for each BER curve");
            List<Figure> figures = new ArrayList<>(BerFigures.all(frames));
            figures.addAll(CorrelationFigures.all());
            figures.sort(Comparator.comparing(FiguresCommand::number, Arrays::compare));
            for (Figure figure : figures) {
                AtomicOutput.write(
                        folder.resolve(name(figure) + ".csv"), figure.csv().getBytes(StandardCharsets.UTF_8));
            }
            index.write(page(figures).getBytes(StandardCharsets.UTF_8));
            index.commit();
            err.println("Wrote " + figures.size() + " CSV files in " + folder);
            figures.forEach(figure -> AtomicOutput.write(
                    folder.resolve(name(figure) + ".png"), figure.plot().png()));
        }
        err.println("Plots: " + folder.resolve("index.html"));
    }

    static String page(List<Figure> figures) {
        StringBuilder page = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <title>Rayfade figures</title>
                <style>body { font-family: sans-serif; max-width: 1100px; margin: auto } img { max-width: 100% }</style>
                <h1>Rayfade figures</h1>
                <p>The experiments of Vivek Sarathy's MSc thesis (Rutgers, 2013), under its figure numbers.</p>
                """);
        for (Figure figure : figures) {
            String id = escape(figure.id());
            String file = escape(name(figure));
            page.append("<h2>Figure " + id + "</h2>\n")
                    .append("<p>" + escape(figure.caption()) + " <a href=\"" + file + ".csv\">CSV</a></p>\n")
                    .append("<img src=\"" + file + ".png\" alt=\"Plot of figure " + id + "\">\n");
        }
        return page.append("</html>\n").toString();
    }

    private static int[] number(Figure figure) {
        return Stream.of(figure.id().split("\\D+")).mapToInt(Integer::parseInt).toArray();
    }

    private static String name(Figure figure) {
        return "figure-" + figure.id();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
