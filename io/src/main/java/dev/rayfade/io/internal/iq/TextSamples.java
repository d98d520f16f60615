package dev.rayfade.io.internal.iq;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.rayfade.BadInputException;
import dev.rayfade.io.Datatype;
import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.Rows;
import dev.rayfade.io.internal.Sheet.Row;
import dev.rayfade.io.internal.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Samples as text, a frame on each line, as spreadsheets, MATLAB, NumPy and instruments write them. */
final class TextSamples implements Format {
    private static final int HEAD_BYTES = 1 << 16;

    /** A line above the samples that states their rate, or Keysight's XDelta, the time between them. */
    private static final Pattern RATE = Pattern.compile(
            "(?im)^[#%\" ]*(Ch1_Clock|fs|sampl(?:e|ing)[ _]?rate|XDelta)(?:[ _]?[\\[(]?Hz[\\])]?)?\"? *[;,:=\\t] *\"?"
                    + "(\\+?\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)(?: *Hz)?[\";,\\t ]*$");

    private static final Pattern NEIGHBOURS = Pattern.compile("\\d[.,]\\d+[-+,;\\t ij]|\\d[,;\\t] *[-+]?\\d+\\R");
    private static final Pattern POLAR = Pattern.compile("(?im)^Format; *polar");
    private static final Pattern IMAGINARY_START = Pattern.compile("(?<=[\\d.,])(?=[-+−])");

