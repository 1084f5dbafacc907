/** @file A YAML file as a tree whose nodes know their lines. An alias is the node that it names. */
#ifndef P31_PUBLISH_TREE_H
#define P31_PUBLISH_TREE_H

#include "base/pool.h"

typedef enum p31_yaml_kind { P31_YAML_NOTHING, P31_YAML_TEXT, P31_YAML_LIST, P31_YAML_MAP } p31_yaml_kind;

typedef struct p31_yaml p31_yaml;

typedef struct p31_yaml_item {
    const char *key; /**< NULL in a list. */
    size_t line;
    const p31_yaml *value;
    bool is_unspaced; /**< A comma alone parts it from the item before. */
} p31_yaml_item;

struct p31_yaml {
    p31_yaml_kind kind;
    const char *text;               /**< "" for the other kinds. */
    P31_ARRAY(p31_yaml_item) items; /**< A map has each key once, with those that `<<` merges. */
    size_t weight;                  /**< About the bytes that it would take without aliases. */
};

/** `*guessed_at` is as for p31_decode. The tree lives in the pool. */
p31_status p31_yaml_read(p31_yaml_item *root, size_t *guessed_at, p31_pool *pool, const char *path,
                         p31_error *error);

#endif
