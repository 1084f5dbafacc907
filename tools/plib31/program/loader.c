#include "program/loader.h"

#include "program/fortran_entry.h"
#include "program/symbols.h"
#include "support/files.h"
#include "support/message.h"

#include <dlfcn.h>
#include <link.h>
#include <regex.h>
#include <string.h>

/* Past this, a new process is cheaper than restoring the variables. */
enum { MOST_SAVED_BYTES = 1024 * 1024 };

static bool explain_load_failure(const built_program *program, const char *reason, p31_error *error) {
    static const char mark[] = "undefined symbol: ";
    const char *symbol_name = strstr(reason, mark);
    if (!symbol_name)
        return FAIL(error, P31_E_INPUT, "the program cannot be loaded: %s", reason);
    char *name = source_name(symbol_name + strlen(mark));
    set_error(error, P31_E_INPUT,
              "the program calls %s, which is neither in %s nor a function of the interface", name,
              base_name(program->source));
    free(name);
    return false;
}

/* A program that was linked with -lplib31 asks for the library, which the loader may not know where to find.
 * Its calls still reach the command's own copy. */
static void load_library_beside_command(void) {
    static const char *const places[] = {"libplib31.so.1", "../lib/libplib31.so.1"};
    char *home = command_folder();
    for (size_t i = 0; i < COUNT(places); i++) {
        char *path = join_path(home, places[i]);
        dlopen(path, RTLD_LAZY);
        free(path);
    }
    free(home);
}

bool load_program(loaded_program *loaded, const built_program *program, p31_error *error) {
    void *handle = dlopen(program->library, RTLD_NOW);
    if (!handle) {
        load_library_beside_command();
        handle = dlopen(program->library, RTLD_NOW);
    }
    if (!handle)
        return explain_load_failure(program, dlerror(), error);
    void *entry = dlsym(handle, "p31_program");
    if (!entry)
        return FAIL(error, P31_E_INPUT,
                    "the program has no entry: C defines `void p31_program(p31_view *view)`, and FORTRAN is "
                    "built with `plib31 compile`");
    const int *power = dlsym(handle, "p31_program_power");
    *loaded = (loaded_program){.handle = handle, .power = power ? *power : 0};
    memcpy(&loaded->entry, &entry, sizeof entry);
    return p31_tracer_create(&loaded->tracer, entry, error) == P31_OK;
}

void unload_program(loaded_program *loaded) {
    p31_tracer_destroy(loaded->tracer);
    if (loaded->handle)
        dlclose(loaded->handle);
    for (size_t i = 0; i < loaded->data.count; i++)
        free(loaded->data.items[i].bytes);
    free(loaded->data.items);
    *loaded = (loaded_program){0};
}

enum { OTHER_OBJECT, SAVED, NOT_SAVED };

static int save_segments(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size;
    loaded_program *loaded = context;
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
        APPEND(&loaded->data,
               (saved_segment){address, end - start, memcpy(allocate(end - start, 1), address, end - start)});
    }
    return SAVED;
}

bool save_program_data(loaded_program *loaded) {
    return dl_iterate_phdr(save_segments, loaded) == SAVED;
}

void restore_program_data(const loaded_program *loaded) {
    for (size_t i = 0; i < loaded->data.count; i++)
        memcpy(loaded->data.items[i].address, loaded->data.items[i].bytes, loaded->data.items[i].size);
}

bool keeps_to_itself(const built_program *program) {
    symbol_table imports;
    p31_error ignored;
    bool harmless = read_symbols(&imports, program->library, true, &ignored);
    for (size_t i = 0; harmless && i < imports.symbols.count; i++)
        harmless = imports.symbols.items[i].type != 'U' ||
                   classify_import(imports.symbols.items[i].name) != IMPORT_OTHER;
    symbol_table_free(&imports);
    return harmless;
}

string_list required_parameters(const built_program *program) {
    /* FORTRAN has no code that runs on loading, so the parent may look. */
    void *handle = is_fortran(program->language) ? dlopen(program->library, RTLD_LAZY) : NULL;
    if (!handle)
        return (string_list){0};
    string_list names = {0};
    strings_split(&names, dlsym(handle, REQUIRED_PARAMETERS_SYMBOL), " ");
    dlclose(handle);
    return names;
}

string_list mentioned_parameters(const built_program *program) {
    static const char pattern[] = "p31_param_[a-z_]+\\s*\\([^,;]+,\\s*\"([^\"]+)\"";
    string_list names = {0};
    p31_error ignored;
    char *text =
        program->language == LANGUAGE_C ? read_file(program->source, SOURCE_LIMIT, NULL, &ignored) : NULL;
    regex_t call;
    if (text && regcomp(&call, pattern, REG_EXTENDED) == 0) {
        regmatch_t found[2];
        for (const char *at = text; regexec(&call, at, COUNT(found), found, 0) == 0; at += found[0].rm_eo)
            APPEND(&names, copy_span(at + found[1].rm_so, (size_t)(found[1].rm_eo - found[1].rm_so)));
        regfree(&call);
    }
    free(text);
    return names;
}
