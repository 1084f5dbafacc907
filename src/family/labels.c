#include "family/labels.h"

/* A length or an angle reaches the program in the view's unit, unless the parameter's own name has one. */
static const char *unit_as_read(const p31_feed *feed, size_t index, const char *parameter,
                                const char *stated) {
    const p31_table_column *column = &feed->table->columns.items[index];
    const p31_unit own = p31_quantity_split(p31_grid_at(feed->row, index).text).unit;
    const p31_dimension dimension = own.symbol ? own.dimension : column->unit.dimension;
    if (dimension == P31_DIMENSION_OTHER || !*feed->columns[index].number.text)
        return stated;
    if (column->heading.unit.symbol && p31_heading_matches(&column->heading, parameter) != P31_MATCH_LABEL)
        return column->heading.unit.symbol;
    return dimension == P31_DIMENSION_ANGLE  ? p31_angle_unit_name(feed->options.angle_unit)
           : feed->options.length_scale == 1 ? p31_length_unit_name(feed->options.length_unit)
                                             : NULL;
}

const p31_part_facts *p31_facts_of_row(p31_pool *pool, const p31_family *family, const p31_feed *feed) {
    const p31_part_facts *common = family->maker.export.facts;
    const p31_table *sizes = family->sizes;
    P31_ARRAY(p31_property_facts) all = {0};
    for (size_t i = 0; i < p31_view_parameter_count(feed->view); i++) {
        const char *name = p31_view_parameter(feed->view, i)->name;
        size_t index;
        if (p31_table_find_column(sizes, name, &index, NULL) != P31_OK || index == sizes->columns.count ||
            !feed->columns[index].is_used)
            continue;
        const p31_listed_column *column = &family->columns[index];
        P31_POOL_PUSH(pool, &all,
                      (p31_property_facts){.name = p31_pool_copy(pool, name),
                                           .label = column->label,
                                           .unit = unit_as_read(feed, index, name, column->unit),
                                           .id = column->id});
    }
    for (size_t i = 0; i < sizes->columns.count; i++) {
        const p31_listed_column *column = &family->columns[i];
        if (!feed->columns[i].is_used)
            P31_POOL_PUSH(
                pool, &all,
                (p31_property_facts){
                    .name = column->name, .label = column->label, .unit = column->unit, .id = column->id});
    }
    for (size_t i = 0; i < common->property_count; i++)
        P31_POOL_PUSH(pool, &all, common->properties[i]);
    p31_part_facts *facts = p31_pool_zero(pool, 1, sizeof *facts);
    if (facts) {
        *facts = *common;
        facts->properties = all.items;
        facts->property_count = all.count;
    }
    return facts;
}
