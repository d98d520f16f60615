package dev.rayfade.cli;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns the first Ctrl-C or SIGTERM into a request to stop; a second one ends the process. A shutdown hook would not
 * do: it runs alongside the one that deletes unfinished outputs, and cannot set the exit status.
 */
final class StopSignals implements AutoCloseable {
    private final Map<Signal, SignalHandler> previous = new ConcurrentHashMap<>();

    /** Handles the signals until closed. */
    void onSignal(Runnable stop) {
        for (String name : List.of("INT", "TERM")) {
            Signal signal = new Signal(name);
            try {
                previous.put(signal, Signal.handle(signal, received -> {
                    close();
                    stop.run();
                }));
            } catch (IllegalArgumentException e) {
                // Under -Xrs the JVM leaves signals to the system, and the process simply ends.
            }
        }
    }

    @Override
    public void close() {
        previous.forEach((signal, handler) -> {
            try {
                Signal.handle(signal, handler);
            } catch (RuntimeException e) {
                // An OpenCL compiler swaps the system's handlers too, and Java may then have lost the one before ours.
                Signal.handle(signal, SignalHandler.SIG_DFL);
            }
        });
    }
}
