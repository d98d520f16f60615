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

class PlainCommandTest {
    static Stream<String> plainLines() {
        return Stream.of(
                "emulate " + everyFlag(Vocabulary.FILE_JOB),
                "emulate a --model veh-a - --gain -3e1",
                "emulate --no-checksum false b",
                "emulate --in - --out - --report a=b,c",
                "drops " + everyFlag(Vocabulary.DROPS_JOB),
                "drops -o folder --count 3 --model eva");
    }

    private static String everyFlag(Vocabulary vocabulary) {
        List<String> flags = new ArrayList<>();
        for (Setting<?> setting : vocabulary.rows()) {
            flags.add(0, setting.flag() + (setting.isSwitch() ? "" : " " + setting.name()));
        }
        return String.join(" ", flags);
    }

    @ParameterizedTest
    @MethodSource("plainLines")
    void readsWhatPicocliDoes(String line) {
        List<PlainCommand> read = new ArrayList<>();
        boolean drops = line.startsWith("drops");
        Command real = drops ? new DropsCommand() : new EmulateCommand();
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
                read.add(new PlainCommand(drops, flags, givenFiles()));
                return 0;
            }
        };
        assertThat(new CommandLine(recorder.declare()).execute(line.split(" ", 2)[1].split(" ")))
                .isZero();

        PlainCommand plain = PlainCommand.read(List.of(line.split(" "))).orElseThrow();
        assertThat(read).containsExactly(plain);
        assertThat(plain.flags().texts())
                .containsExactlyEntriesOf(read.get(0).flags().texts());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stream --model flat",
                "emulate --help",
                "drops folder",
                "drops --extract 3 -o a",
                "drops -o a --output b",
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
        assertThat(PlainCommand.read(List.of(line.split(" ")))).isEmpty();
    }
}
