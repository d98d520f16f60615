package dev.rayfade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.io.DropFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that release 0.1.0 wrote. Every later release must open them, so they are never written anew. */
class VersionOneTest extends CommandTestBase {
    private static final String FIXTURES = "src/test/resources/version-1/";

    /** Extracting draws the drop again and compares it with the stored arrays, so this pins the seeds as well. */
    @ParameterizedTest
    @ValueSource(strings = {"scm", "scenario", "cdl", "tdl"})
    void foldersAndDropFilesStillOpen(String name) {
        succeed("drops --extract 1 " + FIXTURES + name + " -o ~/drop.json");
        assertThat(DropFiles.read(folder.resolve("drop.json")))
                .isEqualTo(DropFiles.read(Path.of(FIXTURES + name + ".drop.json")));
    }

    @Test
    void aConfigurationStillGivesItsDrop() {
        succeed("coefficients --config " + FIXTURES + "scm.yaml -o ~/h.npy --save-drop ~/drop.json");
        assertThat(DropFiles.read(folder.resolve("drop.json")))
                .isEqualTo(DropFiles.read(Path.of(FIXTURES + "scm.drop.json")));
    }
}
