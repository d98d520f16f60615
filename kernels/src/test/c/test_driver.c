/*
 * An OpenCL driver for tests. Its kernels do nothing and its transfers copy nothing, so what is left to count and to
 * time is the host's own work. Mapped memory is real, and starts as zeros. Every command is complete at once.
 *
 * TestDriver builds and selects it in tests. By hand, with Debian's gcc, libc6-dev and opencl-c-headers:
 *
 *     mkdir vendors
 *     cc -O2 -shared -fPIC -o vendors/driver.so kernels/src/test/c/test_driver.c
 *     echo $PWD/vendors/driver.so > vendors/test.icd
 *     OCL_ICD_VENDORS=$PWD/vendors TEST_DRIVER_LOG=calls.log rayfade emulate --backend opencl ...
 *
 * Name the back end, because "auto" refuses a device that gives wrong answers.
 *
 * TEST_DRIVER_DEVICES lists platforms, with ';' between them, and each platform's devices, with ',' between them. The
 * default is "discrete". OCL_ICD_PLATFORM_SORT=none keeps the loader from reordering the platforms.
 *
 *     discrete      an RTX 4090's properties       unlistable    a platform whose device listing fails
 *     small         a small discrete card          empty         a platform without devices
 *     integrated    a GPU in the host's memory
 *     fpga          an FPGA emulator, which is an accelerator
 *     cpu           a processor
 *
 * A device may be followed by faults, as in "discrete+nobuild,integrated":
 *
 *     +nobuild      its build fails                +noopen       no context can be made
 *     +nomemory     no buffer can be made          +mute         its properties, but for its name, cannot be read
 *     +group=N      CL_KERNEL_WORK_GROUP_SIZE is N, and a larger work-group is refused
 *
 * TEST_DRIVER_LOG names a file that gets a line for each call: the function, and those of these fields that apply.
 *
 *     clEnqueueWriteBuffer queue=2 blocking=0 bytes=65536
 *     clEnqueueNDRangeKernel queue=1 kernel=fir global=1024,2,1 local=128,1,1
 */
#define _GNU_SOURCE
#define CL_TARGET_OPENCL_VERSION 300
#define CL_USE_DEPRECATED_OPENCL_1_2_APIS
#include <CL/cl_icd.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define MOST 8
#define KB 1024ULL
#define GB (KB * KB * KB)

struct kind {
    const char *key, *name;
    cl_device_type type;
    cl_uint units, megahertz, width;
    cl_bool unified;
    cl_ulong local_bytes, cache_bytes, memory_bytes;
    size_t group;
};

static const struct kind KINDS[] = {
    {"discrete", "Test discrete GPU", CL_DEVICE_TYPE_GPU, 128, 2520, 1, 0, 48 * KB, 3584 * KB, 24 * GB, 1024},
    {"small", "Test small GPU", CL_DEVICE_TYPE_GPU, 3, 1468, 1, 0, 48 * KB, 144 * KB, 2 * GB, 1024},
    {"integrated", "Test integrated GPU", CL_DEVICE_TYPE_GPU, 96, 1300, 1, 1, 64 * KB, 1024 * KB, 12 * GB, 512},
    {"fpga", "Test FPGA emulator", CL_DEVICE_TYPE_ACCELERATOR, 16, 3000, 8, 1, 256 * KB, 256 * KB, 16 * GB, 8192},
    {"cpu", "Test CPU", CL_DEVICE_TYPE_CPU, 16, 3000, 8, 1, 256 * KB, 32768 * KB, 16 * GB, 4096},
};

static const cl_icd_dispatch DISPATCH;

struct _cl_device_id {
    const cl_icd_dispatch *dispatch;
    cl_platform_id platform;
    const struct kind *kind;
    int no_build, no_open, no_memory, mute;
    size_t kernel_group;
};

