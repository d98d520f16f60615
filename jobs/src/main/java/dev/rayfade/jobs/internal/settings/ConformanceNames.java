package dev.rayfade.jobs.internal.settings;

import dev.rayfade.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of 3GPP's test conditions, such as EVA70 and TDLC300-100: a profile and a Doppler shift in hertz. */
public final class ConformanceNames {
    private static final Pattern NAME =
            Pattern.compile("(epa|eva|etu|(?:tdla30|tdlb100|tdlc300)(?=-))-?(\\d+(?:\\.\\d+)?)(?:hz)?");

    private ConformanceNames() {}

    /** Replaces such a model by the two settings that it stands for, so that layers and changes need not know it. */
    public static void spellOut(Map<String, List<String>> texts) {
        List<String> model = texts.getOrDefault("model", List.of());
        Matcher name = model.size() == 1 ? NAME.matcher(model.get(0).toLowerCase(Locale.ROOT)) : null;
        if (name == null || !name.matches()) {
            return;
        }
        for (String motion : List.of("doppler", "speed")) {
            if (texts.containsKey(motion)) {
                throw new BadInputException(model.get(0) + " has a Doppler shift of " + name.group(2)
                        + " Hz in its name; for another --" + motion + ", give the model " + name.group(1));
            }
        }
        texts.put("model", List.of(name.group(1)));
        texts.put("doppler", List.of(name.group(2)));
    }
}
