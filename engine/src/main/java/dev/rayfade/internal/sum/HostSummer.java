package dev.rayfade.internal.sum;

import dev.rayfade.channel.Channel;
import dev.rayfade.spi.RaySummer;
import dev.rayfade.spi.SumPlan;
import java.nio.FloatBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A summer that works on the calling thread, and so finishes each channel as it comes. */
public abstract class HostSummer implements RaySummer {
    private @Nullable Consumer<Channel> run;

    /** Writes all of a channel's gains from an index on, and leaves the buffer's position alone. */
    protected abstract void sum(Channel channel, SumPlan plan, FloatBuffer gains, int at);

    @Override
    public final void start(SumPlan plan, FloatBuffer gains, FloatBuffer spectra) {
        FrequencyResponse response = plan.subcarriers() == 0 ? null : new FrequencyResponse(plan);
        run = channel -> {
            int at = gains.position();
            sum(channel, plan, gains, at);
            gains.position(at + plan.gainFloats());
            if (response != null) {
                response.append(channel, gains, at, spectra);
            }
        };
    }

    @Override
    public final void add(Channel channel) {
        Objects.requireNonNull(run, "a run that was started").accept(channel);
    }

    @Override
    public final void finish() {
        run = null;
    }

    @Override
    public final void close() {}
}