struct _cl_platform_id {
    const cl_icd_dispatch *dispatch;
    int unlistable;
    cl_uint count;
    struct _cl_device_id devices[MOST];
};

/* How every counted object begins. `owned` is freed with it. */
struct object {
    const cl_icd_dispatch *dispatch;
    atomic_int references;
    cl_device_id device;
    char *owned;
};

struct _cl_context { struct object base; };
struct _cl_command_queue { struct object base; int number; };
struct _cl_mem { struct object base; size_t bytes; char *host; };
struct _cl_program { struct object base; };
struct _cl_kernel { struct object base; };
struct _cl_event { struct object base; cl_ulong nanos; };

static struct _cl_platform_id platforms[MOST];
static cl_uint platform_count;
static atomic_int queue_count;
static int log_file = -1;

/* One write a line, so that the lines of threads do not mix, and a reader sees each at once. */
static void note(const char *function, const char *format, ...) {
    if (log_file < 0) return;
    char line[2048];
    int length = sprintf(line, *format ? "%s " : "%s", function);
    va_list fields;
    va_start(fields, format);
    vsnprintf(line + length, sizeof line - length - 1, format, fields);
    va_end(fields);
    strcat(line, "\n");
    if (write(log_file, line, strlen(line)) < 0) abort();
}

#define NOTE(...) note(__func__ + sizeof "my_" - 1, __VA_ARGS__)

static void refuse(const char *word) {
    fprintf(stderr, "TEST_DRIVER_DEVICES: '%s' is unknown, or one too many\n", word);
    exit(2);
}

static void add_device(cl_platform_id platform, char *words) {
    const char *key = strsep(&words, "+");
    if (!strcmp(key, "unlistable")) platform->unlistable = 1;
    if (!strcmp(key, "unlistable") || !strcmp(key, "empty")) return;
    if (platform->count == MOST) refuse(key);
    cl_device_id device = &platform->devices[platform->count++];
    for (size_t k = 0; k < sizeof KINDS / sizeof *KINDS; k++) {
        if (!strcmp(key, KINDS[k].key)) device->kind = &KINDS[k];
    }
    if (!device->kind) refuse(key);
    device->dispatch = &DISPATCH;
    device->platform = platform;
    device->kernel_group = device->kind->group;
    for (const char *fault; (fault = strsep(&words, "+"));) {
        if (!strcmp(fault, "nobuild")) device->no_build = 1;
        else if (!strcmp(fault, "noopen")) device->no_open = 1;
        else if (!strcmp(fault, "nomemory")) device->no_memory = 1;
        else if (!strcmp(fault, "mute")) device->mute = 1;
        else if (sscanf(fault, "group=%zu", &device->kernel_group) != 1) refuse(fault);
    }
}

__attribute__((constructor)) static void start(void) {
    const char *log = getenv("TEST_DRIVER_LOG"), *wanted = getenv("TEST_DRIVER_DEVICES");
    if (log) log_file = open(log, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644);
    char *all = strdup(wanted ? wanted : "discrete"), *rest = all;
    for (char *devices; (devices = strsep(&rest, ";"));) {
        if (platform_count == MOST) refuse(devices);
        cl_platform_id platform = &platforms[platform_count++];
        platform->dispatch = &DISPATCH;
        for (char *device; (device = strsep(&devices, ","));) add_device(platform, device);
    }
    free(all);
}

static void *fail(cl_int *status, cl_int code) {
    if (status) *status = code;
    return NULL;
}

static void *make(size_t bytes, cl_device_id device, cl_int *status) {
    struct object *made = calloc(1, bytes);
    made->dispatch = &DISPATCH;
    made->references = 1;
    made->device = device;
    if (status) *status = CL_SUCCESS;
    return made;
}

