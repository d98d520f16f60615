package dev.rayfade.spark;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk as {@code flaky:}. Like HDFS it renames over no file, and it fails once, at part 2. */
public final class FlakyFileSystem extends RawLocalFileSystem {
    /** Appears beside the folder when the failure has happened, in whichever process. */
    static final String MARKER = "failed-once";

    @Override
    public URI getUri() {
        return URI.create("flaky:///");
    }

    @Override
    public String getScheme() {
        return "flaky";
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        if (to.getName().equals("part-00002.npz")
                && pathToFile(new Path(to.getParent().getParent(), MARKER)).createNewFile()) {
            throw new IOException("the first attempt fails");
        }
        return !exists(to) && super.rename(from, to);
    }
}
