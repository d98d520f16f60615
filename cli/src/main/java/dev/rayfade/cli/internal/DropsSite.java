package dev.rayfade.cli.internal;

import dev.rayfade.Backends;
import dev.rayfade.io.internal.drops.Manifest;
import dev.rayfade.io.internal.drops.Part;
import dev.rayfade.io.internal.drops.Storage;
import java.util.List;

/** Where {@code drops} does its work: on this machine's threads, or on a cluster. */
public interface DropsSite {
    /** Returns the folder of a name as the user typed it. */
    Storage storage(String folder);

    /** Picks the device where the parts will be made, and refuses a job that cannot run there. */
    Backends.Choice choose(DropsJob job);

    /** Makes or verifies every part, and returns them in order. */
    List<Part> make(DropsJob job, Storage storage, Manifest manifest);
}
