/* What the checks of the informal propositions share. propositions.c has the table of them all. */
#ifndef P31_NATIVE_PROPOSITIONS_PROPOSITIONS_H
#define P31_NATIVE_PROPOSITIONS_PROPOSITIONS_H

#include "base/map.h"
#include "base/report.h"
#include "native/read/curve.h"

typedef struct p31_audit {
    p31_source source; /* a check just returns on a fault; its caller reports and clears it */
    p31_report *report;
    p31_route path; /* empty at the start of each check */
    unsigned char
        *marks;       /* one for each instance, zero at first, for the check of the instance's own entity */
    int dimension;    /* that of every geometric context, or 0 if they differ */
    bool sets_listed; /* whether the next two are filled */
    p31_dict set_names;
    p31_map set_members;
    bool has_errors;   /* whether p31_audit_report has been called */
    bool has_elements; /* whether a set declares a derived element */
} p31_audit;

/** An error of `node` against `rule`, still without its message. */
p31_finding p31_audit_finding(const p31_audit *audit, uint32_t node, const char *rule);

/** Reports that `node` breaks `rule`. */
void p31_audit_report(p31_audit *audit, uint32_t node, const char *rule, const char *format, ...)
    P31_PRINTF(4, 5);

/** Text for a message, which lasts to the end of the full expression. Numbers have nine digits at most. */
typedef struct p31_shown {
    char text[3 * P31_REAL_MAX + 8];
} p31_shown;
p31_shown p31_show_number(double value);
p31_shown p31_show_place(const p31_audit *audit, p31_vec3 place);

typedef void p31_audit_check(p31_audit *audit, uint32_t node);

/* curves.c */
p31_audit_check p31_audit_trimmed_curve, p31_audit_polyline, p31_audit_composite_curve,
    p31_audit_surface_curve, p31_audit_curve_on_surface;

/** The first fault of the curve `node`, whose pieces are `loop`; it is looked for only once. False if memory
 *  runs out. */
bool p31_audit_loop_fault(p31_audit *audit, uint32_t node, const p31_loop *loop, p31_loop_fault *fault);

/* areas.c */
p31_audit_check p31_audit_fill_area, p31_audit_bounded_surface, p31_audit_curve_bounded_surface;

/* solids.c */
p31_audit_check p31_audit_cone, p31_audit_revolution, p31_audit_boolean;

/* derived_audit.c */
p31_audit_check p31_audit_set_name;

/** Checks the declarations of the view's derived elements, and their claims too if `measurable`. */
void p31_audit_elements(p31_audit *audit, bool measurable);

/* styles.c */
p31_audit_check p31_audit_style_assignment, p31_audit_styled_item, p31_audit_sent_style;

#endif
