package dev.rayfade.internal;

import dev.rayfade.BadInputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names that users type for models, keys and choices, and what to tell them when one is wrong. */
public final class Names {
    private static final int MAX_LISTED = 12;
    private static final int MAX_ECHOED_CHARS = 60;

    private static final int MAX_SUGGESTED = 3;
    private static final int MIN_PREFIX_CHARS = 3;

    /** The share of a name that may differ. Beyond it, a suggestion misleads more often than it helps. */
    private static final double MAX_EDITED_SHARE = 0.6;

    private Names() {}

    /** Returns a constant's name on the command line and in files: lower case, with hyphens. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the constant that {@link #of} calls {@code name}, in either letter case. */
    public static <E extends Enum<E>> E parse(String kind, Class<E> type, String name) {
        List<E> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> of(constant).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        unknown(kind, name, constants.stream().map(Names::of).toList()));
    }

    /** Returns an error that suggests the nearest known names, and lists them all if they are few. */
    public static BadInputException unknown(String kind, String name, Collection<String> known) {
        String shown = name.length() > MAX_ECHOED_CHARS ? name.substring(0, MAX_ECHOED_CHARS) + "..." : name;
        List<String> near = nearest(shown.toLowerCase(Locale.ROOT), known);
        String nearest = near.isEmpty() ? "" : "; did you mean '" + String.join("' or '", near) + "'?";
        String all = known.size() <= MAX_LISTED ? " (one of " + String.join(", ", known) + ")" : "";
        return new BadInputException("unknown " + kind + " '" + shown + "'" + nearest + all);
    }

    /** Returns the names that complete a word, then those that need the fewest edits. Ties are all worth showing. */
    private static List<String> nearest(String typed, Collection<String> known) {
        String word = withoutDashes(typed);
        int fewest = known.stream()
                .mapToInt(name -> editDistance(word, withoutDashes(name)))
                .min()
                .orElse(0);
        Stream<String> completions = known.stream()
                .filter(name ->
                        word.length() >= MIN_PREFIX_CHARS && withoutDashes(name).startsWith(word));
        Stream<String> corrections = known.stream()
                .filter(name -> editDistance(word, withoutDashes(name)) == fewest)
                .filter(name -> fewest
                        <= MAX_EDITED_SHARE
                                * Math.max(word.length(), withoutDashes(name).length()));
        return Stream.concat(completions, corrections)
                .distinct()
                .limit(MAX_SUGGESTED)
                .toList();
    }

    private static String withoutDashes(String name) {
        return name.replaceFirst("^-+", "");
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
