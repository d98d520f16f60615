package dev.rayfade.io.internal.stream;

import dev.rayfade.io.internal.Pipes;
import dev.rayfade.io.internal.iq.IqInput;
import dev.rayfade.io.internal.iq.IqOutput;
import dev.rayfade.io.internal.iq.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A pipe, a file, or {@code -}. */
record PipeTransport(Path path, boolean input, Reading reading) implements Transport {
    PipeTransport(Path path, boolean input) {
        this(path, input, Reading.PLAIN);
    }

    @Override
    public Transport readAs(Reading how) {
        return new PipeTransport(path, input, how);
    }

    @Override
    public String name() {
        return !Pipes.isStandard(path) ? path.toString() : input ? "standard input" : "standard output";
    }

    @Override
    public boolean carriesFrames() {
        return true;
    }

    @Override
    public int statedAntennas() {
        return Objects.requireNonNullElse(described(reading).stated().antennas(), 1);
    }

    @Override
    public List<Path> files(int antennas) {
        return input ? described(reading.expecting(antennas)).files() : IqOutput.files(List.of(path), antennas);
    }

    @Override
    public Port open(Sockets sockets, StreamSettings settings, Wiring.Radio radio, int blockFrames) {
        return input
                ? new PipeInput(this, settings, radio.antennasEach(), blockFrames)
                : new PipeOutput(this, settings, radio.antennasEach(), blockFrames);
    }

    /** Warnings wait until the samples are opened, so that each comes once. */
    private IqInput described(Reading how) {
        return IqInput.of(List.of(path), how.telling(warning -> {}));
    }
}
