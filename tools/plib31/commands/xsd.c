#include "commands/commands.h"

#include "support/files.h"

#include <plib31/xsd.h>

#include <string.h>

/* A base schema that is there already may be the standard's own, and stays. */
static bool write_base_beside(const char *path, p31_error *error) {
    char *folder = folder_of(path);
    char *base = join_path(folder, P31_XSD_BASE_NAME);
    p31_output *output = NULL;
    const bool written = is_file(base) || (p31_output_open(&output, base, error) == P31_OK &&
                                           p31_xsd_write_base(output, error) == P31_OK &&
                                           p31_output_commit(output, error) == P31_OK);
    p31_output_close(output);
    free(base);
    free(folder);
    return written;
}

static exit_status xsd(const arguments *given) {
    const char *path = option_text(given, "output");
    if (!path)
        wrong_usage(given, "name the output with -o");
    if (strcmp(base_name(path), P31_XSD_BASE_NAME) == 0)
        wrong_usage(given, "%s is the name of the base schema that the output imports; choose another",
                    P31_XSD_BASE_NAME);
    p31_schema *schema = NULL;
    p31_output *output = NULL;
    p31_error error;
    if (!spares_given_inputs(given, path, NULL, &error))
        return complain(&error);
    const p31_status loaded = given->operands.count > 0
                                  ? p31_schema_load_file(&schema, given->operands.items[0], NULL, &error)
                                  : p31_schema_load_builtin(&schema, &error);
    const bool written =
        loaded == P31_OK && p31_output_open(&output, path, &error) == P31_OK &&
        p31_xsd_write(schema, output, &error) == P31_OK && p31_output_commit(output, &error) == P31_OK &&
        (!is_file(path) || strncmp(path, "/dev/", 5) == 0 || write_base_beside(path, &error));
    p31_output_close(output);
    p31_schema_free(schema);
    return written ? EXIT_FINE : complain(&error);
}

static const option OPTIONS[] = {{"output", "OUT.xsd", "the XML schema to write", 'o'}, {0}};

const command XSD_COMMAND = {
    .name = "xsd",
    .operands = "[SCHEMA.exp] -o OUT.xsd",
    .most_operands = 1,
    .summary = "Derive the Part 28 XML schema from an EXPRESS schema",
    .details = "Without SCHEMA.exp it is that of api_abstract_schema. The base schema that it "
               "imports,\n" P31_XSD_BASE_NAME ", is written beside it unless it is there.",
    .options = {OPTIONS},
    .run = xsd,
};
