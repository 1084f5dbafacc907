/** @file The children of each set, in the order of opening, without those of derived elements. */
#ifndef P31_EXPORT_MESH_SET_LINKS_H
#define P31_EXPORT_MESH_SET_LINKS_H

#include "scene/scene.h"

/** The root is no set's child, so 0 ends a list. */
typedef struct p31_set_links {
    uint32_t first_child, next_sibling;
    uint32_t number; /**< Its index among the sets that are left. */
} p31_set_links;

/** One for each set, in a block that the caller frees; NULL if memory runs out. */
static inline p31_set_links *p31_link_sets(const p31_scene *scene) {
    p31_set_links *links = calloc(scene->sets.count, sizeof *links);
    for (size_t set = scene->sets.count; links && set-- > 1;) {
        if (scene->sets.items[set].element)
            continue;
        p31_set_links *parent = &links[scene->sets.items[set].parent];
        links[set].next_sibling = parent->first_child;
        parent->first_child = (uint32_t)set;
    }
    for (uint32_t set = 0, number = 0; links && set < scene->sets.count; set++)
        links[set].number = scene->sets.items[set].element ? 0 : number++;
    return links;
}

#endif
