/* Unwinding the stack costs more than making a solid, and a program makes its solids at few places. So the
 * tracer remembers where on the stack it found each return address. When the stack is as deep again and those
 * words are the same, so are the calls. */
#include "trace/trace.h"

#include "base/array.h"
#include "base/error.h"
#include "base/map.h"

#include <link.h>
#include <string.h>
#include <unwind.h>

enum { MARKED_FRAMES = 48, KEPT_STACKS = 128 };

typedef struct stack_word {
    uintptr_t address, value;
} stack_word;

typedef struct known_stack {
    uintptr_t depth;
    p31_source_place place;
    size_t count; /* Up to the program's outermost call. */
    stack_word returns[MARKED_FRAMES];
} known_stack;

struct p31_tracer {
    uintptr_t inside, bias, start, end;
    const char *library;
    P31_ARRAY(p31_trace) traces; /* Of the places from 1 on. */
    p31_dict places;             /* From a trace's addresses. */
    P31_ARRAY(known_stack) stacks;
    size_t last_stack; /* The one that was last found or stored. */
};

typedef struct unwinding {
    const p31_tracer *tracer;
    p31_trace *trace;
    known_stack *stack; /* With it, the walk ends after MARKED_FRAMES. */
    size_t frames;
    uintptr_t innermost;
} unwinding;

static int find_program(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size;
    p31_tracer *tracer = context;
    uintptr_t start = UINTPTR_MAX, end = 0;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        const uintptr_t from = object->dlpi_addr + segment->p_vaddr, to = from + segment->p_memsz;
        if (segment->p_type != PT_LOAD)
            continue;
        start = from < start ? from : start;
        end = to > end ? to : end;
    }
    if (tracer->inside < start || tracer->inside >= end)
        return 0;
    *tracer =
        (p31_tracer){.bias = object->dlpi_addr, .start = start, .end = end, .library = object->dlpi_name};
    return 1;
}

p31_status p31_tracer_create(p31_tracer **tracer, const void *inside, p31_error *error) {
    *tracer = NULL;
    p31_tracer found = {.inside = (uintptr_t)inside};
    if (!dl_iterate_phdr(find_program, &found))
        return p31_fail(error, P31_E_USAGE, "the address is in no loaded program");
    *tracer = malloc(sizeof found);
    if (!*tracer)
        return p31_fail_memory(error);
    **tracer = found;
    return P31_OK;
}

void p31_tracer_destroy(p31_tracer *tracer) {
    if (!tracer)
        return;
    P31_ARRAY_FREE(&tracer->traces);
    P31_ARRAY_FREE(&tracer->stacks);
    p31_dict_free(&tracer->places);
    free(tracer);
}

const char *p31_tracer_library(const p31_tracer *tracer) {
    return tracer->library;
}

static void add_once(p31_trace *trace, uintptr_t address) {
    for (size_t i = 0; i < trace->count; i++)
        if (trace->addresses[i] == address)
            return;
    trace->addresses[trace->count] = address;
    trace->count++;
}

static _Unwind_Reason_Code visit_frame(struct _Unwind_Context *frame, void *context) {
    unwinding *walk = context;
    const p31_tracer *tracer = walk->tracer;
    int interrupted = 0;
    const uintptr_t next = _Unwind_GetIPInfo(frame, &interrupted), top = _Unwind_GetCFA(frame);
    /* The first frame is the unwinder's caller, whose return address will not stay. */
    if (walk->stack && walk->frames > 0)
        walk->stack->returns[walk->frames - 1] = (stack_word){top - sizeof next, next};
    if (next >= tracer->start && next < tracer->end) {
        /* A return address may belong to the line after the call. */
        add_once(walk->trace, next - tracer->bias - !interrupted);
        walk->innermost = walk->innermost ? walk->innermost : top;
        if (walk->stack)
            walk->stack->count = walk->frames;
    }
    const bool full = walk->trace->count == P31_TRACE_CALLS || (walk->stack && walk->frames == MARKED_FRAMES);
    walk->frames++;
    return full ? _URC_END_OF_STACK : _URC_NO_REASON;
}

uintptr_t p31_trace_take(p31_trace *trace, const p31_tracer *tracer) {
    unwinding walk = {.tracer = tracer, .trace = trace};
    trace->count = 0;
    _Unwind_Backtrace(visit_frame, &walk);
    return walk.innermost;
}

/* It reads other functions' frames, which is what a sanitizer is there to refuse. */
__attribute__((no_sanitize("address", "thread"))) static bool still_holds(const known_stack *stack) {
    for (size_t i = stack->count; i-- > 0;)
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        if (*(const uintptr_t *)stack->returns[i].address != stack->returns[i].value)
            return false;
    return true;
}

static p31_source_place place_of(p31_tracer *tracer, const p31_trace *trace) {
    if (trace->count == 0 || (tracer->traces.count + 1) >> P31_SOURCE_PLACE_BITS)
        return 0;
    p31_dict_entry *entry =
        p31_dict_insert(&tracer->places, trace->addresses, trace->count * sizeof *trace->addresses, NULL);
    if (entry && entry->value == 0 && P31_PUSH(&tracer->traces, *trace))
        entry->value = tracer->traces.count;
    return entry ? (p31_source_place)entry->value : 0;
}

static void remember(p31_tracer *tracer, const known_stack *stack) {
    if (tracer->stacks.count == KEPT_STACKS) {
        tracer->last_stack = (tracer->last_stack + 1) % KEPT_STACKS;
        tracer->stacks.items[tracer->last_stack] = *stack;
    } else if (P31_PUSH(&tracer->stacks, *stack)) {
        tracer->last_stack = tracer->stacks.count - 1;
    }
}

static p31_source_place mark(void *context) {
    p31_tracer *tracer = context;
    const uintptr_t depth = (uintptr_t)__builtin_frame_address(0);
    for (size_t i = 0, at = tracer->last_stack; i < tracer->stacks.count; i++) {
        const known_stack *known = &tracer->stacks.items[at];
        if (known->depth == depth && still_holds(known)) {
            tracer->last_stack = at;
            return known->place;
        }
        at = at + 1 < tracer->stacks.count ? at + 1 : 0;
    }
    p31_trace trace = {0};
    known_stack stack = {.depth = depth};
    _Unwind_Backtrace(visit_frame, &(unwinding){.tracer = tracer, .trace = &trace, .stack = &stack});
    stack.place = place_of(tracer, &trace);
    /* A processor that keeps return addresses elsewhere in the frame fails this test, and always unwinds. */
    if (stack.place != 0 && still_holds(&stack))
        remember(tracer, &stack);
    return stack.place;
}

static void describe(void *context, p31_source_place place, char *text, size_t size) {
    const p31_tracer *tracer = context;
    p31_trace_describe(&tracer->traces.items[place - 1], tracer->library, text, size);
}

p31_locator p31_tracer_locator(p31_tracer *tracer) {
    return (p31_locator){mark, describe, tracer};
}
