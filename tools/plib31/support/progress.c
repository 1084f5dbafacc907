#include "support/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double REDRAW_SECONDS = 0.1;

static bool shown;
static double next_redraw;

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress_show(size_t done, size_t total, const char *noun) {
    const double now = seconds_now();
    if (total < 2 || now < next_redraw)
        return;
    next_redraw = now + REDRAW_SECONDS;
    shown = isatty(STDERR_FILENO);
    if (shown)
        fprintf(stderr, "\r%zu of %zu %s (%zu%%)\033[K", done, total, noun, done * 100 / total);
}

void progress_hide(void) {
    if (!shown)
        return;
    fputs("\r\033[K", stderr);
    shown = false;
    next_redraw = 0;
}
