#include "archive/interrupt.h"

#include "support/memory.h"

#include <signal.h>

static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};

static struct sigaction earlier[COUNT(SIGNALS)];
static atomic_bool interrupted;
static atomic_int caught;

static void note_signal(int number) {
    caught = number;
    interrupted = true;
}

const atomic_bool *interrupts_defer(void) {
    const struct sigaction noting = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT(SIGNALS); i++)
        if (sigaction(SIGNALS[i], NULL, &earlier[i]) == 0 && earlier[i].sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &noting, NULL);
    return &interrupted;
}

void interrupts_resume(void) {
    for (size_t i = 0; i < COUNT(SIGNALS); i++)
        sigaction(SIGNALS[i], &earlier[i], NULL);
    if (!interrupted)
        return;
    fflush(stdout);
    raise(caught);
}