    /** Returns whether the bytes that a string holds as its characters are text. */
    static boolean isText(String head) {
        byte[] bytes = head.getBytes(StandardCharsets.ISO_8859_1);
        // A power cut leaves zeros at the end, and DOS a Ctrl-Z.
        String text = new String(bytes, TextFiles.charsetOf(bytes));
        if (text.endsWith("\0") || text.endsWith("\u001A")) {
            text = text.replaceFirst("(?<=[ -~\\s]{16})[\\x00\\x1A]++\\z", "");
        }
        int foreign = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' && "\t\r\n".indexOf(c) < 0) {
                return false;
            }
            foreign += c > '~' ? 1 : 0;
        }
        return foreign <= 1 + text.length() / 5
                && (text.chars().anyMatch(Character::isDigit) || text.matches("(?s).*\\w[,;].*\\w\\R"))
                && (text.contains("\n")
                        || text.contains("\r")
                        || text.matches("\uFEFF?[-+.\\deEij() ]+[,;\\t ][-+.,;\\deEij()\\s]+"));
    }

    /** The same for bytes that are said to be samples. A constant signal can be text, but hardly a table of numbers. */
    static boolean isTable(String head) {
        return isText(head) && NEIGHBOURS.matcher(head.replace("\0", "")).find();
    }

    static boolean statesRate(String line) {
        return RATE.matcher(line).find();
    }

    @Override
    public Contents read(Path path, Reading reading) {
        Blob blob = Blob.of(path);
        byte[] bytes = blob.read(0, (int) Math.min(blob.size(), HEAD_BYTES)).array();
        Charset charset = TextFiles.charsetOf(bytes);
        String text = new String(bytes, charset).replace("\uFEFF", "");
        int lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
        if (bytes.length < blob.size() && lastBreak < 0) {
            throw blob.error("it is text in one long line; write one frame on each line");
        }
        String head = bytes.length < blob.size() ? text.substring(0, lastBreak) : text;
        if (head.contains("\"core:datatype\"")) {
            throw blob.error("it is SigMF metadata; name it NAME.sigmf-meta, and its samples NAME.sigmf-data");
        }
        if (POLAR.matcher(head).find()) {
            throw blob.error("it holds magnitudes and phases; export it as I and Q, or as .iq.tar");
        }
        TextLayout layout = TextLayout.of(blob, head, reading);
        Track track = new Track(
                blob, List.of(), Encoding.of(Datatype.CF32_LE), layout.width(), false, rateHz(blob, head, reading));
        return Contents.of(List.of(track.convertedBy(stored -> new Lines(blob, charset, layout, reading))));
    }

    private static @Nullable Double rateHz(Blob blob, String head, Reading reading) {
        Matcher line = RATE.matcher(head);
        // 250,000 may be a thousand times 250.000.
        if (!line.find() || line.group(2).matches("\\d+,\\d{3}")) {
            return null;
        }
        return blob.rateHz(line.group(1), Double.parseDouble(line.group(2).replace(',', '.')), reading);
    }

    private static final class Lines extends ConvertingReader {
        private final Blob blob;
        private final TextLayout layout;
        private final Reading reading;
        private final Rows rows;
        private long lines;

        Lines(Blob blob, Charset charset, TextLayout layout, Reading reading) {
            super(blob, layout.width(), false, reading);
            this.blob = blob;
            this.layout = layout;
            this.reading = reading;
            try {
                Reader text = new BufferedReader(new InputStreamReader(Files.newInputStream(blob.file()), charset));
                text.mark(1);
                if (text.read() != '\uFEFF') {
                    text.reset();
                }
                rows = new Rows(blob.name(), text, layout.separator());
            } catch (IOException e) {
                throw FileErrors.cannotOpen("read", blob.name(), e);
            }
        }

        @Override
        public OptionalLong frames() {
            return OptionalLong.empty();
        }

        @Override
        int convert(float[] block, long firstFrame, int maxFrames) {
            int frames = 0;
            for (Row row; frames < maxFrames && (row = next()) != null; ) {
                try {
                    parse(row, block, frames * width());
                    frames++;
                } catch (BadInputException e) {
                    if (firstFrame + frames == 0 || endsWithLine() || next() != null) {
                        throw e;
                    }
                    reading.warnings().accept(row.place() + "this last line is cut short, and is not read");
                }
            }
            return frames;
        }

        @Override
        public void close() {
            try {
                rows.close();
            } catch (IOException e) {
                throw FileErrors.failed("close", name(), e);
            }
        }

        private @Nullable Row next() {
            try {
                boolean gap = false;
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    if (lines++ >= layout.firstLine() && (startsWithNumber(row) || !TextLayout.isSkipped(row))) {
                        if (gap) {
                            reading.warn(blob, "it has lines of empty cells among its samples, which are left out");
                        }
                        return row;
                    }
                    gap |= lines > layout.firstLine() + 1 && row.cells().size() > 1 && TextLayout.filled(row) == 0;
                }
                return null;
            } catch (JsonProcessingException e) {
                throw new BadInputException(name() + ", line " + (lines + 1) + ": a quote is out of place", e);
            } catch (IOException e) {
                throw FileErrors.failed("read", name(), e);
            }
        }

        /** The last two bytes hold a line break in any encoding. */
        private boolean endsWithLine() {
            return blob.head(blob.size() - 2).matches("(?s).*[\r\n].*");
        }

        private void parse(Row row, float[] block, int offset) {
            int cells = TextLayout.filled(row);
            if (cells > layout.cells()) {
                throw new BadInputException(row.place() + "it has " + cells + " values, and the lines before it "
                        + layout.cells() + "; a decimal comma needs semicolons between the values");
            }
            if (layout.columns().stream().anyMatch(column -> column >= cells)) {
                throw new BadInputException(row.place() + "a value of I or Q is missing");
            }
            if (!startsWithNumber(row)) {
                row.refuseTotals();
            }
            int at = offset;
            for (int column : layout.columns()) {
                Row parts = layout.complex() ? parts(row, column) : row;
                block[at++] = (float) parts.approximate(layout.complex() ? 0 : column);
                if (layout.complex()) {
                    block[at++] = (float) parts.approximate(1);
                }
            }
        }

        /** Splits a cell such as {@code (1e-3+2j)} into its real and imaginary parts. */
        private static Row parts(Row row, int column) {
            String cell = row.cell(column)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[() ]", "")
                    .replace("+-", "-");
            List<String> parts = List.of(cell, "0");
            if (cell.endsWith("i") || cell.endsWith("j")) {
                String[] terms = IMAGINARY_START.split(cell.substring(0, cell.length() - 1), 2);
                parts = terms.length == 2 ? List.of(terms) : List.of("0", terms[0]);
            }
            return new Row(row.place(), parts, row.separator());
        }

        private static boolean startsWithNumber(Row row) {
            return !row.cell(0).isEmpty() && "+-0123456789".indexOf(row.cell(0).charAt(0)) >= 0;
        }
    }
}
