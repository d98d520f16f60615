package dev.rayfade.cli;

import java.io.PrintWriter;
import java.io.StringWriter;

/** Runs each argument as a command, to spare a JVM for each, and prints its status and messages in one line. */
final class Batch {
    private Batch() {}

    public static void main(String[] lines) {
        for (String line : lines) {
            StringWriter err = new StringWriter();
            int status = Main.run(line.split(" "), new PrintWriter(System.out), new PrintWriter(err));
            System.err.println("status " + status + " " + err.toString().strip().replaceAll("\\R", " "));
        }
    }
}