#define COUNTED(Name, type)                           \
    static cl_int my_clRetain##Name(type object) {    \
        NOTE("");                                     \
        object->base.references++;                    \
        return CL_SUCCESS;                            \
    }                                                 \
    static cl_int my_clRelease##Name(type object) {   \
        NOTE("");                                     \
        if (--object->base.references == 0) {         \
            free(object->base.owned);                 \
            free(object);                             \
        }                                             \
        return CL_SUCCESS;                            \
    }

COUNTED(Context, cl_context)
COUNTED(CommandQueue, cl_command_queue)
COUNTED(MemObject, cl_mem)
COUNTED(Program, cl_program)
COUNTED(Kernel, cl_kernel)
COUNTED(Event, cl_event)

/* ---- Properties ---- */

static cl_int answer(const void *from, size_t bytes, size_t room, void *to, size_t *needed) {
    if (to && room < bytes) return CL_INVALID_VALUE;
    if (to) memcpy(to, from, bytes);
    if (needed) *needed = bytes;
    return CL_SUCCESS;
}

#define QUERY cl_uint property, size_t room, void *to, size_t *needed
#define VALUE(type, value) return answer(&(type){value}, sizeof(type), room, to, needed)
#define TEXT(text) return answer(text, strlen(text) + 1, room, to, needed)

static cl_int my_clGetPlatformIDs(cl_uint room, cl_platform_id *to, cl_uint *count) {
    for (cl_uint p = 0; to && p < room && p < platform_count; p++) to[p] = &platforms[p];
    if (count) *count = platform_count;
    return CL_SUCCESS;
}

static cl_int my_clGetPlatformInfo(cl_platform_id platform, QUERY) {
    NOTE("");
    switch (property) {
        case CL_PLATFORM_NAME: TEXT(platform->unlistable ? "Unlistable test driver" : "Test driver");
        case CL_PLATFORM_VENDOR: TEXT("Rayfade");
        case CL_PLATFORM_VERSION: TEXT("OpenCL 1.2 test");
        case CL_PLATFORM_PROFILE: TEXT("FULL_PROFILE");
        case CL_PLATFORM_EXTENSIONS: TEXT("cl_khr_icd");
        case CL_PLATFORM_ICD_SUFFIX_KHR: TEXT("TEST");
        default: return CL_INVALID_VALUE;
    }
}

static cl_int my_clGetDeviceIDs(
        cl_platform_id platform, cl_device_type types, cl_uint room, cl_device_id *to, cl_uint *count) {
    NOTE("");
    if (platform->unlistable) return CL_OUT_OF_HOST_MEMORY;
    cl_uint found = 0;
    for (cl_uint d = 0; d < platform->count; d++) {
        if (!(platform->devices[d].kind->type & types)) continue;
        if (to && found < room) to[found] = &platform->devices[d];
        found++;
    }
    if (count) *count = found;
    return found ? CL_SUCCESS : CL_DEVICE_NOT_FOUND;
}

