/* The XML Schema of an EXPRESS schema in the default binding.
 *
 * For an entity E: the element and type `E`, the group `E-complexEntity-group` (it, a subtype or a complex
 * instance), the type `E-reference` of an attribute that holds one, and a type `E.A` for each aggregate
 * attribute A. For a defined type T: the type `T`, the element `T-wrapper`, and for a select the group `T`.
 *
 * Every group is one flat choice. libxml2 takes cubic time over a repeated choice of choices: minutes, for
 * AP242. */
#include "plib31/xsd.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "part28/binding.h"

/* A larger count in minOccurs or maxOccurs is left open, as validators hold one in an int. */
enum { MAX_OCCURS = 1000000 };

typedef struct xsd_writer {
    const p31_schema *schema;
    p31_output *output;
} xsd_writer;

static void put(const xsd_writer *x, const char *text) {
    p31_output_puts(x->output, text);
}

static void put_named(const xsd_writer *x, const char *before, const p31_name *name, const char *after) {
    p31_xml_put_between(x->output, before, name, after);
}

static bool has_entity(const xsd_writer *x, const p31_entity_decl *entity) {
    return p31_schema_find_entity(x->schema, entity->name->text, entity->name->length) == entity;
}

static bool has_type(const xsd_writer *x, const p31_type_decl *type) {
    return p31_schema_find_type(x->schema, type->name->text, type->name->length) == type;
}

/* ---- Choices ---- */

static void put_entity_choices(const xsd_writer *x, bool (*admits)(const void *, const p31_entity_decl *),
                               const void *holder) {
    for (uint32_t i = 0; i < x->schema->entity_count; i++) {
        const p31_entity_decl *entity = x->schema->entities[i];
        if (admits(holder, entity) && !entity->abstract && has_entity(x, entity))
            put_named(x, "  <xs:element ref=\"t:", entity->name, "\"/>\n");
    }
}

static bool supertype_admits(const void *supertype, const p31_entity_decl *entity) {
    return p31_entity_is_a(entity, supertype);
}

static bool select_admits(const void *select, const p31_entity_decl *entity) {
    return p31_decl_set_has(((const p31_type_decl *)select)->select_entities, entity->index);
}

static void put_select_group(const xsd_writer *x, const p31_type_decl *select) {
    put_named(x, " <xs:group name=\"", select->name, "\"><xs:choice>\n");
    put_entity_choices(x, select_admits, select);
    bool has_entities = false;
    for (uint32_t i = 0; i < select->select_leaf_count; i++)
        has_entities |= select->select_leaves[i]->kind == P31_TYPE_ENTITY;
    if (has_entities)
        put(x, "  <xs:element ref=\"exp:complexEntity\"/>\n");
    for (uint32_t i = 0; i < x->schema->type_count; i++) {
        const p31_type_decl *type = x->schema->types[i];
        if (type->underlying->kind != P31_TYPE_SELECT && p31_select_admits_type(select, type) &&
            has_type(x, type))
            put_named(x, "  <xs:element ref=\"t:", type->name, "-wrapper\"/>\n");
    }
    put(x, " </xs:choice></xs:group>\n");
}

/* A value as an element of its own. `counts` holds its minOccurs and maxOccurs, if any. */
static void put_particle(const xsd_writer *x, const p31_type *type, const char *counts) {
    if (type->kind == P31_TYPE_ENTITY) {
        put_named(x, "<xs:group ref=\"t:", type->entity->name, "-complexEntity-group");
    } else if (type->kind >= P31_TYPE_AGGREGATE) {
        put(x, "<xs:any processContents=\"lax");
    } else if (p31_xml_is_self_tagged(type)) {
        put_named(x, "<xs:group ref=\"t:", type->decl->name, "");
    } else {
        put(x, "<xs:element ref=\"");
        p31_xml_put_wrapper_name(x->output, type);
    }
    p31_output_printf(x->output, "\"%s/>", counts);
}

/* ---- Aggregates ---- */

typedef struct occurrences {
    int64_t least, most; /* `most` is -1 for no limit */
} occurrences;

