/* Workers draw task numbers from a counter in shared memory, and send `NUMBER RESULT` lines down a pipe.
 * Each also shows there which task it has and since when, for the parent to enforce the limits. */
#include "program/workers.h"

#include "program/last_place.h"
#include "support/files.h"
#include "support/message.h"
#include "support/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WATCH_MILLISECONDS = 20, GATHER_MICROSECONDS = 2000, PIPE_BLOCK = 64 * 1024 };

/* How long a process that is past a limit has to note its place. */
static const double GRACE_SECONDS = 1;

static const size_t NO_TASK = SIZE_MAX;

struct worker {
    _Atomic size_t task;
    _Atomic size_t tasks_begun;
    _Atomic double since;
    _Atomic bool in_program;
    _Atomic bool retired;
    pid_t pid;
    last_place end;
};

typedef struct shared_state {
    _Atomic size_t next_task;
    worker workers[];
} shared_state;

typedef enum verdict { NOT_KILLED, OUT_OF_TIME, OUT_OF_MEMORY } verdict;

typedef struct child {
    pid_t pid; /* 0 when there is none. */
    int pipe;
    worker *state;
    verdict killed;
    double killed_at;
    LIST(char) received;
} child;

typedef struct supervisor {
    const task_list *tasks;
    shared_state *shared;
    child *children;
    bool *reported;
    size_t finished;
} supervisor;

void worker_leave_program(worker *self) {
    /* A program that forks returns twice. */
    if (getpid() != self->pid)
        _exit(EXIT_FINE);
    watch_program(NULL);
    self->since = seconds_now();
    self->in_program = false;
}

void worker_retire(worker *self) {
    self->retired = true;
}

/* STOP calls exit(), which must not run the parent's exit handlers. */
static _Noreturn void exit_at_once(int status, void *unused) {
    (void)unused;
    note_last_place();
    fflush(NULL);
    _exit(status);
}

static void prepare_child(worker *self, pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_TROUBLE);
    /* In a group of its own, which may still print to the terminal, all that it starts can end with it. */
    setpgid(0, 0);
    signal(SIGTTOU, SIG_IGN);
    catch_last_place(&self->end);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    on_exit(exit_at_once, NULL);
    const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (nothing >= 0)
        dup2(nothing, STDIN_FILENO);
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
}

static _Noreturn void serve(const supervisor *boss, worker *self, int pipe, size_t first_task) {
    const task_list *tasks = boss->tasks;
    self->pid = getpid();
    size_t task = first_task != NO_TASK ? first_task : boss->shared->next_task++;
    for (; task < tasks->count; task = self->retired ? NO_TASK : boss->shared->next_task++) {
        self->since = seconds_now();
        self->in_program = true;
        self->tasks_begun++;
        self->task = task;
        char *result = tasks->work(tasks->context, task, self);
        char *line = format_text("%zu %s\n", task, result);
        fflush(stdout);
        if (!write_fully(pipe, line, strlen(line)))
            _exit(EXIT_TROUBLE);
        free(line);
        free(result);
    }
    tasks->leave(tasks->context);
    exit_at_once(EXIT_FINE, NULL);
}

static bool start_child(const supervisor *boss, child *slot, size_t first_task, p31_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL_SYSTEM(error, "start", "a process");
    *slot->state = (worker){.task = NO_TASK};
    progress_hide();
    fflush(NULL);
    const pid_t parent = getpid();
    const pid_t pid = fork();
    if (pid == 0) {
        close(ends[0]);
        prepare_child(slot->state, parent);
        serve(boss, slot->state, ends[1], first_task);
    }
    if (pid < 0) {
        set_system_error(error, "start", "a process");
        close(ends[0]);
    } else {
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        *slot = (child){.pid = pid, .pipe = ends[0], .state = slot->state};
    }
    close(ends[1]);
    return pid > 0;
}

static bool is_open_task(const supervisor *boss, size_t task) {
    return task < boss->tasks->count && !boss->reported[task];
}

static void report(supervisor *boss, size_t task, const char *result, const p31_error *failure) {
    if (!is_open_task(boss, task))
        return;
    boss->reported[task] = true;
    boss->finished++;
    boss->tasks->done(boss->tasks->context, task, result, failure);
}

/* Reports each whole line that has arrived. Returns whether the pipe has ended. */
static bool receive(supervisor *boss, child *from) {
    char block[PIPE_BLOCK];
    ssize_t got;
    while ((got = read(from->pipe, block, sizeof block)) > 0) {
        for (ssize_t i = 0; i < got; i++) {
            APPEND(&from->received, (char)(block[i] == '\n' ? '\0' : block[i]));
            if (block[i] != '\n')
                continue;
            char *result;
            const size_t task = strtoull(from->received.items, &result, 10);
            if (*result == ' ')
                report(boss, task, result + 1, NULL);
            from->received.count = 0;
        }
    }
    return got == 0;
}

