/** @file The state of a view: the interface's tables (clause 8) and the temporary database. */
#ifndef P31_API_SESSION_H
#define P31_API_SESSION_H

#include "api/tdb.h"
#include "api/view.h"

typedef enum p31_function {
#define FUNCTION(upper, ...) P31_FN_##upper,
#include "api/functions.def"
#undef FUNCTION
    P31_FUNCTION_COUNT
} p31_function;

extern const p31_function_info p31_functions[P31_FUNCTION_COUNT];

/** The capacities that Inq_Interface_Dimension reports. */
enum {
    P31_MAX_ENTITIES = 10000000,
    P31_MAX_POLYLINE_POINTS = 1000000,
    P31_MAX_CONTOUR_MEMBERS = 1000000,
    P31_MAX_HOLES = 100000,
    P31_MAX_GROUPS = 1000000,
    P31_MAX_GROUP_DEPTH = 10000,
    P31_MAX_SET_DEPTH = 1000,
    P31_MAX_STRING = 4096
};

/** The capacities of one view, which start as those above. */
typedef struct p31_capacities {
    size_t entities, groups, sent;
} p31_capacities;

enum { P31_CAUSE_MAX = 512 };

typedef struct p31_error_state {
    p31_interface_error pending; /**< Its number is 0 outside the error state. */
    bool out_of_memory;
    size_t reset_count;
    P31_ARRAY(const p31_interface_error *) reset;
    char cause[P31_CAUSE_MAX];
    char message[P31_CAUSE_MAX + 192];
    uint32_t place, first_reset_place; /**< Of the pending error and the first that was cleared, as the
                                          locator marked them. */
} p31_error_state;

typedef struct p31_parameter_slot {
    p31_parameter shown;
    const char *number_text; /**< What a number is read from, or NULL. */
    bool given, asked;
} p31_parameter_slot;

/** A hatching width has two names, and a program gets back the one that it gave. */
typedef struct p31_spelt_width {
    p31_hatch_width value;
    bool by_annex_name;
} p31_spelt_width;

/** What the Set_ functions set. */
typedef struct p31_modal_styles {
    const p31_style *styles[P31_STYLE_KINDS];
    p31_spelt_width hatch_width;
    p31_hatch_font hatch_font;
    p31_aspect aspect;
    double level;
    bool involved; /**< In hidden-line removal. */
} p31_modal_styles;

/** Sizes in the part's arena of shapes, by which the view decides when to drop those that nothing uses. */
typedef struct p31_waste {
    size_t at_entry, at_clearing; /**< When the last call began, and at the last Clear_TDB. */
    size_t suspected;             /**< What may have fallen out of use. */
} p31_waste;

struct p31_view {
    p31_part *part;
    p31_function function; /**< The one that was entered last. */
    bool hidden_line_off;
    bool finished;
    p31_frame reference;
    p31_modal_styles modal;
    uint32_t open_set;
    size_t set_depth;
    p31_capacities capacity;
    p31_tdb tdb;
    p31_arena scratch; /**< Lasts until the call ends. */
    p31_waste waste;
    P31_ARRAY(p31_parameter_slot) parameters;
    P31_ARRAY(size_t) asked;  /**< Indexes of parameters, in the order in which the program asked for them. */
    p31_dict parameter_names; /**< From the name in upper case to the index. */
    struct p31_parameter_source *source; /**< Of those that have not been given, or NULL. */
    p31_error_state error;
    void (*on_entry)(const p31_view *view); /**< Lets a test see the state in which each call begins. */
};

/** Whether hidden-line removal is on, which it is in a 2D view. */
static inline bool p31_view_hides_lines(const p31_view *view) {
    return view->part->power == 1 && !view->hidden_line_off;
}

/** The bytes of the part's shapes. */
static inline size_t p31_view_shape_bytes(const p31_view *view) {
    return p31_arena_size(&view->part->shapes) - view->part->shapes.room;
}

/** Notes that as much as this call has kept so far has fallen out of use. */
static inline void p31_view_note_waste(p31_view *view) {
    view->waste.suspected += p31_view_shape_bytes(view) - view->waste.at_entry;
    view->waste.at_entry = p31_view_shape_bytes(view);
}

/** Moves the shapes that are in use to a new arena, if that is likely to save much. No call may be under
 *  way. */
void p31_view_collect(p31_view *view);

/** p31_set_error in the name of any function. */
void p31_view_raise(p31_view *view, const char *function, int number, const char *cause);

/** Leaves the error state, and records the error as one that was reset. */
void p31_view_clear_error(p31_view *view);

/** P31_E_INPUT with a message if a parameter is missing or malformed. */
p31_status p31_view_check_parameters(const p31_view *view, p31_error *error);

/** Gives the part its parameters. False when memory runs out. */
bool p31_view_record_parameters(p31_view *view);

/** `text` if it is UTF-8, and otherwise a copy in which each stray byte is read as Latin-1; NULL without
 *  memory. */
const char *p31_as_utf8(p31_arena *arena, const char *text);

#endif
