package dev.rayfade.jobs.internal.live;

import dev.rayfade.BadInputException;
import dev.rayfade.channel.Channel;
import dev.rayfade.channel.Drop;
import dev.rayfade.internal.Channels;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.settings.Scope;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A link's settings, all but the noise's, and the channel that they give.
 *
 * @param draw gives the channel of other settings
 */
public record LinkState(Settings settings, Channel channel, Function<Settings, Channel> draw) {
    private static final Vocabulary DRAWING = Vocabulary.of(Scope.CHANNEL, Scope.MODEL);
    private static final Vocabulary MODEL_OPTIONS =
            Vocabulary.of(Scope.MODEL).and(Table.PROFILE, Table.SITES, Table.MOBILES);

    /** Takes a channel that was drawn from these settings. */
    public LinkState {
        settings = Vocabulary.NOISE.omit(settings);
        if (Table.TRACE.isIn(settings) && Table.FDD.isOn(settings)) {
            throw new BadInputException("fdd does not apply to a trace, which has no rays to redraw");
        }
        if (!Table.replays(settings) && !Table.MODEL.isIn(settings)) {
            settings = settings.with(Table.MODEL.name(), "awgn");
        }
    }

    LinkState after(Entry entry) {
        Settings next = entry.over(settings, Vocabulary.LINK_CHANGE);
        if (!entry.names(DRAWING)) {
            return new LinkState(next, channel, draw);
        }
        try {
            return drawn(next);
        } catch (BadInputException e) {
            if (!entry.names(Table.MODEL.name())) {
                throw e;
            }
            return withOptionsThatFit(entry);
        }
    }

    /** A new model keeps as many of the old one's options as it takes. */
    private LinkState withOptionsThatFit(Entry entry) {
        Settings kept = MODEL_OPTIONS.omit(settings);
        LinkState state = drawn(entry.over(kept, Vocabulary.LINK_CHANGE));
        for (Map.Entry<String, List<String>> option :
                MODEL_OPTIONS.pick(settings).texts().entrySet()) {
            Settings more = kept.with(option.getKey(), option.getValue());
            try {
                state = drawn(entry.over(more, Vocabulary.LINK_CHANGE));
                kept = more;
            } catch (BadInputException e) {
                // The option was the old model's alone.
            }
        }
        return state;
    }

    private LinkState drawn(Settings next) {
        Channel drawn = draw.apply(next);
        if (drawn.txAntennas() != channel.txAntennas() || drawn.rxAntennas() != channel.rxAntennas()) {
            throw new BadInputException("the antennas cannot change during a run, but this channel has "
                    + drawn.txAntennas() + " tx and " + drawn.rxAntennas() + " rx in place of " + channel.txAntennas()
                    + " and " + channel.rxAntennas());
        }
        return new LinkState(next, drawn, draw);
    }

    Channel channel(Leg leg) {
        if (!leg.reverse()) {
            return channel;
        }
        Channel back = Channels.reciprocal(channel);
        return Table.FDD.isOn(settings) && back instanceof Drop drop ? drop.withFreshPhases(seed()) : back;
    }

    long seed() {
        return Table.SEED.get(settings, 0L);
    }
}
