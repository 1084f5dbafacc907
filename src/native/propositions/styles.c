/* The propositions of styles: clause 6.2. */
#include "base/error.h"
#include "native/propositions/propositions.h"
#include "view/part.h"

/* The mark of an assignment tells whether it has a virtually sent style. */
enum { UNSEEN, NOT_SENT, SENT };

static bool same_external_style(p31_source *source, uint32_t a, uint32_t b) {
    return p31_source_is(source, a, P31_IS_EXTERNALLY_DEFINED_ITEM) &&
           p31_source_is(source, b, P31_IS_EXTERNALLY_DEFINED_ITEM) &&
           strcmp(p31_read_text(source, P31_FIELD(source, a, EXTERNALLY_DEFINED_ITEM, item_id)),
                  p31_read_text(source, P31_FIELD(source, b, EXTERNALLY_DEFINED_ITEM, item_id))) == 0;
}

static void check_one_kind(p31_audit *audit, uint32_t node, const p31_fields *styles,
                           p31_source_entity kind) {
    p31_source *source = &audit->source;
    uint32_t first = P31_NO_INDEX, own_curve_style = P31_NO_INDEX, second = P31_NO_INDEX;
    for (uint32_t i = 0; i < styles->count && second == P31_NO_INDEX; i++) {
        uint32_t style = p31_field_target(p31_field_member(styles->of, i));
        if (p31_source_is(source, style, kind))
            *(first == P31_NO_INDEX ? &first : &second) = style;
        else if (kind == P31_IS_API_EXTERNALLY_DEFINED_CURVE_STYLE &&
                 p31_source_is(source, style, P31_IS_CURVE_STYLE))
            own_curve_style = style;
    }
    if (second != P31_NO_INDEX)
        p31_audit_report(audit, node, "presentation_style_assignment.IP2",
                         "#%llu and #%llu are styles of one type", p31_source_id(source, first),
                         p31_source_id(source, second));
    else
        second = own_curve_style;
    if (first != P31_NO_INDEX && second != P31_NO_INDEX && !same_external_style(source, first, second))
        p31_audit_report(audit, node, "presentation_style_assignment.IP1",
                         "#%llu and #%llu give one thing two appearances", p31_source_id(source, first),
                         p31_source_id(source, second));
}

void p31_audit_style_assignment(p31_audit *audit, uint32_t node) {
    static const p31_source_entity kinds[] = {
        P31_IS_API_EXTERNALLY_DEFINED_POINT_STYLE, P31_IS_API_EXTERNALLY_DEFINED_CURVE_STYLE,
        P31_IS_API_EXTERNALLY_DEFINED_FILL_AREA_STYLE, P31_IS_API_EXTERNALLY_DEFINED_SURFACE_STYLE};
    p31_source *source = &audit->source;
    p31_fields styles =
        p31_read_list(source, P31_FIELD(source, node, PRESENTATION_STYLE_ASSIGNMENT, styles), 1);
    for (size_t i = 0; styles.count > 1 && i < P31_COUNT(kinds); i++)
        check_one_kind(audit, node, &styles, kinds[i]);
}

/* Few files have a virtually sent style, so the sets are listed on first need. */
static void list_sets(p31_audit *audit) {
    p31_source *source = &audit->source;
    for (uint32_t node = 0; !audit->sets_listed && node < source->model->instance_count; node++) {
        p31_value name = P31_FIELD(source, node, GROUP, name).value;
        p31_value items = P31_FIELD(source, node, API_SET_ASSIGNMENT, items).value;
        if (p31_source_is(source, node, P31_IS_API_SET) && p31_value_is(name, P31_VALUE_STRING)) {
            const char *text = p31_value_string(name)->text;
            p31_source_allocated(source,
                                 p31_dict_insert(&audit->set_names, text, strlen(text), NULL) != NULL);
        }
        for (uint32_t i = 0; p31_value_is(items, P31_VALUE_LIST) && i < p31_value_count(items); i++) {
            uint32_t member = p31_field_target((p31_field){.value = p31_value_members(items)[i]});
            if (member != P31_NO_INDEX)
                p31_source_allocated(source, p31_map_insert(&audit->set_members, member, NULL) != NULL);
        }
    }
    audit->sets_listed = true;
}

static bool is_virtually_sent(p31_audit *audit, uint32_t assignment) {
    p31_source *source = &audit->source;
    if (audit->marks[assignment] == UNSEEN) {
        p31_fields styles =
            p31_read_list(source, P31_FIELD(source, assignment, PRESENTATION_STYLE_ASSIGNMENT, styles), 1);
        audit->marks[assignment] = NOT_SENT;
        for (uint32_t i = 0; i < styles.count; i++)
            if (p31_source_is(source, p31_field_target(p31_field_member(styles.of, i)),
                              P31_IS_API_PRE_DEFINED_VIRTUALLY_SENT_STYLE))
                audit->marks[assignment] = SENT;
    }
    return audit->marks[assignment] == SENT;
}

void p31_audit_styled_item(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_fields assignments = p31_read_list(source, P31_FIELD(source, node, STYLED_ITEM, styles), 1);
    bool sent = false;
    for (uint32_t i = 0; i < assignments.count && !sent; i++) {
        uint32_t assignment = p31_field_target(p31_field_member(assignments.of, i));
        sent = p31_source_is(source, assignment, P31_IS_PRESENTATION_STYLE_ASSIGNMENT) &&
               is_virtually_sent(audit, assignment);
    }
    if (!sent)
        return;
    uint32_t item = p31_field_target(P31_FIELD(source, node, STYLED_ITEM, item));
    list_sets(audit);
    if (p31_map_find(&audit->set_members, item))
        p31_audit_report(audit, node, "api_pre_defined_virtually_sent_style.api_IP1",
                         "#%llu is styled as virtually sent, but is in a set of the view",
                         p31_source_id(source, item));
}

void p31_audit_sent_style(p31_audit *audit, uint32_t node) {
    p31_source *source = &audit->source;
    p31_field field = P31_FIELD(source, node, API_PRE_DEFINED_VIRTUALLY_SENT_STYLE, api_set_name);
    const char *name = p31_read_text(source, field);
    list_sets(audit);
    /* The root set is there even if the file does not spell it out. */
    if (!p31_source_ok(source) || strcmp(name, P31_ROOT_SET_NAME) == 0 ||
        p31_dict_find(&audit->set_names, name, strlen(name)))
        return;
    char shown[128];
    p31_audit_report(audit, node, "api_pre_defined_virtually_sent_style.api_IP2", "no api_set is named %s",
                     p31_model_show_value(shown, sizeof shown, source->model, field.value));
}
