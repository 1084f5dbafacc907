/* What a file says of a product: its material, its validation properties, and any other values. */
#include "step/read/reading.h"

#include "base/number.h"
#include "base/text.h"

/* Whether `text` has the lower-case words, in any case and with spaces or underscores. */
static bool mentions(const char *text, const char *words) {
    for (; *text; text++) {
        size_t i = 0;
        while (words[i] && (text[i] == '_' ? ' ' : p31_lower(text[i])) == words[i])
            i++;
        if (!words[i])
            return true;
    }
    return false;
}

static bool has_type(p31_field field, const char *type) {
    return p31_value_is(field.value, P31_VALUE_TYPED) &&
           strcmp(p31_value_typed(field.value)->type->text, type) == 0;
}

/* The protocols disagree on what an AREA_UNIT or a VOLUME_UNIT is, so its one attribute has to show it. */
static p31_field elements_of(const p31_source *source, uint32_t unit) {
    p31_field elements = P31_FIELD(source, unit, DERIVED_UNIT, elements);
    if (unit != P31_NO_INDEX && p31_model_type_of(source->model, unit)->value_count == 1)
        elements.value = source->model->instances[unit].values[0];
    return elements;
}

/* The size of the part of a derived unit that rests on `base`, or of a plain unit; 0 if it has none. Writers
 * get the exponents wrong, so the kind of measure gives those. */
static double size_of_part(p31_file_reading *r, uint32_t unit, const char *base) {
    const p31_field elements = elements_of(&r->source, unit);
    for (uint32_t i = 0; i < p31_field_count(elements) &&
                         strcmp(p31_unit_base(&r->source, unit), base) != 0 && p31_reading_step(r);
         i++)
        unit = P31_TARGET(r, p31_field_target(p31_field_member(elements, i)), DERIVED_UNIT_ELEMENT, unit);
    const double size =
        strcmp(p31_unit_base(&r->source, unit), base) == 0 ? p31_read_unit_size(&r->source, unit) : 0;
    return p31_source_recover(&r->source) == P31_SOURCE_SOUND ? size : 0;
}

static bool has_void(const p31_product *product) {
    for (size_t i = 0; i < product->items.count; i++)
        if (product->items.items[i].brep && product->items.items[i].brep->shell_count > 1)
            return true;
    return false;
}

static void read_stated(p31_file_reading *r, uint32_t item, uint32_t representation) {
    p31_stated_mass *stated = &r->product->stated;
    const char *name = P31_TEXT(r, item, REPRESENTATION_ITEM, name);
    const p31_field value = P31_FIELD(&r->source, item, MEASURE_WITH_UNIT, value_component);
    const double number = p31_field_number(value);
    if (mentions(name, "independent") || mentions(name, "tessellated") || mentions(name, "surface centre") ||
        mentions(name, "curve"))
        return;
    p31_reading_use_units(r, representation, false);
    const double metres = size_of_part(r, P31_TARGET(r, item, MEASURE_WITH_UNIT, unit_component), "METRE");
    const double k = metres > 0 ? metres / 1e-3 : r->source.units.scale;
    if (!stated->has_volume && has_type(value, "VOLUME_MEASURE") && isfinite(number * k * k * k)) {
        stated->has_volume = true;
        stated->mass.volume = number * k * k * k;
    } else if (!stated->has_area && has_type(value, "AREA_MEASURE") && isfinite(number * k * k) &&
               !(mentions(name, "wetted") && has_void(r->product))) {
        stated->has_area = true;
        stated->mass.area = number * k * k;
    } else if (!stated->has_centroid && P31_IS(r, item, CARTESIAN_POINT) &&
               (mentions(name, "cent") ||
                (!*name && mentions(P31_TEXT(r, representation, REPRESENTATION, name), "centroid")))) {
        stated->mass.centroid = p31_read_point(&r->source, item);
        stated->has_centroid = p31_source_recover(&r->source) == P31_SOURCE_SOUND;
    }
}

