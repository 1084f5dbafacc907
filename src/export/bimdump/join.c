/* A family as one model: a prototype for each piece of each size, and elements that place the size beside the
 * one before. The header sums up all prototypes, so each file is read twice, and only one is in memory at a
 * time. */
#include "base/array.h"
#include "base/error.h"
#include "export/bimdump/prototype.h"
#include "export/bimdump/tables.h"
#include "export/mesh/encode.h"
#include "export/mesh/rounding.h"
#include "plib31/bimdump.h"

#include <stdio.h>
#include <string.h>

/* There are 1.2 million Z4 identifiers to choose from. */
enum { MOST_PROTOTYPES = 500000 };

#define OPENING ",\n\"_$%s\":{\"P3\":[[\"@name\",\"Identity\"],[\"GUID\",\"%s\"]]"
enum { OPENING_SIZE = sizeof OPENING - sizeof "%s%s" + P31_Z4_LENGTH + P31_GUID_LENGTH };

typedef struct member {
    size_t first_piece;
    uint8_t sum[SHA256_DIGEST_SIZE];
} member;

typedef struct joiner {
    p31_bim_document document;
    p31_bim_prototype first; /* It holds the document's tables. */
    member *members;
    P31_ARRAY(p31_bim_identity) identities; /* Of all pieces. */
    p31_dict keys;
    struct sha256_ctx content;
    p31_output *placements;
    double free_x; /* Where the next size may start. */
} joiner;

/* A key that is taken gives way to another GUID. With the prototype's number in it, equal sizes part at once.
 */
static const p31_bim_identity *identify(joiner *j, const member *m) {
    const size_t number = j->identities.count;
    struct sha256_ctx content;
    sha256_init(&content);
    sha256_update(&content, sizeof m->sum, m->sum);
    if (number > m->first_piece)
        sha256_update(&content, 1, &(uint8_t){(uint8_t)(number - m->first_piece)});
    for (;;) {
        const p31_bim_identity identity = p31_bim_identity_next(&content);
        bool is_new;
        if (!p31_dict_insert(&j->keys, identity.key, P31_Z4_LENGTH, &is_new))
            return NULL;
        if (is_new)
            return P31_PUSH(&j->identities, identity) ? &j->identities.items[number] : NULL;
        const uint8_t salt[] = {(uint8_t)(number >> 16), (uint8_t)(number >> 8), (uint8_t)number};
        sha256_update(&content, sizeof salt, salt);
    }
}

static p31_box shifted(const p31_box *box, p31_vec3 shift) {
    static const p31_rounding without_noise = {.scale = 1, .steps = 1e9};
    return (p31_box){p31_rounding_point(&without_noise, p31_v3_add(box->min, shift)),
                     p31_rounding_point(&without_noise, p31_v3_add(box->max, shift))};
}

/* The first size stays where it is; the others move along x by whole millimetres. */
static p31_vec3 make_room(joiner *j, const p31_box *own) {
    p31_bim_tally *tally = &j->document.tally;
    const p31_vec3 shift = {tally->drawn > 0 ? ceil(j->free_x - own->min.x) + 0.0 : 0, 0, 0};
    const p31_box box = shifted(own, shift);
    p31_box_add_box(&tally->box, &box);
    j->free_x = box.max.x + fmax(1, (box.max.x - box.min.x) / 4);
    return shift;
}

static void place(joiner *j, const char *key, const p31_bim_piece *piece, p31_vec3 shift) {
    p31_bim_tally *tally = &j->document.tally;
    const p31_box box = shifted(&piece->box, shift);
    p31_output_printf(j->placements, ",\n\"_%zu\":{\"E\":\"%s\"", ++tally->drawn, key);
    p31_put_json_point(j->placements, ",\"T\":", shift, tally->dimension);
    p31_output_printf(j->placements, ",\"S\":[%u,%u]", piece->brush, piece->pen);
    p31_bim_put_box(j->placements, &box, tally->dimension);
    p31_output_putc(j->placements, '}');
}

static p31_status count_in(joiner *j, member *m, p31_bim_prototype *prototype, p31_error *error) {
    p31_bim_tally *tally = &j->document.tally;
    m->first_piece = j->identities.count;
    memcpy(m->sum, prototype->sum, sizeof m->sum);
    sha256_update(&j->content, sizeof m->sum, m->sum);
    tally->lines += prototype->tally.lines;
    tally->triangles += prototype->tally.triangles;
    for (size_t set = 0; set < P31_BIM_IDENTITY; set++)
        tally->properties[set] += prototype->tally.properties[set];
    const p31_vec3 shift = make_room(j, &prototype->tally.box);
    for (p31_bim_piece piece; p31_bim_prototype_take(prototype, &piece);) {
        if (++tally->prototypes > MOST_PROTOTYPES)
            return p31_fail(error, P31_E_LIMIT,
                            "with one for each style of each size, the prototypes are more than the %d that "
                            "one BimDump model can have",
                            MOST_PROTOTYPES);
        const p31_bim_identity *identity = identify(j, m);
        if (!identity)
            return p31_fail_memory(error);
        tally->properties[P31_BIM_IDENTITY]++;
        j->document.size += OPENING_SIZE + piece.members.size + 1;
        place(j, identity->key, &piece, shift);
    }
    return P31_OK;
}

