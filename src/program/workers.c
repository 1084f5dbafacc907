/* Workers draw task numbers from a counter in shared memory, and send their results down a pipe.
 * Each also shows there which task it has and since when, for the parent to enforce the limits. */
#include "program/workers.h"

#include "base/error.h"
#include "base/file.h"
#include "program/child.h"
#include "program/last_place.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { WATCH_MILLISECONDS = 20, GATHER_MICROSECONDS = 2000, PIPE_BLOCK = 64 * 1024 };

/* In place of a wait status, when the caller has reaped the child or ignores SIGCHLD. */
enum { STATUS_LOST = -1 };

/* How long a process that is past a limit has to note its place. */
static const double GRACE_SECONDS = 1;

/* How much more it may take meanwhile. An interpreter notes nothing while it fills one large object. */
enum { GRACE_MEBIBYTES = 256 };

static const size_t NO_TASK = SIZE_MAX;

/* In the pipe, `size` bytes follow it, the last of which is a terminator. There are none if memory ran out.
 */
typedef struct result_header {
    size_t task;
    size_t size;
} result_header;

struct p31_program_worker {
    _Atomic size_t task;
    _Atomic size_t tasks_begun;
    _Atomic double since;
    _Atomic bool in_program;
    _Atomic bool retired;
    _Atomic uint64_t inherited_mebibytes;
    _Atomic bool branch_finished;
    _Atomic pid_t pid; /* Of the process that does the task: the worker, or its branch. */
    p31_last_place end;
};

typedef struct shared_state {
    _Atomic size_t next_task;
    p31_program_worker workers[];
} shared_state;

typedef enum verdict { NOT_KILLED, OUT_OF_TIME, OUT_OF_MEMORY } verdict;

typedef struct child {
    pid_t pid; /* 0 when there is none. */
    int pipe;
    p31_program_worker *state;
    verdict killed;
    double killed_at;
    p31_text received;
} child;

typedef struct supervisor {
    const p31_task_list *tasks;
    const p31_worker_terms *terms;
    shared_state *shared;
    child *children;
    bool *reported;
    size_t finished;
    bool lacks_memory;
} supervisor;

