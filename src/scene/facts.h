/** @file What a supplier says of a part, applied to its scene. */
#ifndef P31_SCENE_FACTS_H
#define P31_SCENE_FACTS_H

#include "scene/scene.h"

/** Gives the bodies of a view's scene the colours and materials of their sets, and its properties their
 * units. `facts` go before the style file, and must outlive the scene. Either may be NULL. */
p31_status p31_scene_apply_facts(p31_scene *scene, const p31_part_facts *facts, const char *style_file,
                                 p31_error *error);

/** NULL if nothing is said of the property. `facts` may be NULL. */
const p31_property_facts *p31_facts_of_property(const p31_part_facts *facts, const char *name);

/** Whether a set of this name is itself said to hold components. `facts` may be NULL. */
bool p31_facts_name_component(const p31_part_facts *facts, const char *name);

p31_tint p31_set_tint(const p31_set_facts *set);

static inline p31_material p31_item_material(const p31_product *product, const p31_scene_item *item) {
    return item->material ? *item->material : (p31_material){product->material, product->density};
}

/** `density` is in kg/m3. */
static inline double p31_kilograms(double volume, p31_units units, double density) {
    const double millimetres = p31_millimetres_per(units);
    return volume * millimetres * millimetres * millimetres * density / 1e9;
}

#endif
