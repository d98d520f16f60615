package dev.rayfade.spi;

import dev.rayfade.BadInputException;
import dev.rayfade.Method;
import java.util.Optional;

/** How one job is convolved. */
public sealed interface Plan permits FirPlan, FftPlan {
    /** Returns the plan for the job's method, or for {@code auto} the one that is expected to be faster. */
    static Plan choose(Job job, Costs costs) {
        if (job.method() == Method.FIR) {
            return FirPlan.of(job, costs);
        }
        Optional<FftPlan> fft = FftPlan.of(job, costs);
        if (job.method() == Method.FFT) {
            return fft.orElseThrow(() -> new BadInputException("the FFT method cannot take "
                    + job.rays().txAntennas() + "x" + job.rays().rxAntennas() + " antennas with a delay of "
                    + job.delays().historyFrames() + " samples in this device's memory; use the FIR method"));
        }
        FirPlan fir = FirPlan.of(job, costs);
        return fft.isPresent() && fft.get().cost(job, costs) < fir.cost(job, costs) ? fft.get() : fir;
    }

    Method method();

    Knots knots();

    /** Returns the expected time for one frame, in the units of {@link Costs}. */
    double cost(Job job, Costs costs);
}
