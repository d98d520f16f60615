package dev.rayfade.jobs.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    private static final List<Setting<?>> ALL = Table.rows(List.of(Scope.values()));

    @Test
    void aNameHasOneRow() {
        assertThat(ALL).extracting(Setting::name).doesNotHaveDuplicates();
    }

    @Test
    void aSecondDefinitionIsRefusedButOtherWordsAreNot() {
        assertThatThrownBy(() -> Vocabulary.of(Setting.number("gain", "DB", "Another.")))
                .hasMessage("the setting gain is defined twice");
        assertThatThrownBy(() -> Vocabulary.of(Setting.toggle("new", "One."), Setting.toggle("new", "Two.")))
                .hasMessage("the setting new is defined twice");
        assertThat(Vocabulary.of(Table.GAIN, Table.GAIN.described("DB", "Other words."))
                        .rows())
                .extracting(Setting::help)
                .containsExactly("Other words.");
    }

    @Test
    void whatIsDisplacedExists() {
        assertThat(ALL.stream().flatMap(row -> row.displaces().stream()))
                .isNotEmpty()
                .allMatch(name -> Table.find(name).isPresent());
    }
}
