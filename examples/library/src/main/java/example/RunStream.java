package example;

import dev.rayfade.jobs.LiveJob;
import dev.rayfade.jobs.Settings;

/** Streams in real time between two addresses, such as zmq+pull://127.0.0.1:5000 and zmq+push://127.0.0.1:5100. */
public final class RunStream {
    private RunStream() {}

    public static void main(String[] args) throws InterruptedException {
        Settings channel = Settings.of("model", "eva").with("doppler", 70).with("sample-rate", "7.68M");
        try (LiveJob job = LiveJob.open(channel.with("realtime", true).with("in", args[0]).with("out", args[1]))) {
            System.out.println(job.run().frames() + " frames streamed"); // job.stop() ends it from another thread
        }
    }
}
