/* A QEMU plugin that writes how many instructions the guest ran: -plugin THIS.so,to=FILE
 *
 * Debian ships no header for plugins, so the four calls are declared here. A callback is slower
 * than QEMU's inline counters, but their interface differs between releases. */

#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef uint64_t Plugin;
typedef void Translated(Plugin, void *block);
typedef void Executed(unsigned thread, void *data);
typedef void Exited(Plugin, void *data);

void qemu_plugin_register_vcpu_tb_trans_cb(Plugin, Translated *);
void qemu_plugin_register_vcpu_tb_exec_cb(void *block, Executed *, int registers, void *data);
void qemu_plugin_register_atexit_cb(Plugin, Exited *, void *data);
size_t qemu_plugin_tb_n_insns(const void *block);

enum { NO_REGISTERS = 0, THREADS = 64 };

int qemu_plugin_version = INTERFACE_VERSION;
/* A total for each thread needs no lock. */
static unsigned long long totals[THREADS];

static void add_length(unsigned thread, void *length) {
    totals[thread % THREADS] += (uintptr_t)length;
}

static void watch_block(Plugin plugin, void *block) {
    uintptr_t length = qemu_plugin_tb_n_insns(block);
    qemu_plugin_register_vcpu_tb_exec_cb(block, add_length, NO_REGISTERS, (void *)length);
}

static void write_total(Plugin plugin, void *path) {
    unsigned long long total = 0;
    for (int thread = 0; thread < THREADS; thread++)
        total += totals[thread];
    FILE *file = fopen(path, "w");
    if (file) {
        fprintf(file, "%llu\n", total);
        fclose(file);
    }
}

int qemu_plugin_install(Plugin plugin, const void *emulator, int count, char **options) {
    if (count != 1 || strncmp(options[0], "to=", strlen("to=")))
        return -1;
    qemu_plugin_register_vcpu_tb_trans_cb(plugin, watch_block);
    qemu_plugin_register_atexit_cb(plugin, write_total, strdup(options[0] + strlen("to=")));
    return 0;
}
