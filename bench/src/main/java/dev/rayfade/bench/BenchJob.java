package dev.rayfade.bench;

import dev.rayfade.Emulator;
import dev.rayfade.channel.Panel;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Cdl;
import dev.rayfade.model.CdlModel;
import dev.rayfade.model.ChannelModel;
import dev.rayfade.model.CorrelationLevel;
import dev.rayfade.model.Drifting;
import dev.rayfade.model.Nr;
import dev.rayfade.model.Scm;
import dev.rayfade.model.Tdl;
import java.util.EnumSet;
import java.util.List;

/**
 * What people run: a signal through a channel, with exact delays and the default accuracy, or drops. Antennas are
 * transmit × receive. {@code bench/peers/sionna_channels.py} builds some of the same channels.
 */
public enum BenchJob {
    TDL_A_2X2(23.04e6),
    CDL_C_4X4(30.72e6),
    CDL_C_32X4(7.68e6),
    VEH_A_2X2(7.68e6),
    TDLC300_2X2_NOISE(122.88e6),
    CDL_C_4X4_WIDE(122.88e6),
    CDL_C_64X4(30.72e6),
    VEH_A_64X64(7.68e6),
    URBAN_MACRO_15_2X2_DRIFT(7.68e6),
    URBAN_MICRO_2X2_DROPS(1000),
    UMA_32X4_DROPS(1000),
    CDL_C_32X4_DROPS(1000);

    /** The LTE and NR profiles of {@code standards.csv}. */
    static final List<BenchJob> STANDARDS = List.of(TDL_A_2X2, CDL_C_4X4, CDL_C_32X4);

    /** What {@code --jobs} runs unless it is given names. */
    static final List<BenchJob> USUAL = List.copyOf(EnumSet.range(VEH_A_2X2, CDL_C_32X4_DROPS));

    /** Frames a second of the signal, or times a second of a drop's gains. */
    final double sampleRateHz;

    BenchJob(double sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
    }

    boolean makesDrops() {
        return this == URBAN_MICRO_2X2_DROPS || this == UMA_32X4_DROPS || this == CDL_C_32X4_DROPS;
    }

    /** The smallest job stands for a live link, which shares the machine with its radios. */
    int threads(int available) {
        return this == VEH_A_2X2 ? 1 : available;
    }

    ChannelModel model() {
        Ula two = Ula.of(2, 0.5);
        return switch (this) {
            case TDL_A_2X2 ->
                Tdl.named("tdl-a").antennas(2, 2, CorrelationLevel.LOW).speedKmh(30);
            case CDL_C_4X4 -> crossPolarCdl(2);
            case CDL_C_32X4 -> crossPolarCdl(16);
            case VEH_A_2X2 -> Scm.vehA().bs(two).ms(two).speedKmh(120);
            case TDLC300_2X2_NOISE ->
                Tdl.named("tdlc300").antennas(2, 2, CorrelationLevel.LOW).dopplerHz(100);
            case CDL_C_4X4_WIDE -> midBandCdl(Panel.of(1, 4));
            case CDL_C_64X4 -> midBandCdl(Panel.of(4, 8).withSlants(45, -45));
            case VEH_A_64X64 ->
                Scm.vehA().bs(Ula.of(64, 0.5)).ms(Ula.of(64, 0.5)).speedKmh(120);
            case URBAN_MACRO_15_2X2_DRIFT ->
                Scm.urbanMacro15().bs(two).ms(two).speedKmh(120).drift(Drifting.values());
            case URBAN_MICRO_2X2_DROPS -> Scm.urbanMicro().bs(two).ms(two);
            case UMA_32X4_DROPS ->
                Nr.named("uma")
                        .carrierHz(3.5e9)
                        .bs(Panel.of(4, 4).withSlants(45, -45).withDirectional(true))
                        .ms(Panel.of(1, 2).withSlants(0, 90))
                        .pathLoss(true)
                        .shadowing(true);
            case CDL_C_32X4_DROPS -> Cdl.named("cdl-c").bs(Panel.of(1, 32)).ms(Panel.of(1, 4));
        };
    }

    Emulator open(String backend, int threads) {
        Emulator.Builder settings = Emulator.of(model().drop(1))
                .sampleRateHz(sampleRateHz)
                .backend(backend)
                .device(Case.device(backend))
                .threads(threads);
        return (this == TDLC300_2X2_NOISE ? settings.snrDb(20) : settings).open();
    }

    private static CdlModel crossPolarCdl(int bsColumns) {
        return Cdl.named("cdl-c")
                .bs(Panel.of(1, bsColumns).withSlants(45, -45))
                .ms(Panel.of(1, 2).withSlants(0, 90))
                .speedKmh(30);
    }

    private static CdlModel midBandCdl(Panel bs) {
        return Cdl.named("cdl-c")
                .bs(bs)
                .ms(Panel.of(1, 4).withOrientation(new Panel.Orientation(180, 0, 0)))
                .delaySpreadSeconds(300e-9)
                .carrierHz(3.5e9)
                .speedKmh(30);
    }
}
