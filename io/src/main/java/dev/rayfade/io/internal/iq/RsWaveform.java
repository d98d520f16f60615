package dev.rayfade.io.internal.iq;

import dev.rayfade.io.Datatype;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A waveform for Rohde &amp; Schwarz generators, {@code .wv}: tags of text, and one that holds {@code ci16_le}. */
final class RsWaveform implements Format {
    /** Either {@code {NAME:text}}, or the start of {@code {NAME-LENGTH:#bytes}}, whose length counts the #. */
    private static final Pattern TAG =
            Pattern.compile("[\\s\\x00]*+\\{([^:{}]{1,80}?)(?:-(\\d{1,18}): ?+#?+|:([^}]*+)\\})");

    private static final int MAX_TAGS = 10_000;

    @Override
    public Contents read(Path path, Reading reading) {
        Blob blob = Blob.of(path);
        Map<String, String> texts = new HashMap<>();
        Track.Span samples = null;
        long position = 0;
        for (int tags = 0; position < blob.size(); tags++) {
            String head = blob.head(position);
            Matcher tag = TAG.matcher(head);
            if (tags == MAX_TAGS || !tag.lookingAt()) {
                if (samples == null) {
                    throw blob.error("its tag at byte " + position + " is damaged");
                }
                if (!head.trim().isEmpty() || position + head.length() < blob.size()) {
                    reading.warn(blob, "its last " + (blob.size() - position) + " bytes are no tag, and are not read");
                }
                break;
            }
            long body = position + tag.end();
            if (tag.group(2) == null) {
                texts.put(tag.group(1), tag.group(3).strip());
                position = body;
                continue;
            }
            long end = body
                    + Math.max(0, Long.parseLong(tag.group(2)) - (tag.group().endsWith("#") ? 1 : 0));
            if (tag.group(1).equals("WWAVEFORM")) {
                throw blob.error("it is an encrypted Rohde & Schwarz waveform, which only their instruments play");
            }
            if (tag.group(1).equals("WAVEFORM")) {
                if (samples != null) {
                    throw blob.error("it holds a second waveform at byte " + position + "; split it there");
                }
                if (end > blob.size()) {
                    reading.warn(
                            blob,
                            "it is cut short: its header states " + (end - body) + " bytes of samples, but "
                                    + (blob.size() - body) + " follow, which are read");
                }
                samples = new Track.Span(body, Math.min(end, blob.size()));
            }
            position = end + 1;
        }
        if (samples == null) {
            throw blob.error("it is a Rohde & Schwarz file with no WAVEFORM tag, so it holds no samples");
        }
        String segments = texts.getOrDefault("MWV_SEGMENT_COUNT", "1");
        if (!segments.equals("1")) {
            reading.warn(blob, "its " + segments + " segments are read as one signal at one rate");
        }
        Double rateHz = blob.rateHz("CLOCK", texts.get("CLOCK"), reading);
        return Contents.of(List.of(new Track(blob, List.of(samples), Encoding.of(Datatype.CI16_LE), 2, false, rateHz)));
    }
}
