// What the actions of a grammar build the syntax tree with. The macros expect a `parser` that has a
// `session` and an `item`.
#ifndef CPC_FRONTEND_ACTIONS_H
#define CPC_FRONTEND_ACTIONS_H

#include "frontend/report/limits.h"
#include "frontend/syntax/syntax.h"

// A `let` keeps the most symbols on the stack for one level of nesting.
#define YYMAXDEPTH (8 * LIMIT_SYNTAX_DEPTH)
#define YYLLOC_DEFAULT(result, parts, count)                                                       \
  ((result) = (count) ? span_join(YYRHSLOC(parts, 1), YYRHSLOC(parts, count))                      \
                      : empty_span_after(YYRHSLOC(parts, 0)))

#define ARENA (parser->session->arena)
#define TYPES (parser->session->types)
#define NEW(T, ...) SYNTAX_NEW(ARENA, T, __VA_ARGS__)
#define EXPRESSION(KIND, ...) NEW(Expression, .kind = EXPRESSION_##KIND, .span = __VA_ARGS__)
#define TYPE(KIND, ...) NEW(TypeSyntax, .kind = SYNTAX_##KIND, .span = __VA_ARGS__)
#define PARAMETER(KIND, ...) NEW(Parameter, .kind = PARAMETER_##KIND, .span = __VA_ARGS__)
#define PRIMITIVE(KIND, span, first, second)                                                       \
  EXPRESSION(PRIMITIVE, span, .primitive = PRIMITIVE_##KIND, .left = (first), .right = (second))
#define ITEM(KIND, ...) (parser->item = (Item){.kind = ITEM_##KIND, .span = __VA_ARGS__})
#define PUSH(list, ...) VECTOR_PUSH(ARENA, &(list), __VA_ARGS__)

static inline Span empty_span_after(Span span) { return (Span){span.source, span.end, span.end}; }

// A chain of merges is one node, however long it is.
static inline Expression *merge(Arena *arena, Span span, Expression *left, MergeOperand right) {
  Expression *chain = left;
  if (left->kind != EXPRESSION_MERGE || left->is_grouped) {
    chain = SYNTAX_NEW(arena, Expression, .kind = EXPRESSION_MERGE, .span = span);
    VECTOR_PUSH(arena, &chain->operands, (MergeOperand){MERGE_DISJOINT, left});
  }
  VECTOR_PUSH(arena, &chain->operands, right);
  chain->span = span;
  return chain;
}

static inline Expression *apply(Arena *arena, Span span, Expression *function, Argument argument) {
  Expression *call = function;
  if (function->kind != EXPRESSION_APPLY || function->is_grouped)
    call = SYNTAX_NEW(arena, Expression, .kind = EXPRESSION_APPLY, .span = span, .left = function);
  VECTOR_PUSH(arena, &call->arguments, argument);
  call->span = span;
  return call;
}

static inline Expression *define_in(Arena *arena, Span span, Definition definition,
                                    Expression *body) {
  const Definition *copy = arena_copy(arena, &definition, sizeof definition);
  return SYNTAX_NEW(arena, Expression, .kind = EXPRESSION_LET, .span = span, .definition = copy,
                    .right = body);
}

#endif
