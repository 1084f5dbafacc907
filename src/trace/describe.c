/* From addresses to source lines. libdw is loaded only now, so a good run never pays for it. Its `dwfl`
 * functions would search for debugging files, on debuginfod servers too, and so are not used. */
#include "trace/trace.h"

#include "base/error.h"
#include "base/text.h"
#include "base/utf8.h"

#include <dlfcn.h>
#include <dwarf.h>
#include <elfutils/libdw.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define EACH_FUNCTION(X) \
    X(begin)             \
    X(end)               \
    X(get_units)         \
    X(haspc)             \
    X(getsrc_die)        \
    X(linesrc)           \
    X(lineno)            \
    X(child) X(siblingof) X(tag) X(diename) X(attr) X(formudata) X(getsrcfiles) X(filesrc) X(srclang)

typedef struct libdw {
#define MEMBER(name) __typeof__(dwarf_##name) *name; // NOLINT(bugprone-macro-parentheses)
    EACH_FUNCTION(MEMBER)
#undef MEMBER
} libdw;

enum { MOST_NESTING = 64 };

typedef struct describer {
    libdw dw;
    char folder[PATH_MAX]; /* The working one, which paths leave out. */
    char *text;
    size_t size, length;
    bool full;
    /* Of the address in hand: */
    Dwarf_Addr address;
    Dwarf_Die unit;
    const char *file;
    int line;
} describer;

static bool find_function(void *library, const char *name, void *pointer) {
    void *found = dlsym(library, name);
    memcpy(pointer, &found, sizeof found);
    return found != NULL;
}

static bool find_functions(libdw *dw, void *library) {
    bool found = true;
#define FIND(name) found &= find_function(library, "dwarf_" #name, &dw->name);
    EACH_FUNCTION(FIND)
#undef FIND
    return found;
}

static const char *short_path(const describer *d, const char *path) {
    const size_t length = strlen(d->folder);
    if (length > 0 && strncmp(path, d->folder, length) == 0 && path[length] == '/')
        path += length + 1;
    while (strncmp(path, "./", 2) == 0)
        path += 2;
    return path;
}

static bool is_in_fortran(describer *d) {
    const int language = d->dw.srclang(&d->unit);
    return language == DW_LANG_Fortran77 || language == DW_LANG_Fortran90 || language == DW_LANG_Fortran95 ||
           language == DW_LANG_Fortran03 || language == DW_LANG_Fortran08;
}

/* A file's name may hold any bytes. */
static void mask_unprintable(char *text, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        const size_t size = p31_utf8_decode(text + at, length - at, &code);
        if (size == 0 || code < ' ' || code == 0x7F)
            text[at] = '?';
        at += size ? size : 1;
    }
}

/* Adds the file and line in hand, whole or not at all. */
static void put_call(describer *d, const char *function) {
    if (d->full || !d->file || d->line <= 0)
        return;
    char *end = d->text + d->length;
    const size_t room = d->size - d->length;
    const size_t added =
        (size_t)snprintf(end, room, "%s%s:%d%s%s", d->length > 0 ? ", called from " : "",
                         short_path(d, d->file), d->line, function ? " in " : "", function ? function : "");
    d->full = added >= room;
    if (d->full) {
        *end = '\0';
        return;
    }
    if (function && is_in_fortran(d))
        for (char *at = end + added - strlen(function); *at; at++)
            *at = p31_upper(*at);
    mask_unprintable(end, added);
    d->length += added;
}

static void move_to_caller(describer *d, Dwarf_Die *inlined) {
    const libdw *dw = &d->dw;
    Dwarf_Attribute attribute;
    Dwarf_Word file = 0, line = 0;
    Dwarf_Files *files;
    const bool known = dw->formudata(dw->attr(inlined, DW_AT_call_file, &attribute), &file) == 0 &&
                       dw->formudata(dw->attr(inlined, DW_AT_call_line, &attribute), &line) == 0 &&
                       dw->getsrcfiles(&d->unit, &files, NULL) == 0;
    d->file = known ? dw->filesrc(files, file, NULL, NULL) : NULL;
    d->line = (int)line;
}

/* Puts the functions under `scope` that hold the address, innermost first. Returns whether it came to one
 * that was not inlined. A contained procedure's code is outside its host's, so every scope is searched. */
static bool put_functions(describer *d, Dwarf_Die *scope, int nesting) {
    const libdw *dw = &d->dw;
    Dwarf_Die each;
    if (nesting == MOST_NESTING || dw->child(scope, &each) != 0)
        return false;
    do {
        if (put_functions(d, &each, nesting + 1))
            return true;
        const int tag = dw->tag(&each);
        if ((tag != DW_TAG_subprogram && tag != DW_TAG_inlined_subroutine) ||
            dw->haspc(&each, d->address) != 1)
            continue;
        put_call(d, dw->diename(&each));
        if (tag == DW_TAG_subprogram)
            return true;
        move_to_caller(d, &each);
    } while (dw->siblingof(&each, &each) == 0);
    return false;
}

static void put_address(describer *d, Dwarf *debug, uintptr_t address) {
    const libdw *dw = &d->dw;
    d->address = address;
    for (Dwarf_CU *unit = NULL; dw->get_units(debug, unit, &unit, NULL, NULL, &d->unit, NULL) == 0;) {
        Dwarf_Line *line = dw->haspc(&d->unit, address) == 1 ? dw->getsrc_die(&d->unit, address) : NULL;
        if (!line || dw->lineno(line, &d->line) != 0)
            continue;
        d->file = dw->linesrc(line, NULL, NULL);
        if (!put_functions(d, &d->unit, 0))
            put_call(d, NULL);
        return;
    }
}

static void put_trace(describer *d, const p31_trace *trace, const char *library) {
    const int fd = open(library, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return;
    Dwarf *debug = d->dw.begin(fd, DWARF_C_READ);
    for (size_t i = 0; debug && i < trace->count && i < P31_COUNT(trace->addresses); i++)
        put_address(d, debug, trace->addresses[i]);
    d->dw.end(debug);
    close(fd);
}

void p31_trace_describe(const p31_trace *trace, const char *library, char *text, size_t size) {
    *text = '\0';
    /* It stays loaded, since a family may have many rows that fail. */
    void *handle = trace->count > 0 ? dlopen("libdw.so.1", RTLD_LAZY | RTLD_NODELETE) : NULL;
    if (!handle)
        return;
    describer d = {.text = text, .size = size};
    if (!getcwd(d.folder, sizeof d.folder))
        *d.folder = '\0';
    if (find_functions(&d.dw, handle))
        put_trace(&d, trace, library);
    dlclose(handle);
}
