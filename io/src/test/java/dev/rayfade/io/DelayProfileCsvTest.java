package dev.rayfade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rayfade.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelayProfileCsvTest {
    private static final List<List<Double>> EXPECTED = List.of(List.of(0.0, 310.5, 1090.0), List.of(0.0, -1.5, -10.0));

    @TempDir
    Path folder;

    private List<List<Double>> read(String text, String charset) throws IOException {
        DelayProfileCsv profile = DelayProfileCsv.read(Files.write(folder.resolve("p.csv"), text.getBytes(charset)));
        return List.of(profile.delaysNs(), profile.powersDb());
    }

    @Test
    void readsWhatSpreadsheetsSave() throws IOException {
        assertThat(read("delay_ns,power_db\n0,0\n310.5,-1.5\n1090,-10", "UTF-8"))
                .isEqualTo(EXPECTED);
        assertThat(read(
                        "\uFEFFsep=;\r\nMy profile;;\r\n;;\r\nTap;Delay (µs);Power [dB]\r\n"
                                + "1;0;0\r\n2;0,3105;−1,5\r\n;;\r\n3;1,090;-10\r\n",
                        "UTF-8"))
                .isEqualTo(EXPECTED);
        assertThat(read("\"Relative power (dB)\"\t\"Delay (s)\"\n0\t0\n-1.5\t3.105E-07\n-10\t1.09e-6\n", "UTF-16"))
                .isEqualTo(EXPECTED);
        assertThat(read("Delay µs, Gain dB, Note\r0, 0,\"a, b\"\r.3105, –1.5\r1.09, -10\r", "windows-1252"))
                .isEqualTo(EXPECTED);
        assertThat(read("tap".repeat(100_000) + "\ndelay_ns,power_db\n0,0\n310.5,-1.5\n1090,-10", "UTF-8"))
                .isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({
        "delay_ns;power_dbm, 50;-10",
        "Delay (nsec);Power (dB), 50;-10",
        "Tau [microseconds];Avg. pwr [dBm], 0.05;-10",
        "Excess delay (ps);Attenuation (dB), 50000;10",
        "Time (ns);Power (linear), 50;0.1"
    })
    void columnsAreFoundByMeaning(String header, String row) throws IOException {
        assertThat(read(header + "\n" + row, "UTF-8")).containsExactly(List.of(50.0), List.of(-10.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "0,0/310,-1|start with a line such as delay_ns,power_db",
                "delay,power_db/0,0|the column 'delay' is not understood as a delay with its unit",
                "delay_ns,power_w/0,1|the column 'power_w' is not understood as a power in dB",
                "delay_ns,strength/0,1|none of the columns 'delay_ns', 'strength' is a power in dB",
                "delay_ns,power_db,delay_ns,power_db/0,0,0,0|and 3, 'delay_ns', mean the same",
                "delay_ns,power_db,gain_db/0,0,0|keep one profile in a file",
                "delay_ns,power_db/0,0/310,|line 3: '' is not a plain number",
                "delay_ns,power_db/\"1,090\",0|line 2: '1,090' may have",
                "delay_ns;power_db/1.090;0|line 2: '1.090' may have",
                "delay_ns,power_db/310,-1,5|line 2: more values",
                "delay_s,power_db/310,0|line 2: the delay in seconds must be",
                "delay_ns,power_db/# note/#NUM!,0|line 3: '#NUM!' is not",
                "delay_ns,power_db|the number of paths"
            })
    void refusesWhatIsAmbiguousOrWrong(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), "UTF-8"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
