package dev.rayfade.internal.choice;

import dev.rayfade.Device;
import dev.rayfade.spi.Backend;
import dev.rayfade.spi.Profile;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Remembers whether a device gave right answers, with its present driver and this build of Rayfade. A device that
 * could not be opened gets no verdict, because it may only have been busy.
 */
public final class Verdicts {
    public static final Verdicts USERS = new Verdicts(Memory.USERS, Installed::named, Contract::quick);

    private static final String TOPIC = "check";
    private static final String KEY = "result";
    private static final String PASSED = "passed";
    private static final String MISSED = "missed ";

    private final Memory memory;
    private final Function<String, Backend> backends;
    private final Function<Device, List<Contract.Result>> quickTest;

    Verdicts(Memory memory, Function<String, Backend> backends, Function<Device, List<Contract.Result>> quickTest) {
        this.memory = memory;
        this.backends = backends;
        this.quickTest = quickTest;
    }

    /**
     * Returns what is wrong with a device's answers, after a quick test if it has had none.
     *
     * @throws dev.rayfade.BackendException if the test cannot run
     */
    public synchronized Optional<String> test(Device device) {
        if (!memory.get(TOPIC, subject(device), KEY).equals(PASSED)
                && knownFault(device).isEmpty()) {
            record(device, quickTest.apply(device));
        }
        return knownFault(device);
    }

    Optional<String> knownFault(Device device) {
        String result = memory.get(TOPIC, subject(device), KEY);
        return result.startsWith(MISSED)
                ? Optional.of("it gave wrong answers for '" + result.substring(MISSED.length())
                        + "', as 'rayfade devices --check --device " + device.index() + "' shows")
                : Optional.empty();
    }

    /** Replaces the verdict on a device. */
    public void record(Device device, List<Contract.Result> results) {
        String verdict = results.stream()
                .filter(result -> !result.passed())
                .findFirst()
                .map(miss -> MISSED + miss.name())
                .orElse(PASSED);
        try {
            memory.put(TOPIC, subject(device), Map.of(KEY, verdict));
        } catch (IOException e) {
            // The next process tests again.
        }
    }

    private String subject(Device device) {
        Backend backend = backends.apply(device.backend());
        return backend.profile(device).map(Profile::identity).orElse(device.name()) + ", device " + device.index()
                + ", build " + Long.toHexString(31 * stamp(Verdicts.class) + stamp(backend.getClass()));
    }

    /** Tells builds apart, which the version does not, by the jar or the folder that a class comes from. */
    private static long stamp(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        try {
            if (source != null && source.getLocation() != null) {
                return stamp(new File(source.getLocation().toURI()));
            }
        } catch (URISyntaxException | IllegalArgumentException notAFile) {
            // A jar inside another has only its version to go by.
        }
        return String.valueOf(type.getPackage().getImplementationVersion()).hashCode();
    }

    private static long stamp(File file) {
        File[] children = file.listFiles();
        if (children == null) {
            return 31 * file.lastModified() + file.length();
        }
        long sum = 0;
        for (File child : children) {
            sum += stamp(child);
        }
        return sum;
    }
}
