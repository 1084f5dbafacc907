#include "express/compiler.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void p31_compile_stop(p31_compiler *c, p31_status status, uint32_t line, const char *format, ...) {
    char cause[2 * P31_EXPRESS_MAX_NAME + 200];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line == 0)
        c->status = p31_fail(c->error, status, "%s: %s", c->origin, cause);
    else
        c->status = p31_fail(c->error, status, "%s:%u: %s", c->origin, line, cause);
    longjmp(c->escape, 1);
}

void *p31_compile_allocate(p31_compiler *c, size_t size) {
    c->memory += size;
    if (c->memory > P31_EXPRESS_MAX_MEMORY)
        p31_compile_refuse(c, 0, "the compiled schema would take more than %zu MiB",
                           P31_EXPRESS_MAX_MEMORY >> 20);
    void *memory = p31_arena_alloc(&c->tables->arena, size ? size : 1);
    if (!memory) {
        c->status = p31_fail_memory(c->error);
        longjmp(c->escape, 1);
    }
    return memset(memory, 0, size);
}

void *p31_compile_grow(p31_compiler *c, void *array, uint32_t count, size_t element_size) {
    bool full = count != 1 && (count & (count - 1)) == 0; /* the capacities are 2, 4, 8, ... */
    if (!full)
        return array;
    void *larger = p31_compile_allocate(c, (count ? 2 * (size_t)count : 2) * element_size);
    return count ? memcpy(larger, array, count * element_size) : larger;
}

void p31_compile_charge(p31_compiler *c, size_t steps, uint32_t line) {
    c->steps += steps;
    if (c->steps > P31_EXPRESS_MAX_STEPS)
        p31_compile_refuse(c, line, "the schema takes more than %d steps to resolve", P31_EXPRESS_MAX_STEPS);
}