static cl_int my_clGetDeviceInfo(cl_device_id device, QUERY) {
    NOTE("");
    const struct kind *kind = device->kind;
    if (device->mute && property != CL_DEVICE_NAME) return CL_OUT_OF_RESOURCES;
    switch (property) {
        case CL_DEVICE_NAME: TEXT(kind->name);
        case CL_DEVICE_VENDOR: TEXT("Rayfade");
        case CL_DEVICE_VERSION: TEXT("OpenCL 1.2 test");
        case CL_DEVICE_OPENCL_C_VERSION: TEXT("OpenCL C 1.2");
        case CL_DRIVER_VERSION: TEXT("1.0");
        case CL_DEVICE_EXTENSIONS: TEXT("");
        case CL_DEVICE_PLATFORM: VALUE(cl_platform_id, device->platform);
        case CL_DEVICE_TYPE: VALUE(cl_device_type, kind->type);
        case CL_DEVICE_VENDOR_ID: VALUE(cl_uint, kind->unified ? 0x8086 : 0x10DE);
        case CL_DEVICE_AVAILABLE:
        case CL_DEVICE_COMPILER_AVAILABLE:
        case CL_DEVICE_ENDIAN_LITTLE: VALUE(cl_bool, CL_TRUE);
        case CL_DEVICE_HOST_UNIFIED_MEMORY: VALUE(cl_bool, kind->unified);
        case CL_DEVICE_MAX_COMPUTE_UNITS: VALUE(cl_uint, kind->units);
        case CL_DEVICE_MAX_CLOCK_FREQUENCY: VALUE(cl_uint, kind->megahertz);
        case CL_DEVICE_PREFERRED_VECTOR_WIDTH_FLOAT:
        case CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT: VALUE(cl_uint, kind->width);
        case CL_DEVICE_MAX_WORK_GROUP_SIZE: VALUE(size_t, kind->group);
        case CL_DEVICE_MAX_WORK_ITEM_SIZES:
            return answer((size_t[]){kind->group, kind->group, 64}, 3 * sizeof(size_t), room, to, needed);
        case CL_DEVICE_LOCAL_MEM_TYPE: VALUE(cl_uint, kind->type == CL_DEVICE_TYPE_GPU ? CL_LOCAL : CL_GLOBAL);
        case CL_DEVICE_LOCAL_MEM_SIZE: VALUE(cl_ulong, kind->local_bytes);
        case CL_DEVICE_GLOBAL_MEM_CACHE_SIZE: VALUE(cl_ulong, kind->cache_bytes);
        case CL_DEVICE_GLOBAL_MEM_CACHELINE_SIZE: VALUE(cl_uint, 128);
        case CL_DEVICE_GLOBAL_MEM_SIZE: VALUE(cl_ulong, kind->memory_bytes);
        case CL_DEVICE_MAX_MEM_ALLOC_SIZE: VALUE(cl_ulong, kind->memory_bytes / 4);
        case CL_DEVICE_MAX_CONSTANT_BUFFER_SIZE: VALUE(cl_ulong, 64 * KB);
        case CL_DEVICE_MEM_BASE_ADDR_ALIGN: VALUE(cl_uint, 4096);
        case CL_DEVICE_PROFILING_TIMER_RESOLUTION: VALUE(size_t, 1000);
        default: return CL_INVALID_VALUE;
    }
}

static cl_int my_clGetContextInfo(cl_context context, QUERY) {
    NOTE("");
    switch (property) {
        case CL_CONTEXT_REFERENCE_COUNT: VALUE(cl_uint, context->base.references);
        case CL_CONTEXT_DEVICES: VALUE(cl_device_id, context->base.device);
        default: return CL_INVALID_VALUE;
    }
}

static cl_int my_clGetProgramInfo(cl_program program, QUERY) {
    NOTE("");
    switch (property) {
        case CL_PROGRAM_REFERENCE_COUNT: VALUE(cl_uint, program->base.references);
        case CL_PROGRAM_KERNEL_NAMES: TEXT(program->base.owned);
        default: return CL_INVALID_VALUE;
    }
}

static cl_int my_clGetProgramBuildInfo(cl_program program, cl_device_id device, QUERY) {
    NOTE("");
    if (property != CL_PROGRAM_BUILD_LOG) return CL_INVALID_VALUE;
    TEXT(device->no_build ? "error: this compiler is broken\n1 error generated." : "");
}

static cl_int my_clGetKernelWorkGroupInfo(cl_kernel kernel, cl_device_id device, QUERY) {
    NOTE("kernel=%s", kernel->base.owned);
    switch (property) {
        case CL_KERNEL_WORK_GROUP_SIZE: VALUE(size_t, kernel->base.device->kernel_group);
        case CL_KERNEL_PREFERRED_WORK_GROUP_SIZE_MULTIPLE: VALUE(size_t, 32);
        case CL_KERNEL_LOCAL_MEM_SIZE:
        case CL_KERNEL_PRIVATE_MEM_SIZE: VALUE(cl_ulong, 0);
        default: return CL_INVALID_VALUE;
    }
}

