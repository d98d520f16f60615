package example;

import dev.rayfade.Emulator;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.Ula;
import dev.rayfade.model.Scm;
import java.util.Locale;

/** Sends a carrier through an urban channel, and prints how its power fades over ten milliseconds. */
public final class Fading {
    private static final int FRAMES_PER_MILLISECOND = 7680;

    private Fading() {}

    public static void main(String[] args) {
        Drop drop = Scm.urbanMacro8().bs(Ula.of(4, 0.5)).ms(Ula.of(2, 0.5)).speedKmh(120).drop(1);
        try (Emulator emulator = Emulator.of(drop).sampleRateHz(7.68e6).open()) {
            System.out.println("Running on " + emulator.choice().device().backend());
            float[] in = new float[2 * emulator.txAntennas() * FRAMES_PER_MILLISECOND];
            float[] out = new float[2 * emulator.rxAntennas() * FRAMES_PER_MILLISECOND];
            for (int frame = 0; frame < FRAMES_PER_MILLISECOND; frame++) {
                in[2 * emulator.txAntennas() * frame] = 1; // I of antenna 0
            }
            for (int millisecond = 0; millisecond < 10; millisecond++) {
                emulator.process(in, out);
                double energy = 0;
                for (float part : out) {
                    energy += part * part;
                }
                double power = energy / FRAMES_PER_MILLISECOND / emulator.rxAntennas();
                System.out.printf(Locale.ROOT, "%d ms: %5.1f dB%n", millisecond, 10 * Math.log10(power));
            }
        }
    }
}