/* Such as "mm" or "INCH". */
static void show_named_unit(p31_file_reading *r, p31_text *text, uint32_t unit) {
    static const char *const symbols[][2] = {{"MILLI", "m"},
                                             {"CENTI", "c"},
                                             {"KILO", "k"},
                                             {"MICRO", "u"},
                                             {"MEGA", "M"},
                                             {"METRE", "m"},
                                             {"GRAM", "g"},
                                             {"RADIAN", "rad"},
                                             {"SECOND", "s"},
                                             {"NEWTON", "N"},
                                             {"PASCAL", "Pa"},
                                             {"DECI", "d"},
                                             {"GIGA", "G"},
                                             {"WATT", "W"},
                                             {"VOLT", "V"},
                                             {"AMPERE", "A"},
                                             {"HERTZ", "Hz"},
                                             {"KELVIN", "K"},
                                             {"DEGREE_CELSIUS", "°C"},
                                             {NULL, NULL}};
    const char *const words[] = {p31_field_item(P31_FIELD(&r->source, unit, SI_UNIT, prefix)),
                                 p31_field_item(P31_FIELD(&r->source, unit, SI_UNIT, name))};
    p31_text_puts(text, P31_TEXT(r, unit, CONVERSION_BASED_UNIT, name));
    p31_text_puts(text, P31_TEXT(r, unit, CONTEXT_DEPENDENT_UNIT, name));
    for (size_t i = 0; i < 2; i++) {
        size_t k = 0;
        while (symbols[k][0] && strcmp(symbols[k][0], words[i]) != 0)
            k++;
        p31_text_puts(text, symbols[k][0] ? symbols[k][1] : words[i]);
    }
}

static const char *show_unit(p31_file_reading *r, uint32_t unit) {
    p31_text text = {0};
    const p31_field elements = elements_of(&r->source, unit);
    show_named_unit(r, &text, unit);
    for (uint32_t i = 0; i < p31_field_count(elements) && p31_reading_step(r); i++) {
        const uint32_t element = p31_field_target(p31_field_member(elements, i));
        const double power = p31_field_number(P31_FIELD(&r->source, element, DERIVED_UNIT_ELEMENT, exponent));
        p31_text_puts(&text, power < 0 ? (i > 0 ? "/" : "1/") : i > 0 ? " " : "");
        show_named_unit(r, &text, P31_TARGET(r, element, DERIVED_UNIT_ELEMENT, unit));
        if (isfinite(power) && fabs(power) != 1)
            p31_text_puts(&text, p31_real_show(fabs(power)).text);
    }
    const char *shown =
        p31_source_allocated(&r->source, !text.failed) ? p31_reading_name(r, p31_text_string(&text)) : NULL;
    p31_text_free(&text);
    return shown;
}

static p31_field value_of(const p31_source *source, uint32_t item) {
    const p31_field fields[] = {P31_FIELD(source, item, DESCRIPTIVE_REPRESENTATION_ITEM, description),
                                P31_FIELD(source, item, MEASURE_WITH_UNIT, value_component),
                                P31_FIELD(source, item, VALUE_REPRESENTATION_ITEM, value_component),
                                P31_FIELD(source, item, LITERAL_NUMBER, the_value),
                                P31_FIELD(source, item, BOOLEAN_LITERAL, the_value)};
    size_t i = 0;
    while (i + 1 < sizeof fields / sizeof *fields && !p31_field_is_set(fields[i]))
        i++;
    return fields[i];
}

static void add_property(p31_file_reading *r, uint32_t item, const char *fallback) {
    const p31_field value = value_of(&r->source, item);
    const char *logical = p31_field_item(value), *own = P31_TEXT(r, item, REPRESENTATION_ITEM, name);
    p31_property property = {.number = p31_field_number(value)};
    if (!p31_field_is_set(value) || !(property.name = p31_reading_name(r, *own ? own : fallback)))
        return;
    if (!isnan(property.number)) {
        const bool whole = P31_IS(r, item, INTEGER_REPRESENTATION_ITEM) || has_type(value, "COUNT_MEASURE");
        property.type =
            whole && property.number == floor(property.number) ? P31_PROPERTY_INTEGER : P31_PROPERTY_REAL;
        property.text = p31_reading_name(r, p31_real_show(property.number).text);
        property.unit = show_unit(r, P31_TARGET(r, item, MEASURE_WITH_UNIT, unit_component));
    } else if (*logical) {
        property = (p31_property){property.name, P31_PROPERTY_LOGICAL, *logical == 'T' ? "true" : "false",
                                  .number = *logical == 'T'};
    } else {
        property = (p31_property){
            property.name, .text = p31_arena_strdup(&r->delivery->scene->arena, p31_field_text(value))};
    }
    p31_source_allocated(&r->source, property.text && P31_PUSH(&r->product->properties, property));
}

