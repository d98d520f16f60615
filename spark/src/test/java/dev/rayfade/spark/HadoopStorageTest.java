package dev.rayfade.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Coefficients;
import dev.rayfade.io.internal.drops.Content;
import dev.rayfade.io.internal.drops.DropsFolder;
import dev.rayfade.io.internal.drops.Layout;
import dev.rayfade.io.internal.drops.Part;
import dev.rayfade.io.internal.drops.PartMaker;
import dev.rayfade.io.internal.drops.Recipe;
import dev.rayfade.io.internal.drops.Sampling;
import dev.rayfade.io.internal.drops.Storage;
import dev.rayfade.model.Scm;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FsStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HadoopStorageTest {
    @TempDir
    java.nio.file.Path folder;

    /** The local disk as an object store that keeps three copies, and notes what is renamed and deleted. */
    public static final class Bucket extends RawLocalFileSystem {
        static final List<String> TOUCHED = new ArrayList<>();

        @Override
        public URI getUri() {
            return URI.create("bucket:///");
        }

        @Override
        public boolean hasPathCapability(Path path, String capability) {
            return capability.equals(CommonPathCapabilities.ABORTABLE_STREAM);
        }

        @Override
        public FsStatus getStatus(Path path) {
            return new FsStatus(9000, 0, 9000);
        }

        @Override
        public short getDefaultReplication(Path path) {
            return 3;
        }

        @Override
        public boolean rename(Path from, Path to) throws IOException {
            TOUCHED.add(to.getName());
            return super.rename(from, to);
        }

        @Override
        public boolean delete(Path path, boolean recursive) throws IOException {
            TOUCHED.add(path.getName());
            return super.delete(path, recursive);
        }
    }

    @Test
    void anObjectIsReplacedByOneUploadAndItsCopiesCount() throws IOException {
        Configuration configuration = new Configuration();
        configuration.set("fs.bucket.impl", Bucket.class.getName());
        Storage storage = new HadoopStorage("bucket://" + folder, configuration);
        storage.write("manifest.json", new byte[] {1});
        storage.write("manifest.json", new byte[] {2, 3});
        assertThat(folder.resolve("manifest.json")).hasBinaryContent(new byte[] {2, 3});
        assertThat(Bucket.TOUCHED).isEmpty();
        assertThat(storage.freeBytes()).isEqualTo(3000);
    }

    /** Two back ends stand for two processors, since their parts differ in the last bits. */
    @ParameterizedTest
    @EnumSource(Layout.class)
    void aLateTaskLeavesARecordedPartAlone(Layout layout) throws IOException {
        Storage storage = new HadoopStorage(folder.toString(), new Configuration());
        AtomicReference<Runnable> meanwhile = new AtomicReference<>(() -> {});
        Recipe recipe = new Recipe(
                index -> {
                    meanwhile.getAndSet(() -> {}).run();
                    return Scm.vehA().drop(0, index);
                },
                Content.PLAIN,
                20,
                null,
                new Sampling(1000, 5, 0, 0, 0),
                layout);
        List<Part> recorded = new ArrayList<>();
        try (DropsFolder drops = DropsFolder.open(storage, recipe, Map.of("seed", "0"));
                PartMaker early =
                        new PartMaker(recipe, storage, Coefficients.at(1000).backend("vector"));
                PartMaker late =
                        new PartMaker(recipe, storage, Coefficients.at(1000).backend("scalar"))) {
            meanwhile.set(() -> {
                recorded.add(early.make(0, ""));
                drops.finish(recorded);
            });
            String overtaken = late.make(0, "").sha256();
            String startedAfter = late.make(0, "").sha256();
            assertThat(List.of(overtaken, startedAfter))
                    .containsOnly(recorded.get(0).sha256());
            assertThat(folder.resolve(recipe.file(0))).hasDigest("SHA-256", overtaken);

            Files.delete(folder.resolve(recipe.file(0)));
            assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".tmp") || name.endsWith(".sha256"));
            assertThat(late.make(0, "").sha256()).isNotEqualTo(overtaken);
        }
    }
}
