// Warnings: programs that are right by the rules, but unlikely to mean what their author did. Each
// says what will happen, and how to get what was meant.
#ifndef CPC_FRONTEND_WARNINGS_H
#define CPC_FRONTEND_WARNINGS_H

#include "frontend/names/elaborator.h"

// These are told of forms as they are elaborated.

// `branch` is an `else` branch or the last case, which reach as far right as they can.
void warn_of_swallowed_sequence(Elaborator *elaborator, const Expression *branch,
                                const char *branch_name);

// `element` is the only one of its array. `wanted` may be NULL.
void warn_of_merged_element(Elaborator *elaborator, const Expression *element, const Term *term,
                            const Type *wanted);

// Of a switch whose cases are all types, as `written`.
void warn_of_impossible_cases(Elaborator *elaborator, const Type *subject, Types cases,
                              Cases written);

// `span` is that of the union's right side.
void warn_of_hidden_member(Elaborator *elaborator, const Type *union_type, Span span);

// `meaning` is what a use of the name has turned out to mean, and may be NULL.
void warn_of_standard_namesake(Elaborator *elaborator, Name name, const Binding *meaning);

// Ends a text. It warns of the effects in its definitions and in the result, which may be NULL, and
// does to all the warnings since the mark what the session's options say.
void finish_warnings(Elaborator *elaborator, ReportMark mark, Term *result);

#endif
