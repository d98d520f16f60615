package dev.rayfade.jobs;

import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.models.ModelCatalogue;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import dev.rayfade.model.ChannelModel;
import java.util.List;

/** The channel models by name, for use with {@link dev.rayfade.Emulator} and {@link dev.rayfade.Coefficients}. */
public final class Models {
    private Models() {}

    /** Returns every name that the setting {@code model} takes. */
    public static List<String> names() {
        return ModelCatalogue.names();
    }

    /** Returns the drop that a job would use, from {@code model} and its settings, or from a {@code drop} file. */
    public static Drop drop(Settings settings) {
        return (Drop) choice(settings, Vocabulary.CHANNEL.without(Table.TRACE)).channel(1, false);
    }

    /** The same, or the channel of a {@code trace}. */
    public static Channel channel(Settings settings) {
        return choice(settings, Vocabulary.CHANNEL).channel(1, false);
    }

    /** Returns the {@code model} with its settings. Seeds and drop numbers are left to the caller. */
    public static ChannelModel model(Settings settings) {
        return choice(settings, Vocabulary.CHANNEL.without(Table.DROP, Table.TRACE, Table.SEED, Table.DROP_INDEX))
                .model(1);
    }

    private static ChannelChoice choice(Settings settings, Vocabulary known) {
        return new ChannelChoice(known.without(Table.SAVE_DROP).resolve(settings), Listener.LOGGING);
    }
}
