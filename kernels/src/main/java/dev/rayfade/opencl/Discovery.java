package dev.rayfade.opencl;

import dev.rayfade.BackendException;
import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * What the installed drivers offer. A driver or a device that fails hides no other.
 *
 * @param devices those that can compile kernels, at least one
 * @param faults why each other driver or device is left out
 */
record Discovery(List<ClDevice> devices, List<String> faults) {
    private static final String DRIVER = "your GPU's OpenCL driver, or pocl-opencl-icd to run on the CPU";
    private static final String NO_LOADER = "no OpenCL loader was found: install ocl-icd-libopencl1, and " + DRIVER;

    /** The specification's value. JOCL's is −1, which Mesa's rusticl refuses. */
    private static final long ALL_TYPES = 0xFFFFFFFFL;

    private static final int PLATFORM_NOT_FOUND = -1001;

    /** Asks the drivers, some of which fail if asked from two threads. */
    static synchronized Discovery run() {
        Discovery found = new Discovery(new ArrayList<>(), new ArrayList<>());
        for (cl_platform_id platform : platforms()) {
            found.add(platform);
        }
        if (found.devices.isEmpty()) {
            throw new BackendException("no OpenCL driver has a usable device: "
                    + (found.faults.isEmpty() ? "install " + DRIVER : String.join("; ", found.faults)));
        }
        return new Discovery(List.copyOf(found.devices), List.copyOf(found.faults));
    }

    private static cl_platform_id[] platforms() {
        if (Loader.MISSING) {
            throw new BackendException(NO_LOADER);
        }
        // JOCL would otherwise load whatever bears its library's name in the shared temporary folder: a copy that a
        // full disk or a killed process cut short, or one that another process is still writing.
        System.getProperties().putIfAbsent("uniqueLibraryNames", "true");
        int[] count = new int[1];
        int status;
        try {
            status = CL.clGetPlatformIDs(0, null, count);
        } catch (LinkageError e) {
            throw new BackendException(NO_LOADER, e);
        }
        if (status == PLATFORM_NOT_FOUND || (status == CL.CL_SUCCESS && count[0] == 0)) {
            throw new BackendException("no OpenCL driver is installed: install " + DRIVER);
        }
        Cl.check("list its drivers", status);
        cl_platform_id[] platforms = new cl_platform_id[count[0]];
        Cl.check("list its drivers", CL.clGetPlatformIDs(platforms.length, platforms, null));
        return platforms;
    }

    private void add(cl_platform_id platform) {
        String driver = "a driver";
        try {
            driver = Cl.text(
                    (size, value, needed) -> CL.clGetPlatformInfo(platform, CL.CL_PLATFORM_NAME, size, value, needed));
            int[] count = new int[1];
            int status = CL.clGetDeviceIDs(platform, ALL_TYPES, 0, null, count);
            // Distributions install drivers for hardware that is not there.
            if (status == CL.CL_DEVICE_NOT_FOUND || (status == CL.CL_SUCCESS && count[0] == 0)) {
                return;
            }
            Cl.check("list its devices", status);
            cl_device_id[] ids = new cl_device_id[count[0]];
            Cl.check("list its devices", CL.clGetDeviceIDs(platform, ALL_TYPES, ids.length, ids, null));
            for (cl_device_id id : ids) {
                add(platform, driver, id);
            }
        } catch (BackendException e) {
            faults.add(driver + ": " + e.getMessage());
        }
    }

    private void add(cl_platform_id platform, String driver, cl_device_id id) {
        String name = "a device of " + driver;
        try {
            name = Cl.text(id, CL.CL_DEVICE_NAME) + " (" + driver + ")";
            if (Cl.number(id, CL.CL_DEVICE_AVAILABLE) == 0) {
                faults.add(name + ": its driver says that it is not available");
            } else if (Cl.number(id, CL.CL_DEVICE_COMPILER_AVAILABLE) == 0) {
                faults.add(name + ": its driver has no compiler");
            } else {
                devices.add(ClDevice.describe(platform, id, name));
            }
        } catch (BackendException e) {
            faults.add(name + ": " + e.getMessage());
        }
    }
}