static cl_int my_clGetEventInfo(cl_event event, QUERY) {
    NOTE("");
    if (property != CL_EVENT_COMMAND_EXECUTION_STATUS) return CL_INVALID_VALUE;
    VALUE(cl_int, CL_COMPLETE);
}

/* A command seems to take one nanosecond, so that a rate is finite. */
static cl_int my_clGetEventProfilingInfo(cl_event event, QUERY) {
    NOTE("");
    VALUE(cl_ulong, event->nanos + (property == CL_PROFILING_COMMAND_END));
}

/* ---- Objects ---- */

static cl_context my_clCreateContext(const cl_context_properties *properties, cl_uint count,
        const cl_device_id *devices, void (*notify)(const char *, const void *, size_t, void *), void *data,
        cl_int *status) {
    NOTE("device=%s", devices[0]->kind->key);
    if (devices[0]->no_open) return fail(status, CL_DEVICE_NOT_AVAILABLE);
    return make(sizeof(struct _cl_context), devices[0], status);
}

static cl_command_queue my_clCreateCommandQueue(
        cl_context context, cl_device_id device, cl_command_queue_properties properties, cl_int *status) {
    cl_command_queue queue = make(sizeof *queue, device, status);
    queue->number = ++queue_count;
    NOTE("queue=%d", queue->number);
    return queue;
}

static cl_mem my_clCreateBuffer(cl_context context, cl_mem_flags flags, size_t bytes, void *host, cl_int *status) {
    NOTE("bytes=%zu pinned=%d", bytes, !!(flags & (CL_MEM_ALLOC_HOST_PTR | CL_MEM_USE_HOST_PTR)));
    cl_device_id device = context->base.device;
    if (device->no_memory) return fail(status, CL_MEM_OBJECT_ALLOCATION_FAILURE);
    if (bytes == 0 || bytes > device->kind->memory_bytes / 4) return fail(status, CL_INVALID_BUFFER_SIZE);
    cl_mem memory = make(sizeof *memory, device, status);
    memory->bytes = bytes;
    memory->host = flags & CL_MEM_USE_HOST_PTR ? host : NULL;
    return memory;
}

/* Keeps only the kernels' names: what follows KERNEL or "__kernel void" at the start of a line. */
static cl_program my_clCreateProgramWithSource(
        cl_context context, cl_uint count, const char **sources, const size_t *lengths, cl_int *status) {
    NOTE("");
    cl_program program = make(sizeof *program, context->base.device, status);
    size_t length;
    FILE *names = open_memstream(&program->base.owned, &length);
    for (cl_uint s = 0; s < count; s++) {
        char *source = lengths && lengths[s] ? strndup(sources[s], lengths[s]) : strdup(sources[s]), *rest = source;
        for (char *line, name[128]; (line = strsep(&rest, "\n"));) {
            if (sscanf(line, "KERNEL%*[ ]%127[A-Za-z0-9_]", name) == 1
                    || sscanf(line, "__kernel void %127[A-Za-z0-9_]", name) == 1) {
                fprintf(names, ftell(names) ? ";%s" : "%s", name);
            }
        }
        free(source);
    }
    fclose(names);
    return program;
}

static cl_int my_clBuildProgram(cl_program program, cl_uint count, const cl_device_id *devices, const char *options,
        void (*notify)(cl_program, void *), void *data) {
    NOTE("device=%s", program->base.device->kind->key);
    return program->base.device->no_build ? CL_BUILD_PROGRAM_FAILURE : CL_SUCCESS;
}

/* Takes any name, because a macro may have made the kernel. */
static cl_kernel my_clCreateKernel(cl_program program, const char *name, cl_int *status) {
    NOTE("kernel=%s", name);
    cl_kernel kernel = make(sizeof *kernel, program->base.device, status);
    kernel->base.owned = strdup(name);
    return kernel;
}

