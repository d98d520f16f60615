package dev.rayfade.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.BadInputException;
import dev.rayfade.io.internal.NpyHeader;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks the table, so that a new row is covered without a new test. */
class RepeatTest {
    private static final List<String> NUMBERS = List.of("-40", "3", "12.5", "2000", "0.0001", "0", "scalar");
    private static final Settings CHANNEL =
            Settings.of(Map.of("model", "ped-a", "rx", 2, "seed", 7, "backend", "vector", "sample-rate", "1M"));

    @TempDir
    Path folder;

    static Stream<String> recorded() {
        return Table.rows(Scope.RECORDED).stream().map(Setting::name);
    }

    @ParameterizedTest
    @MethodSource("recorded")
    void aRecordedSettingSurvives(String name) throws Exception {
        Setting<?> row = Vocabulary.RECORDED.rows().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(row.namesFiles()).as("a record may come from anyone").isFalse();
        List<String> values = row.isSwitch() ? List.of("true") : row.choices().isEmpty() ? NUMBERS : row.choices();
        int accepted = 0;
        for (String value : values) {
            accepted += survives(row, value) ? 1 : 0;
        }
        assertThat(accepted).as("values of %s that were accepted", name).isPositive();
    }

    /** Returns false if the value suits none of a few runs. */
    private boolean survives(Setting<?> row, String value) throws Exception {
        byte[] bytes = new byte[1600];
        new Random(1).nextBytes(bytes);
        Path raw = Files.write(folder.resolve("raw.bin"), bytes);
        Files.write(folder.resolve("real.sigmf-data"), bytes);
        Path real = Files.writeString(
                folder.resolve("real.sigmf-meta"),
                "{\"global\": {\"core:datatype\": \"ri16_le\", \"core:num_channels\": 2}}");
        Path named = folder.resolve("named.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(named))) {
            zip.putNextEntry(new ZipEntry("scalar.npy"));
            zip.write(NpyHeader.of("<c8", 10));
            zip.write(new byte[80]);
        }
        Settings plain = CHANNEL.with("input-format", "ci16_le");
        for (Map.Entry<Settings, Path> run : List.of(
                Map.entry(plain, raw),
                Map.entry(plain.with("snr", 20), raw),
                Map.entry(CHANNEL, real),
                Map.entry(CHANNEL, named))) {
            byte[] first;
            try {
                first = emulate(run.getKey().with(row.name(), value), run.getValue(), "first");
            } catch (BadInputException e) {
                continue;
            }
            Settings repeat = Settings.of("repeat", folder.resolve("first.sigmf-meta"));
            assertThat(emulate(repeat, run.getValue(), "again")).isEqualTo(first);
            assertThat(options("again")).isEqualTo(options("first"));
            if (!value.equals("auto")) {
                assertThat(options("again")).containsEntry(row.name().replace('-', '_'), value);
            }
            if (!value.equals("0")
                    && Table.rows(List.of(Scope.IMPAIRMENT, Scope.NOISE)).contains(row)) {
                assertThat(emulate(run.getKey(), raw, "without"))
                        .as("%s has an effect", row.name())
                        .isNotEqualTo(first);
            }
            return true;
        }
        return false;
    }

    @Test
    void givenSettingsDisplaceRecordedOnes() throws Exception {
        Path in = Files.write(folder.resolve("in.cf32"), new byte[800]);
        emulate(
                CHANNEL.with("snr", 9)
                        .with("signal-power", 2)
                        .with("device", "0")
                        .with("gain", -1),
                in,
                "first");
        Settings repeat = Settings.of("repeat", folder.resolve("first.sigmf-meta"));

        emulate(repeat.with("noise-level", -9).with("backend", "scalar"), in, "again");

        assertThat(options("again"))
                .containsEntry("noise_level", "-9")
                .containsEntry("gain", "-1")
                .containsEntry("backend", "scalar")
                .doesNotContainKeys("snr", "signal_power", "device");
    }

    private byte[] emulate(Settings settings, Path in, String name) throws Exception {
        Listener quiet = new Listener() {
            @Override
            public void warning(String text) {}
        };
        FileJob.of(settings, quiet).run(in, folder.resolve(name + ".sigmf-meta"));
        return Files.readAllBytes(folder.resolve(name + ".sigmf-data"));
    }

    private Map<String, String> options(String name) {
        Map<String, String> options = new HashMap<>();
        TextFiles.readJson(folder.resolve(name + ".sigmf-meta"))
                .get("global")
                .get("rayfade:options")
                .members()
                .forEach((key, value) -> options.put(key, value.string()));
        return options;
    }
}
