package dev.rayfade.jobs.internal.models;

import dev.rayfade.internal.Names;
import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.model.ChannelModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** All the models that {@code --model} can name. */
public final class ModelCatalogue {
    public static final List<ModelFamily> FAMILIES = List.of(
            new LinkModels(),
            new ScenarioModels(),
            new NrModels(),
            new CdlModels(),
            new TdlModels(),
            new UnfadedModels());

    private ModelCatalogue() {}

    /** Returns every family's settings. One that families share comes once, in the words of the first. */
    public static List<Setting<?>> options() {
        List<Setting<?>> all = new ArrayList<>();
        Map<String, Setting<?>> byName = new HashMap<>();
        for (ModelFamily family : FAMILIES) {
            for (Setting<?> option : family.options()) {
                Setting<?> earlier = byName.putIfAbsent(option.name(), option);
                if (earlier == null || !option.sharesDefinitionWith(earlier)) {
                    all.add(option);
                }
            }
        }
        return all;
    }

    /** Returns whether a setting is one of two that displace each other, except with this model, which takes both. */
    public static boolean takesBoth(String model, String setting) {
        return model.equalsIgnoreCase(UnfadedModels.HST)
                && (setting.equals(ModelOptions.SPEED.name()) || setting.equals(ProfileOptions.DOPPLER.name()));
    }

    public static List<String> names() {
        return FAMILIES.stream()
                .flatMap(family -> family.models().keySet().stream())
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
        throw Names.unknown("model", name, names());
    }
}
