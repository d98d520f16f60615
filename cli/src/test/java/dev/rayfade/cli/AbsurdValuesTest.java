package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.BadInputException;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.models.ModelCatalogue;
import dev.rayfade.jobs.internal.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finds every option that takes numbers, and gives it values that no use has. */
@Timeout(180)
class AbsurdValuesTest extends CommandTestBase {
    private static final String SAMPLED = " --backend scalar --rate 1 --time-samples 1 ";
    private static final String MODEL = "coefficients" + SAMPLED + "-o ~/out --model ";
    private static final String SCM = " --path-loss --shadowing";
    private static final String PATHS = " --path-delays-ns 0 --path-powers-db 0 --k-factor 0";

    /** Any 64-bit value is a seed, and these are bounds that are simply never reached. */
    private static final Set<String> UNBOUNDED = Set.of("--seed", "--drop-index", "--errors", "--period");

    /** The first and third are bounds too, and these lines refuse the others for any value. */
    private static final Set<String> EXEMPT =
            Set.of("stream --frames", "drops --extract", "drops --part-size", "ber --block", "ber --start-time");

    /** Values that can be read as their type, so that only a check of the range can refuse them. */
    private static final List<String> HUGE = List.of("1e300", "9e18", "2e9");

    /** Each command with the lines that make its options apply. */
    static Stream<Arguments> commands() {
        String channel = " --model flat --sample-rate 1M --backend scalar ";
        return Stream.of(
                Arguments.of(
                        new SignalCommand(),
                        List.of(
                                "signal -o ~/out.cf32",
                                "signal --type tone -o ~/out.cf32",
                                "signal --type impulse -o ~/out.cf32")),
                Arguments.of(
                        new EmulateCommand(),
                        List.of(
                                "emulate" + channel + "~/in.cf32 ~/out.cf32 --snr 0",
                                "emulate" + channel + "~/in.cf32 ~/out.cf32")),
                Arguments.of(
                        new StreamCommand(),
                        List.of(
                                "stream" + channel + "--in ~/in.cf32 --out ~/out.cf32 --snr 0",
                                "stream" + channel + "--in ~/in.cf32 --out ~/out.cf32")),
                Arguments.of(new CoefficientsCommand(), List.of(MODEL + "flat")),
                Arguments.of(
                        new DropsCommand(),
                        List.of("drops --model flat --count 1  --subcarriers 1 --subcarrier-spacing 1 -o ~/out"
                                + SAMPLED)),
                Arguments.of(new BerCommand(), List.of("ber --awgn --frames 1 -o ~/out")),
                Arguments.of(new InspectCommand(), List.of("inspect --model flat -o ~/out")),
                Arguments.of(
                        new CorrelationCommand(),
                        List.of("correlation -o ~/out", "correlation --against angle --spectrum uniform -o ~/out")),
                Arguments.of(new FiguresCommand(), List.of("figures -o ~/out")),
                Arguments.of(
                        new ValidateCommand(),
                        List.of("validate", "validate --model uma --setup large-scale --count 200")));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandsOwnOptions(Command command, List<String> lines) {
        succeed("signal --frames 1 -o ~/in.cf32");
        List<String> faults = new ArrayList<>();
        for (Setting<?> option : command.vocabulary().rows()) {
            String name = option.flag();
            if (!option.isSwitch()
                    && !option.namesFiles()
                    && !List.of("NAME", "TYPE", "ID").contains(option.label())
                    && !List.of("--scheme", "--variable").contains(name)
                    && !ModelCatalogue.options().contains(option)
                    && !UNBOUNDED.contains(name)
                    && !EXEMPT.contains(lines.get(0).split(" ")[0] + " " + name)
                    && lines.stream().noneMatch(line -> applies(line, name, largest(option), faults))) {
                faults.add(name + " never applies");
            }
        }
        assertThat(faults).isEmpty();
        assertThat(folder.toFile().list()).containsExactly("in.cf32");
    }

    @Test
    void theModelsOptions() {
        List<String> lines = List.of(
                MODEL + "custom --rays 1" + PATHS + SCM,
                MODEL + "urban-micro" + SCM,
                MODEL + "urban-micro --sectors 3",
                MODEL + "cdl-a --tx 2 --rx 2 --bs-rows 2 --ms-rows 2",
                MODEL + "kronecker --bs-spread 5 --ms-spread 5" + PATHS,
                MODEL + "uma --bs-speed 1 --scatterer-speed 1 --tx 2 --rx 2 --bs-rows 2 --ms-rows 2",
                MODEL + "rma --sectors 3",
                MODEL + "inf-sl",
                MODEL + "tdl-d",
                MODEL + "hst");
        List<String> faults = new ArrayList<>();
        for (Setting<?> option : ModelCatalogue.options()) {
            if (!List.of("", "NAME").contains(option.label())) {
                String value = option.label().equals("N") ? "2e9" : "1e300";
                // Each family checks for itself, so every line is tried.
                if (lines.stream()
                        .filter(line -> applies(line, option.flag(), value, faults))
                        .toList()
                        .isEmpty()) {
                    faults.add(option.flag() + " never applies");
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1e400", "0x10", ""})
    void whatIsNoNumber(String value) {
        for (String option : List.of("--speed", "--aoa", "--rays", "--start-time", "--seed", "--rx")) {
            assertRefused(MODEL + "veh-a " + option + "=" + value, option);
        }
    }

    private static String largest(Setting<?> option) {
        for (String value : HUGE) {
            try {
                option.all(Settings.of(option.name(), value));
                return value;
            } catch (BadInputException e) {
                if (!e.getMessage().matches(".*(too large|fits in 64 bits)")) {
                    return value;
                }
            }
        }
        throw new AssertionError(option.flag() + " takes no number");
    }

    /** Tries a value and its negative, and notes each run that does not end in one line naming the option. */
    private boolean applies(String line, String option, String value, List<String> faults) {
        for (String sign : List.of("", "-")) {
            String command = line.replaceFirst(" " + option + " \\S+", "") + " " + option + "=" + sign + value;
            Result result = run(command);
            if (result.status() != 2
                    || !result.err().contains(option)
                    || result.err().lines().count() != 1) {
                faults.add(command + " -> " + result.err());
            }
            if (result.err().matches("(?s).*(not apply|no effect|give either|--\\S+ needs).*")) {
                return false;
            }
        }
        return true;
    }
}
