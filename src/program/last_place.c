#include "program/last_place.h"

#include "base/error.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The interface's own calls take less stack than CALL_BYTES. */
enum { HANDLER_STACK_BYTES = 128 * 1024, CALL_BYTES = 256 * 1024 };

/* A signal handler has no other way to these. Only a worker sets them, in its own process. */
static p31_last_place *noted;
static const p31_tracer *volatile watched;
static uintptr_t stack_start;
static pid_t owner;

/* A process that the program starts shares `noted`, but its end is not the program's. */
static bool is_watching(void) {
    return watched && getpid() == owner;
}

void p31_watch_program(const p31_tracer *tracer) {
    if (tracer && !*noted->library)
        snprintf(noted->library, sizeof noted->library, "%s", p31_tracer_library(tracer));
    watched = tracer;
}

void p31_note_last_place(int exit_status) {
    if (getpid() != owner)
        return;
    noted->exit_status = exit_status;
    noted->has_exited = true;
    if (watched)
        p31_trace_take(&noted->trace, watched);
}

void p31_note_place_text(const char *text) {
    snprintf(noted->text, sizeof noted->text, "%s", text);
}

static void on_fatal_signal(int number, siginfo_t *info, void *unused) {
    (void)unused;
    if (getpid() == owner)
        noted->signal = number;
    const uintptr_t stack_end = is_watching() ? p31_trace_take(&noted->trace, watched) : 0;
    const uintptr_t touched = (uintptr_t)info->si_addr;
    if (number == SIGSEGV && stack_end != 0 && touched < stack_start && touched + CALL_BYTES > stack_end)
        noted->stack_overflowed = true;
    raise(number);
}

void p31_catch_last_place(p31_last_place *place) {
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, P31_SIGNAL_TO_END};
    /* The handler cannot run on a stack that is full. */
    static char handler_stack[HANDLER_STACK_BYTES];
    noted = place;
    owner = getpid();
    stack_start = (uintptr_t)__builtin_frame_address(0);
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
    const struct sigaction once = {.sa_sigaction = on_fatal_signal,
                                   .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND};
    for (size_t i = 0; i < P31_COUNT(fatal); i++)
        sigaction(fatal[i], &once, NULL);
}

static void describe(void *context, p31_source_place unused, char *text, size_t size) {
    (void)unused;
    p31_last_place *place = context;
    /* The program may have written over the end of the string. */
    place->library[sizeof place->library - 1] = '\0';
    if (*place->text)
        snprintf(text, size, "%.*s", (int)sizeof place->text - 1, place->text);
    else
        p31_trace_describe(&place->trace, place->library, text, size);
}

void p31_add_last_place(p31_error *failure, p31_last_place *place) {
    if (place->stack_overflowed)
        p31_error_set(failure, failure->status,
                      "%s: the stack overflowed, from endless recursion or very large local arrays",
                      failure->message);
    p31_locator_blame(&(p31_locator){.describe = describe, .context = place}, 1, failure);
}
