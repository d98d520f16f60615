package dev.rayfade.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.FloatVector;

/** What this JVM makes of the kernels. Only HotSpot's C2 is known to turn the Vector API into SIMD instructions. */
final class Jit {
    private static final List<String> WITHOUT_C2 = List.of("OpenJ9", "Zero", "Client", "Minimal");

    /** Unless an argument has one of these words, the flags that matter have their defaults. */
    private static final List<String> TELLING =
            List.of("TieredStop", "CompilationMode", "UseCompiler", "JVMCI", "EnableVector", "Inline", "UseFMA");

    /** A runtime that jlink has trimmed may lack the module, and is then taken to have the defaults. */
    private static final boolean CAN_ASK =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    private Jit() {}

    /** Every processor with wider vectors has it, and asking for a flag slows start-up. */
    static boolean hasFusedMultiplyAdd() {
        return Lanes.WIDTH > 4 || !is("UseFMA", "false");
    }

    /** Returns why the kernels would run as ordinary code that allocates every vector, if they would. */
    static Optional<String> obstacle() {
        return obstacleIn(System.getProperty("java.vm.name", ""));
    }

    static Optional<String> obstacleIn(String jvm) {
        for (String name : WITHOUT_C2) {
            if (jvm.contains(name)) {
                return Optional.of(jvm + " does not compile the Vector API: use a HotSpot server JVM");
            }
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return Optional.of("Java's optimising compiler is off, as with -Xint or -XX:TieredStopAtLevel=1");
        }
        if (FloatVector.SPECIES_PREFERRED.length() < 4) {
            return Optional.of("Java has no vectors of 128 bits here");
        }
        if (Lanes.WIDTH <= 4 && Runtime.version().feature() >= 25 && is("UseAVX", "1")) {
            return Optional.of("without AVX2, this Java compiles only part of the Vector API: use Java 17");
        }
        return CAN_ASK && flagsMayDiffer() ? obstacleInFlags() : Optional.empty();
    }

    private static boolean flagsMayDiffer() {
        for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
            for (String word : TELLING) {
                if (argument.contains(word)) {
                    return true;
                }
            }
        }
        return System.getProperty("java.vendor.version", "").contains("Graal");
    }

    private static Optional<String> obstacleInFlags() {
        if (is("UseJVMCICompiler", "true")) {
            return Optional.of("Graal is not known to compile the Vector API: start Java with -XX:-UseJVMCICompiler");
        }
        if (is("TieredStopAtLevel", "[0-3]") || is("CompilationMode", "quick-only")) {
            return Optional.of("Java's optimising compiler is off, by -XX:TieredStopAtLevel or -XX:CompilationMode");
        }
        for (String flag : List.of("UseCompiler", "EnableVectorSupport", "Inline", "UseFMA")) {
            if (is(flag, "false")) {
                return Optional.of("with -XX:-" + flag + ", Java does not compile the Vector API");
            }
        }
        return Optional.empty();
    }

    private static boolean is(String flag, String pattern) {
        try {
            HotSpotDiagnosticMXBean vm =
                    CAN_ASK ? ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class) : null;
            return vm != null && vm.getVMOption(flag).getValue().matches(pattern);
        } catch (IllegalArgumentException noSuchFlag) {
            return false;
        }
    }
}
