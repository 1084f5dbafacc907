#include "solid/module.h"

#include "base/error.h"
#include "base/own_folder.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MODULE_NAME "plib31-solid.so"
#define ADVICE "install the plib31-solid package, or run `make deps` and rebuild"

static bool find_module(char path[PATH_MAX]) {
    static const char *const places[] = {"", "/../lib/plib31", "/plib31"};
    char folder[PATH_MAX];
    if (p31_own_folder(folder))
        for (size_t i = 0; i < P31_COUNT(places); i++)
            if (snprintf(path, PATH_MAX, "%s%s/" MODULE_NAME, folder, places[i]) < PATH_MAX &&
                access(path, F_OK) == 0)
                return true;
    snprintf(path, PATH_MAX, "%s/" MODULE_NAME, P31_MODULE_DIR);
    return access(path, F_OK) == 0;
}

p31_status p31_kernel_load(const p31_kernel **kernel, p31_error *error) {
    char found[PATH_MAX];
    const char *path = secure_getenv("PLIB31_SOLID_MODULE");
    if (!path || !path[0]) {
        if (!find_module(found))
            return p31_fail(error, P31_E_UNAVAILABLE,
                            "solids need the Open CASCADE module " MODULE_NAME ": " ADVICE);
        path = found;
    }
    /* Unloading Open CASCADE is not safe, and loading it again for each part would be slow. */
    void *module = dlopen(path, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!module)
        return p31_fail(error, P31_E_UNAVAILABLE,
                        "solids need the Open CASCADE module, which does not load (%s): " ADVICE, dlerror());
    *kernel = dlsym(module, "p31_solid_kernel");
    dlclose(module);
    if (!*kernel || (*kernel)->version != P31_KERNEL_VERSION || strcmp((*kernel)->release, P31_VERSION) != 0)
        return p31_fail(error, P31_E_UNAVAILABLE,
                        "%s is not the solid module of plib31 " P31_VERSION ": " ADVICE, path);
    return P31_OK;
}