static cl_int my_clSetKernelArg(cl_kernel kernel, cl_uint index, size_t bytes, const void *value) {
    NOTE("kernel=%s bytes=%zu", kernel->base.owned, bytes);
    return CL_SUCCESS;
}

/* ---- Commands ---- */

#define EVENTS cl_uint waits, const cl_event *wait_list, cl_event *event

static cl_int complete(cl_command_queue queue, cl_event *event) {
    if (event) {
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        *event = make(sizeof **event, queue->base.device, NULL);
        (*event)->nanos = now.tv_sec * 1000000000ULL + now.tv_nsec;
    }
    return CL_SUCCESS;
}

static cl_int touch(cl_command_queue queue, cl_mem memory, size_t at, size_t bytes, cl_event *event) {
    return bytes == 0 || at > memory->bytes || bytes > memory->bytes - at ? CL_INVALID_VALUE : complete(queue, event);
}

static cl_int my_clEnqueueWriteBuffer(
        cl_command_queue queue, cl_mem memory, cl_bool blocking, size_t at, size_t bytes, const void *from, EVENTS) {
    NOTE("queue=%d blocking=%d bytes=%zu", queue->number, !!blocking, bytes);
    return touch(queue, memory, at, bytes, event);
}

static cl_int my_clEnqueueReadBuffer(
        cl_command_queue queue, cl_mem memory, cl_bool blocking, size_t at, size_t bytes, void *to, EVENTS) {
    NOTE("queue=%d blocking=%d bytes=%zu", queue->number, !!blocking, bytes);
    return touch(queue, memory, at, bytes, event);
}

static cl_int my_clEnqueueCopyBuffer(
        cl_command_queue queue, cl_mem from, cl_mem to, size_t from_at, size_t to_at, size_t bytes, EVENTS) {
    NOTE("queue=%d bytes=%zu", queue->number, bytes);
    return touch(queue, from, from_at, bytes, NULL) ?: touch(queue, to, to_at, bytes, event);
}

static cl_int my_clEnqueueFillBuffer(cl_command_queue queue, cl_mem memory, const void *pattern, size_t pattern_bytes,
        size_t at, size_t bytes, EVENTS) {
    NOTE("queue=%d bytes=%zu", queue->number, bytes);
    return touch(queue, memory, at, bytes, event);
}

static void *my_clEnqueueMapBuffer(cl_command_queue queue, cl_mem memory, cl_bool blocking, cl_map_flags flags,
        size_t at, size_t bytes, EVENTS, cl_int *status) {
    NOTE("queue=%d blocking=%d bytes=%zu", queue->number, !!blocking, bytes);
    cl_int code = touch(queue, memory, at, bytes, event);
    if (code != CL_SUCCESS) return fail(status, code);
    if (!memory->host) memory->host = memory->base.owned = calloc(1, memory->bytes);
    if (!memory->host) return fail(status, CL_OUT_OF_HOST_MEMORY);
    if (status) *status = CL_SUCCESS;
    return memory->host + at;
}

static cl_int my_clEnqueueUnmapMemObject(cl_command_queue queue, cl_mem memory, void *mapped, EVENTS) {
    NOTE("queue=%d", queue->number);
    return complete(queue, event);
}

static cl_int my_clEnqueueNDRangeKernel(cl_command_queue queue, cl_kernel kernel, cl_uint dimensions,
        const size_t *offsets, const size_t *global, const size_t *local, EVENTS) {
    size_t g[] = {1, 1, 1}, l[] = {1, 1, 1};
    if (dimensions < 1 || dimensions > 3) return CL_INVALID_WORK_DIMENSION;
    memcpy(g, global, dimensions * sizeof *g);
    if (local) memcpy(l, local, dimensions * sizeof *l);
    NOTE("queue=%d kernel=%s global=%zu,%zu,%zu local=%zu,%zu,%zu",
            queue->number, kernel->base.owned, g[0], g[1], g[2], l[0], l[1], l[2]);
    if (l[0] * l[1] * l[2] > queue->base.device->kernel_group) return CL_INVALID_WORK_GROUP_SIZE;
    for (int d = 0; d < 3; d++) {
        if (l[d] == 0 || g[d] % l[d]) return CL_INVALID_WORK_GROUP_SIZE;
        if (g[d] == 0) return CL_INVALID_GLOBAL_WORK_SIZE;
    }
    return complete(queue, event);
}

