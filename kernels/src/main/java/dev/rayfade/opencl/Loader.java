package dev.rayfade.opencl;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Looks for the OpenCL loader where Linux's dynamic linker would. If JOCL is left to find it missing, its native code
 * says so on standard output, which may be carrying samples, and which Java cannot redirect.
 */
final class Loader {
    /** True only if the loader is surely absent. */
    static final boolean MISSING =
            System.getProperty("os.name").equals("Linux") && missing(Path.of("/etc/ld.so.cache"), folders());

    private static final String NAME = "libOpenCL.so";

    private Loader() {}

    static boolean missing(Path linkerCache, List<String> folders) {
        for (String folder : folders) {
            if (new File(folder, NAME + ".1").exists() || new File(folder, NAME).exists()) {
                return false;
            }
        }
        String paths;
        try {
            paths = new String(Files.readAllBytes(linkerCache), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            // Such a system, as Alpine or NixOS, has its own ways to find libraries.
            return false;
        }
        // The cache holds full paths, each ended by a zero byte, and may be out of date.
        for (int at = paths.indexOf("/" + NAME); at >= 0; at = paths.indexOf("/" + NAME, at + 1)) {
            int end = paths.indexOf(0, at);
            if (end > 0 && new File(paths.substring(paths.lastIndexOf(0, at) + 1, end)).exists()) {
                return false;
            }
        }
        return true;
    }

    /** Returns what is searched besides the cache. Conda's Java also searches the folder that it is installed in. */
    private static List<String> folders() {
        String home = System.getProperty("java.home");
        String architecture = System.getProperty("os.arch").replace("amd64", "x86_64");
        return List.of(String.join(
                        ":",
                        "/usr/lib/" + architecture + "-linux-gnu:/usr/lib64:/usr/lib:/lib64:/lib",
                        home + "/lib",
                        home + "/..",
                        System.getenv().getOrDefault("LD_LIBRARY_PATH", "/lib"))
                .split(":", 0));
    }
}
