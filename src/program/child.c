#include "program/child.h"

#include <locale.h>
#include <signal.h>
#include <unistd.h>

static void forget_signals(void) {
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        /* A caller that outlives a closed pipe wants its files written all the same. */
        if (number != SIGPIPE && sigaction(number, NULL, &action) == 0 &&
            (action.sa_handler != SIG_IGN || number == SIGCHLD))
            signal(number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

pid_t p31_fork(void) {
    const pid_t pid = fork();
    if (pid == 0) {
        forget_signals();
        uselocale(LC_GLOBAL_LOCALE);
        setlocale(LC_ALL, "C");
    }
    return pid;
}
