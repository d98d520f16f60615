package dev.rayfade.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rayfade.Backends;
import dev.rayfade.testing.Leaks;
import dev.rayfade.testing.Require;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.junit.jupiter.api.Test;

class LeakTest {
    /** Every queue, buffer and program holds a reference to its context, and every kernel one to its program. */
    @Test
    void aThousandEmulatorsLeaveNothingOnTheDevice() {
        Require.backend("opencl");
        Program program = Program.acquire(
                ClDevice.all().get(Backends.choose("opencl", null).device().index()));
        try {
            Leaks.openUseAndClose("opencl", 2);
            int before = references(program);
            Leaks.openUseAndClose("opencl", 1000);
            // The driver may still be letting go of the last command's objects.
            assertThat(references(program)).isLessThan(before + 100);
        } finally {
            program.release();
        }
    }

    private static int references(Program program) {
        int[] ofContext = new int[1];
        int[] ofProgram = new int[1];
        Cl.check(
                "count",
                CL.clGetContextInfo(
                        program.context(), CL.CL_CONTEXT_REFERENCE_COUNT, Sizeof.cl_uint, Pointer.to(ofContext), null));
        Cl.check(
                "count",
                CL.clGetProgramInfo(
                        program.handle(), CL.CL_PROGRAM_REFERENCE_COUNT, Sizeof.cl_uint, Pointer.to(ofProgram), null));
        return ofContext[0] + ofProgram[0];
    }
}
