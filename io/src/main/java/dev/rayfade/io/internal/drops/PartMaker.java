package dev.rayfade.io.internal.drops;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.io.internal.FileErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes parts, or keeps those that are already right. This is the work of one thread or one Spark task. */
public final class PartMaker implements AutoCloseable {
    /** The share of the heap for parts. The rest lets the collector work. */
    private static final double HEAP_SHARE = 0.6;

    private final Recipe recipe;
    private final Storage storage;
    private final Coefficients sampler;
    private final Map<String, byte[]> memory = new HashMap<>();

    /** Takes the device. */
    public PartMaker(Recipe recipe, Storage storage, Coefficients.Builder engine) {
        this.recipe = recipe;
        this.storage = storage;
        sampler = engine.open();
    }

    /** Returns how many makers this JVM's heap holds at a time, which is at least one. */
    public static int mostInHeap(Recipe recipe) {
        double heapBytes = (double) Runtime.getRuntime().maxMemory();
        double needed = PartArrays.heapBytes(recipe) / HEAP_SHARE;
        if (needed > heapBytes) {
            throw new BadInputException("a part needs a Java heap of " + Recipe.size(needed) + ", but there is "
                    + Recipe.size(heapBytes) + "; use " + recipe.smaller() + ", or a larger heap");
        }
        return (int) (heapBytes / needed);
    }

    /**
     * Sees to it that a part is in the folder. Of two that do so at the same time, the first to finish wins.
     *
     * @param listed the part's checksum from {@link Manifest#checksum}
     */
    public Part make(int number, String listed) {
        String file = recipe.file(number);
        try {
            if (storage.exists(file)) {
                Checksum found = Checksum.of(storage, file);
                if (isRight(number, listed, found.sha256())) {
                    return new Part(number, found.bytes(), found.sha256(), true, 0);
                }
                storage.delete(file);
            }
            long startNanos = System.nanoTime();
            PartArrays arrays = new PartArrays(recipe, recipe.firstDrop(number), recipe.drops(number), sampler, memory);
            double seconds = (System.nanoTime() - startNanos) / 1e9;
            List<Checksum> written = new ArrayList<>();
            boolean first = storage.add(file, out -> {
                written.add(Checksum.whileWriting(hashed -> recipe.layout.write(arrays, hashed), out));
                // Before the part appears, so that no part is ever without a checksum.
                if (!storage.exists(file)) {
                    storage.touch(Receipts.name(file, written.get(0).sha256()));
                }
            });
            // Another processor's part has other bytes, and its checksum may be in the manifest by now.
            Checksum kept = first ? written.get(0) : Checksum.of(storage, file);
            return new Part(number, kept.bytes(), kept.sha256(), !first, seconds);
        } catch (IOException e) {
            throw FileErrors.failed("write", storage.name() + "/" + file, e);
        }
    }

    @Override
    public void close() {
        sampler.close();
    }

    private boolean isRight(int number, String listed, String sha256) throws IOException {
        String file = recipe.file(number);
        if (Receipts.confirm(storage, file, listed, sha256)) {
            return true;
        }
        // A task that comes late finds the receipts gone, and its own copy of the manifest out of date.
        if (storage.exists(Manifest.FILE)
                && Manifest.read(storage).checksum(number).equals(sha256)) {
            return true;
        }
        if (!listed.isEmpty()) {
            return false;
        }
        // Its checksum may have been lost with the manifest. Drawing it again tells what that was.
        PartArrays arrays = new PartArrays(recipe, recipe.firstDrop(number), recipe.drops(number), sampler, memory);
        if (Checksum.whileWriting(out -> recipe.layout.write(arrays, out), OutputStream.nullOutputStream())
                .sha256()
                .equals(sha256)) {
            return true;
        }
        Recovery.checkPart(storage, recipe, number, sampler);
        return false;
    }
}