static cl_int my_clEnqueueMarkerWithWaitList(cl_command_queue queue, EVENTS) {
    NOTE("queue=%d", queue->number);
    return complete(queue, event);
}

static cl_int my_clEnqueueBarrierWithWaitList(cl_command_queue queue, EVENTS) {
    NOTE("queue=%d", queue->number);
    return complete(queue, event);
}

static cl_int my_clFlush(cl_command_queue queue) {
    NOTE("queue=%d", queue->number);
    return CL_SUCCESS;
}

static cl_int my_clFinish(cl_command_queue queue) {
    NOTE("queue=%d", queue->number);
    return CL_SUCCESS;
}

static cl_int my_clWaitForEvents(cl_uint count, const cl_event *events) {
    NOTE("");
    return CL_SUCCESS;
}

static cl_int my_clSetEventCallback(cl_event event, cl_int state, void (*notify)(cl_event, cl_int, void *), void *data) {
    NOTE("");
    notify(event, state, data);
    return CL_SUCCESS;
}

/* ---- What the loader looks for ---- */

#define ENTRY(name) .name = my_##name

static const cl_icd_dispatch DISPATCH = {
    ENTRY(clGetPlatformIDs), ENTRY(clGetPlatformInfo), ENTRY(clGetDeviceIDs), ENTRY(clGetDeviceInfo),
    ENTRY(clCreateContext), ENTRY(clRetainContext), ENTRY(clReleaseContext), ENTRY(clGetContextInfo),
    ENTRY(clCreateCommandQueue), ENTRY(clRetainCommandQueue), ENTRY(clReleaseCommandQueue),
    ENTRY(clCreateBuffer), ENTRY(clRetainMemObject), ENTRY(clReleaseMemObject),
    ENTRY(clCreateProgramWithSource), ENTRY(clRetainProgram), ENTRY(clReleaseProgram), ENTRY(clBuildProgram),
    ENTRY(clGetProgramInfo), ENTRY(clGetProgramBuildInfo),
    ENTRY(clCreateKernel), ENTRY(clRetainKernel), ENTRY(clReleaseKernel), ENTRY(clSetKernelArg),
    ENTRY(clGetKernelWorkGroupInfo),
    ENTRY(clRetainEvent), ENTRY(clReleaseEvent), ENTRY(clWaitForEvents), ENTRY(clSetEventCallback),
    ENTRY(clGetEventInfo), ENTRY(clGetEventProfilingInfo),
    ENTRY(clEnqueueWriteBuffer), ENTRY(clEnqueueReadBuffer), ENTRY(clEnqueueCopyBuffer), ENTRY(clEnqueueFillBuffer),
    ENTRY(clEnqueueMapBuffer), ENTRY(clEnqueueUnmapMemObject), ENTRY(clEnqueueNDRangeKernel),
    ENTRY(clEnqueueMarkerWithWaitList), ENTRY(clEnqueueBarrierWithWaitList), ENTRY(clFlush), ENTRY(clFinish),
};

void *clGetExtensionFunctionAddress(const char *name) {
    if (!strcmp(name, "clIcdGetPlatformIDsKHR")) return (void *) my_clGetPlatformIDs;
    return strcmp(name, "clGetPlatformInfo") ? NULL : (void *) my_clGetPlatformInfo;
}
