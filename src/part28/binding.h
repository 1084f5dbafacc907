/* The default binding of ISO 10303-28: what the writer, the reader and the derived XML Schema must agree on.
 */
#ifndef P31_PART28_BINDING_H
#define P31_PART28_BINDING_H

#include "base/output.h"
#include "express/schema.h"

#define P31_XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
#define P31_XML_COMMON_URI "urn:iso:std:iso:10303:-28:ed-2:tech:XMLschema:common"
#define P31_XML_SCHEMA_URI "urn:iso10303-28:schema/" /* followed by the schema's name */
#define P31_XML_XSI_URI "http://www.w3.org/2001/XMLSchema-instance"
#define P31_XML_XSD_URI "http://www.w3.org/2001/XMLSchema"

/* What the binding has no form for goes into elements of this namespace, and processing instructions with
 * this target. */
#define P31_XML_OWN_URI "urn:plib31:part28"
#define P31_XML_OWN_TARGET "plib31"

/** The most levels that `pos` and `arraySize` describe; deeper aggregates are written as nested rows. */
enum { P31_XML_MAX_LEVELS = 6 };

/** Writes `Initial_upper`. */
void p31_xml_put_name(p31_output *output, const p31_name *name);

/** Writes `before`, the name, and `after`. */
void p31_xml_put_between(p31_output *output, const char *before, const p31_name *name, const char *after);

void p31_xml_put_lower(p31_output *output, const char *text, size_t length);

/** Whether the attribute in this slot shares its name with another, so that its element is `Owner.Name`. */
bool p31_xml_name_is_shared(const p31_entity_decl *entity, uint32_t slot);

/** Writes the name of the attribute's element. */
void p31_xml_put_attribute_name(p31_output *output, const p31_attribute *origin,
                                const p31_attribute *effective, bool shared);

/** How a simple type appears in XML. */
typedef struct p31_xml_simple {
    p31_type type;
    const char *wrapper;  /* its element in the common namespace */
    const char *xsd_type; /* with the prefix xs or exp */
} p31_xml_simple;

enum { P31_XML_SIMPLE_COUNT = P31_TYPE_BINARY + 1 };

/** By p31_type_kind. */
extern const p31_xml_simple p31_xml_simple_types[P31_XML_SIMPLE_COUNT];

/** Writes the qualified name of the element that holds a value of a simple or defined type. */
void p31_xml_put_wrapper_name(p31_output *output, const p31_type *type);

static inline bool p31_xml_is_aggregate(const p31_type *base) {
    return base->kind >= P31_TYPE_ARRAY && base->kind <= P31_TYPE_BAG;
}

/** Whether a value of this type is an element that names its own entity or type. */
static inline bool p31_xml_is_self_tagged(const p31_type *type) {
    p31_type_kind kind = p31_type_base(type)->kind;
    return kind == P31_TYPE_ENTITY || kind == P31_TYPE_SELECT || kind == P31_TYPE_GENERIC_ENTITY;
}

/** Whether the aggregate is written as text, with blanks between its members. */
static inline bool p31_xml_is_value_list(const p31_type *aggregate) {
    return !aggregate->optional && p31_type_base(aggregate->element)->kind <= P31_TYPE_LOGICAL;
}

/** The number of aggregates nested directly in each other from `type` down. *leaf becomes what the innermost
 *  holds. */
unsigned p31_xml_levels(const p31_type *type, const p31_type **leaf);

/** Writes the value of `exp:cType`: a word for each level. */
void p31_xml_put_collection_type(p31_output *output, const p31_type *aggregate);

/** The index of an array's first member. */
static inline int64_t p31_xml_first_index(const p31_type *aggregate) {
    bool usable = aggregate->kind == P31_TYPE_ARRAY && aggregate->low.kind == P31_BOUND_FIXED &&
                  aggregate->low.value > INT32_MIN / 2 && aggregate->low.value < INT32_MAX / 2;
    return usable ? aggregate->low.value : 1;
}

/** The fields of exp:header, in their order. All but the last are the parameters of FILE_NAME. */
typedef enum p31_xml_field {
    P31_XML_NAME,
    P31_XML_TIME_STAMP,
    P31_XML_AUTHOR,
    P31_XML_ORGANIZATION,
    P31_XML_PREPROCESSOR,
    P31_XML_ORIGINATING_SYSTEM,
    P31_XML_AUTHORIZATION,
    P31_XML_DOCUMENTATION,
    P31_XML_FIELD_COUNT
} p31_xml_field;

extern const char *const p31_xml_field_names[P31_XML_FIELD_COUNT];

static inline bool p31_xml_field_is_list(p31_xml_field field) {
    return field == P31_XML_AUTHOR || field == P31_XML_ORGANIZATION;
}

/** The header entities that every Part 21 file starts with. */
enum { P31_XML_FILE_DESCRIPTION, P31_XML_FILE_NAME, P31_XML_FILE_SCHEMA, P31_XML_HEADER_ENTITY_COUNT };
extern const char *const p31_xml_header_entities[P31_XML_HEADER_ENTITY_COUNT];

#define P31_XML_USUAL_LEVEL "2;1"

#endif
