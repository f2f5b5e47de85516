/* Calls kernels on an emulated ARMv6, which Debian's C library and Python cannot run on.
 *
 * It shares the file "memory" with armv6.py, which lays out the library and the data there. Each
 * request on standard input is two addresses, and each reply is the kernel's status and result. */

enum { EXIT = 1, READ = 3, WRITE = 4, OPEN = 5, MMAP2 = 192 };
enum { READ_AND_WRITE = 2, ANY_ACCESS = 7, SHARED_AND_FIXED = 0x11 };

static long system_call(long number, long a, long b, long c, long d, long e) {
    register long r0 __asm__("r0") = a, r1 __asm__("r1") = b, r2 __asm__("r2") = c;
    register long r3 __asm__("r3") = d, r4 __asm__("r4") = e, r5 __asm__("r5") = 0;
    register long r7 __asm__("r7") = number;
    __asm__ volatile("svc 0"
                     : "+r"(r0)
                     : "r"(r1), "r"(r2), "r"(r3), "r"(r4), "r"(r5), "r"(r7)
                     : "memory");
    return r0;
}

void _start(void) {
    struct {
        int (*kernel)(int *result, void **exception, void *structure);
        void *structure;
    } request;
    struct {
        int status, result;
    } reply;
    void *exception;

    long file = system_call(OPEN, (long)"memory", READ_AND_WRITE, 0, 0, 0);
    system_call(MMAP2, MEMORY_START, MEMORY_BYTES, ANY_ACCESS, SHARED_AND_FIXED, file);
    while (system_call(READ, 0, (long)&request, sizeof request, 0, 0) == sizeof request) {
        reply.status = request.kernel(&reply.result, &exception, request.structure);
        system_call(WRITE, 1, (long)&reply, sizeof reply, 0, 0);
    }
    system_call(EXIT, 0, 0, 0, 0, 0);
}
