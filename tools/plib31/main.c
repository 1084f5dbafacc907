/* Chooses the command. The process stays in the "C" locale, so its output is the same everywhere. */
#include "commands/commands.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

static const command *const COMMANDS[] = {
    &RUN_COMMAND,
    &FAMILY_COMMAND,
    &PUBLISH_COMMAND,
    &INSPECT_COMMAND,
    &VALIDATE_COMMAND,
    &CONVERT_COMMAND,
    &INFO_COMMAND,
    &DIFF_COMMAND,
    &LINT_COMMAND,
    &COMPILE_COMMAND,
    &XSD_COMMAND,
    &ARCHIVE_CREATE_COMMAND,
    &ARCHIVE_VERIFY_COMMAND,
    &SCHEMAS_LIST_COMMAND,
    &SCHEMAS_ADD_COMMAND,
    &SCHEMAS_FETCH_COMMAND,
};

static void print_overview(FILE *stream) {
    fputs("Usage: plib31 COMMAND [ARGUMENT...]\n\n"
          "Runs a parts supplier's ISO 13584-31 program, checks the result against its EXPRESS rules,\n"
          "and writes it for archives and for CAD.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < COUNT(COMMANDS); i++)
        fprintf(stream, "  %-16s%s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
    fputs("\n`plib31 COMMAND --help` describes a command; `plib31 --version` shows the version.\n"
          "Exit status: 0 fine, 1 the input is at fault, 2 wrong usage or a system error.\n",
          stream);
}

static bool is_help(const char *word) {
    return word && (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0);
}

/* What follows `word` in a command's name: "" or its second word. NULL when the name starts otherwise. */
static const char *rest_of_name(const command *each, const char *word) {
    const size_t length = strcspn(each->name, " ");
    if (strlen(word) != length || strncmp(each->name, word, length) != 0)
        return NULL;
    return each->name + length + (each->name[length] == ' ');
}

/* For a word that names no command by itself, such as `archive`. */
static exit_status list_completions(char *const *words) {
    FILE *stream = is_help(words[1]) ? stdout : stderr;
    size_t listed = 0;
    for (size_t i = 0; i < COUNT(COMMANDS); i++)
        if (rest_of_name(COMMANDS[i], words[0]))
            fprintf(stream, "%s plib31 %s %s\n", listed++ == 0 ? "Usage:" : "      ", COMMANDS[i]->name,
                    COMMANDS[i]->operands);
    if (listed == 0)
        print_line(stderr, "plib31: unknown command '%s'; `plib31 --help` lists the commands", words[0]);
    return listed > 0 && stream == stdout ? EXIT_FINE : EXIT_TROUBLE;
}

static exit_status dispatch(char **words) {
    if (!words[0] || (is_help(words[0]) && !words[1])) {
        print_overview(words[0] ? stdout : stderr);
        return words[0] ? EXIT_FINE : EXIT_TROUBLE;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("plib31 %s\n", p31_version());
        return EXIT_FINE;
    }
    static char help_option[] = "--help";
    char *const only_help[] = {help_option, NULL};
    const bool help = is_help(words[0]);
    words += help;
    for (size_t i = 0; i < COUNT(COMMANDS); i++) {
        const char *second = rest_of_name(COMMANDS[i], words[0]);
        if (second && (!*second || (words[1] && strcmp(second, words[1]) == 0)))
            return run_command(COMMANDS[i], help ? only_help : words + 1 + (*second != '\0'));
    }
    return list_completions(help ? (char *const[]){words[0], help_option} : words);
}

static volatile sig_atomic_t pipe_closed;

static void note_closed_pipe(int number) {
    (void)number;
    pipe_closed = 1;
}

int main(int argc, char **argv) {
    /* A file size limit then shows as a failed write, and a caller's choice cannot hide how a child ended. */
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    /* Files are still written when nobody reads the messages any more. */
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = note_closed_pipe, .sa_flags = SA_RESTART}, NULL);
    const exit_status status = dispatch(argv + (argc > 0));
    if (fflush(stdout) == 0 && !ferror(stdout))
        return (int)status;
    if (pipe_closed) {
        signal(SIGPIPE, SIG_DFL);
        raise(SIGPIPE);
    }
    fprintf(stderr, "plib31: cannot write to standard output: %s\n", strerror(errno));
    return EXIT_TROUBLE;
}
