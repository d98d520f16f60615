package dev.rayfade.jobs.internal.models;

import dev.rayfade.jobs.internal.settings.Setting;
import dev.rayfade.model.ChannelModel;
import java.util.List;
import java.util.Map;

/** Channel models that are set up alike. A new family implements this and joins {@link ModelCatalogue}. */
public interface ModelFamily {
    /** Returns each model's name and a line about it, in the order to list them. */
    Map<String, String> models();

    /** Returns every option that any of the models reads. */
    List<Setting<?>> options();

    /** Sets up a model. A given option that this does not read from the settings is reported as an error. */
    ChannelModel create(String name, ModelSettings settings);
}
