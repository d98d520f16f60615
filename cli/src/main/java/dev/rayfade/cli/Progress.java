package dev.rayfade.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalLong;

/** A progress bar on standard error, drawn only if that is a terminal. */
final class Progress {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final int BAR_CHARS = 30;

    /** Java cannot ask about standard error alone, so the launcher does. */
    private final boolean terminal = Boolean.getBoolean("rayfade.terminal");

    private final PrintWriter err;
    private final OptionalLong total;
    private final String unit;
    private final long startNanos = System.nanoTime();
    private long drawnNanos = startNanos;
    private int drawnChars;
    private long done;

    Progress(PrintWriter err, OptionalLong total, String unit) {
        this.err = err;
        this.total = total;
        this.unit = unit;
    }

    void show(long nowDone) {
        done = nowDone;
        if (terminal && System.nanoTime() - drawnNanos >= REDRAW_NANOS) {
            drawnNanos = System.nanoTime();
            draw(line((drawnNanos - startNanos) / 1e9));
        }
    }

    void wipe() {
        if (drawnChars > 0) {
            draw("");
        }
    }

    String line(double seconds) {
        String speed = amount(done / seconds) + unit + "/s";
        if (total.isEmpty()) {
            return amount((double) done) + unit + ", " + speed;
        }
        double share = Math.min(1, (double) done / total.getAsLong());
        int filled = (int) (share * BAR_CHARS);
        return String.format(
                Locale.ROOT,
                "[%s%s] %3.0f%%, %s, %.0f s left",
                "#".repeat(filled),
                "-".repeat(BAR_CHARS - filled),
                100 * share,
                speed,
                seconds * (1 - share) / share);
    }

    private static String amount(double count) {
        return count < 1e5 ? Math.round(count) + " " : String.format(Locale.ROOT, "%.1f M ", count / 1e6);
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawnChars - line.length())) + "\r");
        err.flush();
        drawnChars = line.length();
    }
}
