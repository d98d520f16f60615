package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rayfade.BackendException;
import dev.rayfade.Backends;
import dev.rayfade.Coefficients;
import dev.rayfade.model.Scm;
import dev.rayfade.testing.Jvm;
import dev.rayfade.testing.Require;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jocl.LibUtils;
import org.jocl.Pointer;
import org.jocl.cl_mem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverTest {
    @Test
    void withNoDriverAutoFallsBackAndOpenClIsAnError(@TempDir Path empty) throws Exception {
        assertThat(Jvm.run(DriverTest.class, Map.of("OCL_ICD_VENDORS", empty.toString())))
                .contains("auto: scalar")
                .containsPattern("named: no OpenCL (driver|loader).*pocl-opencl-icd");
    }

    @Test
    void aDeviceErrorIsNamedAndReleasesTheDevice() {
        Require.backend("opencl");
        Session session = Session.open(ClDevice.all().get(0), opened -> opened);
        Queue queue = session.queue();
        cl_mem small = session.floats(4);
        assertThatThrownBy(() -> session.guard(() -> queue.read(small, Pointer.to(ByteBuffer.allocateDirect(32)), 32)))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining("CL_INVALID_VALUE");
        assertThatThrownBy(() -> session.guard(() -> {})).hasMessageContaining("released");
        try (Coefficients afresh = Coefficients.at(1).backend("opencl").open()) {
            float[] h = afresh.sample(Scm.flat().rays(1).drop(1), 0, 1);
            assertThat(Math.hypot(h[0], h[1])).isCloseTo(1, within(1e-6));
        }
    }

    @Test
    void aBrokenCopyOfTheBindingInTheTemporaryFolderDoesNoHarm(@TempDir Path temporary) throws Exception {
        Require.backend("opencl");
        Path broken = Files.writeString(
                temporary.resolve(LibUtils.createLibraryFileName(LibUtils.createPlatformLibraryName("JOCL_2_0_6"))),
                "cut short");
        assertThat(Jvm.run(DriverTest.class, Map.of(), "-Djava.io.tmpdir=" + temporary))
                .contains("auto: opencl");
        assertThat(temporary.toFile().listFiles()).containsExactly(broken.toFile());
    }

    public static void main(String[] args) {
        System.out.println(
                "auto: " + Backends.choose(Backends.AUTO, null).device().backend());
        try {
            Backends.choose("opencl", null);
        } catch (BackendException e) {
            System.out.println("named: " + e.getMessage());
        }
    }
}