/* On a clock that never steps back. */
static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static uint64_t resident_mebibytes(pid_t pid) {
    char text[128];
    snprintf(text, sizeof text, "/proc/%ld/statm", (long)pid);
    const int fd = open(text, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return 0;
    const ssize_t got = read(fd, text, sizeof text - 1);
    close(fd);
    text[got > 0 ? got : 0] = '\0';
    return strtoull(text + strcspn(text, " "), NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) >> 20;
}

void p31_enter_program(p31_program_worker *self) {
    self->since = seconds_now();
    self->in_program = true;
}

void p31_leave_program(p31_program_worker *self) {
    /* A program that forks returns twice. */
    if (getpid() != self->pid)
        _exit(EXIT_SUCCESS);
    p31_watch_program(NULL);
    self->since = seconds_now();
    self->in_program = false;
}

void p31_retire_worker(p31_program_worker *self) {
    self->retired = true;
}

/* STOP calls exit(), which must not run the parent's exit handlers. */
static _Noreturn void exit_at_once(int status, void *unused) {
    (void)unused;
    p31_note_last_place(status);
    fflush(NULL);
    _exit(status);
}

static void prepare_child(p31_program_worker *self, pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    /* In a group of its own, which may still print to the terminal, all that it starts can end with it. */
    setpgid(0, 0);
    signal(SIGTTOU, SIG_IGN);
    p31_catch_last_place(&self->end);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    on_exit(exit_at_once, NULL);
    const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (nothing >= 0)
        dup2(nothing, STDIN_FILENO);
    /* Another thread of the caller may have printed since the flush. */
    __fpurge(stdout);
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
    self->pid = getpid();
    self->inherited_mebibytes = resident_mebibytes(self->pid);
}

static bool do_task(const p31_task_list *tasks, p31_program_worker *self, int pipe) {
    result_header header = {.task = self->task};
    p31_text result = {0};
    tasks->work(tasks->context, header.task, self, &result);
    fflush(stdout);
    header.size = result.failed ? 0 : result.length + 1;
    const bool sent = p31_write_fully(pipe, &header, sizeof header) &&
                      p31_write_fully(pipe, p31_text_string(&result), header.size);
    p31_text_free(&result);
    return sent;
}

/* A worker whose branch does not finish ends in the same way, for the parent to see. */
static bool do_task_in_branch(const supervisor *boss, p31_program_worker *self, int pipe) {
    if (self->tasks_begun == 1)
        boss->terms->prepare(boss->terms->context);
    self->branch_finished = false;
    const pid_t trunk = getpid(), branch = boss->terms->branch(boss->terms->context);
    if (branch == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        self->pid = getpid();
        self->branch_finished = getppid() == trunk && do_task(boss->tasks, self, pipe);
        _exit(self->branch_finished ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = W_EXITCODE(EXIT_FAILURE, 0);
    while (branch > 0 && waitpid(branch, &status, 0) < 0 && errno == EINTR)
        continue;
    self->pid = trunk;
    if (self->branch_finished)
        return true;
    if (WIFSIGNALED(status)) {
        self->end.signal = WTERMSIG(status);
        signal(WTERMSIG(status), SIG_DFL);
        raise(WTERMSIG(status));
    }
    exit_at_once(WEXITSTATUS(status), NULL);
}

static _Noreturn void serve(const supervisor *boss, p31_program_worker *self, int pipe, size_t first_task) {
    const p31_task_list *tasks = boss->tasks;
    size_t task = first_task != NO_TASK ? first_task : boss->shared->next_task++;
    for (; task < tasks->count; task = self->retired ? NO_TASK : boss->shared->next_task++) {
        p31_enter_program(self);
        self->tasks_begun++;
        self->task = task;
        if (!(boss->terms->branch ? do_task_in_branch(boss, self, pipe) : do_task(tasks, self, pipe)))
            _exit(EXIT_FAILURE);
    }
    if (boss->terms->leave)
        boss->terms->leave(boss->terms->context);
    exit_at_once(EXIT_SUCCESS, NULL);
}

static p31_status start_child(const supervisor *boss, child *slot, size_t first_task, p31_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return p31_fail_errno(error, "cannot start a process");
    *slot->state = (p31_program_worker){.task = NO_TASK};
    fflush(NULL);
    const pid_t parent = getpid();
    const pid_t pid = p31_fork();
    if (pid == 0) {
        close(ends[0]);
        prepare_child(slot->state, parent);
        serve(boss, slot->state, ends[1], first_task);
    }
    if (pid < 0) {
        p31_error_set_errno(error, "cannot start a process");
        close(ends[0]);
    } else {
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        *slot = (child){.pid = pid, .pipe = ends[0], .state = slot->state};
    }
    close(ends[1]);
    return pid > 0 ? P31_OK : P31_E_SYSTEM;
}

static bool is_open_task(const supervisor *boss, size_t task) {
    return task < boss->tasks->count && !boss->reported[task];
}

static void report(supervisor *boss, size_t task, const char *result, size_t size, const p31_error *failure) {
    if (!is_open_task(boss, task))
        return;
    boss->reported[task] = true;
    boss->finished++;
    boss->tasks->done(boss->tasks->context, task, result, size, failure);
}

static void report_lack_of_memory(supervisor *boss, size_t task) {
    p31_error failure;
    (void)p31_fail_memory(&failure);
    report(boss, task, NULL, 0, &failure);
}

/* Reports each whole result, and keeps the rest. */
static void take_results(supervisor *boss, p31_text *received) {
    size_t taken = 0;
    for (result_header header; received->length - taken >= sizeof header;
         taken += sizeof header + header.size) {
        memcpy(&header, received->bytes + taken, sizeof header);
        if (header.size > received->length - taken - sizeof header)
            break;
        char *result = received->bytes + taken + sizeof header;
        if (header.size == 0)
            report_lack_of_memory(boss, header.task);
        else if (result[header.size - 1] == '\0')
            report(boss, header.task, result, header.size - 1, NULL);
    }
    if (taken > 0)
        memmove(received->bytes, received->bytes + taken, received->length - taken);
    p31_text_truncate(received, received->length - taken);
}

/* Returns whether the pipe has ended. */
static bool receive(supervisor *boss, child *from) {
    char block[PIPE_BLOCK];
    ssize_t got;
    while ((got = read(from->pipe, block, sizeof block)) > 0) {
        p31_text_append(&from->received, block, (size_t)got);
        take_results(boss, &from->received);
    }
    /* Its results are lost from here on, so it must take no more tasks. */
    if (from->received.failed) {
        boss->lacks_memory = true;
        boss->shared->next_task = boss->tasks->count;
    }
    return got == 0;
}

/* The program can write to the shared memory, so only a member of the worker's group is believed. */
static pid_t busy_process(const child *each) {
    const pid_t named = each->state->pid;
    return named != each->pid && named > 0 && getpgid(named) == each->pid ? named : each->pid;
}

static bool holds_more_than(const child *each, uint64_t mebibytes) {
    return resident_mebibytes(busy_process(each)) > mebibytes + each->state->inherited_mebibytes;
}

static void enforce_limits(const supervisor *boss, child *each) {
    const p31_run_limits *limits = &boss->terms->limits;
    /* In this order, a worker that moves on between the reads only looks younger than it is. */
    const bool in_program = each->state->in_program;
    const bool busy = each->state->task != NO_TASK;
    const double elapsed = seconds_now() - each->state->since;
    if (each->killed != NOT_KILLED && seconds_now() - each->killed_at > GRACE_SECONDS)
        kill(each->pid, SIGKILL);
    if (each->killed == OUT_OF_MEMORY && holds_more_than(each, limits->mebibytes + GRACE_MEBIBYTES))
        kill(each->pid, SIGKILL);
    if (!busy || each->killed != NOT_KILLED)
        return;
    if (elapsed > limits->seconds * (in_program ? 1 : P31_EXPORT_TIME_FACTOR))
        each->killed = OUT_OF_TIME;
    else if (in_program && elapsed * 1000 > WATCH_MILLISECONDS && holds_more_than(each, limits->mebibytes))
        each->killed = OUT_OF_MEMORY;
    if (each->killed == NOT_KILLED)
        return;
    each->killed_at = seconds_now();
    kill(in_program ? busy_process(each) : each->pid, in_program ? P31_SIGNAL_TO_END : SIGKILL);
}

static bool is_sent_from_outside(int signal_number) {
    return signal_number == SIGKILL || signal_number == SIGTERM || signal_number == SIGINT ||
           signal_number == SIGHUP;
}

static int noted_status(const p31_last_place *end) {
    if (end->signal != 0)
        return W_EXITCODE(0, end->signal);
    return end->has_exited ? W_EXITCODE(end->exit_status & 0xff, 0) : STATUS_LOST;
}

static void describe_end(p31_error *failure, const child *ended, int status, const p31_run_limits *limits) {
    const bool in_program = ended->state->in_program;
    const char *who = in_program ? "the program" : "checking and writing the part";
    const int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (ended->killed == OUT_OF_TIME)
        p31_error_set(failure, P31_E_LIMIT,
                      "%s timed out: it ran past the time limit of %g s%s (see --time-limit)", who,
                      limits->seconds * (in_program ? 1 : P31_EXPORT_TIME_FACTOR),
                      in_program ? ", perhaps in an endless loop" : "");
    else if (ended->killed == OUT_OF_MEMORY)
        p31_error_set(failure, P31_E_LIMIT,
                      "%s went past the memory limit of %" PRIu64 " MiB (see --memory-limit)", who,
                      limits->mebibytes);
    else if (status == STATUS_LOST)
        p31_error_set(failure, P31_E_INPUT,
                      "%s stopped before its end, and its status was lost to the handling of SIGCHLD", who);
    else if (is_sent_from_outside(signal_number))
        p31_error_set(failure, P31_E_SYSTEM, "%s was ended from outside by signal %d (%s)%s", who,
                      signal_number, strsignal(signal_number),
                      signal_number == SIGKILL ? "; the machine may be out of memory" : "");
    else if (signal_number != 0)
        p31_error_set(failure, P31_E_INPUT, "%s crashed with signal %d (%s)", who, signal_number,
                      strsignal(signal_number));
    else
        p31_error_set(failure, P31_E_INPUT, "%s stopped before its end, with status %d%s", who,
                      WEXITSTATUS(status), in_program ? ": STOP, exit() or a run-time error" : "");
    p31_add_last_place(failure, &ended->state->end);
}

/* Returns the task to try again in a new process, or NO_TASK. */
static size_t bury(supervisor *boss, child *ended, int status) {
    kill(-ended->pid, SIGKILL);
    receive(boss, ended);
    close(ended->pipe);
    p31_text_free(&ended->received);
    ended->pid = 0;
    const size_t task = ended->state->task;
    if (!is_open_task(boss, task) || boss->lacks_memory)
        return NO_TASK;
    /* An earlier task in the same process may have damaged or filled its memory. */
    if (ended->state->tasks_begun > 1 && !boss->terms->branch && !WIFEXITED(status) &&
        ended->killed != OUT_OF_TIME)
        return task;
    p31_error failure;
    describe_end(&failure, ended, status, &boss->terms->limits);
    report(boss, task, NULL, 0, &failure);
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
        const pid_t ended = waitpid(slot->pid, &status, WNOHANG);
        if (ended == 0) {
            enforce_limits(boss, slot);
            return true;
        }
        again = bury(boss, slot, ended > 0 ? status : noted_status(&slot->state->end));
    }
    return (again != NO_TASK || boss->shared->next_task < boss->tasks->count) &&
           start_child(boss, slot, again, error) == P31_OK;
}

static void supervise(supervisor *boss, struct pollfd *pipes, size_t places, p31_error *error) {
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
        if (boss->tasks->progress)
            boss->tasks->progress(boss->tasks->context, boss->finished, boss->tasks->count);
        /* Waking for each result would take a core from the workers. */
        if (streaming)
            usleep(GATHER_MICROSECONDS);
        poll(pipes, busy, WATCH_MILLISECONDS);
    }
}

static p31_status run_all(supervisor *boss, struct pollfd *pipes, size_t places, p31_error *error) {
    for (size_t i = 0; i < places; i++)
        boss->children[i].state = &boss->shared->workers[i];
    p31_error refusal = {P31_E_SYSTEM, "cannot start a process"};
    supervise(boss, pipes, places, &refusal);
    if (boss->lacks_memory)
        return p31_fail_memory(error);
    if (boss->shared->next_task < boss->tasks->count)
        return p31_fail(error, P31_E_SYSTEM, "%s", refusal.message);
    for (size_t task = 0; task < boss->tasks->count; task++)
        if (is_open_task(boss, task))
            report(boss, task, NULL, 0, &(p31_error){P31_E_INPUT, "its process ended without a result"});
    return P31_OK;
}

p31_status p31_run_tasks(const p31_task_list *tasks, const p31_worker_terms *terms, p31_error *error) {
    if (tasks->count == 0)
        return P31_OK;
    const size_t places = tasks->processes < tasks->count ? tasks->processes : tasks->count;
    const size_t size = sizeof(shared_state) + places * sizeof(p31_program_worker);
    shared_state *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return p31_fail_errno(error, "cannot start a process");
    supervisor boss = {.tasks = tasks,
                       .terms = terms,
                       .shared = shared,
                       .children = calloc(places, sizeof(child)),
                       .reported = calloc(tasks->count, sizeof(bool))};
    struct pollfd *pipes = calloc(places, sizeof *pipes);
    const p31_status status = boss.children && boss.reported && pipes ? run_all(&boss, pipes, places, error)
                                                                      : p31_fail_memory(error);
    free(pipes);
    free(boss.reported);
    free(boss.children);
    munmap(shared, size);
    return status;
}
