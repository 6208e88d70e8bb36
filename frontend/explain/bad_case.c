// Messages about the cases of a `switch`, and about patterns.
#include <inttypes.h>

#include "core/parts.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/show_type.h"
#include "frontend/explain/suggest.h"
#include "frontend/names/labels.h"

enum { LONGEST_VALUE = 200 };

// The `switch` that an expression ends in without parentheses, or NULL.
static const Expression *trailing_switch(const Expression *expression) {
  while (expression && !expression->is_grouped && expression->kind != EXPRESSION_SWITCH)
    expression =
        expression->kind == EXPRESSION_FUNCTION ? expression->function->body : expression->right;
  return expression && !expression->is_grouped ? expression : NULL;
}

static bool suggest_parentheses(Session *session, const Expression *outer) {
  const Expression *inner = trailing_switch(outer->cases.items[outer->cases.count - 1].body);
  if (!inner || inner->cases.count < 2) return false;
  report_place(session, span_join(inner->span, inner->left->span),
               "this inner `switch` takes all the cases after it");
  report_help(session, "put the inner `switch` in parentheses");
  return true;
}

void explain_uncovered(Elaborator *elaborator, const Expression *expression, Types members) {
  Session *session = elaborator->session;
  Texts missing = {0};
  VECTOR_EACH (const Type *, member, members)
    VECTOR_PUSH(elaborator->arena, &missing, quote_type(elaborator, *member));
  report_error(session, span_join(expression->span, expression->left->span),
               "this `switch` has no case for %s", list_in_words(session, missing, "or"));
  if (!suggest_parentheses(session, expression))
    report_help(session, "add the missing case, or `case Top => ...` for all the rest");
}

static void print_literal(Buffer *text, const Expression *literal) {
  Span span = literal->span;
  if (span.source)
    buffer_add(text, span.source->text + span.start, span.end - span.start);
  else if (literal->kind == EXPRESSION_STRING)
    buffer_format(text, "\"%s\"", literal->string.bytes);
  else if (literal->kind == EXPRESSION_BOOLEAN)
    buffer_add_text(text, literal->boolean ? "true" : "false");
  else if (literal->kind == EXPRESSION_REAL)
    buffer_format(text, "%" PRId64 ".0", (int64_t)literal->real);
  else
    buffer_format(text, "%" PRId64, literal->integer);
}

static void print_value(Elaborator *elaborator, Buffer *text, const Pattern *value) {
  bool is_record = value->kind == PATTERN_RECORD;
  switch (value->kind) {
  case PATTERN_ANY: buffer_add_char(text, '_'); return;
  case PATTERN_LITERAL: print_literal(text, value->literal); return;
  case PATTERN_TYPED:
    buffer_format(text, value->type->kind == TYPE_UNIT ? "%s" : "(_ : %s)",
                  show_type(elaborator, value->type));
    return;
  case PATTERN_RECORD:
  case PATTERN_ARRAY: break;
  }
  buffer_add_text(text, is_record ? "{ " : "[");
  VECTOR_EACH (Pattern *, part, value->parts) {
    if (part != value->parts.items) buffer_add_text(text, "; ");
    if (text->length > LONGEST_VALUE) {
      buffer_add_text(text, "...");
      break;
    }
    if (is_record) buffer_format(text, "%s = ", (*part)->label.symbol->text);
    print_value(elaborator, text, *part);
  }
  buffer_add_text(text, is_record ? " }" : "]");
}

void explain_gap(Elaborator *elaborator, const Expression *expression, const Pattern *value) {
  Session *session = elaborator->session;
  Buffer text = {.arena = elaborator->arena};
  print_value(elaborator, &text, value);
  if (expression->kind == EXPRESSION_LET_PATTERN) {
    report_error(session, expression->pattern->span, "this pattern does not match `%s`",
                 buffer_text(&text));
    report_help(session,
                "the pattern of a `let` must match every value; `switch` can have several");
    return;
  }
  report_error(session, span_join(expression->span, expression->left->span),
               "this `switch` has no case for `%s`", buffer_text(&text));
  bool has_guard = false;
  VECTOR_EACH (Case, each, expression->cases) has_guard |= each->guard != NULL;
  if (has_guard)
    report_note(session, "a case with a guard does not count, since the guard may fail");
  if (!suggest_parentheses(session, expression))
    report_help(session, "add the missing case, or `case _ => ...` for all the rest");
}

// Tells whether some member has the label, and otherwise lists those that they do have.
static bool find_label(Elaborator *elaborator, const Type *type, const Symbol *label,
                       Symbols *all) {
  if (type->kind == TYPE_FIX && is_guarded(type))
    return find_label(elaborator, type_unfold(elaborator->types, type), label, all);
  if (type->kind == TYPE_OR || type->kind == TYPE_AND)
    return find_label(elaborator, type->left, label, all) ||
           find_label(elaborator, type->right, label, all);
  if (type->kind == TYPE_RECORD) VECTOR_PUSH(elaborator->arena, all, type->name);
  return type->kind == TYPE_RECORD && type->name == label;
}

void explain_misfit(Elaborator *elaborator, const Pattern *pattern, const Type *subject,
                    bool is_error) {
  Session *session = elaborator->session;
  (is_error ? report_error : report_warning)(session, pattern->span,
                                             "this pattern matches no value of type %s",
                                             quote_type(elaborator, subject));
  VECTOR_EACH (Pattern *, part, pattern->parts) {
    const Symbol *label = (*part)->label.symbol;
    Symbols labels = {0};
    if (!label || find_label(elaborator, subject, label, &labels)) continue;
    report_note(session, "it has no field `%s`", label->text);
    const Symbol *closest = closest_name(label, labels);
    if (closest) report_help(session, "did you mean `%s`?", closest->text);
    return;
  }
}

void warn_of_unreachable(Elaborator *elaborator, const Pattern *pattern) {
  report_warning(elaborator->session, pattern->span,
                 "this case is never chosen, because those above it match all that it does");
}

void explain_repeated_variable(Elaborator *elaborator, Name name) {
  report_error(elaborator->session, name.span, "this pattern binds `%s` twice", name.symbol->text);
  report_help(elaborator->session,
              "to compare two parts, name them apart and add a guard: `if a == b`");
}

void explain_repeated_label(Elaborator *elaborator, Name label) {
  report_error(elaborator->session, label.span, "this pattern has the label `%s` twice",
               label.symbol->text);
}
