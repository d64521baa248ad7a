/* What the tool adds to the library's diagnosis, and why a result is empty. */
#ifndef ANALYSER_REPORT_FINDINGS_H
#define ANALYSER_REPORT_FINDINGS_H

#include "analyser/report/report.h"

enum { MAX_FINDINGS = 2 };

/* Their ids; NULL past the last. */
const char *finding_id_at(size_t index);

/* Each writes one entry or none, and returns how many. */
size_t find_nothing_understood(ht162x_severity severity, ht162x_diagnostic *entry);
size_t find_reversed_nibbles(const ht162x_state *report, uint64_t time_ns,
                             ht162x_diagnostic *entry);

/* Why the report's picture shows nothing, in sentences; NULL if it shows something. */
const char *reason_for_blank(const ht162x_state *report);
/* NULL if the diagnosis has no such entry. */
const ht162x_diagnostic *report_diagnostic(const ht162x_state *report, const char *id);

#endif
