/* What the files of the Part 28 reader share. The reader keeps a frame for each open element, and the schema
 * tells it what each element must hold. */
#ifndef P31_PART28_READER_H
#define P31_PART28_READER_H

#include "base/array.h"
#include "base/map.h"
#include "base/sax.h"
#include "base/text.h"
#include "model/build.h"
#include "part28/binding.h"

#define P31_XML_NO_SLOT SIZE_MAX

/** The value of `pos` or `arraySize`. */
typedef struct p31_xml_indices {
    int32_t at[P31_XML_MAX_LEVELS];
    uint32_t count;
} p31_xml_indices;

/** A member of an aggregate whose element is still open. */
typedef struct p31_xml_member {
    p31_value value;
    p31_xml_indices position;
    uint32_t order; /* in the document; set only for sorting */
    bool is_row;    /* an inner aggregate, given whole */
} p31_xml_member;

/** A part of a complex instance whose element is still open. */
typedef struct p31_xml_part {
    const p31_entity_decl *entity;
    size_t first; /* in p31_xml_reader.values */
} p31_xml_part;

/** What the local name of an element or an XML attribute can mean in the schema. Any pointer may be NULL. */
typedef struct p31_xml_tag {
    const p31_entity_decl *entity; /* `Entity` or `Entity-value` */
    const p31_type *wrapped;       /* `Type`, `Type-wrapper`, or a wrapper of the base schema */
    const p31_name *attribute;     /* `Attribute` or `Owner.Attribute` */
    const p31_entity_decl *owner;
    bool is_complex; /* complexEntity */
    bool is_row;     /* `Seq-...` */
} p31_xml_tag;

/** The XML attributes that the binding gives a meaning to. A `value` is NULL when it is absent. */
typedef struct p31_xml_markup {
    p31_sax_attribute id, ref, type, entities, href;
    p31_xml_indices position, sizes;
    uint32_t extra_bits;
    bool nil;
    bool has_values; /* there are others too, which can only be EXPRESS attributes */
} p31_xml_markup;

typedef enum p31_xml_role {
    P31_XML_DOCUMENT,
    P31_XML_UOS,
    P31_XML_HEADER,
    P31_XML_HEADER_FIELD,
    P31_XML_ADDRESS,
    P31_XML_HEADER_LINE,
    P31_XML_INSTANCE,
    P31_XML_COMPLEX,
    P31_XML_PART,
    P31_XML_VALUE,
    P31_XML_LITERAL,
    P31_XML_LITERAL_INSTANCE,
    P31_XML_OUTLINE /* any element of the data, when there is no schema */
} p31_xml_role;

typedef struct p31_xml_frame {
    p31_xml_role role;
    uint32_t line;
    const char *name, *uri;
    /** Where the element's value goes in p31_xml_reader.values; with P31_XML_NO_SLOT it goes to the parent
     *  frame. */
    size_t slot;
    size_t first_value, first_member, first_part; /* the heights of the stacks when it opened */
    p31_xml_member result;
    bool has_result, has_children;

    /* An instance, or a part of one. */
    const p31_entity_decl *entity;
    uint64_t id;
    bool broken;
    /** An instance written inside another's inverse attribute leaves out this attribute, which refers to that
     *  one. */
    const p31_attribute *implied;
    uint64_t implied_id;

    /* A value. */
    const p31_type *type;
    const p31_type_decl *typed_as; /* the name that a select gives it */
    const p31_type *narrowed;      /* the attribute's type after redeclarations, or NULL */
    p31_xml_indices sizes;
    uint32_t extra_bits;
    uint32_t depth; /* of the lists and typed values around it */

    p31_xml_field field;
} p31_xml_frame;

/** The ids of instances. Those that are not one prefix and a number are given numbers that the document does
 *  not use. */
typedef struct p31_xml_ids {
    char prefix[16];
    size_t prefix_length; /* 0 until an id has been seen */
    bool surveyed;
    p31_map taken;
    uint64_t last_fresh;
    p31_dict renumbered; /* to an index in `names` */
    P31_ARRAY(struct p31_xml_named_id {
        const char *text;
        uint64_t id;
        uint32_t line;
        bool defined;
    })
    names;
} p31_xml_ids;

typedef struct p31_xml_reader {
    p31_sax sax;
    p31_sax_document document;
    p31_model *model;
    const p31_read_options *options;
    p31_report *report;
    size_t fault_count;

    const p31_schema *schema; /* NULL until the first instance, and after it if none is at hand */
    bool lacks_schema;
    const char *instance_uri; /* the namespace of the first instance */
    const char *named_schema; /* what the document calls its schema, or NULL */
    bool has_uos;

    p31_xml_frame frames[P31_XML_MAX_DEPTH];
    size_t depth;
    size_t skipped_depth; /* of elements that are being passed over */
    p31_text text;        /* since the last tag */
    p31_text scratch;
    P31_ARRAY(p31_value) values;
    P31_ARRAY(p31_xml_member) members;
    P31_ARRAY(p31_xml_part) parts;
    size_t gaps_left;

    p31_arena arena;
    p31_map tags;               /* from the parser's pointer to a name, to its p31_xml_tag */
    const p31_symbol **symbols; /* by entity index; filled as needed */
    p31_xml_ids ids;

    p31_value fields[P31_XML_FIELD_COUNT];
    P31_ARRAY(p31_entry) header_entities; /* from processing instructions */
} p31_xml_reader;

