#include "support/process.h"

#include "support/message.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

string_list tool_words(const char *variable, const char *usual) {
    string_list words = {0};
    strings_split(&words, getenv(variable), " \t");
    if (words.count == 0)
        APPEND(&words, copy_text(usual));
    return words;
}

void add_words(string_list *words, ...) {
    va_list more;
    va_start(more, words);
    for (const char *word; (word = va_arg(more, const char *)) != NULL;)
        APPEND(words, copy_text(word));
    va_end(more);
}

/* Returns what was written to a memory file, and closes it. */
static char *take_text(int fd) {
    const off_t size = lseek(fd, 0, SEEK_END);
    char *text = allocate(size > 0 ? (size_t)size + 1 : 1, 1);
    if (size > 0 && pread(fd, text, (size_t)size, 0) < 0)
        text[0] = '\0';
    close(fd);
    return text;
}

/* Returns 0 or an errno value. */
static int spawn_and_wait(char *const *words, const char *folder, int output, int messages, int *status) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, messages, STDERR_FILENO);
    if (folder)
        posix_spawn_file_actions_addchdir_np(&actions, folder);
    pid_t child;
    int problem = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (problem == 0 && waitpid(child, status, 0) < 0)
        problem = errno == EINTR ? 0 : errno;
    return problem;
}

bool run_tool(tool_result *result, string_list *words, const char *folder, p31_error *error) {
    APPEND(words, NULL);
    const int output = memfd_create("output", MFD_CLOEXEC);
    const int messages = memfd_create("messages", MFD_CLOEXEC);
    int status = 0;
    const int problem =
        output < 0 || messages < 0 ? errno : spawn_and_wait(words->items, folder, output, messages, &status);
    *result = (tool_result){problem == 0 && status == 0, take_text(output), take_text(messages)};
    errno = problem;
    if (problem == ENOENT)
        set_error(error, P31_E_UNAVAILABLE, "%s is needed and is not installed", words->items[0]);
    else if (problem != 0)
        set_system_error(error, "run", words->items[0]);
    strings_free(words);
    return problem == 0;
}

void tool_result_free(tool_result *result) {
    free(result->output);
    free(result->messages);
    *result = (tool_result){0};
}
