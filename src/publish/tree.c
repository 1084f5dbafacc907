#include "publish/tree.h"

#include "base/decode.h"
#include "base/error.h"
#include "base/map.h"

#include <string.h>
#include <yaml.h>

enum { MOST_MEBIBYTES = 4, MOST_EXPANDED_MEBIBYTES = 16, MOST_DEPTH = 32, NODE_WEIGHT = 4 };

typedef struct reading {
    p31_pool *pool;
    const char *path;
    const char *text;
    yaml_parser_t parser;
    yaml_event_t event;
    P31_ARRAY(const p31_yaml *) anchored;
    p31_dict anchors; /* Indexes of `anchored`. */
    size_t expanded;  /* The weight of all aliases so far. */
    p31_error *error;
} reading;

static size_t line_now(const reading *job) {
    return job->event.start_mark.line + 1;
}

/* The first line up to `last` with a no-break space where YAML needs a plain one, or 0. Text that was copied
 * from a web page has them. */
static size_t line_of_false_space(const char *text, size_t last) {
    size_t line = 1;
    for (const char *at = text; *at && line <= last; line += *at++ == '\n')
        if (strncmp(at, "\u00A0", strlen("\u00A0")) == 0 && (at == text || strchr(":- \n", at[-1])))
            return line;
    return 0;
}

static p31_status refuse_syntax(const reading *job) {
    const yaml_parser_t *parser = &job->parser;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return p31_fail_memory(job->error);
    size_t line = parser->problem_mark.line + 1;
    for (size_t i = 0; parser->error == YAML_READER_ERROR && i < parser->problem_offset && job->text[i]; i++)
        line += job->text[i] == '\n';
    const size_t false_space = line_of_false_space(job->text, line);
    if (false_space > 0)
        return p31_fail(
            job->error, P31_E_INPUT,
            "%s:%zu: this is not YAML: %s; line %zu has a no-break space, which is no space to YAML",
            job->path, line, parser->problem, false_space);
    const char *context = parser->context ? p31_pool_printf(job->pool, ", %s that starts on line %zu",
                                                            parser->context, parser->context_mark.line + 1)
                                          : "";
    return p31_fail(job->error, P31_E_INPUT,
                    "%s:%zu: this is not YAML: %s%s; indent with spaces, and put quotation marks around text "
                    "that has any of {}[]:#*&",
                    job->path, line, parser->problem, context);
}

static p31_status advance(reading *job) {
    yaml_event_delete(&job->event);
    if (job->pool->failed)
        return p31_fail_memory(job->error);
    return yaml_parser_parse(&job->parser, &job->event) ? P31_OK : refuse_syntax(job);
}

static p31_status read_scalar(reading *job, p31_yaml *node) {
    const char *text = (const char *)job->event.data.scalar.value;
    if (strlen(text) != job->event.data.scalar.length)
        return p31_fail(job->error, P31_E_INPUT, "%s:%zu: text cannot hold the character 0", job->path,
                        line_now(job));
    const bool is_nothing = job->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                            (!*text || strcmp(text, "~") == 0 || p31_equal_nocase(text, "null"));
    node->kind = is_nothing ? P31_YAML_NOTHING : P31_YAML_TEXT;
    node->text = is_nothing ? "" : p31_pool_copy(job->pool, text);
    node->weight += strlen(text);
    return P31_OK;
}

static bool is_new_key(reading *job, p31_dict *keys, const char *key) {
    bool added = true;
    job->pool->failed |= !p31_dict_insert(keys, key, strlen(key), &added);
    return added;
}

/* The map's own keys come first, and then those of the earlier map. */
static p31_status merge(reading *job, p31_yaml *node, p31_dict *keys, const p31_yaml_item *from) {
    const bool is_list = from->value->kind == P31_YAML_LIST;
    for (size_t i = 0; i < (is_list ? from->value->items.count : 1); i++) {
        const p31_yaml *map = is_list ? from->value->items.items[i].value : from->value;
        if (map->kind != P31_YAML_MAP)
            return p31_fail(job->error, P31_E_INPUT, "%s:%zu: << takes a map, or a list of maps", job->path,
                            from->line);
        for (size_t k = 0; k < map->items.count; k++)
            if (is_new_key(job, keys, map->items.items[k].key))
                P31_POOL_PUSH(job->pool, &node->items, map->items.items[k]);
    }
    return P31_OK;
}

static p31_status read_node(reading *job, const p31_yaml **node, unsigned depth);

