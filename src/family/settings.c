#include "family/settings.h"

#include "base/plain_locale.h"

static void digest_material(p31_digest *digest, const p31_material *material) {
    p31_sum_add(digest, material->name);
    p31_digest_add(digest, &material->density, sizeof material->density);
}

static void digest_texts(p31_digest *digest, const char *first, const char *second, const char *third) {
    p31_sum_add(digest, first);
    p31_sum_add(digest, second);
    p31_sum_add(digest, third);
}

static void digest_facts(p31_digest *digest, const p31_family *family) {
    const p31_part_facts *facts = family->maker.export.facts;
    digest_texts(digest, facts->supplier, facts->description, facts->class_name);
    digest_material(digest, &facts->material);
    for (size_t i = 0; i < facts->set_count; i++) {
        const p31_set_facts *set = &facts->sets[i];
        digest_texts(digest, set->name, set->component ? "component" : "", set->has_colour ? "colour" : "");
        p31_digest_add(digest, set->colour, sizeof set->colour);
        digest_material(digest, &set->material);
    }
    for (size_t i = 0; i < facts->property_count; i++) {
        const p31_property_facts *property = &facts->properties[i];
        p31_sum_add(digest, property->name);
        digest_texts(digest, property->label, property->unit, property->id);
    }
    for (size_t i = 0; i < family->sizes->columns.count; i++)
        digest_texts(digest, family->columns[i].label, family->columns[i].unit, family->columns[i].id);
    for (size_t i = 0; i < family->place.fixed_count; i++)
        digest_texts(digest, "fixed", family->place.fixed[i].name, family->place.fixed[i].text);
}

p31_status p31_digest_settings(p31_family_run *run, p31_error *error) {
    const p31_family *family = run->family;
    const p31_view_options *view = &family->maker.view;
    const p31_export_options *export = &family->maker.export;
    p31_sum style = {""};
    const p31_status status =
        export->style_file ? p31_sum_file(&style, export->style_file, NULL, error) : P31_OK;
    const locale_t former = p31_enter_plain_locale();
    const char *options = p31_pool_printf(
        run->pool, "%d %d %d %d %d %d %a %d %a %d", view->power, view->length_unit, view->angle_unit,
        export->protocol, export->procedural, export->viewpoint, export->tolerance, family->has_pictures,
        view->length_scale, view->hidden_line_off != 0);
    p31_leave_plain_locale(former);
    const char *const fields[] = {p31_version(), view->name, family->maker.program->content.hex,
                                  options,       style.hex,  getenv("SOURCE_DATE_EPOCH")};
    run->settings = p31_sum_begin();
    for (size_t i = 0; i < P31_COUNT(fields); i++)
        p31_sum_add(&run->settings, fields[i]);
    for (size_t i = 0; i < family->formats.count; i++)
        p31_sum_add(&run->settings, family->formats.items[i]);
    if (export->section || export->paper || export->hidden_dashed || export->third_angle) {
        p31_sum_add(&run->settings, export->section);
        p31_sum_add(&run->settings, p31_pool_printf(run->pool, "%d %d %d", export->paper,
                                                    export->hidden_dashed, export->third_angle));
    }
    if (export->facts)
        digest_facts(&run->settings, family);
    return p31_pool_status(run->pool, status, error);
}
