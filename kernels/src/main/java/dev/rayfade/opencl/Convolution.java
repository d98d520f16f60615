package dev.rayfade.opencl;

import dev.rayfade.Method;
import dev.rayfade.spi.FftPlan;
import dev.rayfade.spi.FirPlan;
import dev.rayfade.spi.Plan;
import dev.rayfade.spi.Route;
import java.util.List;
import org.jocl.cl_mem;

/** One method of convolving all links on the device, from their path gains and planar input to planar output. */
interface Convolution {
    static Convolution of(ClDevice device, List<Route> routes) {
        List<Plan> plans = Plan.choose(routes.stream().map(Route::job).toList(), device.costs());
        return plans.get(0).method() == Method.FFT
                ? new FftConvolution(
                        device, routes, plans.stream().map(FftPlan.class::cast).toList())
                : new FirConvolution(
                        device, routes, plans.stream().map(FirPlan.class::cast).toList());
    }

    Method method();

    List<Link> links();

    /** Returns about how much device memory each frame of a block takes for a link, beyond input and output. */
    double floatsPerFrame(int link);

    /** Adds what this method needs to the tables' latest link. */
    void describe(Tables tables, int link, int blockFrames);

    /** Makes the buffers and kernels. */
    Launcher prepare(Session session, Tables tables, cl_mem pathGains, cl_mem out);

    /** Launches the kernels between a block's first and last. */
    interface Launcher {
        void launch(Stretch stretch);
    }
}