/* NOLINTNEXTLINE(misc-no-recursion): MOST_DEPTH bounds it. */
static p31_status read_key(reading *job, p31_yaml_item *item, p31_dict *keys, unsigned depth) {
    const p31_yaml *key = NULL;
    const p31_status status = read_node(job, &key, depth);
    if (status != P31_OK)
        return status;
    if (key->kind != P31_YAML_TEXT)
        return p31_fail(job->error, P31_E_INPUT, "%s:%zu: a key must be text", job->path, item->line);
    if (!is_new_key(job, keys, key->text))
        return p31_fail(job->error, P31_E_INPUT, "%s:%zu: the key '%.100s' is given twice", job->path,
                        item->line, key->text);
    item->key = key->text;
    return advance(job);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static p31_status read_items(reading *job, p31_yaml *node, unsigned depth) {
    p31_dict keys = {0};
    p31_yaml_item merged = {0};
    size_t former_end = job->event.start_mark.index;
    p31_status status = advance(job);
    while (status == P31_OK && job->event.type != YAML_MAPPING_END_EVENT &&
           job->event.type != YAML_SEQUENCE_END_EVENT) {
        p31_yaml_item item = {.line = line_now(job),
                              .is_unspaced = job->event.start_mark.index == former_end + 1};
        if (node->kind == P31_YAML_MAP)
            status = read_key(job, &item, &keys, depth);
        if (status != P31_OK || (status = read_node(job, &item.value, depth)) != P31_OK)
            break;
        former_end = job->event.end_mark.index;
        node->weight += item.value->weight + (item.key ? strlen(item.key) : 0);
        if (item.key && strcmp(item.key, "<<") == 0)
            merged = item;
        else
            P31_POOL_PUSH(job->pool, &node->items, item);
        job->expanded += job->event.type == YAML_ALIAS_EVENT ? item.value->weight : 0;
        status = job->expanded <= (size_t)MOST_EXPANDED_MEBIBYTES << 20
                     ? advance(job)
                     : p31_fail(job->error, P31_E_LIMIT, "%s:%zu: the aliases stand for more than %d MiB",
                                job->path, item.line, MOST_EXPANDED_MEBIBYTES);
    }
    if (status == P31_OK && merged.value)
        status = merge(job, node, &keys, &merged);
    p31_dict_free(&keys);
    return status;
}

static p31_status read_alias(reading *job, const p31_yaml **node) {
    const char *name = (const char *)job->event.data.alias.anchor;
    const p31_dict_entry *entry = p31_dict_find(&job->anchors, name, strlen(name));
    if (!entry)
        return p31_fail(job->error, P31_E_INPUT, "%s:%zu: *%.100s names no anchor that is complete before it",
                        job->path, line_now(job), name);
    *node = job->anchored.items[entry->value];
    return P31_OK;
}

/* From the node's first event to its last. NOLINTNEXTLINE(misc-no-recursion) */
static p31_status read_node(reading *job, const p31_yaml **node, unsigned depth) {
    const yaml_event_t *event = &job->event;
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(job, node);
    if (depth == MOST_DEPTH)
        return p31_fail(job->error, P31_E_LIMIT, "%s:%zu: lists and maps are nested more than %d deep",
                        job->path, line_now(job), MOST_DEPTH);
    p31_yaml *made = p31_pool_zero(job->pool, 1, sizeof *made);
    if (!made)
        return p31_fail_memory(job->error);
    const bool is_scalar = event->type == YAML_SCALAR_EVENT;
    const bool is_map = event->type == YAML_MAPPING_START_EVENT;
    const yaml_char_t *given = is_map ? event->data.mapping_start.anchor : event->data.sequence_start.anchor;
    given = is_scalar ? event->data.scalar.anchor : given;
    const char *anchor = given ? p31_pool_copy(job->pool, (const char *)given) : NULL;
    *made = (p31_yaml){.kind = is_map ? P31_YAML_MAP : P31_YAML_LIST, .text = "", .weight = NODE_WEIGHT};
    *node = made;
    const p31_status status = is_scalar ? read_scalar(job, made) : read_items(job, made, depth + 1);
    if (status != P31_OK || !anchor)
        return status;
    p31_dict_entry *entry = p31_dict_insert(&job->anchors, anchor, strlen(anchor), NULL);
    if (!entry || !P31_PUSH(&job->anchored, made))
        return p31_fail_memory(job->error);
    entry->value = job->anchored.count - 1;
    return P31_OK;
}

static p31_status advance_twice(reading *job) {
    const p31_status status = advance(job);
    return status == P31_OK ? advance(job) : status;
}

static p31_status read_document(reading *job, p31_yaml_item *root) {
    p31_status status = advance_twice(job);
    if (status == P31_OK && job->event.type == YAML_STREAM_END_EVENT)
        return p31_fail(job->error, P31_E_INPUT, "%s:1: the file is empty; it needs 'families'", job->path);
    if (status == P31_OK)
        status = advance(job);
    root->line = line_now(job);
    if (status == P31_OK)
        status = read_node(job, &root->value, 0);
    if (status == P31_OK)
        status = advance_twice(job);
    if (status == P31_OK && job->event.type != YAML_STREAM_END_EVENT)
        return p31_fail(job->error, P31_E_INPUT,
                        "%s:%zu: a second document starts here, and there can be only one", job->path,
                        line_now(job));
    return status;
}

p31_status p31_yaml_read(p31_yaml_item *root, size_t *guessed_at, p31_pool *pool, const char *path,
                         p31_error *error) {
    p31_decoded decoded;
    p31_status status = p31_decode_file(&decoded, path, (size_t)MOST_MEBIBYTES << 20, NULL, error);
    if (status != P31_OK)
        return status;
    *guessed_at = decoded.guessed_at;
    *root = (p31_yaml_item){0};
    reading job = {.pool = pool, .path = path, .text = decoded.text, .error = error};
    if (yaml_parser_initialize(&job.parser)) {
        yaml_parser_set_input_string(&job.parser, (const unsigned char *)decoded.text, decoded.size);
        status = read_document(&job, root);
        yaml_event_delete(&job.event);
        yaml_parser_delete(&job.parser);
    } else {
        status = p31_fail_memory(error);
    }
    p31_dict_free(&job.anchors);
    P31_ARRAY_FREE(&job.anchored);
    free(decoded.text);
    return p31_pool_status(pool, status, error);
}
