/* Creating entities, and giving them new shapes. */
#include "api/core.h"

bool p31_make_room(p31_view *view, size_t entities, size_t groups, size_t sent) {
    p31_tdb *tdb = &view->tdb;
    p31_items *items = &view->part->items;
    if (tdb->count + entities > view->capacity.entities)
        return p31_raise(view, 201, "it holds at most %zu entities; Fix_Ent and Clear_TDB make room",
                         view->capacity.entities);
    if ((size_t)tdb->last_name + entities > INT32_MAX)
        return p31_raise(view, 201, "all %d entity names have been used", INT32_MAX);
    if (tdb->group_count + groups > view->capacity.groups)
        return p31_raise(view, 208, "the temporary database holds at most %zu groups", view->capacity.groups);
    if (items->count + sent > view->capacity.sent)
        return p31_raise(view, 202, "a view holds at most %zu entities", view->capacity.sent);
    if ((entities > 0 && !p31_tdb_reserve(tdb, entities)) ||
        (sent > 0 && !P31_RESERVE(items, items->count + sent)))
        return p31_raise_memory(view);
    return true;
}

p31_entity p31_store(p31_view *view, const p31_shape *shape, const p31_look *look, p31_storage kfix) {
    if (kfix == P31_TDB) {
        p31_tdb_add(&view->tdb, shape, look, p31_tdb_open_group(&view->tdb));
        return view->tdb.last_name;
    }
    p31_item item = {.shape = shape, .look = *look, .set = view->open_set};
    /* The standard leaves points out of hidden-line removal. */
    if (shape->kind == P31_SHAPE_POINT)
        item.look = (p31_look){.style = look->style};
    item.virtually_sent = item.look.aspect != P31_ASPECT_NONE;
    view->part->items.items[view->part->items.count++] = item;
    return P31_UNKNOWN_ENTITY;
}

static p31_look current_look(const p31_view *view, const p31_shape *shape) {
    const p31_modal_styles *modal = &view->modal;
    const p31_style_kind kind = p31_shape_style_kind(shape);
    if (kind == P31_STYLE_KINDS)
        return (p31_look){0};
    p31_look look = {.style = modal->styles[kind]};
    if (p31_shape_is_solid(shape))
        look.edges = modal->styles[P31_STYLE_CURVE];
    if (p31_view_hides_lines(view) && modal->involved) {
        look.aspect = modal->aspect;
        look.level = modal->level;
    }
    return look;
}

const p31_shape *p31_keep_named(p31_view *view, const p31_shape *shape, p31_entity name) {
    p31_shape *kept = (p31_shape *)p31_part_keep(view->part, shape);
    if (!kept) {
        p31_set_memory_error(view);
        return NULL;
    }
    kept->entity = name;
    /* Only what the solid module evaluates can fail after its call has returned. */
    if (kept->place == 0 && (p31_shape_is_solid(kept) || kept->kind == P31_SHAPE_SURFACE))
        kept->place = p31_locator_mark(&view->part->locator);
    return kept;
}

const p31_shape *p31_keep(p31_view *view, const p31_shape *shape) {
    return p31_keep_named(view, shape, 0);
}

/* Does all of a creation that can fail. */
static const p31_shape *prepare(p31_view *view, const p31_shape *shape, p31_storage kfix) {
    if (!p31_make_room(view, kfix == P31_TDB, 0, kfix == P31_CAD))
        return NULL;
    return p31_keep_named(view, shape, kfix == P31_TDB ? view->tdb.last_name + 1 : 0);
}

static p31_entity commit(p31_view *view, const p31_shape *kept, p31_storage kfix) {
    const p31_look look = current_look(view, kept);
    return p31_store(view, kept, &look, kfix);
}

p31_entity p31_create(p31_view *view, const p31_shape *shape, p31_storage kfix) {
    const p31_shape *kept = prepare(view, shape, kfix);
    return kept ? commit(view, kept, kfix) : 0;
}

static void adopt(p31_view *view, const p31_shape *kept) {
    p31_record_of(view, kept->entity)->shape = kept;
    p31_view_note_waste(view);
}

bool p31_replace(p31_view *view, p31_entity name, const p31_shape *shape) {
    const p31_shape *kept = p31_keep_named(view, shape, name);
    if (kept)
        adopt(view, kept);
    return kept != NULL;
}

p31_entity p31_create_replacing(p31_view *view, const p31_shape *shape, p31_storage kfix,
                                const p31_replacement *replacements, size_t count) {
    const p31_shape **replaced = p31_arena_alloc(&view->scratch, count * sizeof(const p31_shape *));
    if (!replaced)
        return p31_raise_memory(view);
    for (size_t i = 0; i < count; i++) {
        replaced[i] = p31_keep_named(view, &replacements[i].shape, replacements[i].name);
        if (!replaced[i])
            return 0;
    }
    const p31_shape *kept = prepare(view, shape, kfix);
    if (!kept)
        return 0;
    for (size_t i = 0; i < count; i++)
        adopt(view, replaced[i]);
    return commit(view, kept, kfix);
}
