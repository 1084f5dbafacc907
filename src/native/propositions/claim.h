/** @file Checking what a derived element claims. A check reports only what it has shown to be false. */
#ifndef P31_NATIVE_PROPOSITIONS_CLAIM_H
#define P31_NATIVE_PROPOSITIONS_CLAIM_H

#include "derived/subject.h"
#include "native/propositions/propositions.h"

/** One figure of an element, before the element's sources. */
typedef struct p31_trial {
    p31_audit *audit;
    uint32_t node; /**< The element's api_set. */
    const p31_derivation *derivation;
    const p31_element *element;
    const p31_feature *figure;
    p31_subject *subject;
    bool refuted, objected;
} p31_trial;

/** Reports why the claim is false, after words for the figure such as "the point (1, 0)". It does nothing for
 *  a second fault, or once the subject's budget is spent. */
void p31_trial_refute(p31_trial *trial, const char *format, ...) P31_PRINTF(2, 3);

/** Warns, once for an element, that a true claim is not one that ISO/TS 10303-1130 makes with this type. */
void p31_trial_object(p31_trial *trial, const char *cause);

static inline const char *p31_trial_source(const p31_trial *trial, const p31_portion *source) {
    return p31_derivation_name(trial->derivation, source->set);
}

static inline p31_shown p31_show_angle(double radians) {
    return p31_show_number(radians * 180 / P31_PI);
}

typedef void p31_claim_check(p31_trial *trial);

/* claim_centre.c */
p31_claim_check p31_check_centre, p31_check_median;

/* claim_relation.c */
p31_claim_check p31_check_apex, p31_check_extension, p31_check_alignment, p31_check_contact,
    p31_check_intersection, p31_check_offset, p31_check_perpendicular, p31_check_tangent;

#endif
