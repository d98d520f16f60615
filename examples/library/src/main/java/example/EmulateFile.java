package example;

import dev.rayfade.jobs.FileJob;
import dev.rayfade.jobs.Report;
import dev.rayfade.jobs.Settings;
import java.nio.file.Path;

/** Passes the recording named first through a channel, and writes the one named second. */
public final class EmulateFile {
    private EmulateFile() {}

    public static void main(String[] args) throws InterruptedException {
        Settings settings = Settings.of("model", "veh-a").with("rx", 2).with("speed", 120).with("snr", 20);
        Report report = FileJob.of(settings).run(Path.of(args[0]), Path.of(args[1]));
        System.out.println(report.frames() + " frames on " + report.device().backend());
    }
}
