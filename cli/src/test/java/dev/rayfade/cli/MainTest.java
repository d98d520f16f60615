package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.rayfade.jobs.internal.Failures;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.testing.Signals;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest extends CommandTestBase {
    @Test
    void listsAndRunsCommandsFromOtherModules() {
        assertThat(succeed("--help").out()).contains("emulate", "echo", "Print a number.");
        assertThat(succeed("echo 7.68M").out()).isEqualTo("7680000");
        assertRefused("echo 1.5", "not a whole number");
        assertRefused("emulat", "did you mean 'emulate'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "emulate", "coefficients", "drops", "signal", "models", "devices", "tune"})
    void everyCommandHasHelp(String command) {
        assertThat(succeed(command + " --help").out()).startsWith("Usage: rayfade " + command);
    }

    /** The table guards its own names. This covers those that commands add. */
    @Test
    void noNameIsDefinedTwice() {
        List<Setting<?>> all = Main.commands().values().stream()
                .map(Supplier::get)
                .filter(Command.class::isInstance)
                .<Setting<?>>flatMap(command -> ((Command) command).vocabulary().rows().stream())
                .toList();
        assertThat(all).extracting(Setting::name).contains("seconds", "plot", "snr");
        assertThatNoException().isThrownBy(() -> Vocabulary.of().and(all));
    }

    @Test
    void listsWhatThereIs() {
        assertThat(succeed("--version").out()).startsWith("rayfade ");
        assertThat(succeed("models").out()).contains("ped-a-los", "custom", "--k-factor");
        assertThat(succeed("devices").out()).contains("opencl", "vector", "scalar  0", "auto chooses");
    }

    @Test
    void otherFailuresGetOneLineAndStatusOne() {
        StringWriter err = new StringWriter();
        assertThat(Failures.report(new OutOfMemoryError(), new PrintWriter(err)))
                .isEqualTo(1);
        assertThat(err.toString()).contains("-Xmx").hasLineCount(1);
    }

    @Test
    void signalWritesTheAskedToneAndRefusesIdleOptions() throws IOException {
        succeed("signal --type tone --frequency -100k --sample-rate 1M --seconds 0.04 -o ~/t.cf32");
        assertThat(Signals.nmseDb(floats("t.cf32", 0), Signals.tone(-0.1, 0, 40_000)))
                .isLessThan(-130);
        assertRefused("signal --frequency 1k -o ~/t.cf32", "--frequency does not apply to --type ofdm");
        assertRefused("signal --frames 1k --seconds 1 -o ~/t.cf32", "not both");
        assertRefused("signal --tx 0 -o ~/t.cf32", "number of antennas");
    }

    @Test
    void aSlowRateShowsInTheProgressBar() {
        Progress progress = new Progress(new PrintWriter(new StringWriter()), OptionalLong.of(1000), "frames");
        progress.show(500);
        assertThat(progress.line(2)).endsWith("50%, 250 frames/s, 2 s left");
    }
}
