/* Components whose shape is in another file. Only files in one folder tree are opened. */
#include "step/read/reading.h"

#include "base/error.h"
#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"

typedef struct reference {
    p31_file_reading *r;
    uint32_t document;
    const char *component;
    p31_pool pool;
} reference;

static bool is_step_name(const char *name) {
    static const char *const extensions[] = {".stp", ".step", ".p21", ".stpz", ".stpx", ".ste", ".gz"};
    for (size_t i = 0; i < P31_COUNT(extensions); i++)
        if (p31_equal_nocase(p31_extension(name), extensions[i]))
            return true;
    return false;
}

/* Writers put the name in any of four places, and some put its folder in the source. */
static char *file_name(reference *to) {
    p31_file_reading *r = to->r;
    const uint32_t assignment = p31_first_link(r, P31_LINK_FILE_NAMES, to->document);
    const char *assigned = P31_TEXT(r, assignment, IDENTIFICATION_ASSIGNMENT, assigned_id);
    const char *folder = P31_TEXT(r, P31_TARGET(r, assignment, EXTERNAL_IDENTIFICATION_ASSIGNMENT, source),
                                  EXTERNAL_SOURCE, source_id);
    const char *const names[] = {assigned, folder, P31_TEXT(r, to->document, DOCUMENT, id),
                                 P31_TEXT(r, to->document, DOCUMENT, name)};
    size_t i = 0;
    while (i < P31_COUNT(names) && !is_step_name(names[i]))
        i++;
    const char *chosen = i < P31_COUNT(names) ? names[i] : *assigned ? assigned : names[2];
    char *name = i == 0 && folder[strspn(folder, " ")] && !is_step_name(folder)
                     ? p31_join_path(&to->pool, folder, chosen)
                     : p31_pool_copy(&to->pool, chosen);
    for (char *letter = name; *letter; letter++)
        *letter = (char)(*letter == '\\' ? '/' : *letter);
    return name;
}

static bool is_within(const char *folder, const char *path) {
    const size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && (path[length] == '/' || path[length] == '\0' || length == 1);
}

/* Whether the name itself leaves the tree, from a folder that is `depth` below its top. */
static bool climbs_out(const char *name, int depth) {
    if (name[0] == '/' || strchr(name, ':'))
        return true;
    for (size_t length; *name && depth >= 0; name += length + (name[length] == '/')) {
        length = strcspn(name, "/");
        depth += length == 2 && name[0] == '.' && name[1] == '.'
                     ? -1
                     : length > 1 || (length == 1 && name[0] != '.');
    }
    return depth < 0;
}

/* A file that was written on another system may lie beside this one, under its name in any case. */
static const char *find_beside(reference *to, const char *folder, const char *name) {
    p31_strings names = {0};
    const char *path = p31_join_path(&to->pool, folder, p31_base_name(name));
    if (p31_is_file(path))
        return path;
    p31_list_names(&to->pool, &names, folder);
    for (size_t i = 0; i < names.count && p31_reading_step(to->r); i++)
        if (p31_equal_nocase(names.items[i], p31_base_name(name)))
            return p31_join_path(&to->pool, folder, names.items[i]);
    return NULL;
}

/* The path without links, which the caller frees; NULL after a finding. */
static char *resolve(reference *to, const char *name) {
    p31_file_reading *r = to->r;
    const char *top = r->delivery->folder;
    const char *folder = r->shown ? p31_folder_of(&to->pool, r->path) : r->delivery->home;
    int depth = 0;
    for (const char *letter = folder + strlen(top) - (top[1] == '\0');
         strlen(folder) > strlen(top) && *letter; letter++)
        depth += *letter == '/';
    bool outside = climbs_out(name, depth);
    const char *path = outside ? NULL : p31_join_path(&to->pool, folder, name);
    if (!path || !p31_is_file(path)) {
        path = find_beside(to, folder, name);
        if (path)
            p31_reading_remark(r, P31_SEVERITY_NOTE, "external.moved", to->document,
                               "the file %s of '%s' was found as %s", name, to->component,
                               p31_base_name(path));
    }
    char *real = path ? realpath(path, NULL) : NULL;
    if (real && is_within(top, real) && p31_is_file(real))
        return real;
    outside = real ? !is_within(top, real) : outside;
    free(real);
    p31_reading_remark(r, P31_SEVERITY_ERROR, outside ? "external.outside" : "external.missing", to->document,
                       "the file %s of the component '%s' %s", name, to->component,
                       outside ? "lies outside the folder, and is not opened" : "is not there");
    return NULL;
}

/* The file's one root, or a product around its several. */
static p31_product *gather(reference *to, const p31_product *roots, const char *path) {
    p31_scene *scene = to->r->delivery->scene;
    if (roots->occurrences.count <= 1)
        return roots->occurrences.count ? scene->products.items[roots->occurrences.items[0].product->index]
                                        : NULL;
    const char *name = p31_arena_strdup(&scene->arena, to->component);
    p31_product *product = name ? p31_scene_add_product(scene, name) : NULL;
    bool ok = product && (product->file = p31_arena_strdup(&scene->arena, path));
    for (size_t i = 0; ok && i < roots->occurrences.count; i++)
        ok = p31_product_place(product, &roots->occurrences.items[i]);
    return p31_source_allocated(&to->r->source, ok) ? product : NULL;
}

