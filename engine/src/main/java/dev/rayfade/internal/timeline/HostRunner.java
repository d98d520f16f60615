package dev.rayfade.internal.timeline;

import dev.rayfade.Method;
import dev.rayfade.spi.Convolver;
import dev.rayfade.spi.HostBackend;
import dev.rayfade.spi.InputWindow;
import org.jspecify.annotations.Nullable;

/** Runs a timeline on the host's threads. It allocates only when a stretch has to be planned anew. */
final class HostRunner implements Runner {
    private final Setup setup;
    private final HostBackend backend;
    private final InputWindow window;
    private Timeline.Stretch stretch;
    private @Nullable FrequencyShift shift;
    private Convolver convolver;

    HostRunner(Setup setup, HostBackend backend) {
        this.setup = setup;
        this.backend = backend;
        window = new InputWindow(
                setup.job().rays().txAntennas(), setup.timeline().historyFrames());
        stretch = setup.first();
        shift = shift(stretch);
        convolver = backend.openConvolver(setup.device(), setup.job(stretch));
    }

    @Override
    public Method method() {
        return convolver.method();
    }

    @Override
    public void run(float[] in, float[] out, long position, int frames) {
        long first = setup.originSample() + position;
        setup.timeline().checkReach(first + frames);
        window.open(in, first, frames);
        for (long sample = first; sample < first + frames; sample = stretch.end()) {
            if (!stretch.holds(sample)) {
                enter(setup.timeline().containing(sample));
            }
            long end = Math.min(first + frames, stretch.end());
            convolver.convolve(window, sample, end, out);
            if (shift != null) {
                shift.apply(out, (int) (sample - first), sample, (int) (end - sample));
            }
        }
        window.retire();
    }

    @Override
    public void clear() {
        window.clear();
    }

    @Override
    public void close() {
        convolver.close();
    }

    private void enter(Timeline.Stretch next) {
        if (next.retunes(stretch)) {
            convolver.retune(next.rays());
        } else {
            Convolver replaced = convolver;
            convolver = backend.openConvolver(setup.device(), setup.job(next));
            replaced.close();
        }
        if (!next.impairments().equals(stretch.impairments())) {
            shift = shift(next);
        }
        stretch = next;
    }

    private @Nullable FrequencyShift shift(Timeline.Stretch next) {
        double hz = next.impairments().frequencyOffsetHz();
        return hz == 0
                ? null
                : new FrequencyShift(
                        hz / setup.job().sampleRateHz(), next.rays().rxAntennas());
    }
}
