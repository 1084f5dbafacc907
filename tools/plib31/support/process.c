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

/* The length of the first line of a tool's messages that blames the system, which `*line` is set to; or 0.
 * A compiler indents the source that it quotes, and an error in the source has a line number. */
static size_t find_system_fault(const char **line, const char *messages) {
    const char *const signs[] = {strerror(ENOSPC),
                                 strerror(EDQUOT),
                                 strerror(EFBIG),
                                 strerror(EIO),
                                 strerror(EROFS),
                                 strerror(ENOMEM),
                                 strerror(EMFILE),
                                 "File size limit exceeded",
                                 "out of memory allocating",
                                 "Killed signal terminated",
                                 "Cannot create temporary file"};
    for (*line = messages; **line; *line += strspn(*line, "\n")) {
        const size_t length = strcspn(*line, "\n");
        char *text = copy_span(*line, length);
        const bool is_about_source = text[0] == ' ' || strstr(text, "#error") || strstr(text, ": warning: ");
        bool found = false;
        for (size_t i = 0; !is_about_source && i < COUNT(signs); i++)
            found = found || strstr(text, signs[i]);
        free(text);
        if (found)
            return length;
        *line += length;
    }
    return 0;
}

/* False when the tool failed through no fault of its input. */
static bool had_its_chance(const tool_result *result, const char *tool, int status, p31_error *error) {
    if (WIFSIGNALED(status))
        return FAIL(error, P31_E_SYSTEM, "%s was stopped by signal %d (%s)", tool, WTERMSIG(status),
                    strsignal(WTERMSIG(status)));
    const char *line;
    const size_t length = result->succeeded ? 0 : find_system_fault(&line, result->messages);
    return length == 0 ||
           FAIL(error, P31_E_SYSTEM,
                "%s failed through a fault of the system, such as a full $TMPDIR or cache: %.*s", tool,
                (int)length, line);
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
    const bool ran = problem == 0 && had_its_chance(result, words->items[0], status, error);
    strings_free(words);
    return ran;
}

void tool_result_free(tool_result *result) {
    free(result->output);
    free(result->messages);
    *result = (tool_result){0};
}
