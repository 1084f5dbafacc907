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

void p31_compile_lack_memory(p31_compiler *c) {
    if (c->memory > P31_EXPRESS_MAX_MEMORY)
        p31_compile_refuse(c, 0, "the compiled schema would take more than %zu MiB",
                           P31_EXPRESS_MAX_MEMORY >> 20);
    c->status = p31_fail_memory(c->error);
    longjmp(c->escape, 1);
}

void *p31_compile_double(p31_compiler *c, const void *array, size_t size) {
    return memcpy(p31_compile_allocate(c, 2 * size), array, size);
}

void p31_compile_charge(p31_compiler *c, size_t steps, uint32_t line) {
    c->steps += steps;
    if (c->steps > P31_EXPRESS_MAX_STEPS)
        p31_compile_refuse(c, line, "the schema takes more than %d steps to resolve", P31_EXPRESS_MAX_STEPS);
}
