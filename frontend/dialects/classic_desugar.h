// The forms of SEDEL and the original CP that today's syntax tree has no node for, in terms of
// those that it has. What is made up gets the span of the text that it stands for.
#ifndef CPC_FRONTEND_CLASSIC_DESUGAR_H
#define CPC_FRONTEND_CLASSIC_DESUGAR_H

#include "frontend/report/session.h"
#include "frontend/syntax/syntax.h"

typedef VECTOR(TypeSyntax *) TypeList;

// Box[A, B]  =  Box A B
TypeSyntax *classic_instance(Session *session, Span span, TypeSyntax *alias, TypeList arguments);

// Trait[I, O]  =  Trait<I => O>, and Trait[O]  =  Trait<Top => O>
TypeSyntax *classic_trait_type(Session *session, Span span, TypeList parts);

// { f (x : A) : B = e }  =  { f = letrec f (x : A) : B = e in f }
FieldSyntax *classic_field(Session *session, FieldSyntax *field);

// (C x [self : T]).m = e  =  C x = trait [self : T] => { m = e }
// (c x).m = e  =  c x = { m = e }
FieldSyntax *classic_pattern(Session *session, Span start, Name constructor, Parameters arguments,
                             SelfClause self, FieldSyntax *method);

// At top level, whatever could be a field is a definition.
Item classic_definition(Session *session, Span span, const FieldSyntax *field);

// `e : T`, which on a trait of SEDEL casts its output.
Expression *classic_annotation(Session *session, Span span, Expression *value, TypeSyntax *type);

// `e.label`, of which `e.toString` and `e.sqrt` are built in.
Expression *classic_projection(Session *session, Span span, Expression *record, Name label);

// A call of a function of stdlib/dialects/older.lib, written as `keyword`. The type may be NULL.
Expression *classic_call(Session *session, Span span, Span keyword, const char *function,
                         TypeSyntax *type, int count, Expression *const *values);

#endif