static occurrences occurrences_of(const p31_type *aggregate) {
    const p31_bound *low = &aggregate->low;
    const p31_bound *high = &aggregate->high;
    bool has_low = low->kind == P31_BOUND_FIXED && low->value > -MAX_OCCURS && low->value < MAX_OCCURS;
    bool has_high = high->kind == P31_BOUND_FIXED && high->value > -MAX_OCCURS && high->value < MAX_OCCURS;
    occurrences count = {has_low && low->value > 0 ? low->value : 0, has_high ? high->value : -1};
    if (aggregate->kind == P31_TYPE_ARRAY) {
        count.most = has_low && has_high ? high->value - low->value + 1 : -1;
        count.least = aggregate->optional || count.most < 0 ? 0 : count.most;
    }
    if (count.most < count.least || count.most == 0)
        count.most = -1;
    return count;
}

static void put_type_name(const xsd_writer *x, const p31_type *type) {
    if (type->kind == P31_TYPE_DEFINED)
        put_named(x, "t:", type->decl->name, "");
    else if (type->kind == P31_TYPE_ENTITY)
        put_named(x, "t:", type->entity->name, "-reference");
    else
        put(x, type->kind <= P31_TYPE_BINARY ? p31_xml_simple_types[type->kind].xsd_type : "xs:anyType");
}

/* `Seq-T` for a defined type, else `Seq--double` and so on, which no defined type can be mistaken for. */
static void put_list_name(const xsd_writer *x, const char *before, const p31_type *member,
                          const char *after) {
    put(x, before);
    if (member->kind == P31_TYPE_DEFINED)
        p31_xml_put_name(x->output, member->decl->name);
    else
        p31_output_printf(x->output, "-%s", strchr(p31_xml_simple_types[member->kind].xsd_type, ':') + 1);
    put(x, after);
}

/* The types that lists of values with this member restrict. */
static void put_list_types(const xsd_writer *x, const p31_type *member) {
    put_list_name(x, " <xs:simpleType name=\"List-", member, "\"><xs:list itemType=\"");
    put_type_name(x, member);
    put_list_name(x, "\"/></xs:simpleType>\n <xs:complexType name=\"Seq-", member, "\"><xs:simpleContent>");
    put_list_name(x, "<xs:extension base=\"t:List-", member, "\">");
    put(x, "<xs:attributeGroup "
           "ref=\"t:aggregate-attributes\"/></xs:extension></xs:simpleContent></xs:complexType>\n");
}

static void put_aggregate_content(const xsd_writer *x, const p31_type *aggregate) {
    occurrences count = occurrences_of(aggregate);
    if (p31_xml_is_value_list(aggregate)) {
        put_list_name(x, "<xs:simpleContent><xs:restriction base=\"t:Seq-", aggregate->element, "\">");
        p31_output_printf(x->output, "<xs:minLength value=\"%d\"/>", (int)count.least);
        if (count.most >= 0)
            p31_output_printf(x->output, "<xs:maxLength value=\"%d\"/>", (int)count.most);
        put(x, "</xs:restriction></xs:simpleContent>");
        return;
    }
    const p31_type *leaf = NULL;
    bool nested = p31_xml_levels(aggregate, &leaf) > 1;
    char most[P31_INTEGER_MAX] = "unbounded";
    if (count.most >= 0 && !nested)
        p31_integer_text(most, count.most);
    char counts[3 * P31_INTEGER_MAX];
    (void)snprintf(counts, sizeof counts, " minOccurs=\"%d\" maxOccurs=\"%s\"", (int)count.least, most);
    put(x, "<xs:choice>");
    put_particle(x, leaf, counts);
    if (nested && leaf->kind < P31_TYPE_AGGREGATE)
        p31_output_printf(x->output, "<xs:element ref=\"t:Seq-row\"%s/>", counts);
    put(x, "</xs:choice><xs:attributeGroup ref=\"t:aggregate-attributes\"/>");
}

/* ---- Defined types ---- */

static bool has_simple_content(const p31_type *base) {
    return p31_xml_is_aggregate(base) ? p31_xml_is_value_list(base) : base->kind != P31_TYPE_SELECT;
}

static void put_extension(const xsd_writer *x, const p31_type *base, const char *additions) {
    const char *content = has_simple_content(p31_type_base(base)) ? "simpleContent" : "complexContent";
    p31_output_printf(x->output, "<xs:%s><xs:extension base=\"", content);
    put_type_name(x, base);
    p31_output_printf(x->output, "\">%s</xs:extension></xs:%s>", additions, content);
}

