/** @file Findings as JSON, and telling them to a listener. */
#ifndef P31_VALIDATE_FINDINGS_H
#define P31_VALIDATE_FINDINGS_H

#include "base/json.h"
#include "plib31/findings.h"

#include <stdarg.h>

/** Writes an object into the open array. */
void p31_json_finding(p31_json *json, const p31_finding *finding);

/** Writes the member `findings` of the open object. `plain` has the same findings in plain words, which
 * become their `summary`; or is NULL. */
void p31_json_findings(p31_json *json, const p31_report *report, const p31_report *plain);

/** Tells the listener a finding with a formatted message. */
void p31_tell(const p31_file_listener *listener, const char *place, p31_finding finding, const char *format,
              ...) P31_PRINTF(4, 5);

/** The same with a list of values. */
void p31_tellv(const p31_file_listener *listener, const char *place, p31_finding finding, const char *format,
               va_list values) P31_PRINTF(4, 0);

#endif
