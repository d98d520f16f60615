package dev.rayfade.jobs.internal;

import dev.rayfade.io.internal.AtomicOutput;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job's small files. They are opened before the work, so that a bad name fails at once, and appear together with
 * each other and with any main output.
 */
public final class SideFiles implements AutoCloseable {
    private final Map<Path, AtomicOutput> outputs = new LinkedHashMap<>();
    private @Nullable RuntimeException drawingFailure;

    /** Checks that no output is an input or another output, and opens the side files that are not null. */
    public SideFiles(List<Path> inputs, List<Path> mainOutputs, @Nullable Path... sideFiles) {
        List<Path> asked = Stream.of(sideFiles).filter(Objects::nonNull).toList();
        AtomicOutput.checkDistinct(
                inputs, Stream.concat(mainOutputs.stream(), asked.stream()).toList());
        try {
            asked.forEach(file -> outputs.computeIfAbsent(file, AtomicOutput::open));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Writes a side file, if it was asked for. */
    public void write(@Nullable Path file, Supplier<byte[]> content) {
        AtomicOutput output = outputs.get(file);
        if (output != null) {
            output.write(content.get());
        }
    }

    /**
     * Draws a plot, if it was asked for. Drawing fails without fonts, which must not cost the numbers: the plot's file
     * is then left as it was, and the failure waits until the other files are in place.
     */
    public void draw(@Nullable Path file, Supplier<byte[]> png) {
        AtomicOutput output = outputs.get(file);
        if (output == null) {
            return;
        }
        byte[] bytes;
        try {
            bytes = png.get();
        } catch (RuntimeException e) {
            drawingFailure = e;
            outputs.remove(file);
            output.close();
            return;
        }
        output.write(bytes);
    }

    public void writeText(Path file, String text) {
        write(file, () -> text.getBytes(StandardCharsets.UTF_8));
    }

    public void commit() {
        commitWith(() -> {});
    }

    public void commitWith(Runnable commitMain) {
        AtomicOutput.together(() -> {
            commitMain.run();
            outputs.values().forEach(AtomicOutput::commit);
        });
        if (drawingFailure != null) {
            throw drawingFailure;
        }
    }

    @Override
    public void close() {
        outputs.values().forEach(AtomicOutput::close);
    }
}
