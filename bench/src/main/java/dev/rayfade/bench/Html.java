package dev.rayfade.bench;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** A page that needs no other file. It takes only plain text, so nothing that a driver says can become markup. */
final class Html {
    private static final String STYLE = """
            body { font: 15px/1.45 sans-serif; color: #222; max-width: 1000px; margin: 2em auto; padding: 0 1em }
            h2 { margin-top: 1.8em }
            h3 { margin-bottom: .3em }
            img { max-width: 100% }
            .table { overflow-x: auto; margin-bottom: 1em }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .2em .6em; border-bottom: 1px solid #ddd; text-align: left }
            .number { text-align: right }
            .share { width: 20em }
            .share div { height: 1em; background: #0072b2 }
            """;

    /** A cell that is drawn as a bar, full at 1. */
    record Share(double value) {}

    private final StringBuilder page = new StringBuilder();

    Html(String title) {
        page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width\">\n")
                .append("<style>\n" + STYLE + "</style>\n");
        element("title", title).element("h1", title);
    }

    Html heading(String text) {
        return element("h2", text);
    }

    Html subheading(String text) {
        return element("h3", text);
    }

    Html paragraph(String text) {
        return element("p", text);
    }

    /** Adds a table. Columns that start with a number are set to the right. */
    Html table(List<String> header, List<? extends List<?>> rows) {
        IntFunction<String> alignment =
                column -> !rows.isEmpty() && rows.get(0).get(column).toString().matches("-?\\d[\\d.,e+-]*%?")
                        ? " class=\"number\">"
                        : ">";
        page.append("<div class=\"table\"><table>\n<tr>");
        for (int column = 0; column < header.size(); column++) {
            page.append("<th" + alignment.apply(column) + escape(header.get(column)) + "</th>");
        }
        for (List<?> row : rows) {
            page.append("\n<tr>");
            for (int column = 0; column < row.size(); column++) {
                if (row.get(column) instanceof Share share) {
                    page.append(String.format(
                            Locale.ROOT,
                            "<td class=\"share\"><div style=\"width: %.1f%%\"></div></td>",
                            100 * Math.min(1, share.value())));
                } else {
                    page.append("<td" + alignment.apply(column)
                            + escape(row.get(column).toString()) + "</td>");
                }
            }
        }
        page.append("\n</table></div>\n");
        return this;
    }

    /** Adds a table from CSV that has no quotes. */
    Html table(String csv) {
        List<List<String>> lines =
                csv.lines().map(line -> List.of(line.split(",", -1))).toList();
        return table(
                lines.get(0).stream().map(name -> name.replace('_', ' ')).toList(), lines.subList(1, lines.size()));
    }

    Html image(String description, byte[] png) {
        page.append("<img alt=\"" + escape(description) + "\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(png))
                .append("\">\n");
        return this;
    }

    String text() {
        return page + "</html>\n";
    }

    private Html element(String tag, String text) {
        page.append("<" + tag + ">" + escape(text.strip()) + "</" + tag + ">\n");
        return this;
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
