/** @file Findings: what reading and checking have to say about a file. */
#ifndef PLIB31_REPORT_H
#define PLIB31_REPORT_H

#include "base.h"

P31_BEGIN_DECLS

typedef enum p31_severity {
    P31_SEVERITY_ERROR,
    P31_SEVERITY_WARNING,
    P31_SEVERITY_NOTE /**< A departure that harms no import. Only an inspection gives notes. */
} p31_severity;

typedef enum p31_finding_kind {
    P31_FINDING_SYNTAX,     /**< The encoding is broken or unusual. */
    P31_FINDING_STRUCTURE,  /**< An instance does not have the form that its entity declares. */
    P31_FINDING_WHERE,      /**< A WHERE rule of an entity or type is false. */
    P31_FINDING_UNIQUE,     /**< A UNIQUE rule is broken. */
    P31_FINDING_INVERSE,    /**< An INVERSE attribute has too few or too many members. */
    P31_FINDING_GLOBAL,     /**< A global rule is false. */
    P31_FINDING_GEOMETRY,   /**< An informal proposition does not hold. */
    P31_FINDING_UNEVALUATED /**< A rule could not be evaluated, so nothing is known of it. */
} p31_finding_kind;

enum { P31_FINDING_KIND_COUNT = P31_FINDING_UNEVALUATED + 1 };

typedef struct p31_finding {
    p31_severity severity;
    p31_finding_kind kind;
    const char *rule;    /**< `declaration.label` in the schema's spelling, or NULL. */
    bool has_instance;   /**< False when the finding is about no one instance. */
    uint64_t instance;   /**< The instance's id in the file. */
    uint64_t line;       /**< Counted from 1; 0 when there is no line. */
    const char *message; /**< The cause, without the place or the rule's name. */
} p31_finding;

/** A list of findings. One thread uses it at a time. */
typedef struct p31_report p31_report;

/** Returns an empty report, or NULL when memory runs out. */
P31_API p31_report *p31_report_create(void);

/** Frees a report and its findings. NULL is allowed. */
P31_API void p31_report_destroy(p31_report *report);

/** Forgets every finding. */
P31_API void p31_report_clear(p31_report *report);

P31_API size_t p31_report_count(const p31_report *report);

/** The number of findings whose severity is P31_SEVERITY_ERROR. */
P31_API size_t p31_report_error_count(const p31_report *report);

/** The finding at `index`, or NULL past the end. It is valid until the report changes. */
P31_API const p31_finding *p31_report_at(const p31_report *report, size_t index);

/** The name that JSON output uses: "syntax", "structure" and so on. */
P31_API const char *p31_finding_kind_name(p31_finding_kind kind);

/** "error", "warning" or "note". */
P31_API const char *p31_severity_name(p31_severity severity);

P31_END_DECLS

#endif
