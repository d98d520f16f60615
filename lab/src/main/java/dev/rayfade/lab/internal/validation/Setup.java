package dev.rayfade.lab.internal.validation;

import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ports;
import dev.rayfade.model.NrModel;
import dev.rayfade.model.NrNetwork;
import java.util.List;
import java.util.Locale;

/** The networks on which TR 38.901 is calibrated: those of its clauses 7.8.1 and 7.8.2, and one without antennas. */
public enum Setup {
    LARGE_SCALE("coupling_gain_db", "sir_db"),
    CONFIG1("coupling_gain_db", "sir_db", "ds_ns", "asd_deg", "zsd_deg", "asa_deg", "zsa_deg"),
    CONFIG2("coupling_gain_db", "sir_db", "sv1_db", "sv2_db", "sv_ratio_db"),
    LEAST_LOSS("ds_ns", "asd_deg", "zsd_deg", "asa_deg", "zsa_deg");

    private final String metrics;

    Setup(String... metrics) {
        this.metrics = String.join(" ", metrics);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    List<String> metrics() {
        return List.of(metrics.split(" "));
    }

    /** Gives a model this setup's antennas, and returns its network. */
    NrNetwork network(NrModel model, boolean hall) {
        double tiltDegrees = hall ? 20 : 12;
        model.normalised(false);
        if (this == LEAST_LOSS) {
            return NrNetwork.of(model, 1).attachment(NrNetwork.Attachment.PATH_LOSS);
        }
        if (this == LARGE_SCALE) {
            Panel column = Panel.of(10, 1).withDirectional(true);
            model.bs(column).ports(Ports.tilted(column, 10, 1, tiltDegrees), null);
            return NrNetwork.of(model, 3).attachment(NrNetwork.Attachment.LINE);
        }
        // The TR's downtilt of 90° is a zenith angle, so the mobile is upright. Lying down, it misses sv2 by 2 dB.
        model.ms(Panel.of(1, 1).withSlants(0, 90));
        if (this == CONFIG2) {
            return NrNetwork.of(model.bs(Panel.of(2, 2).withDirectional(true)), 3);
        }
        Panel two = new Panel(
                new Panel.Grid(4, 4, 0.5, 0.5),
                new Panel.Grid(1, 2, 0, 2.5),
                List.of(45.0, -45.0),
                true,
                new Panel.Orientation(0, 0, 0));
        return NrNetwork.of(model.bs(two).ports(Ports.tilted(two, 4, 4, tiltDegrees), null), 3);
    }
}
