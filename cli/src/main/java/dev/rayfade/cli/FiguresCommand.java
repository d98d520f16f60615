package dev.rayfade.cli;

import dev.rayfade.internal.Check;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.Outputs;
import dev.rayfade.jobs.internal.SideFiles;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.lab.internal.correlation.CorrelationFigures;
import dev.rayfade.lab.internal.link.BerFigures;
import dev.rayfade.lab.internal.plot.Figure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

final class FiguresCommand extends Command {
    FiguresCommand() {
        super(
                "Run the link and correlation experiments; write each as CSV and PNG, with an index page.",
                Vocabulary.of(
                        Table.OUTPUT.described("DIR", "The folder to write (default rayfade-figures)."),
                        Table.FRAMES.described("N", "OFDM frames for each point of a BER curve (default 10k).")));
    }

    @Override
    int run(Settings flags, Console console) {
        Path folder = Table.OUTPUT.get(flags, Path.of("rayfade-figures"));
        long frames = Check.range("--frames", Table.FRAMES.get(flags, 10_000L), 1, 1_000_000_000);
        Outputs.createFolder(folder);
        Path index = folder.resolve("index.html");
        // A folder that cannot be written should fail before the experiments, not after.
        AtomicOutput.open(index).close();
        console.message("Running the experiments, with " + frames + " frames for each BER curve");
        List<Figure> figures = new ArrayList<>(BerFigures.all(frames));
        figures.addAll(CorrelationFigures.all(frames));
        write(figures, folder);
        console.message("Plots: " + index);
        return 0;
    }

    /** Puts all files in place together, so that an index never shows a mixture of two runs. */
    static void write(List<Figure> unsorted, Path folder) {
        List<Figure> figures = unsorted.stream()
                .sorted(Comparator.comparing(FiguresCommand::number, Arrays::compare))
                .toList();
        Path[] names = Stream.concat(
                        figures.stream().flatMap(figure -> Stream.of(name(figure) + ".csv", name(figure) + ".png")),
                        Stream.of("index.html"))
                .map(folder::resolve)
                .toArray(Path[]::new);
        try (SideFiles files = new SideFiles(List.of(), List.of(), names)) {
            for (Figure figure : figures) {
                files.writeText(folder.resolve(name(figure) + ".csv"), figure.csv());
                files.draw(folder.resolve(name(figure) + ".png"), figure.plot()::png);
            }
            files.writeText(folder.resolve("index.html"), page(figures));
            files.commit();
        }
    }

    private static String page(List<Figure> figures) {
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