static bool is_like(const p31_bim_prototype *a, const p31_bim_prototype *b) {
    return a->tally.dimension == b->tally.dimension && a->tables.size == b->tables.size &&
           memcmp(a->tables.bytes, b->tables.bytes, a->tables.size) == 0;
}

/* Each table starts a line. */
static bool has_classes(p31_bytes_view tables) {
    static const char start[] = "\n" P31_BIM_CLASS_TABLE;
    for (size_t i = 0; i + sizeof start <= tables.size; i++)
        if (memcmp(tables.bytes + i, start, sizeof start - 1) == 0)
            return true;
    return false;
}

static p31_status survey(joiner *j, const char *const *paths, size_t count, p31_error *error) {
    p31_status status = p31_bim_prototype_read(&j->first, paths[0], error);
    j->document.tables = j->first.tables;
    j->document.tally = (p31_bim_tally){j->first.tally.dimension, .box = p31_box_empty()};
    if (status == P31_OK && has_classes(j->first.tables))
        p31_output_puts(j->placements, P31_BIM_TYPE_BASE);
    sha256_init(&j->content);
    sha256_update(&j->content, strlen(j->document.name) + 1, (const uint8_t *)j->document.name);
    for (size_t i = 0; status == P31_OK && i < count; i++) {
        p31_bim_prototype prototype;
        status = p31_bim_prototype_read(&prototype, paths[i], error);
        if (status == P31_OK && !is_like(&prototype, &j->first))
            status = p31_fail(error, P31_E_INPUT, "%s and %s differ in their dimension or styles", paths[0],
                              paths[i]);
        if (status == P31_OK)
            status = count_in(j, &j->members[i], &prototype, error);
        free(prototype.file);
    }
    return status;
}

static p31_status copy_piece(p31_bim_document *document, const p31_bim_identity *identity,
                             const p31_bim_piece *piece, p31_error *error) {
    char opening[OPENING_SIZE + 1];
    snprintf(opening, sizeof opening, OPENING, identity->key, identity->guid);
    const p31_bytes_view texts[] = {{opening, OPENING_SIZE}, piece->members, {"}", 1}};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < P31_COUNT(texts); i++)
        status = p31_bim_document_write(document, texts[i], error);
    return status;
}

static p31_status copy_prototype(joiner *j, const member *m, const char *path, p31_error *error) {
    p31_bim_prototype prototype;
    p31_status status = p31_bim_prototype_read(&prototype, path, error);
    if (status == P31_OK && memcmp(prototype.sum, m->sum, sizeof m->sum) != 0)
        status = p31_fail(error, P31_E_INPUT, "%s changed while it was being read", path);
    p31_bim_piece piece;
    for (size_t i = m->first_piece; status == P31_OK && p31_bim_prototype_take(&prototype, &piece); i++)
        status = copy_piece(&j->document, &j->identities.items[i], &piece, error);
    free(prototype.file);
    return status;
}

static p31_status put_document(joiner *j, const char *const *paths, size_t count, bool zipped,
                               p31_error *error) {
    p31_bytes_view placements;
    p31_status status = p31_bytes_view_of(&placements, j->placements, error);
    if (status != P31_OK)
        return status;
    sha256_update(&j->content, placements.size, (const uint8_t *)placements.bytes);
    j->document.identity = p31_bim_identity_next(&j->content);
    j->document.size += placements.size;
    status = p31_bim_document_start(&j->document, zipped, error);
    for (size_t i = 0; status == P31_OK && i < count; i++)
        status = copy_prototype(j, &j->members[i], paths[i], error);
    if (status == P31_OK)
        status = p31_bim_document_write(&j->document, placements, error);
    return p31_bim_document_end(&j->document, status, error);
}

p31_status p31_bimdump_join(const char *const *paths, size_t count, const char *name, p31_format format,
                            p31_output *output, p31_error *error) {
    if (count == 0 || !name || (format != P31_FORMAT_BIMJ3 && format != P31_FORMAT_BIMJZIP))
        return p31_fail(error, P31_E_USAGE, "a family needs a prototype, a name and a format of BimDump");
    if (count > MOST_PROTOTYPES)
        return p31_fail(error, P31_E_LIMIT, "%zu sizes are more than the %d that one BimDump model can have",
                        count, MOST_PROTOTYPES);
    joiner j = {.document = {name, .output = output}, .members = calloc(count, sizeof(member))};
    p31_status status = j.members ? p31_output_open_memory(&j.placements, error) : p31_fail_memory(error);
    if (status == P31_OK)
        status = survey(&j, paths, count, error);
    if (status == P31_OK)
        status = put_document(&j, paths, count, format == P31_FORMAT_BIMJZIP, error);
    p31_output_close(j.placements);
    p31_dict_free(&j.keys);
    P31_ARRAY_FREE(&j.identities);
    free(j.members);
    free(j.first.file);
    return status;
}
