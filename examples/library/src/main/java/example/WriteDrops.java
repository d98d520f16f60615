package example;

import dev.rayfade.jobs.DropsJob;
import dev.rayfade.jobs.Settings;
import java.nio.file.Path;

/** Writes a thousand drops to the folder named, and pulls one out again. */
public final class WriteDrops {
    private WriteDrops() {}

    public static void main(String[] args) {
        Settings channel = Settings.of("model", "urban-micro").with("tx", 2).with("rx", 2);
        Path folder = Path.of(args[0]);
        DropsJob.of(channel.with("count", 1000).with("rate", "1k").with("time-samples", 10)).run(folder);
        System.out.println("Drop 7: " + DropsJob.extract(folder, 7).largeScale());
    }
}