static void put_simple_type(const xsd_writer *x, const p31_type_decl *decl) {
    const p31_type *type = decl->underlying;
    put_named(x, " <xs:simpleType name=\"", decl->name, "\"><xs:restriction base=\"");
    if (type->kind == P31_TYPE_ENUMERATION)
        put(x, "xs:string");
    else
        put_type_name(x, type);
    put(x, "\">");
    for (uint32_t i = 0; type->kind == P31_TYPE_ENUMERATION && i < decl->item_count; i++) {
        put(x, "\n  <xs:enumeration value=\"");
        p31_xml_put_lower(x->output, decl->items[i]->text, decl->items[i]->length);
        put(x, "\"/>");
    }
    if (type->kind == P31_TYPE_STRING && type->high.kind == P31_BOUND_FIXED && type->high.value > 0)
        p31_output_printf(x->output, "<xs:maxLength value=\"%lld\"/>", (long long)type->high.value);
    put(x, "</xs:restriction></xs:simpleType>\n");
}

static void put_complex_type(const xsd_writer *x, const p31_type_decl *decl) {
    put_named(x, " <xs:complexType name=\"", decl->name, "\">");
    if (decl->base->kind == P31_TYPE_SELECT)
        put_particle(x, &decl->reference, "");
    else if (p31_xml_is_aggregate(decl->underlying))
        put_aggregate_content(x, decl->underlying);
    else
        put_extension(x, decl->underlying, "");
    put(x, "</xs:complexType>\n");
}

static void put_defined_type(const xsd_writer *x, const p31_type_decl *decl) {
    p31_type_kind kind = decl->base->kind;
    if (kind == P31_TYPE_SELECT)
        put_select_group(x, decl);
    if (kind <= P31_TYPE_STRING || kind == P31_TYPE_ENUMERATION)
        put_simple_type(x, decl);
    else
        put_complex_type(x, decl);
    if (kind <= P31_TYPE_LOGICAL)
        put_list_types(x, &decl->reference);
    if (decl->underlying->kind == P31_TYPE_SELECT) /* its members name themselves */
        return;
    put_named(x, " <xs:element name=\"", decl->name, "-wrapper\" nillable=\"true\"><xs:complexType>");
    put_extension(x, &decl->reference, "<xs:attributeGroup ref=\"exp:instanceAttributes\"/>");
    put(x, "</xs:complexType></xs:element>\n");
}

/* ---- Entities ---- */

/* The redeclaration, where its values are written as those of the first declaration are: where it narrows
 * entities and selects to entities, in aggregates of the same kinds. */
static const p31_attribute *governing_declaration(const p31_attribute_use *use) {
    const p31_type *first = use->origin->type;
    const p31_type *last = use->effective->type;
    for (; p31_xml_is_aggregate(first) && p31_xml_is_aggregate(last);
         first = first->element, last = last->element)
        if ((first->kind == P31_TYPE_ARRAY) != (last->kind == P31_TYPE_ARRAY))
            return use->origin;
    return p31_xml_is_self_tagged(first) && p31_xml_is_self_tagged(last) ? use->effective : use->origin;
}

static void put_aggregate_name(const xsd_writer *x, const char *before, const p31_attribute *attribute,
                               const char *after) {
    put(x, before);
    if (attribute->redeclares)
        put_named(x, "", attribute->owner->name, ".");
    p31_xml_put_attribute_name(x->output, attribute->origin, attribute, true);
    put(x, after);
}

/* Subtypes share these by name, so that a validator compiles each once. */
static void put_aggregate_types(const xsd_writer *x, const p31_entity_decl *entity) {
    for (uint32_t i = 0; i < entity->slot_count; i++) {
        const p31_attribute *attribute = governing_declaration(&entity->uses[i]);
        if (attribute->owner != entity || attribute->kind != P31_ATTRIBUTE_EXPLICIT ||
            !p31_xml_is_aggregate(attribute->type))
            continue;
        put_aggregate_name(x, " <xs:complexType name=\"", attribute, "\">");
        put_aggregate_content(x, attribute->type);
        put(x, "</xs:complexType>\n");
    }
}

static void put_attribute(const xsd_writer *x, const p31_entity_decl *entity, uint32_t slot) {
    const p31_attribute_use *use = &entity->uses[slot];
    const p31_attribute *declaration = governing_declaration(use);
    put(x, "  <xs:element name=\"");
    p31_xml_put_attribute_name(x->output, use->origin, use->effective, p31_xml_name_is_shared(entity, slot));
    put(x, use->effective->optional ? "\" minOccurs=\"0\" type=\"" : "\" type=\"");
    if (p31_xml_is_aggregate(declaration->type))
        put_aggregate_name(x, "t:", declaration, "");
    else
        put_type_name(x, declaration->type);
    put(x, "\"/>\n");
}

