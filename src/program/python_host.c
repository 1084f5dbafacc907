/* Only names of Python's stable ABI are used, so one build serves every version. */
#include "program/python_host.h"

#include "base/error.h"
#include "program/last_place.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

/* The package is loaded by its place, so that it is the one of this library whatever sys.path holds. */
#define START                                                                                        \
    "import ctypes, importlib.util, os, sys\n"                                                       \
    "folder = os.path.realpath(os.fsdecode(ctypes.string_at(%" PRIuPTR ")))\n"                       \
    "spec = importlib.util.spec_from_file_location('plib31', os.path.join(folder, '__init__.py'))\n" \
    "sys.modules['plib31'] = importlib.util.module_from_spec(spec)\n"                                \
    "spec.loader.exec_module(sys.modules['plib31'])\n"                                               \
    "worker = importlib.import_module('plib31._worker').start(%" PRIuPTR ")\n"

typedef struct interpreter {
    int (*is_initialised)(void);
    wchar_t *(*decode)(const char *text, size_t *size);
    void (*set_program_name)(const wchar_t *name);
    void (*initialise)(int takes_signals);
    int (*take_lock)(void);
    int (*run)(const char *code, void *flags);
    int *utf8_mode;
} interpreter;

static bool find(void *library, const char *name, void *pointer) {
    void *found = dlsym(library, name);
    memcpy(pointer, &found, sizeof found);
    return found != NULL;
}

static bool find_interpreter(interpreter *python, void *library) {
    return library && find(library, "Py_IsInitialized", &python->is_initialised) &&
           find(library, "Py_DecodeLocale", &python->decode) &&
           find(library, "Py_SetProgramName", &python->set_program_name) &&
           find(library, "Py_InitializeEx", &python->initialise) &&
           find(library, "PyGILState_Ensure", &python->take_lock) &&
           find(library, "PyRun_SimpleStringFlags", &python->run) &&
           find(library, "Py_UTF8Mode", &python->utf8_mode);
}

static void initialise(const interpreter *python, const char *executable) {
    /* The order of a set of strings must not change the part from one run to the next. */
    setenv("PYTHONHASHSEED", "0", 1);
    *python->utf8_mode = 1;
    python->set_program_name(python->decode(executable, NULL));
    python->initialise(0);
    setlocale(LC_ALL, "C");
}

p31_status p31_start_python(p31_python_host *host, const p31_built_program *program, p31_error *error) {
    *host = (p31_python_host){.path = program->source, .note_place = p31_note_place_text};
    interpreter python;
    /* A process cannot hold two interpreters, and the library's caller may be one. */
    if (!find_interpreter(&python, dlopen(NULL, RTLD_LAZY)) &&
        !find_interpreter(&python, dlopen(program->python.library, RTLD_LAZY | RTLD_GLOBAL)))
        return p31_fail(error, P31_E_UNAVAILABLE, "Python cannot be loaded: %s", dlerror());
    if (python.is_initialised())
        python.take_lock();
    else
        initialise(&python, program->python.executable);
    char code[sizeof START + 64];
    snprintf(code, sizeof code, START, (uintptr_t)program->python.package, (uintptr_t)host);
    if (python.run(code, NULL) != 0 || !host->call)
        return p31_fail(error, P31_E_UNAVAILABLE, "%s cannot import the package in %s",
                        program->python.executable, program->python.package);
    return p31_python_status(host, error);
}

p31_status p31_python_status(const p31_python_host *host, p31_error *error) {
    return *host->failure ? p31_fail(error, P31_E_INPUT, "%s", host->failure) : P31_OK;
}
