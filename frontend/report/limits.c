// The error for each limit that elaboration can reach.
#include "frontend/report/limits.h"

#include "frontend/report/report.h"

void report_excess(Session *session, Span span, Excess excess) {
  switch (excess) {
  case TOO_DEEP:
    report_error(session, span, "this is nested too deeply: the limit is %d levels",
                 LIMIT_SYNTAX_DEPTH);
    report_help(session, "each operator in a chain counts as a level; name some parts of it");
    break;
  case TOO_MANY_STEPS:
    report_error(session, span, "checking this program takes too many steps");
    report_note(session,
                "expanding aliases and default patterns, inferring type arguments and searching "
                "nested `open`s may add at most %d steps",
                LIMIT_REPEATED_STEPS);
    break;
  case TOO_LARGE_A_TYPE:
    report_error(session, span,
                 "this type is too large: written out in full, it has more than %d parts",
                 LIMIT_TYPE_SIZE);
    break;
  case TOO_MANY_TYPE_VARIABLES:
    report_error(session, span, "too many type variables are in scope: the limit is %d",
                 LIMIT_TYPE_VARIABLES);
    break;
  case TOO_MANY_DEFINITIONS:
    report_error(session, span, "too many definitions: the limit is %d", LIMIT_DEFINITIONS);
    break;
  case TOO_MANY_LIBRARIES:
    report_error(session, span, "libraries open each other too deeply: the limit is %d levels",
                 LIMIT_LIBRARY_DEPTH);
    break;
  }
}
