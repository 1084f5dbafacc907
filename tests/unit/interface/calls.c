#include "calls.h"

#include "coverage.h"

#include <stdlib.h>
#include <string.h>

enum { VIEWS_KEPT = 8 };
static p31_view *views[VIEWS_KEPT];
static size_t views_made;

static void destroy_views(void) {
    for (size_t i = 0; i < VIEWS_KEPT; i++)
        p31_view_destroy(views[i]);
}

p31_view *test_view_with(const p31_view_options *options) {
    if (views_made == 0)
        atexit(destroy_views);
    p31_view **view = &views[views_made++ % VIEWS_KEPT];
    p31_view_destroy(*view);
    REQUIRE(p31_view_create(view, options, NULL) == P31_OK);
    return *view;
}

p31_view *test_view(int power) {
    return test_view_with(&(p31_view_options){.power = power});
}

const p31_shape *test_shape(const p31_view *view, p31_entity name) {
    const p31_slot slot = p31_tdb_find(&view->tdb, name);
    REQUIRE(slot != 0 && p31_tdb_at(&view->tdb, slot)->shape != NULL);
    return p31_tdb_at(&view->tdb, slot)->shape;
}

static uint64_t with_look(uint64_t hash, const p31_look *look) {
    hash = p31_hash_next(p31_hash_next(hash, (uintptr_t)look->style), (uintptr_t)look->edges);
    return p31_hash_next(p31_hash_next(hash, look->aspect), p31_hash_bytes(&look->level, sizeof look->level));
}

uint64_t test_fingerprint(const p31_view *view) {
    const p31_modal_styles *modal = &view->modal;
    const uint64_t facts[] = {view->part->items.count,
                              view->part->sets.count,
                              view->open_set,
                              view->set_depth,
                              view->tdb.count,
                              (uint64_t)view->tdb.last_name,
                              view->tdb.open_groups.count,
                              modal->hatch_width.value,
                              modal->hatch_width.by_annex_name,
                              modal->hatch_font,
                              modal->involved,
                              p31_hash_bytes(modal->styles, sizeof modal->styles),
                              p31_hash_bytes(&view->reference, sizeof view->reference)};
    uint64_t hash = with_look(p31_hash_bytes(facts, sizeof facts),
                              &(p31_look){.level = modal->level, .aspect = modal->aspect});
    for (size_t slot = 1; slot < view->tdb.records.count; slot++) {
        const p31_tdb_record *record = &view->tdb.records.items[slot];
        const uint64_t links[] = {(uintptr_t)record->shape, record->group, record->next, record->open,
                                  record->marked};
        hash = with_look(p31_hash_next(hash, p31_hash_bytes(links, sizeof links)), &record->look);
    }
    return hash;
}

void test_succeeded(p31_view *view, const char *file, int line) {
    const p31_interface_error *error = p31_view_error(view);
    if (test_check(!error, file, line, "%s", error ? error->message : ""))
        test_cover(view->function, 0);
    p31_view_clear_error(view);
}

p31_entity test_gave(p31_view *view, p31_entity name, const char *file, int line) {
    test_succeeded(view, file, line);
    test_check(name != 0, file, line, "the call gave no entity");
    return name;
}

static uint64_t at_last_entry;

static void take_fingerprint(const p31_view *view) {
    at_last_entry = test_fingerprint(view);
}

void test_watch(p31_view *view) {
    view->on_entry = take_fingerprint;
    take_fingerprint(view);
}

void test_failed(p31_view *view, int number, const char *file, int line) {
    const p31_interface_error *error = p31_view_error(view);
    view->on_entry = NULL;
    if (test_check(error && error->number == number, file, line, "expected error %d, got %s", number,
                   error ? error->message : "none") &&
        error)
        test_cover((p31_function)(p31_function_find(error->function) - p31_functions), number);
    test_check(!error || test_fingerprint(view) == at_last_entry, file, line,
               "the failed call changed the view");
    p31_view_clear_error(view);
}
