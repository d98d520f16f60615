package dev.rayfade.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.jobs.DropsJob;
import dev.rayfade.jobs.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class SparkDropsTest {
    private static final String OPTIONS =
            "--model veh-a --tx 2 --rx 2 --seed 3 --speed 60 --fdd --backend vector --count 19"
                    + " --part-size 2 --rate 1k --time-samples 20 --subcarriers 12 --subcarrier-spacing 15k -o ";

    @TempDir
    static Path expected;

    @TempDir
    Path folder;

    private final StringWriter messages = new StringWriter();

    @BeforeAll
    static void runOnThisMachine() {
        Map<String, Object> settings = new HashMap<>();
        for (String option : OPTIONS.replace(" -o ", "").substring(2).split(" --")) {
            String[] words = option.split(" ");
            settings.put(words[0], words.length == 1 ? "true" : words[1]);
        }
        DropsJob.of(Settings.of(settings)).run(expected);
    }

    /** These share one context, since starting it takes longer than their work. */
    @Nested
    class OnLocalThreads {
        private static JavaSparkContext context;

        @BeforeAll
        static void start() {
            context = new JavaSparkContext(conf("local[2]").setAppName("test"));
        }

        @AfterAll
        static void stop() {
            context.close();
        }

        @Test
        void theLocalFolderIsWrittenAndRepaired() throws IOException {
            Path drops = folder.resolve("drops");
            assertThat(run(OPTIONS, drops.toString())).as("%s", messages).isZero();
            assertEqualsTheLocalFolder(drops);

            Files.writeString(drops.resolve("part-00004.npz"), "damaged");
            assertThat(run(OPTIONS, "file://" + drops)).as("%s", messages).isZero();
            assertThat(messages.toString()).contains("parts written: 1, verified and kept: 9");
            assertEqualsTheLocalFolder(drops);

            assertThat(run(OPTIONS.replace("60", "61"), drops.toString())).isEqualTo(2);
            assertThat(messages.toString()).contains("--speed was 60 and is now 61");
        }

        @Test
        void aNetworksSitesReachTheTasksWithoutTheirFile() throws IOException {
            Path sites = Files.writeString(folder.resolve("sites.csv"), "x,y\n0,0\n200,0\n");
            String options = "--model umi --sites " + sites
                    + " --interferers 2 --count 3 --part-size 4 --rate 1k --time-samples 2 --backend vector -o ";
            assertThat(run(options, folder.resolve("drops").toString()))
                    .as("%s", messages)
                    .isZero();
            Files.delete(sites);
            assertThat(DropsJob.extract(folder.resolve("drops"), 7).largeScale())
                    .containsEntry("mobile", 2.0)
                    .containsEntry("link_rank", 1.0);
        }

        @Test
        void whatATaskRefusesIsOneLine() {
            assertThat(run(OPTIONS.replace("vector", "vektor"), folder.toString()))
                    .isEqualTo(2);
            assertThat(messages.toString()).contains("did you mean 'vector'").hasLineCount(1);
        }

        private int run(String options, String output) {
            PrintWriter out = new PrintWriter(messages);
            return SparkDrops.run(arguments(options, output), new SparkSite(() -> context), out, out);
        }
    }

    @Test
    void aClusterWithATaskThatFailsOnceWritesTheSame() throws IOException {
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.createDirectories(home.resolve("jars"));
        Files.writeString(home.resolve("RELEASE"), "");
        String jvmOptions = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("--add-") || option.startsWith("-XX:"))
                .collect(Collectors.joining(" "));
        SparkConf conf = conf("local-cluster[2,1,1024]")
                .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .set("spark.executor.extraJavaOptions", jvmOptions)
                .set("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName());
        assertThat(run(conf, OPTIONS, "flaky://" + folder.resolve("drops")))
                .as("%s", messages)
                .isZero();
        assertThat(folder.resolve(FlakyFileSystem.MARKER)).exists();
        assertEqualsTheLocalFolder(folder.resolve("drops"));
    }

    @Test
    void badOptionsNeedNoCluster() {
        assertThat(run(new SparkConf(), "--threads 2 " + OPTIONS, folder.toString()))
                .isEqualTo(2);
        assertThat(run(new SparkConf(), OPTIONS.replace("veh-a", "veh"), folder.toString()))
                .isEqualTo(2);
        assertThat(run(new SparkConf(), "--help " + OPTIONS, folder.toString())).isZero();
        assertThat(messages.toString()).contains("not for a cluster job", "did you mean 'veh-a'", "--subcarriers");
    }

    private int run(SparkConf conf, String options, String output) {
        return SparkDrops.run(arguments(options, output), conf, new PrintWriter(messages), new PrintWriter(messages));
    }

    private static List<String> arguments(String options, String output) {
        return Stream.concat(Stream.of(options.split(" ")), Stream.of(output)).toList();
    }

    private static SparkConf conf(String master) {
        return new SparkConf()
                .setMaster(master)
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1");
    }

    private static void assertEqualsTheLocalFolder(Path drops) {
        String[] names = expected.toFile().list();
        assertThat(drops.toFile().list()).hasSize(11).containsExactlyInAnyOrder(names);
        for (String name : names) {
            assertThat(drops.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
        }
    }
}