static long resident_mebibytes(pid_t pid) {
    char text[128];
    snprintf(text, sizeof text, "/proc/%ld/statm", (long)pid);
    const int fd = open(text, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return 0;
    const ssize_t got = read(fd, text, sizeof text - 1);
    close(fd);
    text[got > 0 ? got : 0] = '\0';
    return strtol(text + strcspn(text, " "), NULL, 10) * sysconf(_SC_PAGESIZE) >> 20;
}

static void enforce_limits(const supervisor *boss, child *each) {
    const run_limits *limits = &boss->tasks->limits;
    /* In this order, a worker that moves on between the reads only looks younger than it is. */
    const bool in_program = each->state->in_program;
    const bool busy = each->state->task != NO_TASK;
    const double elapsed = seconds_now() - each->state->since;
    if (each->killed != NOT_KILLED && seconds_now() - each->killed_at > GRACE_SECONDS)
        kill(each->pid, SIGKILL);
    if (!busy || each->killed != NOT_KILLED)
        return;
    if (elapsed > limits->seconds * (in_program ? 1 : EXPORT_TIME_FACTOR))
        each->killed = OUT_OF_TIME;
    else if (in_program && elapsed * 1000 > WATCH_MILLISECONDS &&
             resident_mebibytes(each->pid) > limits->mebibytes)
        each->killed = OUT_OF_MEMORY;
    if (each->killed == NOT_KILLED)
        return;
    each->killed_at = seconds_now();
    kill(each->pid, in_program ? SIGNAL_TO_END : SIGKILL);
}

static bool is_sent_from_outside(int signal_number) {
    return signal_number == SIGKILL || signal_number == SIGTERM || signal_number == SIGINT ||
           signal_number == SIGHUP;
}

static void describe_end(p31_error *failure, const child *ended, int status, const run_limits *limits) {
    const bool in_program = ended->state->in_program;
    const char *who = in_program ? "the program" : "checking and writing the part";
    const int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (ended->killed == OUT_OF_TIME)
        set_error(failure, P31_E_LIMIT,
                  "%s timed out: it ran past the time limit of %g s%s (see --time-limit)", who,
                  limits->seconds * (in_program ? 1 : EXPORT_TIME_FACTOR),
                  in_program ? ", perhaps in an endless loop" : "");
    else if (ended->killed == OUT_OF_MEMORY)
        set_error(failure, P31_E_LIMIT, "%s went past the memory limit of %ld MiB (see --memory-limit)", who,
                  limits->mebibytes);
    else if (is_sent_from_outside(signal_number))
        set_error(failure, P31_E_SYSTEM, "%s was ended from outside by signal %d (%s)%s", who, signal_number,
                  strsignal(signal_number),
                  signal_number == SIGKILL ? "; the machine may be out of memory" : "");
    else if (signal_number != 0)
        set_error(failure, P31_E_INPUT, "%s crashed with signal %d (%s)", who, signal_number,
                  strsignal(signal_number));
    else
        set_error(failure, P31_E_INPUT, "%s stopped before its end, with status %d%s", who,
                  WEXITSTATUS(status), in_program ? ": STOP, exit() or a run-time error" : "");
    add_last_place(failure, &ended->state->end);
}

/* Returns the task to try again in a new process, or NO_TASK. */
static size_t bury(supervisor *boss, child *ended, int status) {
    kill(-ended->pid, SIGKILL);
    receive(boss, ended);
    close(ended->pipe);
    free(ended->received.items);
    ended->pid = 0;
    const size_t task = ended->state->task;
    if (!is_open_task(boss, task))
        return NO_TASK;
    /* An earlier task in the same process may have damaged or filled its memory. */
    if (ended->state->tasks_begun > 1 && WIFSIGNALED(status) && ended->killed != OUT_OF_TIME)
        return task;
    p31_error failure;
    describe_end(&failure, ended, status, &boss->tasks->limits);
    report(boss, task, NULL, &failure);
    return NO_TASK;
}

/* Looks after one place for a child, and fills it while there is work. Returns whether a child is in it. */
static bool attend(supervisor *boss, child *slot, p31_error *error) {
    size_t again = NO_TASK;
    if (slot->pid != 0) {
        /* The pipe ends just before the process does, unless a process that the program started holds it. */
        if (receive(boss, slot))
            usleep(GATHER_MICROSECONDS / 20);
        int status = 0;
        if (waitpid(slot->pid, &status, WNOHANG) == 0) {
            enforce_limits(boss, slot);
            return true;
        }
        again = bury(boss, slot, status);
    }
    return (again != NO_TASK || boss->shared->next_task < boss->tasks->count) &&
           start_child(boss, slot, again, error);
}

static void supervise(supervisor *boss, size_t places, p31_error *error) {
    struct pollfd *pipes = allocate(places, sizeof *pipes);
    for (;;) {
        nfds_t busy = 0;
        bool streaming = true;
        for (size_t i = 0; i < places; i++) {
            if (attend(boss, &boss->children[i], error))
                pipes[busy++] = (struct pollfd){.fd = boss->children[i].pipe, .events = POLLIN};
            streaming = streaming && boss->children[i].state->tasks_begun > 1;
        }
        if (busy == 0)
            break;
        progress_show(boss->finished, boss->tasks->count, boss->tasks->noun);
        /* Waking for each result would take a core from the workers. */
        if (streaming)
            usleep(GATHER_MICROSECONDS);
        poll(pipes, busy, WATCH_MILLISECONDS);
    }
    progress_hide();
    free(pipes);
}

bool run_tasks(const task_list *tasks, p31_error *error) {
    const size_t places = tasks->processes < tasks->count ? tasks->processes : tasks->count;
    const size_t size = sizeof(shared_state) + places * sizeof(worker);
    shared_state *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return FAIL_SYSTEM(error, "start", "a process");
    supervisor boss = {tasks, shared, allocate(places, sizeof(child)), allocate(tasks->count, sizeof(bool)),
                       0};
    for (size_t i = 0; i < places; i++)
        boss.children[i].state = &shared->workers[i];
    supervise(&boss, places, error);
    const bool all_started = shared->next_task >= tasks->count;
    for (size_t task = 0; all_started && task < tasks->count; task++)
        report(&boss, task, NULL, &(p31_error){P31_E_INPUT, "its process ended without a result"});
    free(boss.reported);
    free(boss.children);
    munmap(shared, size);
    return all_started;
}
