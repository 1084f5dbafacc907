/* A point at (X, calls so far), after misbehaving as MOOD says. plib31: power=1 */
#include <plib31.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int calls;

void p31_program(p31_view *view) {
    const char *mood = p31_param_text(view, "MOOD");
    const double x = p31_param_real(view, "X");
    static volatile bool always = true;
    static char *volatile block;
    if (strcmp(mood, "crash") == 0)
        *block = 1;
    if (strcmp(mood, "exit") == 0)
        exit(0);
    while (always && strcmp(mood, "hang") == 0)
        continue;
    while (always && strcmp(mood, "greed") == 0)
        memset(block = malloc(1 << 20), 1, 1 << 20);
    if (strcmp(mood, "talk") == 0)
        puts("hello");
    p31_pnt_cartesian_absolute(view, x, ++calls, 0, strcmp(mood, "idle") == 0 ? P31_TDB : P31_CAD);
}
