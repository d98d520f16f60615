package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.testing.Require;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs the cases of a contract that a slow driver has time for, in a GPU's shape. The loader picks its drivers once for
 * a process, so pom.xml starts one for each.
 */
final class SlowDriver implements ExecutionCondition, BeforeAllCallback, AfterAllCallback {
    private final String name;
    private final boolean listedRun;
    private final List<String> cases;
    private final Set<String> seen = new HashSet<>();
    private boolean present;

    private SlowDriver(String name, boolean listedRun, String... cases) {
        this.name = name;
        this.listedRun = listedRun;
        this.cases = List.of(cases);
    }

    /** Each case is a test's name, alone for all its rows or followed by one of them. */
    static SlowDriver only(String name, String... cases) {
        return new SlowDriver(name, true, cases);
    }

    static SlowDriver allBut(String name, String... cases) {
        return new SlowDriver(name, false, cases);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        try {
            present = Backends.choose("opencl", null).device().name().contains(name);
        } catch (BackendException e) {
            present = false;
        }
        Require.that(present, name + " is not installed, or not selected");
        System.setProperty("rayfade.opencl.lanes", "1");
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (context.getTestMethod().isEmpty()) {
            return ConditionEvaluationResult.enabled("a class");
        }
        String test = context.getRequiredTestMethod().getName();
        String row = context.getDisplayName().replaceFirst("^\\[\\d+]", test);
        seen.addAll(List.of(test, row));
        boolean rowsDecide = !row.startsWith(test + " ") && cases.stream().anyMatch(c -> c.startsWith(test + " "));
        return rowsDecide || listedRun == (cases.contains(test) || cases.contains(row))
                ? ConditionEvaluationResult.enabled("chosen")
                : ConditionEvaluationResult.disabled("left out on " + name);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        System.clearProperty("rayfade.opencl.lanes");
        if (present) {
            assertThat(seen).as("the contract's cases").containsAll(cases);
        }
    }
}