static void put_entity(const xsd_writer *x, const p31_entity_decl *entity) {
    const p31_name *name = entity->name;
    put_aggregate_types(x, entity);
    if (!entity->abstract) {
        put_named(x, " <xs:element name=\"", name, "\"");
        put_named(
            x, " type=\"t:", name,
            "\" substitutionGroup=\"exp:Entity\" nillable=\"true\" block=\"extension restriction\"/>\n");
        put_named(x, " <xs:complexType name=\"", name,
                  "\"><xs:complexContent><xs:extension base=\"exp:Entity\"><xs:all>\n");
        for (uint32_t i = 0; i < entity->slot_count; i++)
            if (entity->uses[i].effective->kind == P31_ATTRIBUTE_EXPLICIT)
                put_attribute(x, entity, i);
        put(x, " </xs:all></xs:extension></xs:complexContent></xs:complexType>\n");
    }
    put_named(x, " <xs:group name=\"", name, "-complexEntity-group\"><xs:choice>\n");
    put_entity_choices(x, supertype_admits, entity);
    put(x, "  <xs:element ref=\"exp:complexEntity\"/>\n </xs:choice></xs:group>\n");
    put_named(x, " <xs:complexType name=\"", name, "-reference\">");
    put_particle(x, &entity->reference, "");
    put(x, "</xs:complexType>\n");
}

/* ---- The whole ---- */

static const char common_declarations[] =
    " <xs:import namespace=\"" P31_XML_COMMON_URI "\" schemaLocation=\"" P31_XSD_BASE_NAME "\"/>\n"
    " <xs:element name=\"uos\" type=\"t:uos\" substitutionGroup=\"exp:uos\">\n"
    "  <xs:unique name=\"instance-key\"><xs:selector xpath=\".//*\"/><xs:field xpath=\"@id\"/></xs:unique>\n"
    "  <xs:keyref name=\"instance-keyref\" refer=\"t:instance-key\"><xs:selector xpath=\".//*\"/><xs:field "
    "xpath=\"@ref\"/></xs:keyref>\n"
    " </xs:element>\n"
    " <xs:complexType name=\"uos\"><xs:complexContent><xs:extension base=\"exp:uos\">\n"
    "  <xs:sequence><xs:element ref=\"exp:Entity\" minOccurs=\"0\" maxOccurs=\"unbounded\"/></xs:sequence>\n"
    " </xs:extension></xs:complexContent></xs:complexType>\n"
    " <xs:attributeGroup name=\"aggregate-attributes\">\n"
    "  <xs:attribute ref=\"exp:cType\"/><xs:attribute ref=\"exp:itemType\"/><xs:attribute "
    "ref=\"exp:arraySize\"/>\n"
    " </xs:attributeGroup>\n"
    " <xs:element name=\"Seq-row\"><xs:complexType mixed=\"true\">\n"
    "  <xs:sequence><xs:any minOccurs=\"0\" maxOccurs=\"unbounded\"/></xs:sequence>\n"
    "  <xs:attributeGroup ref=\"t:aggregate-attributes\"/><xs:attributeGroup "
    "ref=\"exp:instanceAttributes\"/>\n"
    " </xs:complexType></xs:element>\n";

p31_status p31_xsd_write(const p31_schema *schema, p31_output *output, p31_error *error) {
    const xsd_writer x = {schema, output};
    put(&x, P31_XML_DECLARATION "<xs:schema xmlns:xs=\"" P31_XML_XSD_URI
                                "\"\n           xmlns:exp=\"" P31_XML_COMMON_URI "\"\n");
    put_named(&x, "           xmlns:t=\"" P31_XML_SCHEMA_URI, schema->name, "\"\n");
    put_named(&x, "           targetNamespace=\"" P31_XML_SCHEMA_URI, schema->name,
              "\" elementFormDefault=\"unqualified\">\n");
    put(&x, common_declarations);
    for (int kind = 0; kind <= P31_TYPE_LOGICAL; kind++)
        put_list_types(&x, &p31_xml_simple_types[kind].type);
    for (uint32_t i = 0; i < schema->type_count; i++)
        if (has_type(&x, schema->types[i]))
            put_defined_type(&x, schema->types[i]);
    for (uint32_t i = 0; i < schema->entity_count; i++)
        if (has_entity(&x, schema->entities[i]))
            put_entity(&x, schema->entities[i]);
    put(&x, "</xs:schema>\n");
    return p31_output_status(output, error);
}
