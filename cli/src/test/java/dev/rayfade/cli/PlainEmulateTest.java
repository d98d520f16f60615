package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class PlainEmulateTest {
    static Stream<String> plainLines() {
        List<String> everyFlag = new ArrayList<>();
        for (Setting<?> setting : Vocabulary.FILE_JOB.rows()) {
            everyFlag.add(0, setting.flag() + (setting.isSwitch() ? "" : " " + setting.name()));
        }
        return Stream.of(
                String.join(" ", everyFlag),
                "a --model veh-a - --gain -3e1",
                "--no-checksum false b",
                "--in - --out - --report a=b,c");
    }

    @ParameterizedTest
    @MethodSource("plainLines")
    void readsWhatPicocliDoes(String line) {
        List<PlainEmulate> read = new ArrayList<>();
        EmulateCommand real = new EmulateCommand();
        Command recorder = new Command("", real.vocabulary()) {
            @Override
            List<PositionalParamSpec.Builder> files() {
                return real.files();
            }

            @Override
            OptionSpec.Builder flag(Setting<?> setting) {
                return real.flag(setting);
            }

            @Override
            int run(Settings flags, Console console) {
                read.add(new PlainEmulate(flags, givenFiles()));
                return 0;
            }
        };
        assertThat(new CommandLine(recorder.declare()).execute(line.split(" "))).isZero();

        PlainEmulate plain =
                PlainEmulate.read(List.of(("emulate " + line).split(" "))).orElseThrow();
        assertThat(read).containsExactly(plain);
        assertThat(plain.flags().texts())
                .containsExactlyEntriesOf(read.get(0).flags().texts());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stream --model flat",
                "emulate --help",
                "emulate --model=flat a b",
                "emulate --model flat --model eva",
                "emulate --modle flat",
                "emulate --model",
                "emulate --model --rx 2",
                "emulate -o b",
                "emulate -- -a b",
                "emulate a b c",
                "emulate a\0b",
                "emulate --report a\0b"
            })
    void leavesTheRestToPicocli(String line) {
        assertThat(PlainEmulate.read(List.of(line.split(" ")))).isEmpty();
    }
}
