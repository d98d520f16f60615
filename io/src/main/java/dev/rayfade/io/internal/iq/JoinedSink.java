package dev.rayfade.io.internal.iq;

import dev.rayfade.BadInputException;
import dev.rayfade.io.ClosedPipeException;
import dev.rayfade.io.IqFormat;
import dev.rayfade.io.IqSink;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.Pipes;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shares out frames among the files of an output, which all appear together. */
public final class JoinedSink implements IqSink {
    private static final int SCRATCH_FLOATS = 1 << 15;

    record Part(SampleWriter writer, int width, boolean isFile) {}

    private final int width;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(SampleWriter.BUFFER_BYTES);
    private final float[] scratch = new float[SCRATCH_FLOATS];
    private final List<Part> parts = new ArrayList<>();
    private final List<AtomicOutput> outputs = new ArrayList<>();
    private final Set<SampleWriter> unread = new HashSet<>();
    private final List<Runnable> lastWrites = new ArrayList<>();

    JoinedSink(int antennas) {
        width = 2 * antennas;
    }

    /** Adds a file for the next antennas. */
    SampleWriter addSamples(Path path, IqFormat format, boolean summed, @Nullable Envelope envelope) {
        if (envelope != null && Pipes.isStream(path)) {
            throw new BadInputException(path + " is a pipe or a device, but its header needs the length; write raw"
                    + " samples to it, or write to a file");
        }
        AtomicOutput output = open(path);
        SampleWriter writer = new SampleWriter(output, format.datatype(), buffer, summed);
        parts.add(new Part(writer, 2 * format.antennas(), output.isFile()));
        if (envelope != null) {
            output.write(envelope.header(0));
            lastWrites.add(() -> {
                output.write(envelope.trailer(writer.bytes(), writer.sha512()));
                output.rewriteStart(envelope.header(writer.bytes()));
            });
        }
        return writer;
    }

    /** Adds a file whose content is known only after the samples. */
    void addFile(Path path, Supplier<byte[]> content) {
        AtomicOutput output = open(path);
        lastWrites.add(() -> output.write(content.get()));
    }

    /** Says, before the first frames, that whoever makes them can wait for the disk. */
    public void mayBypassCache() {
        // A file for each antenna would need too many buffers.
        if (parts.size() == 1) {
            parts.get(0).writer().output().mayBypassCache();
        }
    }

    @Override
    public void write(float[] block, int firstFrame, int frames) {
        Objects.checkFromIndexSize(firstFrame, frames, block.length / width);
        if (parts.size() == 1) {
            parts.get(0).writer().write(block, firstFrame * width, frames * width);
            return;
        }
        int step = SCRATCH_FLOATS / width;
        for (int done = 0; done < frames; done += step) {
            int count = Math.min(step, frames - done);
            int offset = (firstFrame + done) * width;
            for (Part part : parts) {
                int own = part.width();
                for (int value = 0; value < own; value++) {
                    for (int frame = 0; frame < count; frame++) {
                        scratch[frame * own + value] = block[offset + frame * width + value];
                    }
                }
                writePart(part, writer -> writer.write(scratch, 0, count * own));
                offset += own;
            }
        }
    }

    @Override
    public long clipped() {
        return parts.stream().mapToLong(part -> part.writer().clipped()).sum();
    }

    @Override
    public boolean roundedToZeros() {
        return parts.stream().allMatch(part -> part.writer().roundedToZeros());
    }

    @Override
    public void commit() {
        lastWrites.forEach(Runnable::run);
        lastWrites.clear();
        AtomicOutput.commit(outputs);
    }

    @Override
    public void close() {
        outputs.forEach(AtomicOutput::close);
    }

    List<Part> parts() {
        return parts;
    }

    /** When one antenna's reader has had enough, the files of the others are still written to the end. */
    void writePart(Part part, Consumer<SampleWriter> write) {
        try {
            if (!unread.contains(part.writer())) {
                write.accept(part.writer());
            }
        } catch (ClosedPipeException e) {
            if (parts.stream().noneMatch(Part::isFile)) {
                throw e;
            }
            unread.add(part.writer());
        }
    }

    private AtomicOutput open(Path path) {
        AtomicOutput output = AtomicOutput.open(path);
        outputs.add(output);
        return output;
    }
}
