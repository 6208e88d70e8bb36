// The ways in which a rule can fail, apart from mismatches, conflicts, unknown names and operands,
// which have headers of their own. A rule says what failed, and each of these reports one error.
#ifndef CPC_FRONTEND_FAILURES_H
#define CPC_FRONTEND_FAILURES_H

#include "frontend/names/alias.h"
#include "frontend/names/elaborator.h"

// bad_call.c

void explain_not_polymorphic(Elaborator *elaborator, const Expression *head, Span place,
                             const Term *function);

// What the arguments before `index` have made of the head takes no more.
void explain_not_a_function(Elaborator *elaborator, const Expression *call, uint32_t index,
                            const Term *function);

void explain_unfinished_construction(Elaborator *elaborator, const Expression *call,
                                     uint32_t missing);

// Nothing determines one of all the type arguments that a call leaves out.
void explain_undetermined(Elaborator *elaborator, const Expression *head, const Type *variable,
                          Types all);

void explain_no_overload(Elaborator *elaborator, Span call, Name name, Types arguments,
                         Bindings overloads);
void explain_ambiguous_overload(Elaborator *elaborator, Name name, Bindings candidates);

// bad_case.c

// A `switch` on types has no case for these members.
void explain_uncovered(Elaborator *elaborator, const Expression *expression, Types members);

// The patterns of a `switch` or a `let` do not match this value.
void explain_gap(Elaborator *elaborator, const Expression *expression, const Pattern *value);

// No value of the subject matches. That is an error only if the other cases leave a gap.
void explain_misfit(Elaborator *elaborator, const Pattern *pattern, const Type *subject,
                    bool is_error);
void warn_of_unreachable(Elaborator *elaborator, const Pattern *pattern);
void explain_repeated_variable(Elaborator *elaborator, Name name);
void explain_repeated_label(Elaborator *elaborator, Name label);

// bad_definition.c

void explain_redefinition(Elaborator *elaborator, Name name, Name first);
void explain_result_in_library(Elaborator *elaborator, const Item *item);
void explain_untyped_recursion(Elaborator *elaborator, const Definition *definition);
// The type of a definition that is used ahead of its place rests on something after that use.
void explain_undeclarable(Elaborator *elaborator, const Definition *definition);

void explain_library_cycle(Elaborator *elaborator, Name name, const Library *library);
void explain_unreadable(Elaborator *elaborator, Name name, const char *path, int error);
void explain_purity(Elaborator *elaborator, const ForeignSyntax *foreign);
void explain_c_name(Elaborator *elaborator, const ForeignSyntax *foreign);

// The type of a C function is no arrow.
void explain_c_value(Elaborator *elaborator, Span span, const Type *type);

// From this part of its type on, a C function takes or gives what cannot pass to C.
void explain_c_type(Elaborator *elaborator, Span span, const Type *type);

// bad_older.c

// The operand of `e \ { label : T }` has no such field of that type.
void explain_unremovable(Elaborator *elaborator, const Expression *restriction, const Term *operand,
                         const Type *field);

// A `toString` needs printers, which a prompt in another dialect does not pass.
void explain_foreign_prompt(Elaborator *elaborator, Span span);

// The program was rejected, and this dialect accepts it.
void explain_other_dialect(Session *session, const Dialect *dialect);

// bad_parameter.c

// Neither the parameter nor what is expected of its function gives it a type.
void explain_untyped(Elaborator *elaborator, const Parameter *parameter, const Type *expected);

void explain_empty_wildcard(Elaborator *elaborator, const Parameter *parameter);
void explain_missing_default(Elaborator *elaborator, const Parameter *parameter,
                             const Symbol *label);
void explain_repeated_parameter(Elaborator *elaborator, Name label);

// bad_trait.c

void explain_not_a_trait(Elaborator *elaborator, const Term *term, const char *keyword);
void explain_pattern_arity(Elaborator *elaborator, const FieldSyntax *field, uint32_t wanted,
                           uint32_t given);
void explain_default_without_signature(Elaborator *elaborator, const FieldSyntax *field);

// bad_type.c

// The next argument of an alias is absent, or a sort in place of a type, or the other way round.
void explain_missing_argument(Elaborator *elaborator, Span span, Spelling use);

void explain_extra_argument(Elaborator *elaborator, const TypeSyntax *syntax);
// Aliases on a cycle: its way back passes through nothing, a use has other arguments than the
// parameters, or two of them differ in their parameters.
void explain_unguarded(Elaborator *elaborator, const Cycle *cycle, const Symbol *name);
void explain_irregular_use(Elaborator *elaborator, Span span, const AliasSyntax *used);
void explain_uneven_cycle(Elaborator *elaborator, const AliasSyntax *first,
                          const AliasSyntax *other);

void explain_ambiguous_type(Elaborator *elaborator, Name name, Bindings definitions);

// The type that `fold` or `unfold` names is no `fix`.
void explain_not_recursive(Elaborator *elaborator, const Expression *expression, const Type *type);

#endif
