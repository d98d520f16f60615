package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.io.internal.Node;
import dev.rayfade.io.internal.TextFiles;
import dev.rayfade.testing.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings as other programs leave them. Each holds 600 frames of one tone, and its negative on a second antenna. */
class InputFormsTest extends CommandTestBase {
    static final String SCRIPT = "src/test/resources/dev/rayfade/cli/make_inputs.py";

    private static final String WIRE = "emulate --model awgn --backend scalar ";

    @TempDir
    static Path inputs;

    @BeforeAll
    static void makeInputs() throws Exception {
        DropsPythonTest.python(SCRIPT, inputs.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kiwi.wav            | 1 | |
            kiwi-killed.wav     | 1 | | last 11 bytes are no whole chunk
            unclosed.wav        | 1 | | states 0 bytes of samples, but 2400
            stale.wav           | 1 | | states 800 bytes of samples, but 2400
            piped.wav           | 1 | | states 2147479552 bytes
            wav.cf32            | 1 | |
            tagged.wav          | 1 | | last 128 bytes
            tone.wv             | 1 | |
            killed.wv           | 1 | | states 9600 bytes of samples, but 2400
            float.iq.tar        | 1 | |
            short.iq.tar        | 1 | |
            polar.iq.tar        | 1 | |
            two.iq.tar          | 2 | |
            meta.cfile          | 1 | |
            meta-killed.cfile   | 1 | | never closed
            meta-rates.cfile    | 1 | | rate changes from 1000000 to 2000000 Hz
            row.mat             | 1 | |
            column.mat          | 1 | |
            two.mat             | 2 | --sample-rate 1M |
            two-rows.mat        | 2 | --sample-rate 1M |
            keysight.mat        | 1 | |
            instrument.mat      | 1 | |
            apart.mat           | 1 | --sample-rate 1M --real-as-iq |
            several.mat         | 1 | --sample-rate 1M --variable sent |
            several.mat         | 2 | --sample-rate 1M --variable sent,heard |
            timed.mat           | 1 | --sample-rate 1M | taken from x, and not from t
            two.npz             | 2 | |
            packed.npz          | 1 | --sample-rate 1M |
            npy.bin             | 1 | --sample-rate 1M |
            killed.npy          | 1 | --sample-rate 1M | states 900 x 1
            unclosed.npy        | 1 | --sample-rate 1M | states 0 x 1
            appended.npy        | 1 | --sample-rate 1M | only this first array
            tone.c64            | 1 | --sample-rate 1M |
            killed.cf32         | 1 | --sample-rate 1M | frame 600 has only 3
            old.csv             | 1 | --sample-rate 1M --input-format cf32_le |
            plain.csv           | 1 | --sample-rate 1M |
            spaces.txt          | 1 | --sample-rate 1M |
            numpy.txt           | 1 | --sample-rate 1M |
            swapped.csv         | 1 | --sample-rate 1M |
            two.csv             | 2 | --sample-rate 1M |
            wide.csv            | 2 | --sample-rate 1M --tx 2 |
            matlab.csv          | 2 | --sample-rate 1M |
            extra.csv           | 1 | --sample-rate 1M | are not read: 'RSSI'
            instrument.csv      | 1 | |
            excel.csv           | 1 | --sample-rate 1M |
            killed.csv          | 1 | --sample-rate 1M | line 601: this last line is cut short
            cut.csv             | 1 | --sample-rate 1M | line 601: this last line is cut short
            zeros.csv           | 1 | --sample-rate 1M | line 601: this last line is cut short
            empty.csv           | 1 | --sample-rate 1M | lines of empty cells
            pandas.csv          | 1 | --sample-rate 1M | as pandas writes them
            rate.csv            | 1 | |
            grouped.csv         | 1 | --sample-rate 1M |
            comment.csv         | 1 | --sample-rate 1M | '# magnitude phase' above them
            real-first.csv      | 1 | --sample-rate 1M |
            upper.csv           | 1 | --sample-rate 1M |
            labelled.csv        | 1 | --sample-rate 1M | are not read: 'name'
            units.txt           | 1 | --sample-rate 1M |
            counted.csv         | 1 | --sample-rate 1M |
            order.csv           | 2 | --sample-rate 1M |
            nested.mat          | 1 | --sample-rate 1M | and not from settings
            old.sigmf-meta      | 1 | |
            quoted.sigmf-meta   | 1 | |
            wrapped.sigmf-meta  | 1 | |
            rates.sigmf-meta    | 1 | | captures[1].core:sample_rate: the sample rate changes to 2000000 Hz
            doubles.sigmf-meta  | 1 | --input-format cf64_le --override-metadata |
            needy.sigmf-meta    | 1 | --override-metadata |
            wrong.sigmf-meta    | 1 | --override-metadata --input-format cf32_le --sample-rate 1M --tx 1 |
            broken.sigmf-meta   | 1 | --ignore-metadata --input-format cf32_le --sample-rate 1M |
            """)
    void theWholeToneIsReadAtItsRate(String name, int antennas, String flags, String warning) throws IOException {
        String err = succeed(WIRE + inputs.resolve(name) + " ~/out.cf32 " + (flags == null ? "" : flags))
                .err();
        assertThat(err).contains(antennas + " tx, " + antennas + " rx at 1000000 Hz");
        List<String> warnings =
                err.lines().filter(line -> line.contains("warning")).toList();
        if (warning == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(warning);
        }
        assertTone("out.cf32", antennas);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            joined.wav       | a second WAV file starts at byte 2456
            secret.wv        | encrypted
            meta.cfile.hdr   | only the detached headers
            polar.mat        | magnitudes and phases
            several.mat      | several arrays: sent, heard; name the one with the samples with --variable
            struct.mat       | outside any struct
            four.mat         | save it with -v7
            apart.mat        | --real-as-iq
            packed.cf32      | packed with gzip; unpack it first
            pickle.dat       | a Python pickle
            hdf.cf32         | an HDF5 file
            polar.csv        | 'magnitude' and 'phase' are not understood
            wide.csv         | give --tx 2 if they are I and Q in turn
            nan-first.csv    | is neither a name nor a complex number
            comma.csv        | look like decimal marks
            words.txt        | it has 4 values and no header
            row.csv          | by transposing
            rows.csv         | by transposing
            half.sigmf-meta  | half-precision
            gap.csv          | line 601: a value of I or Q is missing
            word.csv         | line 601: 'n/a' is not a plain number
            needy.sigmf-meta | does not change what the samples mean, give --override-metadata
            wrong.sigmf-meta | give --input-format and --override-metadata
            """)
    void whatCannotBeReadIsNamed(String name, String message) {
        Result result = run(WIRE + "--sample-rate 1M " + inputs.resolve(name) + " ~/out.cf32");
        assertThat(result.err().lines().reduce((before, last) -> last))
                .get()
                .asString()
                .contains(message);
        assertThat(result.status()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vector", "opencl"})
    void doublesThatAreLabelledFloatsGetAdviceThatWorks(String backend) {
        Require.backend(backend);
        assertThat(succeed(WIRE.replace("scalar", backend) + inputs.resolve("doubles.sigmf-meta") + " ~/out.cf32")
                        .err())
                .containsOnlyOnce("no receiver gives")
                .contains("give --input-format cf64_le --override-metadata");
    }

    @Test
    void anUnknownHeaderIsPointedOutAndAKnownOneCanBeIgnored() throws IOException {
        assertThat(run(WIRE + "--sample-rate 1M " + inputs.resolve("unknown.cf32") + " ~/out.cf32")
                        .err())
                .contains("starts with the text 'Recorded with");
        succeed(WIRE + "--sample-rate 1M --ignore-metadata --input-format ci8 " + inputs.resolve("kiwi.wav")
                + " ~/raw.cs8");
        assertThat(folder.resolve("raw.cs8")).hasSameBinaryContentAs(inputs.resolve("kiwi.wav"));
    }

    @Test
    void aConstantSignalThatSpellsTextIsStillSamples() throws IOException {
        Files.writeString(folder.resolve("in.sc16"), "\n 90".repeat(2000));
        succeed(WIRE + "--sample-rate 1M ~/in.sc16 ~/out.sc16");
        assertThat(folder.resolve("out.sc16")).hasSameBinaryContentAs(folder.resolve("in.sc16"));
    }

    @Test
    void aStreamTakesTheSameFormsAndFlags() throws IOException {
        String stream = "stream --model awgn --backend vector --warm-up 0 --sample-rate 1M --out ~/out.cf32 --in ";
        assertThat(succeed(stream + inputs.resolve("unclosed.wav")).err()).containsOnlyOnce("never closed");
        assertTone("out.cf32", 1);
        succeed(stream + inputs.resolve("several.mat") + " --variable sent,heard");
        assertTone("out.cf32", 2);
    }

    @Test
    void aHeaderInAPipeIsNotTakenForSamples() throws Exception {
        ProcessBuilder piped = java(WIRE + "--sample-rate 1M - ~/out.cf32")
                .redirectInput(inputs.resolve("kiwi.wav").toFile());
        assertThat(piped.start().waitFor()).isEqualTo(2);
        assertThat(folder.resolve("stderr"))
                .content()
                .contains("it is a WAV file, but a pipe carries only raw samples");
    }

    @Test
    void anOutputKeepsOnlyWhatSigmfsSchemaAllows() {
        assertThat(succeed(WIRE + inputs.resolve("quoted.sigmf-meta") + " ~/out.sigmf-meta")
                        .err())
                .contains("core:datetime is not valid SigMF");
        Node root = TextFiles.readJson(folder.resolve("out.sigmf-meta"));
        Node capture = root.get("captures").items().get(0);
        assertThat(capture.members()).containsOnlyKeys("core:sample_start", "core:frequency");
        assertThat(capture.get("core:frequency").number()).isEqualTo(2.4e9);
        assertThat(root.get("annotations")
                        .items()
                        .get(0)
                        .get("core:sample_count")
                        .number())
                .isEqualTo(10);
        assertThat(root.get("global").get("core:description").string()).isEqualTo("7");
    }

    @Test
    void anOutputsNameDoesNotPromiseWhatItIsNot() throws IOException {
        for (String name : List.of("rx.csv", "rx.h5", "rx.iq.tar", "rx.wv")) {
            assertRefused("signal -o ~/" + name, "IQ cannot be written as");
        }
        assertRefused("signal --tx 8 --sample-rate 122.88M --frames 1 -o ~/rx.wav", "cannot state 7864320000 bytes");
        String gains = "coefficients --model flat --rate 1 --time-samples 1 -o ~/";
        assertRefused(gains + "h.mat", "would hold NPY");
        assertRefused(gains + "h.npy --save-drop ~/d.mat", "would hold JSON");
        assertRefused("inspect --model flat -o ~/i.pdf", "would hold PNG");
        assertRefused("ber --awgn --frames 1 -o ~/b.xlsx", "would hold CSV");
        assertThat(folder).isEmptyDirectory();
        succeed("signal --frames 3 -o ~/rx.bin");
        assertThat(Files.size(folder.resolve("rx.bin"))).isEqualTo(24);
    }

    @Test
    void valuesWithUnitsGiveTheSameSamples() {
        String emulate = "emulate --backend scalar --model cdl-c " + inputs.resolve("tone.c64");
        succeed(emulate
                + " ~/plain.cf32 --carrier 3.5e9 --sample-rate 1920000 --speed 36 --delay-spread-ns 300 --gain -10");
        succeed(emulate
                + " ~/units.cf32 --carrier 3.5GHz --sample-rate 1.92MHz --speed 10m/s"
                + " --delay-spread-ns 0.3us --gain -10dB");
        assertThat(folder.resolve("units.cf32")).hasSameBinaryContentAs(folder.resolve("plain.cf32"));
    }

    private void assertTone(String name, int antennas) throws IOException {
        float[] expected = new float[2 * antennas * 600];
        for (int i = 0; i < expected.length / 2; i++) {
            int frame = i / antennas;
            double size = i % antennas == 0 ? 0.25 : -0.25;
            expected[2 * i] = (float) (size * Math.cos(2 * Math.PI * 0.01 * frame));
            expected[2 * i + 1] = (float) (size * Math.sin(2 * Math.PI * 0.01 * frame));
        }
        // Half a step of 16 bits.
        assertThat(floats(name, 0)).containsExactly(expected, within(1.6e-5f));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"emulate %s ~/one.sigmf-meta ~/out.cf32", "stream %s --in ~/one.sigmf-meta --out ~/out.cf32"})
    void onlyAStatedAntennaCountOverridesAFiles(String command) {
        succeed("signal --frames 100 --sample-rate 1M -o ~/one.sigmf-meta");
        String fixed = "--sample-rate 1M --backend scalar --override-metadata --model flat --tx 2";
        succeed(command.formatted(fixed + " --save-drop ~/two.json"));
        assertThat(folder.resolve("out.cf32")).hasSize(50 * 8);
        Result unstated = run(command.formatted(fixed.replace("--model flat --tx 2", "--drop ~/two.json")));
        assertThat(unstated.status()).isEqualTo(2);
        assertThat(unstated.err()).contains("one.sigmf", "antenna");
    }
}
