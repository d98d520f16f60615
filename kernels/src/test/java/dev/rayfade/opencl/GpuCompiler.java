package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.testing.Require;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The vendors' own code generators, which need no GPU. */
enum GpuCompiler {
    NVIDIA_SM_89,
    AMD_GFX90A,
    AMD_GFX1030,
    AMD_GFX1100,
    INTEL_DG2;

    /**
     * OpenCL's built-in functions, as bitcode that any later clang links. Debian allows one version at a time, and
     * Mesa's drivers decide which.
     */
    private static final Path LIBCLC = Path.of("/usr/lib/clc");

    private static final String CLANG = "clang-19";
    private static final String SOURCE = "all.cl";

    /**
     * What a compiler says of a kernel, by the compiler's own names.
     *
     * @param figures registers, local memory and the like
     * @param spills whether any of a work-item's values is outside its registers
     */
    record Usage(Map<String, Integer> figures, boolean spills) {}

    /** Returns each kernel's usage by its name. */
    Map<String, Usage> compile(String source, String options, Path folder) throws IOException, InterruptedException {
        Files.writeString(folder.resolve(SOURCE), source);
        return switch (this) {
            case NVIDIA_SM_89 -> nvidia("sm_89", options, folder);
            case AMD_GFX90A -> amd("gfx90a", options, folder);
            case AMD_GFX1030 -> amd("gfx1030", options, folder);
            case AMD_GFX1100 -> amd("gfx1100", options, folder);
            case INTEL_DG2 -> intel("dg2", options, folder);
        };
    }

    private static Map<String, Usage> nvidia(String chip, String options, Path folder)
            throws IOException, InterruptedException {
        clang("nvptx64--nvidiacl.bc", options + " -target nvptx64-nvidia-nvcl -march=" + chip + " -o all.ptx", folder);
        return parse(
                run(folder, "ptxas", "-v", "-arch=" + chip, "all.ptx"),
                "Compiling entry function '(\\w+)'",
                "(?<value>\\d+) (?:bytes )?(?<name>stack frame|spill stores|registers|smem)",
                figures -> figures.get("stack frame") + figures.get("spill stores") > 0);
    }

    private static Map<String, Usage> amd(String chip, String options, Path folder)
            throws IOException, InterruptedException {
        String target = " -target amdgcn-mesa-mesa3d -mcpu=" + chip + " -Rpass-analysis=kernel-resource-usage";
        return parse(
                // Every later chip's library is a link to this one.
                clang("tahiti-amdgcn-mesa-mesa3d.bc", options + target, folder),
                "Function Name: (\\w+)",
                "remark: +(?<name>[\\w ]+?)(?: \\[.*?])?: (?<value>\\d+)",
                figures -> figures.get("ScratchSize") + figures.get("VGPRs Spill") + figures.get("SGPRs Spill") > 0);
    }

    /** The binary describes its kernels in a section of YAML, and gives scratch memory only to those that spill. */
    private static Map<String, Usage> intel(String chip, String options, Path folder)
            throws IOException, InterruptedException {
        run(
                folder,
                "ocloc",
                "compile",
                "-file",
                SOURCE,
                "-device",
                chip,
                "-options",
                options,
                "--format",
                "zebin",
                "-output",
                "all.bin",
                "-output_no_suffix");
        String binary = Files.readString(folder.resolve("all.bin"), StandardCharsets.ISO_8859_1);
        return parse(
                binary.substring(binary.indexOf("\nkernels:"), binary.indexOf("\nkernels_misc_info:")),
                "\n  - name: +(\\w+)",
                "(?s)(?<name>grf_count|simd_size|slm_size|per_thread_memory_buffers):.*?(?<value>\\d+)",
                figures -> figures.containsKey("per_thread_memory_buffers"));
    }

    private static String clang(String library, String options, Path folder) throws IOException, InterruptedException {
        Path bitcode = LIBCLC.resolve(library);
        Require.that(Files.exists(bitcode), "libclc is not installed");
        String flags = " -O3 -nogpulib -Xclang -mlink-builtin-bitcode -Xclang " + bitcode + " -S " + SOURCE;
        return run(folder, (CLANG + " " + options + flags).split(" "));
    }

    private static Map<String, Usage> parse(
            String report, String heading, String figure, Predicate<Map<String, Integer>> spills) {
        List<MatchResult> kernels =
                Pattern.compile(heading).matcher(report).results().toList();
        Map<String, Usage> usages = new TreeMap<>();
        for (int k = 0; k < kernels.size(); k++) {
            int end = k + 1 < kernels.size() ? kernels.get(k + 1).start() : report.length();
            Matcher found = Pattern.compile(figure)
                    .matcher(report)
                    .region(kernels.get(k).end(), end);
            Map<String, Integer> figures = new LinkedHashMap<>();
            while (found.find()) {
                figures.merge(found.group("name"), Integer.valueOf(found.group("value")), Math::max);
            }
            usages.put(kernels.get(k).group(1), new Usage(figures, spills.test(figures)));
        }
        return usages;
    }

    private static String run(Path folder, String... command) throws IOException, InterruptedException {
        Require.that(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(directory -> new File(directory, command[0]).canExecute()),
                command[0] + " is not on the PATH");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
