#include "support/interrupt.h"

#include "support/memory.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};

static struct sigaction earlier[COUNT(SIGNALS)];
static bool deferred;
static atomic_int caught;

static void note_signal(int number) {
    caught = number;
}

void interrupts_defer(void *unused) {
    (void)unused;
    const struct sigaction noting = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT(SIGNALS); i++)
        if (sigaction(SIGNALS[i], NULL, &earlier[i]) == 0 && earlier[i].sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &noting, NULL);
    deferred = true;
}

bool is_interrupted(void *unused) {
    (void)unused;
    return caught != 0;
}

void interrupts_resume(void) {
    for (size_t i = 0; deferred && i < COUNT(SIGNALS); i++)
        sigaction(SIGNALS[i], &earlier[i], NULL);
    if (caught == 0)
        return;
    fflush(stdout);
    raise(caught);
}
