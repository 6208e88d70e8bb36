// The forms of expressions that have a file of their own. expression.c dispatches to them.
#ifndef CPC_FRONTEND_FORMS_H
#define CPC_FRONTEND_FORMS_H

#include "frontend/names/elaborator.h"

// operator.c

Term *elaborate_primitive(Elaborator *elaborator, const Expression *expression, Expected expected);

// function.c

// With no parameters, this is just the body.
Term *elaborate_function(Elaborator *elaborator, Span span, const Function *function,
                         const Type *expected);

// The type may be known even if the value has an error.
typedef struct Defined {
  Term *value;
  const Type *type;
} Defined;
Defined elaborate_definition(Elaborator *elaborator, const Definition *definition);

// call.c

// A name or a constructor, with or without arguments, or anything else with arguments.
Term *elaborate_call(Elaborator *elaborator, const Expression *expression, const Type *expected);

// `library.name`, which picks one standard library's definition.
Term *elaborate_qualified(Elaborator *elaborator, const Expression *expression,
                          const Library *library);

// record.c

Term *elaborate_record(Elaborator *elaborator, const Expression *expression, Expected expected);
Term *elaborate_field(Elaborator *elaborator, const FieldSyntax *field, Expected expected);
Term *elaborate_update(Elaborator *elaborator, const Expression *expression);
Term *elaborate_projection(Elaborator *elaborator, const Expression *expression);

// pattern.c

// The field for `(C a b).m p = e`.
Term *elaborate_pattern(Elaborator *elaborator, const FieldSyntax *field, Expected expected);

// Adds the fields for `_.m p = e`, or one NULL. `others` are the literal's other fields.
void elaborate_default_pattern(Elaborator *elaborator, const Expression *literal,
                               const FieldSyntax *field, Expected expected, Terms others,
                               Terms *fields);

// merge.c

Term *elaborate_merge(Elaborator *elaborator, const Expression *expression, Expected expected);
Term *elaborate_exclusion(Elaborator *elaborator, const Expression *expression);
Term *elaborate_removal(Elaborator *elaborator, const Expression *expression);
Term *elaborate_renaming(Elaborator *elaborator, const Expression *expression);

// What is being merged, which decides the ways out of a conflict.
typedef enum MergeContext {
  MERGING_OPERANDS,
  MERGING_FIELDS,
  MERGING_INHERITED,
  MERGING_RENAMED,
} MergeContext;

// operands[0] , operands[1] , ... Any of them may be NULL.
Term *merge_terms(Elaborator *elaborator, Span span, Terms operands, MergeContext context);
Term *merge_pair(Elaborator *elaborator, Span span, Term *left, Term *right, MergeContext context);

// trait.c

Term *elaborate_trait(Elaborator *elaborator, const Expression *expression, const Type *expected);
Term *elaborate_forwarding(Elaborator *elaborator, const Expression *expression);

// new trait
Term *instantiate_trait(Elaborator *elaborator, Span span, Term *trait);

// A trait, or an intersection of traits, as one arrow; otherwise NULL.
const Type *as_trait(TypeTable *types, const Type *type);

// foreign.c

Defined elaborate_foreign(Elaborator *elaborator, const ForeignSyntax *foreign);

#endif
