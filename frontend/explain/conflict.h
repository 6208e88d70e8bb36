// Messages for two types that are not disjoint.
#ifndef CPC_FRONTEND_CONFLICT_H
#define CPC_FRONTEND_CONFLICT_H

#include "frontend/names/elaborator.h"

// What is being merged, which decides the ways out of a conflict.
typedef enum MergeContext {
  MERGING_OPERANDS,
  MERGING_FIELDS,
  MERGING_INHERITED,
  MERGING_RENAMED,
} MergeContext;

// Two of the terms in the merge at `span` overlap.
void explain_conflict(Elaborator *elaborator, Span span, const Term *earlier, const Term *later,
                      MergeContext context);

// If the only error since the mark is a conflict in this very merge, which is an element or an
// argument, then its commas were probably meant to separate several of those.
void blame_commas(Elaborator *elaborator, ReportMark mark, const Expression *merge,
                  bool is_element);

// A type argument of `callee` is not disjoint from the constraint of `forall`.
void explain_constraint(Elaborator *elaborator, Span span, const Expression *callee,
                        const Type *argument, const Type *forall);

// A difference does not exist, because of this part of the type.
void explain_obstacle(Elaborator *elaborator, Span span, const Type *removed, const Type *obstacle);

#endif
