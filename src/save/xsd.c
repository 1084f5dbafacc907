#include "plib31/xsd.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"

#include <string.h>

/* Without a schema it writes the base. */
static p31_status save(const p31_schema *schema, const char *path, p31_error *error) {
    p31_output *output = NULL;
    p31_status status = p31_output_open(&output, path, error);
    if (status == P31_OK)
        status = schema ? p31_xsd_write(schema, output, error) : p31_xsd_write_base(output, error);
    if (status == P31_OK)
        status = p31_output_commit(output, error);
    p31_output_close(output);
    return status;
}

p31_status p31_xsd_save(const p31_schema *schema, const char *path, p31_error *error) {
    if (strcmp(p31_base_name(path), P31_XSD_BASE_NAME) == 0)
        return p31_fail(error, P31_E_USAGE, "%s is the name of the base schema", P31_XSD_BASE_NAME);
    p31_pool pool = {0};
    const char *base = p31_join_path(&pool, p31_folder_of(&pool, path), P31_XSD_BASE_NAME);
    p31_status status = p31_pool_status(&pool, P31_OK, error);
    if (status == P31_OK)
        status = save(schema, path, error);
    if (status == P31_OK && p31_is_file(path) && strncmp(path, "/dev/", 5) != 0 && !p31_is_file(base))
        status = save(NULL, base, error);
    p31_pool_free(&pool);
    return status;
}
