package dev.rayfade.spi;

import dev.rayfade.BadInputException;
import dev.rayfade.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How one job is convolved. */
public sealed interface Plan permits FirPlan, FftPlan {
    /** Returns the plan for the job's method, or for {@code auto} the one that is expected to be faster. */
    static Plan choose(Job job, Costs costs) {
        return choose(List.of(job), costs).get(0);
    }

    /** Returns plans that one kernel can run for several jobs, whose method is the first one's. */
    static List<Plan> choose(List<Job> jobs, Costs costs) {
        Method method = jobs.get(0).method();
        if (method == Method.FIR) {
            return FirPlan.of(jobs, costs);
        }
        List<Plan> fft = new ArrayList<>();
        for (Job job : jobs) {
            Optional<FftPlan> plan = FftPlan.of(job, costs);
            if (plan.isEmpty() && method == Method.FFT) {
                throw new BadInputException("the FFT method cannot take "
                        + job.rays().txAntennas() + "x" + job.rays().rxAntennas() + " antennas with a delay of "
                        + job.delays().historyFrames() + " samples in this device's memory; use the FIR method");
            }
            plan.ifPresent(fft::add);
        }
        if (method == Method.FFT) {
            return fft;
        }
        List<Plan> fir = FirPlan.of(jobs, costs);
        return fft.size() == jobs.size() && costs.fftScale() * cost(fft, jobs, costs) < cost(fir, jobs, costs)
                ? fft
                : fir;
    }

    private static double cost(List<Plan> plans, List<Job> jobs, Costs costs) {
        return IntStream.range(0, jobs.size())
                .mapToDouble(i -> plans.get(i).cost(jobs.get(i), costs))
                .sum();
    }

    Method method();

    Knots knots();

    /** Returns the expected time for one frame, in the units of {@link Costs}. */
    double cost(Job job, Costs costs);
}
