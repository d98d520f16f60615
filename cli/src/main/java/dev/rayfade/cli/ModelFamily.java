package dev.rayfade.cli;

import dev.rayfade.model.ChannelModel;
import java.util.List;
import java.util.Map;

/** Channel models that are set up alike. A new family implements this and joins {@link ModelCatalogue}. */
interface ModelFamily {
    /** Returns each model's name and a line about it, in the order to list them. */
    Map<String, String> models();

    /** Returns every option that any of the models reads. */
    List<ModelOption<?>> options();

    /** Sets up a model. A given option that this does not read from the settings is reported as an error. */
    ChannelModel create(String name, ModelSettings settings);
}
