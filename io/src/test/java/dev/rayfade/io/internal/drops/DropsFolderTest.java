package dev.rayfade.io.internal.drops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rayfade.BadInputException;
import dev.rayfade.Coefficients;
import dev.rayfade.channel.ChannelPath;
import dev.rayfade.channel.Drop;
import dev.rayfade.channel.SubPath;
import dev.rayfade.io.internal.AtomicOutput;
import dev.rayfade.io.internal.TemporaryFiles;
import dev.rayfade.model.Scm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DropsFolderTest {
    private static final Sampling SAMPLING = new Sampling(1000, 50, 0, 12, 15e3);
    private static final Map<String, String> OPTIONS = Map.of("seed", "0");

    @TempDir
    Path temporary;

    @ParameterizedTest
    @EnumSource(Layout.class)
    void theSpaceAskedForSufficesAndLessIsRefusedBeforeAnythingIsWritten(Layout layout) throws IOException {
        Recipe recipe = new Recipe(index -> Scm.vehA().drop(0, index), Content.PLAIN, 200, null, SAMPLING, layout);
        Storage storage = new LocalStorage(temporary.resolve("a/b"));
        try (DropsFolder folder = DropsFolder.open(storage, recipe, OPTIONS);
                PartMaker maker =
                        new PartMaker(recipe, storage, Coefficients.at(1000).backend("scalar"))) {
            folder.finish(List.of(maker.make(0, "")));
        }
        long bytes = Files.size(temporary.resolve("a/b").resolve(recipe.file(0)));
        Storage other = new LocalStorage(temporary.resolve("c"));
        assertThatThrownBy(() -> DropsFolder.open(withFree(other, bytes), recipe, OPTIONS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("of disk space");
        assertThat(temporary.resolve("c")).doesNotExist();
        DropsFolder.open(withFree(other, bytes + bytes / 50), recipe, OPTIONS).close();
        try (DropsFolder full = DropsFolder.open(withFree(storage, 0), recipe, OPTIONS)) {
            assertThat(full.manifest().checksums()).hasSize(1);
        }
    }

    @Test
    void finishingRemovesLeftoversButNotAReportThatIsBeingWritten() throws IOException {
        Recipe recipe = new Recipe(index -> drop(1), Content.PLAIN, 1, null, SAMPLING, Layout.RAYFADE);
        DropsFolder folder = DropsFolder.open(new LocalStorage(temporary), recipe, OPTIONS);
        Files.createFile(temporary.resolve(TemporaryFiles.newName()));
        Files.createFile(temporary.resolve(recipe.file(0)));
        try (folder;
                AtomicOutput report = AtomicOutput.open(temporary.resolve("report.json"))) {
            folder.finish(List.of(new Part(0, 0, "sum", false, 0)));
            report.commit();
        }
        assertThat(temporary.toFile().list()).containsExactlyInAnyOrder(Manifest.FILE, recipe.file(0), "report.json");
    }

    @Test
    void shortPathsArePaddedAndAbsentValuesAreNotANumber() throws IOException {
        LongFunction<Drop> drops = index -> drop(2, 1).toBuilder()
                .largeScale(index == 0 ? Map.of() : Map.of("path_loss_db", 30.0, "shadowing_db", -10.0))
                .build();
        assertThat(read(drops, Layout.RAYFADE, 0).get("ray_weight")).containsExactly(1, 1, 1, 0);
        assertThat(read(drops, Layout.RAYFADE, 0).get("shadowing_db")[0]).isNaN();
        assertThat(read(drops, Layout.RAYFADE, 1).get("shadowing_db")).containsExactly(-10);
        Map<String, double[]> mat = read(drops, Layout.MATLAB, 1);
        assertThat(mat.get("full_output.path_losses")[0]).isCloseTo(1e-3, withinPercentage(1e-9));
        assertThat(mat.get("full_output.shadow_fading")[0]).isCloseTo(0.1, withinPercentage(1e-9));
    }

    @Test
    void aDropThatDoesNotFitTheArraysIsAnError() {
        assertThatThrownBy(() -> read(index -> drop(2, 2 + (int) index), Layout.RAYFADE, 0))
                .hasMessageContaining("drop 1 has other numbers of paths or rays");
    }

    private static Drop drop(int... rays) {
        return Drop.builder()
                .paths(Arrays.stream(rays)
                        .mapToObj(count -> new ChannelPath(0, 1, Collections.nCopies(count, new SubPath(1, 2, 3))))
                        .toList())
                .build();
    }

    private static Map<String, double[]> read(LongFunction<Drop> drops, Layout layout, int row) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Coefficients sampler = Coefficients.at(1000).backend("scalar").open()) {
            layout.write(
                    new PartArrays(new Recipe(drops, Content.PLAIN, 2, null, SAMPLING, layout), 0, 2, sampler), bytes);
        }
        return layout.read(new ByteArrayInputStream(bytes.toByteArray()), row, 2);
    }

    private static Storage withFree(Storage real, long bytes) {
        return (Storage) Proxy.newProxyInstance(
                Storage.class.getClassLoader(),
                new Class<?>[] {Storage.class},
                (proxy, method, arguments) ->
                        method.getName().equals("freeBytes") ? bytes : method.invoke(real, arguments));
    }
}
