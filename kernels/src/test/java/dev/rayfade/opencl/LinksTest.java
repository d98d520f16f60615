package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Method;
import dev.rayfade.model.Drifting;
import dev.rayfade.testing.Require;
import dev.rayfade.testing.Signals;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links that share launches give the sums of what each gives alone. */
class LinksTest {
    @AfterEach
    void restore() {
        System.clearProperty("rayfade.opencl.lanes");
    }

    @ParameterizedTest
    @CsvSource({"FIR, 1", "FIR, 8", "FFT, 1", "FFT, 8"})
    void unlikeLinksAreSummedAtEachReceiver(Method method, String lanes) {
        Require.backend("opencl");
        System.setProperty("rayfade.opencl.lanes", lanes);
        Network network = new Network(2, 9);
        for (int link = 0; link < 6; link++) {
            network.add(link % 2, link % 3, model -> model);
        }
        Network fastAndDrifting = new Network(1, 1)
                .add(0, 0, model -> model.speedKmh(3000).drift(Drifting.ANGLES, Drifting.DELAYS))
                .add(1, 0, model -> model.speedKmh(900).drift(Drifting.ANGLES))
                .add(0, 1, model -> model);

        Network four = new Network(4, 4).add(0, 0, model -> model);

        for (Network each : List.of(network, fastAndDrifting, four)) {
            float[][] exact = each.exactly(9000);
            float[][] heard = each.onDevice(method, 9000, 1001);
            for (int radio = 0; radio < exact.length; radio++) {
                assertThat(Signals.nmseDb(heard[radio], exact[radio])).isLessThan(-80);
            }
            if (method == Method.FIR) {
                assertThat(each.onDevice(method, 9000, 77)).isDeepEqualTo(heard);
            }
        }
    }
}
