/* Lints, builds and runs a program through the library: host SETTING PROGRAM OUTPUT [NAME=VALUE...].
 * SETTING names what this process does to itself first. It prints all that the library hands back. */
#define _GNU_SOURCE
#include <plib31.h>

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

enum { MOST_PARAMETERS = 8, MEMORY_LIMIT_MIB = 64 };

static char *volatile ballast;

static void reap(int number) {
    (void)number;
    while (waitpid(-1, NULL, WNOHANG) > 0)
        continue;
}

static void say_goodbye(void) {
    puts("goodbye");
}

static void set_up(const char *setting) {
    sigset_t all;
    sigfillset(&all);
    if (strcmp(setting, "ignore") == 0)
        signal(SIGCHLD, SIG_IGN);
    if (strcmp(setting, "reap") == 0)
        sigaction(SIGCHLD, &(struct sigaction){.sa_handler = reap}, NULL);
    if (strcmp(setting, "block") == 0)
        sigprocmask(SIG_BLOCK, &all, NULL);
    if (strcmp(setting, "large") == 0)
        memset(ballast = malloc(2 * MEMORY_LIMIT_MIB << 20), 1, 2 * MEMORY_LIMIT_MIB << 20);
    atexit(say_goodbye);
}

static void show_finding(void *context, const char *path, const p31_finding *finding) {
    printf("%s %s:%d: %s\n", (const char *)context, path, (int)finding->line, finding->message);
}

static void show_messages(void *context, const char *text) {
    printf("%s compiler: %s", (const char *)context, text);
}

static p31_status run(const p31_built_program *program, char **words, p31_error *error) {
    p31_assignment parameters[MOST_PARAMETERS];
    int power = 0;
    p31_part_order order = {
        .parameters = parameters, .outputs = (const char *const *)words, .output_count = 1, .power = &power};
    for (char **word = words + 1; *word && order.parameter_count < MOST_PARAMETERS; word++) {
        const char *name = strsep(word, "=");
        parameters[order.parameter_count++] = (p31_assignment){name, *word};
    }
    const p31_run_options options = {.time_limit = getenv("HASTE") ? 0.3 : 0,
                                     .memory_limit = MEMORY_LIMIT_MIB};
    const p31_status status = p31_program_run(program, &order, &options, error);
    printf("power %d\n", power);
    return status;
}

int main(int count, char **words) {
    if (count < 4)
        return 2;
    set_up(words[1]);
    puts("begin");
    char label[] = "heard";
    const p31_build_options options = {
        .context = label, .on_finding = show_finding, .on_compiler_messages = show_messages};
    p31_lint_summary summary;
    p31_built_program *program = NULL;
    p31_error error = {P31_OK, "fine"};
    if (p31_lint(&summary, words[2], &options, &error) == P31_OK) {
        printf("level %d %s\n", summary.level, summary.level_reason);
        if (p31_program_build(&program, words[2], &options, &error) == P31_OK)
            run(program, words + 3, &error);
    }
    p31_built_program_free(program);
    printf("status %d: %s\n", error.status, error.message);
    return getenv("GFORTRAN_UNBUFFERED_PRECONNECTED") ? 3 : 0;
}
