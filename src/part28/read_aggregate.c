/* From the members of an aggregate, as a document lists them, to nested lists. Members come in order or with
 * `pos`; a nested aggregate comes as rows, or flattened with either `pos` or `arraySize` to tell where its
 * rows end. */
#include "part28/reader.h"

typedef struct builder {
    p31_xml_reader *r;
    const p31_xml_frame *frame;
    unsigned levels;
} builder;

static const p31_type *inner_level(const p31_type *aggregate) {
    return p31_type_base(aggregate->element);
}

/* Some writers of ifcXML give all members the same pos. They then keep the order of the document. */
static int compare_positions(const void *left, const void *right) {
    const p31_xml_member *a = left;
    const p31_xml_member *b = right;
    for (uint32_t i = 0; i < a->position.count && i < b->position.count; i++)
        if (a->position.at[i] != b->position.at[i])
            return a->position.at[i] < b->position.at[i] ? -1 : 1;
    if (a->position.count != b->position.count)
        return a->position.count < b->position.count ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static bool fail(const builder *b, const char *cause) {
    p31_xml_fault(b->r, P31_FINDING_SYNTAX, "%s: %s", b->frame->name, cause);
    return false;
}

static void sort_by_position(const builder *b, p31_xml_member *members, size_t count) {
    bool sorted = true;
    for (size_t i = 0; i < count; i++) {
        if (members[i].position.count == 0) { /* it follows the one before */
            int32_t previous = i > 0 ? members[i - 1].position.at[0]
                                     : (int32_t)p31_xml_first_index(p31_type_base(b->frame->type)) - 1;
            members[i].position = (p31_xml_indices){{previous < INT32_MAX ? previous + 1 : previous}, 1};
        }
        members[i].order = (uint32_t)i;
        sorted &= i == 0 || compare_positions(&members[i - 1], &members[i]) < 0;
    }
    if (!sorted)
        p31_sort(members, count, sizeof *members, compare_positions);
}

/* The length of every list at this level, or -1 if neither arraySize nor the bounds fix it. */
static int64_t stated_size(const builder *b, const p31_type *aggregate, unsigned level) {
    if (level < b->frame->sizes.count && (b->frame->sizes.count > 1 || b->levels == 1 || aggregate->optional))
        return b->frame->sizes.at[level];
    const p31_bound *low = &aggregate->low;
    const p31_bound *high = &aggregate->high;
    if (low->kind != P31_BOUND_FIXED || high->kind != P31_BOUND_FIXED || low->value < INT32_MIN ||
        high->value > INT32_MAX || high->value < low->value)
        return -1;
    if (aggregate->kind == P31_TYPE_ARRAY)
        return high->value - low->value + 1;
    return low->value == high->value ? high->value : -1;
}

/* Gives members that were flattened row by row the position that this implies. */
static bool unflatten(const builder *b, p31_xml_member *members, size_t count) {
    const p31_type *types[P31_XML_MAX_LEVELS] = {p31_type_base(b->frame->type)};
    int64_t sizes[P31_XML_MAX_LEVELS] = {0};
    size_t rows = count;
    if (b->levels > P31_XML_MAX_LEVELS)
        return fail(b, "an aggregate this deep must be written as rows");
    for (unsigned level = 1; level < b->levels; level++) {
        types[level] = inner_level(types[level - 1]);
        sizes[level] = stated_size(b, types[level], level);
        if (sizes[level] < 0)
            return fail(
                b,
                "a nested aggregate needs exp:arraySize, or pos on its members, to tell where its rows end");
        if (sizes[level] == 0 || rows % (size_t)sizes[level] != 0)
            return fail(b, "the members do not fill whole rows");
        rows /= (size_t)sizes[level];
    }
    if (rows > INT32_MAX / 2 || (b->frame->sizes.count > 1 && rows != (size_t)b->frame->sizes.at[0]))
        return fail(b, "the number of members is not what exp:arraySize says");
    sizes[0] = (int64_t)rows;
    for (size_t i = 0; i < count; i++) {
        size_t rest = i;
        members[i].position.count = b->levels;
        for (unsigned level = b->levels; level-- > 0 && sizes[level] > 0; rest /= (size_t)sizes[level])
            members[i].position.at[level] =
                (int32_t)((int64_t)(rest % (size_t)sizes[level]) + p31_xml_first_index(types[level]));
    }
    return true;
}

/* Gives every member a position, with an index for each level above it, and puts them in that order. */
static bool place_members(const builder *b, p31_xml_member *members, size_t count) {
    bool linear = true;
    bool has_rows = false;
    for (size_t i = 0; i < count; i++) {
        linear &= members[i].position.count <= 1;
        has_rows |= members[i].is_row;
    }
    sort_by_position(b, members, count);
    if (linear && !has_rows && b->levels > 1 && count > 0)
        return unflatten(b, members, count);
    for (size_t i = 0; i < count; i++)
        if (members[i].position.count != (members[i].is_row ? 1 : b->levels))
            return fail(b, "a member's pos does not have an index for each level");
    return true;
}

/* Pushes `$` until the list that starts at `base` has `length` members. */
static bool fill_gap(const builder *b, size_t base, int64_t length) {
    p31_xml_reader *r = b->r;
    int64_t missing = length - (int64_t)(r->values.count - base);
    if (missing > 0 && (uint64_t)missing > r->gaps_left) {
        p31_sax_stop(&r->sax, P31_E_LIMIT,
                     "the arrays have more unset members than a document of this size may imply");
        return false;
    }
    for (; missing > 0; missing--, r->gaps_left--)
        if (!p31_xml_check_memory(r, P31_PUSH(&r->values, P31_UNSET)))
            return false;
    return true;
}

p31_value p31_xml_take_list(p31_xml_reader *r, size_t base) {
    size_t count = r->values.count - base;
    r->values.count = base;
    return p31_build_list(r->model, count ? r->values.items + base : NULL, count);
}

/* The members agree in every index before `level`. */
static p31_value build_level(const builder *b, const p31_type *aggregate, unsigned level,
                             const p31_xml_member *members, size_t count) {
    p31_xml_reader *r = b->r;
    size_t base = r->values.count;
    int64_t first_index = p31_xml_first_index(aggregate);
    if (count > 0 && members[0].position.at[level] == 0 && first_index > 0) /* ifcXML counts from 0 */
        first_index = 0;
    bool going = true;
    for (size_t i = 0, end = 0; i < count && going; i = end) {
        int32_t index = members[i].position.at[level];
        bool whole = members[i].position.count == level + 1;
        for (end = i + 1; !whole && end < count && members[end].position.at[level] == index;)
            end++;
        if (aggregate->optional && i > 0 && members[i - 1].position.at[level] == index)
            going = fail(b, "two members have the same pos");
        else if (aggregate->optional)
            going = index >= first_index ? fill_gap(b, base, index - first_index)
                                         : fail(b, "a pos is below the array's lower bound");
        p31_value value = whole ? members[i].value
                                : build_level(b, inner_level(aggregate), level + 1, members + i, end - i);
        going = going && p31_xml_check_memory(r, P31_PUSH(&r->values, value));
    }
    if (aggregate->optional && going)
        fill_gap(b, base, stated_size(b, aggregate, level));
    return p31_xml_take_list(r, base);
}

static bool is_plain_sequence(const builder *b, const p31_xml_member *members, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (members[i].position.count > 0)
            return false;
    return b->levels == 1 && !p31_type_base(b->frame->type)->optional;
}

static p31_value build_sequence(p31_xml_reader *r, const p31_xml_member *members, size_t count) {
    size_t base = r->values.count;
    if (!P31_RESERVE(&r->values, base + count + 1)) {
        p31_xml_check_memory(r, false);
        return P31_UNSET;
    }
    for (size_t i = 0; i < count; i++)
        r->values.items[r->values.count++] = members[i].value;
    return p31_xml_take_list(r, base);
}

p31_value p31_xml_build_aggregate(p31_xml_reader *r, const p31_xml_frame *frame, unsigned levels) {
    const builder b = {r, frame, levels};
    size_t count = r->members.count - frame->first_member;
    p31_xml_member *members = count ? r->members.items + frame->first_member : NULL;
    r->members.count = frame->first_member;
    if (frame->depth + (count ? levels : 1) > P31_MAX_VALUE_DEPTH) {
        p31_sax_stop(&r->sax, P31_E_LIMIT, "a value is nested more than %d deep", P31_MAX_VALUE_DEPTH);
        return P31_UNSET;
    }
    if (is_plain_sequence(&b, members, count))
        return build_sequence(r, members, count);
    return place_members(&b, members, count) ? build_level(&b, p31_type_base(frame->type), 0, members, count)
                                             : P31_UNSET;
}
