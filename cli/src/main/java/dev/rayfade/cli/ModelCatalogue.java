package dev.rayfade.cli;

import dev.rayfade.internal.Names;
import dev.rayfade.model.ChannelModel;
import java.util.List;
import java.util.Locale;

/** All the models that {@code --model} can name. */
final class ModelCatalogue {
    static final List<ModelFamily> FAMILIES =
            List.of(new LinkModels(), new ScenarioModels(), new CdlModels(), new TdlModels());

    private ModelCatalogue() {}

    static List<ModelOption<?>> options() {
        return FAMILIES.stream()
                .<ModelOption<?>>flatMap(family -> family.options().stream())
                .distinct()
                .toList();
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
