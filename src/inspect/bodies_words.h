/** @file The faults of a body as a finding: its name, how grave it is, and its words. */
#ifndef P31_INSPECT_BODIES_WORDS_H
#define P31_INSPECT_BODIES_WORDS_H

#include "base/text.h"
#include "brep/faults.h"
#include "plib31/report.h"
#include "scene/scene.h"

/** All faults of one kind in one body, the worst first. */
typedef struct p31_fault_group {
    const p31_product *product;
    const p31_scene_item *body;
    const p31_body_fault *faults;
    size_t count;
    double millimetres; /**< In the body's unit. */
} p31_fault_group;

const char *p31_fault_rule(p31_body_fault_kind kind);

/** Writes the message, and returns the instance that it is about, or 0. */
uint64_t p31_fault_group_say(p31_text *text, const p31_fault_group *group);

#endif
