package dev.rayfade.jobs.internal.embed;

import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.JsonObject;
import dev.rayfade.jobs.internal.models.ModelCatalogue;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Which settings each job on arrays takes. The package's help is made from this when it is built. */
public final class Keywords {
    static final Vocabulary SIGNAL =
            Vocabulary.DESK.without(Table.SAVE_SCHEDULE).and(Table.SAVE_DROP);

    static final Vocabulary DROPS = Vocabulary.DROPS_JOB
            .without(
                    Table.OUTPUT,
                    Table.REPORT,
                    Table.PART_SIZE,
                    Table.DROP,
                    Table.TRACE,
                    Table.TRACE_END,
                    Table.SAVE_DROP)
            .without(Table.METHOD, Table.DELAYS, Table.ACCURACY, Table.BLOCK)
            .and(Table.DROP_INDEX.described("K", "Start at the seed's drop number K (default 0)."));

    private Keywords() {}

    /** Writes the settings and the models as JSON, to the file that is named. */
    public static void main(String[] args) {
        Map<String, String> models = new LinkedHashMap<>();
        ModelCatalogue.FAMILIES.forEach(family -> models.putAll(family.models()));
        JsonObject json = new JsonObject()
                .put("signal", help(SIGNAL))
                .put("drops", help(DROPS))
                .put("models", models);
        AtomicOutput.write(Path.of(args[0]), json.toBytes());
    }

    private static Map<String, String> help(Vocabulary vocabulary) {
        Map<String, String> lines = new LinkedHashMap<>();
        vocabulary
                .rows()
                .forEach(row -> lines.put(row.name(), (row.isSwitch() ? "" : "[" + row.label() + "] ") + row.help()));
        return lines;
    }
}