static p31_product *read_file(reference *to, const char *path) {
    p31_file_reading *r = to->r;
    const char *shown = path + strlen(r->delivery->folder) + (r->delivery->folder[1] != '\0');
    p31_model *model = NULL;
    p31_error error = {0};
    p31_report *report = p31_report_create();
    const p31_status status =
        report ? p31_model_read_file(&model, path, &(p31_read_options){.threads = 1}, report, &error)
               : P31_E_MEMORY;
    p31_product roots = {0};
    const p31_finding *fault = NULL;
    for (size_t i = p31_report_count(report); i-- > 0;)
        fault = p31_report_at(report, i)->severity == P31_SEVERITY_ERROR ? p31_report_at(report, i) : fault;
    if (p31_source_allocated(&r->source, status != P31_E_MEMORY) &&
        (status != P31_OK || (model->damaged && fault)))
        p31_reading_remark(r, P31_SEVERITY_ERROR, "external.damaged", to->document,
                           "the file %s of the component '%s' is damaged: %s", shown, to->component,
                           fault ? fault->message : error.message);
    if (status == P31_OK)
        p31_source_allocated(&r->source, p31_delivery_read(r->delivery, model, path, shown, &roots));
    p31_product *product = gather(to, &roots, path);
    P31_ARRAY_FREE(&roots.occurrences);
    p31_model_free(model);
    p31_report_destroy(report);
    return product;
}

static p31_product *follow(reference *to, const char *path) {
    static const uint64_t nothing = UINT64_MAX;
    p31_delivery *delivery = to->r->delivery;
    bool added = false;
    const p31_dict_entry *entry = p31_dict_insert(&delivery->files, path, strlen(path), &added);
    if (!p31_source_allocated(&to->r->source, entry != NULL) || entry->value == nothing)
        return NULL;
    if (entry->value > 0)
        return delivery->scene->products.items[entry->value - 1];
    if (!added || delivery->depth >= P31_SOURCE_DEPTH_MAX) {
        p31_reading_remark(
            to->r, P31_SEVERITY_ERROR, "occurrence.cycle", to->document,
            "the file %s of the component '%s' contains itself, or lies in more than %d others",
            p31_base_name(path), to->component, P31_SOURCE_DEPTH_MAX);
        return NULL;
    }
    p31_product *product = read_file(to, path);
    p31_dict_find(&delivery->files, path, strlen(path))->value = product ? product->index + 1 : nothing;
    return product;
}

/* Whether the document holds the shape. One of another format does only if the file says so. */
static bool try_document(reference *to, uint32_t document, p31_product **product) {
    p31_file_reading *r = to->r;
    to->document = document;
    const char *name = P31_IS(r, document, DOCUMENT) ? file_name(to) : "";
    bool is_shape = is_step_name(name);
    P31_EACH_LINK(property, r, PROPERTIES, document)
        is_shape |=
            p31_equal_nocase(P31_TEXT(r, property.node, PROPERTY_DEFINITION, name), "external definition");
    if (is_shape && (!is_step_name(name) || !r->delivery->folder)) {
        p31_reading_remark(r, P31_SEVERITY_WARNING, P31_RULE_UNREAD, document,
                           "the shape of '%s' is in the file %s, which is not read", to->component, name);
    } else if (is_shape) {
        char *path = resolve(to, name);
        *product = path ? follow(to, path) : NULL;
        free(path);
    }
    return is_shape;
}

bool p31_reading_external(p31_file_reading *r, uint32_t definition, const char *name, p31_product **product) {
    reference to = {r, .component = name};
    bool found = false;
    const uint32_t holders[] = {definition, P31_TARGET(r, definition, PRODUCT_DEFINITION, formation)};
    for (size_t i = 0; i < P31_COUNT(holders); i++)
        P31_EACH_LINK(link, r, DOCUMENTS, holders[i])
            found =
                found ||
                try_document(&to, P31_TARGET(r, link.node, DOCUMENT_REFERENCE, assigned_document), product);
    const p31_field listed =
        P31_FIELD(&r->source, definition, PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS, documentation_ids);
    for (uint32_t i = 0; i < p31_field_count(listed); i++)
        found = found || try_document(&to, p31_field_target(p31_field_member(listed, i)), product);
    p31_source_allocated(&r->source, !to.pool.failed);
    p31_pool_free(&to.pool);
    return found;
}

bool p31_delivery_open(p31_delivery *delivery, const char *path, const char *folder) {
    p31_pool pool = {0};
    char *real = realpath(path, NULL);
    delivery->home = realpath(p31_folder_of(&pool, path), NULL);
    delivery->folder = delivery->home && folder ? realpath(folder, NULL) : NULL;
    if (delivery->home && !(delivery->folder && is_within(delivery->folder, delivery->home))) {
        free(delivery->folder);
        delivery->folder = strdup(delivery->home);
    }
    const bool ok = !pool.failed && (!real || p31_dict_insert(&delivery->files, real, strlen(real), NULL));
    free(real);
    p31_pool_free(&pool);
    return ok;
}
