/* Prints the product tree of a STEP assembly (AP203, AP214 or AP242).
 *
 *     cc list_products.c $(pkg-config --cflags --libs plib31) -o list_products
 *     PLIB31_SCHEMA_PATH=schemas ./list_products assembly.step */
#include <plib31.h>

#include <stdio.h>
#include <stdlib.h>

enum { DEEPEST = 100 };

static const char *const USAGE = "next_assembly_usage_occurrence";

static p31_error error;

static void must(p31_status status) {
    if (status != P31_OK) {
        fprintf(stderr, "list_products: %s\n", error.message);
        exit(1);
    }
}

static p31_term get(p31_browser *browser, uint64_t id, const char *attribute, p31_term_kind kind) {
    p31_term value;
    must(p31_browser_get(browser, id, attribute, kind, &value, &error));
    return value;
}

static uint64_t follow(p31_browser *browser, uint64_t id, const char *attribute) {
    return get(browser, id, attribute, P31_TERM_INSTANCE).id;
}

/* Whether `user` is an occurrence that has the product definition in this role. */
static bool uses_as(p31_browser *browser, uint64_t user, const char *role, uint64_t definition) {
    bool is_usage;
    must(p31_browser_is_a(browser, user, USAGE, &is_usage, &error));
    return is_usage && follow(browser, user, role) == definition;
}

static void print_tree(p31_browser *browser, uint64_t definition, int depth) {
    const uint64_t product = follow(browser, follow(browser, definition, "formation"), "of_product");
    printf("%*s%s\n", 2 * depth, "", get(browser, product, "name", P31_TERM_STRING).text);

    const uint64_t *users;
    size_t count;
    must(p31_browser_referrers(browser, definition, &users, &count, &error));
    for (size_t i = 0; i < count && depth < DEEPEST; i++)
        if (uses_as(browser, users[i], "relating_product_definition", definition))
            print_tree(browser, follow(browser, users[i], "related_product_definition"), depth + 1);
}

static bool is_component(p31_browser *browser, uint64_t definition) {
    const uint64_t *users;
    size_t count;
    must(p31_browser_referrers(browser, definition, &users, &count, &error));
    for (size_t i = 0; i < count; i++)
        if (uses_as(browser, users[i], "related_product_definition", definition))
            return true;
    return false;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: list_products FILE\n", stderr);
        return 2;
    }
    p31_schema_set *schemas;
    p31_model *model;
    p31_browser *browser;
    must(p31_schema_set_create(&schemas, &error));
    must(p31_schema_set_add_path(schemas, getenv("PLIB31_SCHEMA_PATH"), &error));
    must(p31_model_read_file(&model, argv[1], &(p31_read_options){.schemas = schemas}, NULL, &error));
    must(p31_browser_create(&browser, model, NULL, &error));

    const uint64_t *definitions;
    size_t count;
    must(p31_browser_find(browser, "product_definition", &definitions, &count, &error));
    for (size_t i = 0; i < count; i++)
        if (!is_component(browser, definitions[i]))
            print_tree(browser, definitions[i], 0);

    p31_browser_free(browser);
    p31_model_free(model);
    p31_schema_set_free(schemas);
    return 0;
}
