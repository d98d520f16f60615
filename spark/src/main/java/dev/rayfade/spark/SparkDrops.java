package dev.rayfade.spark;

import dev.rayfade.cli.DropsBridge;
import java.io.PrintWriter;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The main class for {@code spark-submit}. It takes the options of {@code rayfade drops} and writes the same folder.
 */
public final class SparkDrops {
    private SparkDrops() {}

    /** Runs the job. A failure ends the JVM with status 2 for bad usage or input, and 1 otherwise. */
    @SuppressWarnings("DefaultCharset") // Text for people is in the terminal's encoding.
    public static void main(String[] args) {
        int status = run(
                List.of(args), new SparkConf(), new PrintWriter(System.out, true), new PrintWriter(System.err, true));
        // A cluster manager may take any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(List<String> arguments, SparkConf conf, PrintWriter out, PrintWriter err) {
        conf.setIfMissing("spark.app.name", "rayfade drops");
        try (SparkSite site = new SparkSite(() -> new JavaSparkContext(new SparkContext(conf)))) {
            return DropsBridge.run(arguments, site, out, err);
        }
    }
}
