/* What holds for all the functions alike. */
#include "any_call.h"
#include "api/core.h"
#include "coverage.h"
#include "support/heap.h"

#include <string.h>

UNPROVOKABLE(GATHER_ENT_GRP, 2, "a group takes entities of every type");
UNPROVOKABLE(SHIFT_DISPLACEMENT_ENT, 2, "an entity of every type can be shifted");
UNPROVOKABLE(REF_SYS_3_PNT, 201, "a reference system is no entity, and needs no memory");
UNPROVOKABLE(REF_SYS_2_DIR, 201, "as for REF_SYS_3_PNT");
UNPROVOKABLE(REF_SYS_2_DIR_XY, 201, "as for REF_SYS_3_PNT");
UNPROVOKABLE(REF_SYS_POSITION_RELATIVE, 201, "as for REF_SYS_3_PNT");
UNPROVOKABLE(REF_SYS_A2P, 201, "as for REF_SYS_3_PNT");

#define EACH_FUNCTION(f) for (p31_function f = 0; (f) < P31_FUNCTION_COUNT; (f)++)
#define EACH_ARGUMENT(a, call) \
    for (any_argument * (a) = (call).arguments; (a) < (call).arguments + (call).count; (a)++)

static p31_view *scene_for(p31_function function) {
    p31_view *view = test_view(power_for(function));
    set_scene(view);
    return view;
}

static bool is_inquiry(p31_function function) {
    return strncmp(p31_functions[function].name, "INQ_", 4) == 0;
}

static any_argument *argument_of(any_call *call, const char *type) {
    EACH_ARGUMENT(argument, *call)
    if (argument_is(argument, type))
        return argument;
    return NULL;
}

static bool refuses_some_type(p31_view *view, any_call call, int index) {
    for (p31_entity name = 1, last = view->tdb.last_name; name <= last; name++) {
        const uint64_t before = test_fingerprint(view);
        call.arguments[index].integers[0] = name;
        call_in_c(view, &call);
        const int number = view->error.pending.number;
        p31_view_clear_error(view);
        if (number == 2)
            return CHECK(test_fingerprint(view) == before);
    }
    return false;
}

TEST(every_function, refuses_unknown_names_and_wrong_types) {
    EACH_FUNCTION(function) {
        p31_view *view = scene_for(function);
        const any_call valid = valid_call(function);
        for (int i = 0; i < valid.count; i++)
            for (int unknown = -1; argument_is(&valid.arguments[i], "NAME") && unknown <= 1; unknown++) {
                any_call call = valid;
                call.arguments[i].integers[0] = unknown * INT32_MAX;
                FAILS(view, 1, CHECK(call_in_c(view, &call) == 0));
            }
        any_call listing = valid;
        if (argument_of(&listing, "NAMES")) {
            argument_of(&listing, "NAMES")->integers[0] = 0;
            argument_of(&listing, "INT")->integers[0] = 3;
            FAILS(view, 1, call_in_c(view, &listing));
        }
        for (int i = 0; i < valid.count; i++)
            if (strncmp(valid.arguments[i].type, "NAME", 4) == 0 &&
                refuses_some_type(scene_for(function), valid, i))
                test_cover(function, 2);
    }
}

TEST(every_function, is_refused_at_the_wrong_power) {
    EACH_FUNCTION(function)
    for (int power = 0; power <= 3; power++) {
        p31_view *view = test_view(power ? power : P31_POWER_NONE);
        any_call call = blank_call(function);
        if (power < p31_functions[function].least_power || power > p31_functions[function].greatest_power) {
            FAILS(view, 204, call_in_c(view, &call));
        } else {
            call_in_c(view, &call);
            CHECK(view->error.pending.number != 204);
        }
    }
}

TEST(every_function, checks_its_enumerations) {
    EACH_FUNCTION(function) {
        p31_view *view = scene_for(function);
        const any_call valid = valid_call(function);
        for (int i = 0; i < valid.count; i++)
            for (int bad = -1; bad <= 2; bad += 3) {
                any_call call = valid;
                call.arguments[i].integers[0] = bad;
                if (argument_is(&call.arguments[i], "KFIX"))
                    FAILS(view, 1001, call_in_c(view, &call));
                if (argument_is(&call.arguments[i], "KFIX") || argument_is(&call.arguments[i], "TRUTH"))
                    FAILS(view, 1001, CHECK(call_in_fortran(view, &call) == 0));
            }
    }
}

