#include "program/loader.h"

#include "api/errors.h"
#include "base/error.h"
#include "base/own_folder.h"
#include "base/path.h"
#include "program/last_place.h"
#include "program/symbols.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <string.h>

/* Past this, a new process is cheaper than restoring the variables. */
enum { MOST_SAVED_BYTES = 1024 * 1024 };

/* A static link takes only what is referred to. The FORTRAN binding refers to all of the interface. */
void reset_error_state_(void);
__attribute__((used)) static void (*const WHOLE_INTERFACE)(void) = reset_error_state_;

static bool is_interface_global(void) {
    void *global = dlopen(NULL, RTLD_LAZY);
    return global && dlsym(global, "reset_error_state_");
}

/* The program's imports are sought among the process's global symbols. Those of a shared library that was
 * itself loaded by dlopen(), as a language binding does, are not there yet. */
static p31_status offer_interface(p31_error *error) {
    Dl_info own;
    if (!is_interface_global() && dladdr(&WHOLE_INTERFACE, &own))
        dlopen(own.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
    if (is_interface_global())
        return P31_OK;
    return p31_fail(error, P31_E_UNAVAILABLE,
                    "the program cannot reach the interface: link the static library with -rdynamic");
}

static p31_status explain_load_failure(p31_pool *pool, const p31_built_program *program, const char *reason,
                                       p31_error *error) {
    static const char mark[] = "undefined symbol: ";
    const char *symbol_name = strstr(reason, mark);
    if (!symbol_name)
        return p31_fail(error, P31_E_INPUT, "the program cannot be loaded: %s", reason);
    p31_error_set(error, P31_E_INPUT,
                  "the program calls %s, which is neither in %s nor a function of the interface",
                  p31_name_in_source(pool, symbol_name + strlen(mark)), p31_base_name(program->source));
    return p31_pool_status(pool, P31_E_INPUT, error);
}

/* A program that was linked with -lplib31 asks for the library, which the loader may not know where to find.
 * Its calls still reach the copy that is linked into this process. */
static void load_shared_library(p31_pool *pool) {
    static const char *const places[] = {"libplib31.so.1", "../lib/libplib31.so.1"};
    char home[PATH_MAX];
    for (size_t i = 0; i < P31_COUNT(places) && p31_own_folder(home); i++)
        dlopen(p31_join_path(pool, home, places[i]), RTLD_LAZY);
}

p31_status p31_load_program(p31_loaded_program *loaded, const p31_built_program *program, p31_error *error) {
    p31_status status = offer_interface(error);
    if (status != P31_OK)
        return status;
    if (program->language == P31_LANGUAGE_PYTHON) {
        loaded->power = program->python.power;
        return p31_start_python(&loaded->python, program, error);
    }
    /* What the program prints must be out before it crashes. */
    setenv("GFORTRAN_UNBUFFERED_PRECONNECTED", "y", 1);
    void *handle = dlopen(program->library, RTLD_NOW);
    if (!handle) {
        load_shared_library(&loaded->pool);
        handle = dlopen(program->library, RTLD_NOW);
    }
    if (!handle)
        return explain_load_failure(&loaded->pool, program, dlerror(), error);
    void *entry = dlsym(handle, "p31_program");
    if (!entry)
        return p31_fail(
            error, P31_E_INPUT,
            "the program has no entry: C defines `void p31_program(p31_view *view)`, and FORTRAN is "
            "built with `plib31 compile`");
    const int *power = dlsym(handle, "p31_program_power");
    loaded->power = power ? *power : 0;
    memcpy(&loaded->entry, &entry, sizeof entry);
    status = p31_tracer_create(&loaded->tracer, entry, error);
    loaded->handle = status == P31_OK ? handle : NULL;
    return status;
}

void p31_unload_program(p31_loaded_program *loaded) {
    p31_tracer_destroy(loaded->tracer);
    if (loaded->handle)
        dlclose(loaded->handle);
    p31_pool_free(&loaded->pool);
    *loaded = (p31_loaded_program){0};
}

void p31_call_program(const p31_loaded_program *loaded, p31_view *view) {
    if (loaded->python.call) {
        p31_view_set_locator(view,
                             (p31_locator){.mark = loaded->python.mark, .describe = loaded->python.describe});
        loaded->python.call(view);
        return;
    }
    p31_view_set_locator(view, p31_tracer_locator(loaded->tracer));
    p31_watch_program(loaded->tracer);
    p31_view_make_current(view);
    loaded->entry(view);
    p31_view_make_current(NULL);
    fflush(stdout);
}

enum { OTHER_OBJECT, SAVED, NOT_SAVED };

static int save_segments(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size;
    p31_loaded_program *loaded = context;
    struct link_map *own;
    if (dlinfo(loaded->handle, RTLD_DI_LINKMAP, &own) != 0 || own->l_addr != object->dlpi_addr)
        return OTHER_OBJECT;
    /* The start of the writable segment has become read-only since it was relocated. */
    size_t read_only_end = 0;
    for (size_t i = 0; i < object->dlpi_phnum; i++)
        if (object->dlpi_phdr[i].p_type == PT_GNU_RELRO)
            read_only_end = object->dlpi_phdr[i].p_vaddr + object->dlpi_phdr[i].p_memsz;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *header = &object->dlpi_phdr[i];
        const size_t start = header->p_vaddr > read_only_end ? header->p_vaddr : read_only_end;
        const size_t end = header->p_vaddr + header->p_memsz;
        const bool has_variables = header->p_type == PT_LOAD && (header->p_flags & PF_W) && end > start;
        if (header->p_type == PT_TLS || (has_variables && end - start > MOST_SAVED_BYTES))
            return NOT_SAVED;
        if (!has_variables)
            continue;
        char *address = (char *)(object->dlpi_addr + start); // NOLINT(performance-no-int-to-ptr)
        char *bytes = p31_pool_zero(&loaded->pool, end - start, 1);
        if (bytes)
            P31_POOL_PUSH(&loaded->pool, &loaded->data,
                          (p31_saved_segment){address, end - start, memcpy(bytes, address, end - start)});
    }
    return loaded->pool.failed ? NOT_SAVED : SAVED;
}

bool p31_save_program_data(p31_loaded_program *loaded) {
    return dl_iterate_phdr(save_segments, loaded) == SAVED;
}

void p31_restore_program_data(const p31_loaded_program *loaded) {
    for (size_t i = 0; i < loaded->data.count; i++)
        memcpy(loaded->data.items[i].address, loaded->data.items[i].bytes, loaded->data.items[i].size);
}

bool p31_keeps_to_itself(const p31_built_program *program) {
    p31_pool pool = {0};
    p31_object_symbols imports;
    bool harmless = p31_read_symbols(&pool, &imports, program->library, true, NULL) == P31_OK;
    for (size_t i = 0; harmless && i < imports.count; i++)
        harmless =
            imports.items[i].type != 'U' || p31_classify_import(imports.items[i].name) != P31_IMPORT_OTHER;
    p31_pool_free(&pool);
    return harmless;
}
