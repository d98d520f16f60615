package dev.rayfade.jobs.internal.live;

import dev.rayfade.BadInputException;
import dev.rayfade.Emulator;
import dev.rayfade.channel.Channel;
import dev.rayfade.internal.Channels;
import dev.rayfade.internal.Check;
import dev.rayfade.internal.Emulators;
import dev.rayfade.internal.Names;
import dev.rayfade.internal.schedule.Change;
import dev.rayfade.internal.schedule.Conditions;
import dev.rayfade.jobs.Listener;
import dev.rayfade.jobs.Settings;
import dev.rayfade.jobs.internal.Engines;
import dev.rayfade.jobs.internal.models.ChannelChoice;
import dev.rayfade.jobs.internal.settings.Table;
import dev.rayfade.jobs.internal.settings.Vocabulary;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The settings of all links and radios at one time. Instances are immutable.
 *
 * @param noises for each radio that receives
 */
public record Board(List<Leg> legs, Map<String, LinkState> links, Map<String, Noise> noises) {
    /** What an SNR refers to. A radio keeps these while it has no SNR, for the next one. */
    private static final Vocabulary REFERENCE = Vocabulary.of(Table.SIGNAL_POWER, Table.OCCUPIED_BANDWIDTH);

    /**
     * A radio's noise.
     *
     * @param link the one whose emulator adds it, and to whose power an SNR refers
     */
    public record Noise(Settings settings, String link) {}

    /** Returns the board of a job with one leg. */
    public static Board of(Settings settings, Channel channel, Listener listener) {
        Settings sizes =
                Settings.of(Map.of(Table.TX.name(), channel.txAntennas(), Table.RX.name(), channel.rxAntennas()));
        LinkState link = new LinkState(
                settings.over(sizes), channel, next -> new ChannelChoice(next, listener).channel(1, true));
        return new Board(
                List.of(Leg.ONLY),
                Map.of(Leg.ONLY.link(), link),
                Map.of(Leg.ONLY.to(), new Noise(Vocabulary.NOISE.pick(settings), Leg.ONLY.link())));
    }

    /** Returns the board that an entry makes of this one. */
    Board after(Entry entry) {
        return entry.source().checked(() -> {
            if (entry.radio() != null && (entry.link() != null || entry.names(Vocabulary.LINK_CHANGE))) {
                throw new BadInputException("a radio has only its noise; change a link in an entry of its own");
            }
            if (entry.link() != null) {
                link(entry.link());
            }
            if (entry.radio() != null && !noises.containsKey(entry.radio())) {
                throw Names.unknown("receiving radio", entry.radio(), noises.keySet());
            }
            Map<String, LinkState> newLinks = new LinkedHashMap<>(links);
            newLinks.replaceAll((name, link) -> changesLink(entry, name) ? link.after(entry) : link);
            Map<String, Noise> newNoises = new LinkedHashMap<>(noises);
            newNoises.replaceAll((name, noise) -> changesNoise(entry, name) ? after(noise, entry) : noise);
            return new Board(legs, newLinks, newNoises);
        });
    }

    /** Returns what the entry that made this board of another means for a leg, if anything. */
    Optional<Change> change(Entry entry, Board before, Leg leg, double sampleRateHz) {
        boolean noise = changesNoise(entry, leg.to()) && (addsNoise(leg) || before.addsNoise(leg));
        if (!noise && !changesLink(entry, leg.link())) {
            return Optional.empty();
        }
        Map<Change.Part, Boolean> restated = new EnumMap<>(Map.of(
                Change.Part.GAIN, entry.names(Table.GAIN.name()),
                Change.Part.OFFSET, entry.names(Table.FREQUENCY_OFFSET.name()),
                Change.Part.SPEED, entry.names("speed", "doppler"),
                Change.Part.NOISE, noise && entry.names(Table.SNR.name(), Table.NOISE_LEVEL.name()),
                Change.Part.SIGNAL, noise && entry.names(Table.SIGNAL_POWER.name())));
        restated.values().removeIf(named -> !named);
        return Optional.of(new Change(
                entry.frame(),
                Math.round(entry.rampSeconds() * sampleRateHz),
                entry.source().checked(() -> conditions(leg, sampleRateHz)),
                restated.keySet()));
    }

    /** With {@code changeable}, what an SNR refers to may be stated before there is one. */
    Emulator.Builder emulator(Leg leg, double sampleRateHz, boolean changeable) {
        LinkState link = link(leg.link());
        Settings noise = addsNoise(leg) ? noise(leg).settings() : Settings.NONE;
        return Engines.emulator(
                (changeable ? inEffect(noise) : noise).over(link.settings()),
                link.channel(leg),
                sampleRateHz,
                link.seed() + leg.seedOffset());
    }

    /** Returns the settings of a link and of its noise that a user may ask about. */
    public Settings shown(String link) {
        Settings noise = noise(first(link)).settings();
        // An SNR belongs to one link, and a level to all that the radio hears.
        return inEffect(addsNoise(first(link)) ? noise : noise.without(Table.SNR.name()))
                .over(Vocabulary.SHOWN.pick(link(link).settings()));
    }

    public LinkState link(String name) {
        LinkState link = links.get(name);
        if (link == null) {
            throw Names.unknown("link", name, links.keySet());
        }
        return link;
    }

    /** Returns the noise at a leg's receiver. */
    public Noise noise(Leg leg) {
        return Objects.requireNonNull(noises.get(leg.to()));
    }

    public boolean addsNoise(Leg leg) {
        return noise(leg).link().equals(leg.link());
    }

    /** Returns a link's downlink, or else its uplink. */
    public Leg first(String link) {
        link(link);
        return legs.stream().filter(leg -> leg.link().equals(link)).findFirst().orElseThrow();
    }

    boolean changesNoise(Entry entry, String radio) {
        String wanted =
                entry.link() == null ? entry.radio() : first(entry.link()).to();
        return entry.names(Vocabulary.NOISE) && (wanted == null || wanted.equals(radio));
    }

    /** Leaves out what an SNR refers to, unless there is one. */
    public static Settings inEffect(Settings noise) {
        return Table.SNR.isIn(noise) ? noise : REFERENCE.omit(noise);
    }

    private Conditions conditions(Leg leg, double sampleRateHz) {
        Check.sampledDoppler(Channels.maxDopplerHz(link(leg.link()).channel()), sampleRateHz);
        return Emulators.conditions(emulator(leg, sampleRateHz, true));
    }

    private static boolean changesLink(Entry entry, String link) {
        return entry.names(Vocabulary.LINK_CHANGE) && (entry.link() == null || link.equals(entry.link()));
    }

    private static Noise after(Noise noise, Entry entry) {
        Settings next = entry.over(noise.settings(), Vocabulary.NOISE);
        Settings reference = entry.over(REFERENCE.pick(noise.settings()), REFERENCE);
        return new Noise(reference.over(next), Objects.requireNonNullElse(entry.link(), noise.link()));
    }
}
