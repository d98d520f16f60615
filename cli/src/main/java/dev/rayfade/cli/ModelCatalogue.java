package dev.rayfade.cli;

import dev.rayfade.internal.Names;
import dev.rayfade.model.ChannelModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** All the models that {@code --model} can name. */
final class ModelCatalogue {
    static final List<ModelFamily> FAMILIES =
            List.of(new LinkModels(), new ScenarioModels(), new CdlModels(), new TdlModels());

    private static final Map<String, ModelOption<?>> OPTIONS = new LinkedHashMap<>();

    static {
        FAMILIES.forEach(family -> family.options().forEach(option -> OPTIONS.put(option.name(), option)));
    }

    private ModelCatalogue() {}

    static List<ModelOption<?>> options() {
        return List.copyOf(OPTIONS.values());
    }

    /** Returns the model option with a name, dashes included. */
    static Optional<ModelOption<?>> option(String name) {
        return Optional.ofNullable(OPTIONS.get(name));
    }

    static ChannelModel create(String name, ModelSettings settings) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (ModelFamily family : FAMILIES) {
            if (family.models().containsKey(lower)) {
                ChannelModel model = family.create(lower, settings);
                settings.refuseUnread("the model " + lower);
                return model;
            }
        }
        throw Names.unknown(
                "model",
                name,
                FAMILIES.stream().flatMap(f -> f.models().keySet().stream()).toList());
    }
}
