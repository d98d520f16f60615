package dev.rayfade.cli;

import dev.rayfade.io.internal.FileErrors;
import dev.rayfade.io.internal.Pipes;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output for text. It remembers a failed write, which a {@code PrintWriter} would keep to itself. */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private @Nullable IOException failure;

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Returns why text was lost, unless that is only because its reader had seen enough. */
    Optional<UncheckedIOException> failure() {
        return Optional.ofNullable(failure)
                .filter(e -> !Pipes.wasClosed(Pipes.STDOUT, e))
                .map(e -> FileErrors.failed("write", "standard output", e));
    }
}
