// Elaboration: syntax to typed core, in one pass that infers types bottom-up and pushes what is
// expected top-down.
//
// A function that gives a term or a type gives NULL once an error is reported, and passes a NULL on
// in silence. It still looks at its other parts first, so independent errors are all found, and no
// error follows from another.
#ifndef CPC_FRONTEND_FORMS_H
#define CPC_FRONTEND_FORMS_H

#include "frontend/explain/conflict.h"
#include "frontend/names/elaborator.h"

// What is known about a trait while the record literals that its body ends in are elaborated.
typedef struct TraitBody {
  const Expression *body;
  const Type *inherited; // NULL without `inherits`
  Map overridden;        // a set of labels
  Symbols overrides;     // the same, with each as often as it is overridden
} TraitBody;

// What the context wants of an expression. The type is only a hint, which gives parameters their
// types and branches a common one: it is the context that casts the value, if it is to be cast.
typedef struct Expected {
  const Type *type; // may be NULL
  TraitBody *trait; // set if the body of a trait ends in the expression
  bool is_eager; // but through `switch` or `>>`, so that its fields do not wait for their first use
  bool is_merged; // it is one side of a merge, and so may be only a part of what is expected
} Expected;

static inline Expected expecting(const Type *type) { return (Expected){.type = type}; }

static inline Expected eagerly(Expected expected) {
  expected.is_eager = true;
  return expected;
}

// expression.c, which dispatches to the others

Term *elaborate(Elaborator *elaborator, const Expression *expression, Expected expected);

// The same for one side of a merge, and for a value that will have to fit the type by itself.
Term *elaborate_part(Elaborator *elaborator, const Expression *expression, Expected expected);
Term *elaborate_whole(Elaborator *elaborator, const Expression *expression, const Type *type);

// With nothing expected.
Term *infer(Elaborator *elaborator, const Expression *expression);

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

// The type that a definition states, or NULL. It reports nothing: elaborating the definition will.
const Type *declared_type(Elaborator *elaborator, const Definition *definition);

// The value of a definition that others know by that type already, which may be NULL.
Term *elaborate_declared(Elaborator *elaborator, const Definition *definition,
                         const Type *declared);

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

// operands[0] , operands[1] , ... Any of them may be NULL.
Term *merge_terms(Elaborator *elaborator, Span span, Terms operands, MergeContext context);
Term *merge_pair(Elaborator *elaborator, Span span, Term *left, Term *right, MergeContext context);

// switch.c

Term *elaborate_switch(Elaborator *elaborator, const Expression *expression, Expected expected);
Term *elaborate_let_pattern(Elaborator *elaborator, const Expression *expression,
                            Expected expected);

// trait.c

Term *elaborate_trait(Elaborator *elaborator, const Expression *expression, const Type *expected);
Term *elaborate_forwarding(Elaborator *elaborator, const Expression *expression);

// new trait
Term *instantiate_trait(Elaborator *elaborator, Span span, Term *trait);

// union_literal.c

const Type *expected_of_literal(Elaborator *elaborator, const Expression *literal,
                                Expected expected);

// The one member of a type, perhaps inside recursive ones, that a value may fit; or NULL.
const Type *sole_fitting_member(Elaborator *elaborator, const Type *shape, const Type *type);

// foreign.c

Defined elaborate_foreign(Elaborator *elaborator, const ForeignSyntax *foreign);

#endif