static inline bool p31_xml_is_space(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

/** A piece of text that is not NUL-terminated. */
typedef struct p31_xml_slice {
    const char *text;
    size_t length;
} p31_xml_slice;

/* ---- read.c ---- */

/** Reports an error in the innermost open instance, which will count as broken, and marks the model as
 *  damaged. */
void p31_xml_fault(p31_xml_reader *r, p31_finding_kind kind, const char *format, ...) P31_PRINTF(3, 4);

/** Stops the parse for lack of memory unless `allocated`, which it returns. */
bool p31_xml_check_memory(p31_xml_reader *r, bool allocated);

/** Opens a frame for the element. */
p31_xml_frame *p31_xml_push(p31_xml_reader *r, p31_xml_role role, const p31_sax_element *element);

/** Passes over the element that is starting, with all that it holds. */
void p31_xml_skip(p31_xml_reader *r);

/** The same, with a fault that says that the element does not belong in its parent. */
void p31_xml_reject(p31_xml_reader *r, const p31_sax_element *element);

/** Reports the text since the last tag, unless it is blank. */
void p31_xml_forbid_text(p31_xml_reader *r, const p31_xml_frame *frame);

/* ---- read_markup.c ---- */

/** NULL when memory runs out. */
const p31_xml_tag *p31_xml_tag_of(p31_xml_reader *r, const char *name);

/** Undoes `X-m-l`. NULL if the schema has no such name. */
const p31_name *p31_xml_find_name(const p31_schema *schema, p31_xml_slice text);
const p31_entity_decl *p31_xml_find_entity(const p31_schema *schema, p31_xml_slice text);

void p31_xml_read_markup(p31_xml_reader *r, const p31_sax_element *element, p31_xml_markup *markup);

/** Whether the XML attribute holds the value of an EXPRESS attribute, and is no markup. */
bool p31_xml_holds_value(const p31_sax_attribute *attribute);

p31_xml_slice p31_xml_trim(p31_xml_slice text);

/** Takes the first word off `rest`; its length is 0 when there is none. */
p31_xml_slice p31_xml_next_word(p31_xml_slice *rest);

/** How much of it a message shows, for "%.*s". */
int p31_xml_shown(p31_xml_slice text);

/* ---- read_ids.c ---- */

/** The number for the `id` (which may be absent) of an instance that is starting, or for a `ref`. */
uint64_t p31_xml_define_id(p31_xml_reader *r, const p31_sax_attribute *id);
uint64_t p31_xml_refer_to_id(p31_xml_reader *r, const p31_sax_attribute *ref);

/** Reports each renumbered id that is referred to but never defined. */
void p31_xml_finish_ids(p31_xml_reader *r);
void p31_xml_free_ids(p31_xml_ids *ids);

/* ---- read_header.c ---- */

void p31_xml_start_in_header(p31_xml_reader *r, p31_xml_frame *parent, const p31_sax_element *element);
void p31_xml_end_in_header(p31_xml_reader *r, p31_xml_frame *frame);

/** Handles the data of a processing instruction with our target. */
void p31_xml_read_instruction(p31_xml_reader *r, const char *data);

/** Gives the model its header entities, once the whole document has been read. */
void p31_xml_build_header(p31_xml_reader *r);

/* ---- read_instance.c ---- */

/** Starts an element that stands for an instance, or reports that its name is no entity's. */
void p31_xml_start_instance(p31_xml_reader *r, const p31_sax_element *element, const p31_xml_tag *tag,
                            const p31_xml_markup *markup);

/** Makes the frame of an attribute stand for an instance of `entity` written in its place. `element` may be
 *  NULL. */
void p31_xml_open_instance(p31_xml_reader *r, p31_xml_frame *frame, const p31_entity_decl *entity,
                           const p31_sax_element *element, const p31_xml_markup *markup);

/** A child of an instance or a part, and of a complex instance. */
void p31_xml_start_attribute(p31_xml_reader *r, p31_xml_frame *parent, const p31_sax_element *element);
void p31_xml_start_part(p31_xml_reader *r, const p31_xml_frame *parent, const p31_sax_element *element);

/** Adds the instance to the model, and makes a reference to it the frame's result. */
void p31_xml_end_instance(p31_xml_reader *r, p31_xml_frame *frame);

/* ---- read_value.c ---- */

/** Sets up a frame that has just been opened to hold a value of `type`. */
void p31_xml_open_value(p31_xml_reader *r, p31_xml_frame *frame, const p31_type *type,
                        const p31_xml_markup *markup);
void p31_xml_start_in_value(p31_xml_reader *r, p31_xml_frame *parent, const p31_sax_element *element);
void p31_xml_end_value(p31_xml_reader *r, p31_xml_frame *frame);

/** Hands the result of a frame that is closing to its slot or its parent. */
void p31_xml_deliver(p31_xml_reader *r, const p31_xml_frame *frame, p31_xml_frame *parent);

/* ---- read_outline.c ---- */

void p31_xml_start_outline(p31_xml_reader *r, const p31_xml_frame *parent, const p31_sax_element *element);
void p31_xml_end_outline(p31_xml_reader *r, const p31_xml_frame *frame);

/* ---- read_text.c ---- */

/** The value of frame->type that `text` spells; `$` after a fault. */
p31_value p31_xml_parse_text(p31_xml_reader *r, const p31_xml_frame *frame, p31_xml_slice text);

/* ---- read_aggregate.c ---- */

/** Takes the values from `base` up off their stack, as a list. */
p31_value p31_xml_take_list(p31_xml_reader *r, size_t base);

/** Takes the members from frame->first_member up off their stack, and arranges them in `levels` nested
 *  lists. */
p31_value p31_xml_build_aggregate(p31_xml_reader *r, const p31_xml_frame *frame, unsigned levels);

#endif