TEST(every_function, stops_at_the_capacities) {
    EACH_FUNCTION(function) {
        p31_view *view = scene_for(function);
        any_call call = valid_call(function);
        any_argument *kfix = argument_of(&call, "KFIX");
        view->capacity = (p31_capacities){view->tdb.count, P31_MAX_GROUPS, 0};
        if (kfix && strncmp(p31_functions[function].name, "DUP_", 4) == 0)
            call.arguments[0].integers[0] = 1; /* A placement, which can go to CAD. */
        if (function == P31_FN_UNION_SLD)      /* With a half space it would be error 130. */
            call.arguments[1] = call.arguments[0];
        for (int storage = P31_TDB; kfix && storage <= P31_CAD; storage++) {
            kfix->integers[0] = storage;
            FAILS(view, storage == P31_TDB ? 201 : 202, call_in_c(view, &call));
        }
        if (function == P31_FN_FSH_GEN || function == P31_FN_HSS_GEN || function == P31_FN_CREATE_GRP ||
            function == P31_FN_GATHER_ENT_GRP)
            FAILS(view, 201, call_in_c(view, &call));
    }
}

TEST(every_function, does_nothing_in_the_error_state_or_without_a_view) {
    EACH_FUNCTION(function) {
        p31_view *view = scene_for(function);
        p31_fix_ent(view, 0, NULL);
        const uint64_t before = test_fingerprint(view);
        any_call call = valid_call(function);
        any_argument *err = argument_of(&call, "ERR");
        CHECK(call_in_c(view, &call) == 0 && test_fingerprint(view) == before);
        CHECK_INT(view->error.pending.number, function == P31_FN_RESET_ERROR_STATE ? 0 : 5);
        CHECK(!err || !err->truth);
        CHECK(call_in_c(NULL, &call) == 0 && (!err || err->truth));
        CHECK(call_in_fortran(NULL, &call) == 0 && (!err || err->integers[0] == 1));
    }
}

TEST(every_function, allows_null_outputs) {
    EACH_FUNCTION(function) {
        p31_view *view = scene_for(function);
        any_call call = valid_call(function);
        call.null_outputs = true;
        call_in_c(view, &call);
        CHECK_INT(view->error.pending.number, 0);
    }
}

static void check_same_output(const any_argument *c, const any_argument *fortran) {
    if (argument_is(c, "OUT_TEXT")) {
        const size_t length = strlen(c->texts[0]);
        CHECK(strncmp(fortran->text, c->texts[0], length) == 0 &&
              strspn(fortran->text + length, " ") == TEXT_ROOM - length);
    } else if (argument_is(c, "OUT_TRUTH")) {
        CHECK_INT(fortran->integers[0], c->truth ? 0 : 1);
    } else if (argument_is(c, "OUT_SWITCH") || argument_is(c, "ERR")) {
        CHECK_INT(fortran->integers[0], c->truth ? 1 : 0);
    } else if (!strstr(c->type, "UNIT")) {
        CHECK(memcmp(c->integers, fortran->integers, sizeof c->integers) == 0);
        CHECK_NEAR(fortran->reals[0], c->reals[0], 0);
    }
}

TEST(every_function, is_the_same_in_fortran) {
    EACH_FUNCTION(function) {
        p31_view *first = scene_for(function), *second = scene_for(function);
        any_call c = valid_call(function), fortran = c;
        CHECK_NEAR(call_in_fortran(second, &fortran), call_in_c(first, &c), 0);
        CHECK_THAT(!p31_view_error(second), "%s", second->error.message);
        CHECK(second->function == function && second->tdb.count == first->tdb.count &&
              second->part->items.count == first->part->items.count);
        for (int i = 0; i < c.count; i++)
            check_same_output(&c.arguments[i], &fortran.arguments[i]);
    }
}

TEST(every_function, reports_a_fortran_string_that_is_too_short) {
    EACH_FUNCTION(function) {
        p31_view *view = scene_for(function);
        any_call call = valid_call(function);
        any_argument *text = argument_of(&call, "OUT_TEXT");
        if (!text || function == P31_FN_INQ_ERROR_STATE)
            continue;
        text->length = 2;
        if (is_inquiry(function)) {
            call_in_fortran(view, &call);
            CHECK(!p31_view_error(view) && argument_of(&call, "ERR")->integers[0] == 1);
        } else {
            FAILS(view, 1003, call_in_fortran(view, &call));
            CHECK(strncmp(text->text, function == P31_FN_RETRIEVE_TYPE_ENT ? "** " : "   ", 3) == 0);
        }
    }
}

/* With no room left in its arenas, the call has to allocate. */
static p31_status call_in_scene(void *context) {
    any_call call = *(const any_call *)context;
    p31_view *view = NULL;
    p31_status status = p31_view_create(&view, &(p31_view_options){.power = power_for(call.function)}, NULL);
    if (status != P31_OK)
        return status;
    set_scene(view);
    if (!test_allocation_failed()) {
        p31_arena_free(&view->scratch);
        view->part->shapes.room = 0;
        const uint64_t before = test_fingerprint(view);
        call_in_c(view, &call);
        if (p31_view_error(view) && CHECK(test_fingerprint(view) == before))
            test_cover(call.function, view->error.pending.number);
    }
    status = p31_view_status(view, NULL);
    p31_view_destroy(view);
    return status;
}

TEST(every_function, survives_each_failed_allocation) {
    EACH_FUNCTION(function) {
        any_call call = valid_call(function);
        test_fail_each_allocation(call_in_scene, &call);
    }
}
