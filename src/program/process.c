#include "program/process.h"

#include "base/error.h"
#include "program/child.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

p31_strings p31_tool_words(p31_pool *pool, const char *variable, const char *usual) {
    p31_strings words = {0};
    p31_strings_split(pool, &words, getenv(variable), " \t");
    if (words.count == 0)
        p31_strings_add(pool, &words, usual);
    return words;
}

void p31_add_words(p31_pool *pool, p31_strings *words, ...) {
    va_list more;
    va_start(more, words);
    for (const char *word; (word = va_arg(more, const char *)) != NULL;)
        p31_strings_add(pool, words, word);
    va_end(more);
}

char *p31_path_as_argument(p31_pool *pool, const char *path) {
    return p31_pool_printf(pool, "%s%s", path[0] && strchr("-@=$", path[0]) ? "./" : "", path);
}

/* Returns what was written to a memory file, and closes it. */
static char *take_text(p31_pool *pool, int fd) {
    const off_t size = fd < 0 ? 0 : lseek(fd, 0, SEEK_END);
    char *text = size > 0 ? p31_pool_zero(pool, (size_t)size + 1, 1) : NULL;
    const bool read = text && pread(fd, text, (size_t)size, 0) >= 0;
    if (fd >= 0)
        close(fd);
    return read ? text : pool->nothing;
}

typedef struct launch {
    char *const *words;
    const char *folder;
    int output;
    int messages;
} launch;

typedef struct tool_end {
    int problem; /* 0, or the errno value that kept it from running. */
    int status;
} tool_end;

static tool_end spawn_and_wait(const launch *tool) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    /* The tool's messages are read for faults of the system, so they must not be translated. */
    if (setenv("LANGUAGE", "C", 1) != 0 ||
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) != 0 ||
        posix_spawn_file_actions_adddup2(&actions, tool->output, STDOUT_FILENO) != 0 ||
        posix_spawn_file_actions_adddup2(&actions, tool->messages, STDERR_FILENO) != 0 ||
        (tool->folder && posix_spawn_file_actions_addchdir_np(&actions, tool->folder) != 0))
        return (tool_end){.problem = ENOMEM};
    pid_t child;
    tool_end end = {.problem = posix_spawnp(&child, tool->words[0], &actions, NULL, tool->words, environ)};
    while (end.problem == 0 && waitpid(child, &end.status, 0) < 0)
        end.problem = errno == EINTR ? 0 : errno;
    return end;
}

/* A child of our own waits for the tool, since a caller that ignores SIGCHLD or reaps every child would take
 * its status. */
static tool_end run_in_child(const launch *tool) {
    tool_end *shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return (tool_end){.problem = errno};
    shared->problem = EINTR;
    const pid_t child = p31_fork();
    if (child == 0) {
        *shared = spawn_and_wait(tool);
        _exit(EXIT_SUCCESS);
    }
    if (child < 0)
        shared->problem = errno;
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    const tool_end end = *shared;
    munmap(shared, sizeof *shared);
    return end;
}

/* A compiler indents the source that it quotes, and an error in the source has a line number. The signs are
 * the C library's untranslated texts for errno, and the compilers' own. */
static bool blames_the_system(const char *line) {
    static const char *const signs[] = {
        "No space left on device",  "Disk quota exceeded",         "File too large",
        "Input/output error",       "Read-only file system",       "Cannot allocate memory",
        "Too many open files",      "File size limit exceeded",    "out of memory allocating",
        "Killed signal terminated", "Cannot create temporary file"};
    const bool is_about_source = line[0] == ' ' || strstr(line, "#error") || strstr(line, ": warning: ");
    for (size_t i = 0; !is_about_source && i < P31_COUNT(signs); i++)
        if (strstr(line, signs[i]))
            return true;
    return false;
}

/* Fails when the tool did through no fault of its input. */
static p31_status judge_end(p31_pool *pool, tool_end end, const char *tool, const char *messages,
                            p31_error *error) {
    errno = end.problem;
    if (end.problem == ENOENT)
        return p31_fail(error, P31_E_UNAVAILABLE, "%s is needed and is not installed", tool);
    if (end.problem != 0)
        return p31_fail_errno(error, "cannot run %s", tool);
    if (WIFSIGNALED(end.status))
        return p31_fail(error, P31_E_SYSTEM, "%s was stopped by signal %d (%s)", tool, WTERMSIG(end.status),
                        strsignal(WTERMSIG(end.status)));
    char *rest = end.status != 0 ? p31_pool_copy(pool, messages) : NULL;
    for (const char *line; (line = strsep(&rest, "\n")) != NULL;)
        if (blames_the_system(line))
            return p31_fail(error, P31_E_SYSTEM,
                            "%s failed through a fault of the system, such as a full $TMPDIR or cache: %s",
                            tool, line);
    return P31_OK;
}

p31_status p31_run_tool(p31_pool *pool, p31_tool_result *result, p31_strings *words, const char *folder,
                        p31_error *error) {
    *result = (p31_tool_result){false, pool->nothing, pool->nothing};
    p31_strings_add(pool, words, NULL);
    if (pool->failed)
        return p31_fail_memory(error);
    const launch tool = {(char *const *)words->items, folder, memfd_create("output", MFD_CLOEXEC),
                         memfd_create("messages", MFD_CLOEXEC)};
    const tool_end end =
        tool.output < 0 || tool.messages < 0 ? (tool_end){.problem = errno} : run_in_child(&tool);
    *result = (p31_tool_result){end.problem == 0 && end.status == 0, take_text(pool, tool.output),
                                take_text(pool, tool.messages)};
    return p31_pool_status(pool, judge_end(pool, end, words->items[0], result->messages, error), error);
}