/* Whether the item was a material's name or density. */
static bool read_material(p31_file_reading *r, uint32_t item, uint32_t property, uint32_t representation) {
    const char *what = P31_TEXT(r, property, PROPERTY_DEFINITION, description);
    const char *as = P31_TEXT(r, representation, REPRESENTATION, name);
    if (P31_IS(r, item, DESCRIPTIVE_REPRESENTATION_ITEM) &&
        (mentions(what, "material name") || mentions(as, "material name"))) {
        const char *name = p31_reading_name(r, P31_TEXT(r, item, REPRESENTATION_ITEM, name));
        r->product->material =
            name ? name
                 : p31_reading_name(r, P31_TEXT(r, item, DESCRIPTIVE_REPRESENTATION_ITEM, description));
        return true;
    }
    if ((!mentions(what, "density") && !mentions(as, "density")) || mentions(what, "user defined attribute"))
        return false;
    const uint32_t unit = P31_TARGET(r, item, MEASURE_WITH_UNIT, unit_component);
    const double density = p31_field_number(value_of(&r->source, item)) * size_of_part(r, unit, "GRAM") /
                           1e3 / pow(size_of_part(r, unit, "METRE"), 3);
    if (isfinite(density) && density > 0)
        r->product->density = density;
    return isfinite(density) && density > 0;
}

static void read_property(p31_file_reading *r, uint32_t property, bool stated_only) {
    const char *name = P31_TEXT(r, property, PROPERTY_DEFINITION, name);
    const bool stated = mentions(name, "geometric validation property");
    if (!stated && (stated_only || mentions(name, "validation property")))
        return;
    P31_EACH_LINK(use, r, VALUES, property) {
        const uint32_t representation =
            P31_TARGET(r, use.node, PROPERTY_DEFINITION_REPRESENTATION, used_representation);
        const p31_field items = P31_FIELD(&r->source, representation, REPRESENTATION, items);
        for (uint32_t i = 0; i < p31_field_count(items) && p31_reading_step(r); i++) {
            const uint32_t item = p31_field_target(p31_field_member(items, i));
            if (stated)
                read_stated(r, item, representation);
            else if (!read_material(r, item, property, representation))
                add_property(r, item, name);
        }
    }
}

/* Whether an aspect stands for the product's one body, as some systems have it for their validation
 * properties. */
static bool is_whole(p31_file_reading *r, uint32_t aspect) {
    const p31_scene_item *body = NULL;
    for (size_t i = 0; i < r->product->items.count && p31_reading_step(r); i++) {
        if (body && p31_item_is_body(&r->product->items.items[i]))
            return false;
        body = p31_item_is_body(&r->product->items.items[i]) ? &r->product->items.items[i] : body;
    }
    if (!body || r->product->occurrences.count > 0)
        return false;
    P31_EACH_LINK(holder, r, HOLDERS, p31_model_find(r->source.model, body->instance))
        P31_EACH_LINK(use, r, MEANINGS, holder.node)
            if (P31_TARGET(r, P31_TARGET(r, use.node, PROPERTY_DEFINITION_REPRESENTATION, definition),
                           PROPERTY_DEFINITION, definition) == aspect)
                return true;
    return false;
}

void p31_reading_properties(p31_file_reading *r, uint32_t definition) {
    P31_EACH_LINK(property, r, PROPERTIES, definition) {
        if (!P31_IS(r, property.node, PRODUCT_DEFINITION_SHAPE))
            read_property(r, property.node, false);
        P31_EACH_LINK(of_shape, r, PROPERTIES, property.node)
            read_property(r, of_shape.node, false);
        P31_EACH_LINK(aspect, r, ASPECTS, property.node)
            P31_EACH_LINK(of_aspect, r, PROPERTIES, aspect.node)
                if (mentions(P31_TEXT(r, of_aspect.node, PROPERTY_DEFINITION, name),
                             "geometric validation") &&
                    is_whole(r, aspect.node))
                    read_property(r, of_aspect.node, true);
    }
    if (!r->product->material)
        r->product->material = p31_reading_name(
            r, P31_TEXT(r, p31_first_link(r, P31_LINK_MATERIALS, definition), MATERIAL_DESIGNATION, name));
}
