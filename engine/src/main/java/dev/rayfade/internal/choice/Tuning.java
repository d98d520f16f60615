package dev.rayfade.internal.choice;

import dev.rayfade.spi.Profile;
import dev.rayfade.spi.Profile.Speed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What {@link Tuner} has measured of one device.
 *
 * @param speed the parts of a block's time
 * @param fftScale the correction to the cost of the FFT beside the FIR's
 */
public record Tuning(Speed speed, double fftScale) {
    private static final String TOPIC = "tuning";
    private static final List<String> KEYS = List.of("block-seconds", "sample-seconds", "unit-seconds", "fft-scale");

    /** Returns a profile with the saved measurements in place of its assumptions, if there are any. */
    public static Profile applied(Profile profile) {
        return applied(profile, Memory.USERS);
    }

    static Profile applied(Profile profile, Memory memory) {
        double[] values = new double[KEYS.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = number(memory.get(TOPIC, profile.identity(), KEYS.get(i)));
            if (!(values[i] > 0 && Double.isFinite(values[i]))) {
                return profile;
            }
        }
        return new Tuning(new Speed(values[0], values[1], values[2], true), values[3]).over(profile);
    }

    Profile over(Profile profile) {
        return new Profile(
                profile.kind(),
                profile.identity(),
                profile.costs().withFftScale(fftScale),
                speed,
                profile.threadUnits());
    }

    /** Saves this for a device, and returns the file. */
    public Path save(Profile profile) {
        return save(profile, Memory.USERS);
    }

    Path save(Profile profile, Memory memory) {
        double[] values = {speed.blockSeconds(), speed.sampleSeconds(), speed.unitSeconds(), fftScale};
        Map<String, String> texts = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            texts.put(KEYS.get(i), Double.toString(values[i]));
        }
        try {
            return memory.put(TOPIC, profile.identity(), texts);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot save the tuning in " + memory + "; set XDG_CACHE_HOME to a folder that can be written", e);
        }
    }

    private static double number(String text) {
        try {
            return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
