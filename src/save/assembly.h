/** @file What stands behind a public assembly. */
#ifndef P31_SAVE_ASSEMBLY_H
#define P31_SAVE_ASSEMBLY_H

#include "plib31/assembly.h"
#include "scene/scene.h"

typedef struct p31_listed_body {
    p31_assembly_body shown;
    p31_placed_item at;
} p31_listed_body;

struct p31_assembly {
    p31_scene *scene;
    P31_ARRAY(p31_listed_body) bodies;
    double size; /**< The diagonal of their box, or 0 until it is needed. */
    /* Its source is the view if there is one, and else the model. */
    struct p31_view *view;
    const p31_model *model;
    /* What it made itself, or NULL. */
    p31_validator *validator;
    p31_model *read, *evaluated;
    struct p31_view *rebuilt;
};

/** Fills `bodies` from the scene. False if memory runs out. */
bool p31_assembly_list_bodies(p31_assembly *assembly);

#endif
