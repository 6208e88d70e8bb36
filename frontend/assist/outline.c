// A walk over the outer layers of each item.
#include "frontend/assist/outline.h"

#include <string.h>

#include "frontend/dialects/reader.h"
#include "frontend/report/report.h"
#include "frontend/syntax/decode.h"
#include "frontend/syntax/lexer.h"
#include "frontend/syntax/parser.h"

enum { DEEPEST_MEMBER = 8 };

static HeadingKind member_kind(Name label, bool takes_arguments) {
  if (name_is_upper_case(label.symbol)) return HEADING_CONSTRUCTOR;
  return takes_arguments ? HEADING_METHOD : HEADING_FIELD;
}

// Types

const char *alias_text(Arena *arena, const AliasSyntax *alias) {
  Span span = span_join(alias->name.span, alias->span);
  return format_text(arena, "%s %.*s", is_interface(alias) ? "interface" : "type",
                     (int)(span.end - span.start), span.source->text + span.start);
}

static void add_entries(Arena *arena, Outline *members, const TypeSyntax *type) {
  if (type->kind == SYNTAX_AND) add_entries(arena, members, type->left);
  if (type->kind == SYNTAX_AND || type->kind == SYNTAX_FIX)
    add_entries(arena, members, type->right);
  if (type->kind != SYNTAX_RECORD) return;
  VECTOR_EACH (Entry, entry, type->entries) {
    Name label = entry->label;
    VECTOR_PUSH(arena, members,
                (Heading){.kind = member_kind(label, entry->type->kind == SYNTAX_ARROW),
                          .name = label.symbol->text,
                          .name_span = label.span,
                          .span = span_join(label.span, entry->type->span)});
  }
}

// Terms

static bool takes_arguments(const Function *function) {
  return function->parameters.count || function->body->kind == EXPRESSION_FUNCTION;
}

static void add_fields(Arena *arena, Outline *members, const Expression *expression, int depth);

static Heading field_heading(Arena *arena, const FieldSyntax *field, int depth) {
  Heading heading = {.kind = member_kind(field->label, takes_arguments(&field->function)),
                     .name = field->label.symbol->text,
                     .name_span = field->label.span,
                     .span = span_join(field->span, field->function.body->span)};
  if (field->kind != FIELD_PLAIN) {
    heading.kind = HEADING_METHOD;
    heading.name = format_text(arena, "%s.%s",
                               field->kind == FIELD_PATTERN ? field->constructor.symbol->text : "_",
                               heading.name);
  }
  if (depth < DEEPEST_MEMBER) add_fields(arena, &heading.members, field->function.body, depth + 1);
  return heading;
}

// The fields of the literals that an expression ends in.
static void add_fields(Arena *arena, Outline *members, const Expression *expression, int depth) {
  ExpressionKind kind = expression->kind;
  if (only_binds(expression)) {
    add_fields(arena, members, expression->right, depth);
  } else if (kind == EXPRESSION_NEW || kind == EXPRESSION_ANNOTATION) {
    add_fields(arena, members, expression->left, depth);
  } else if (kind == EXPRESSION_TRAIT) {
    add_fields(arena, members, expression->trait->body, depth);
  } else if (kind == EXPRESSION_MERGE) {
    VECTOR_EACH (MergeOperand, operand, expression->operands)
      add_fields(arena, members, operand->value, depth);
  } else if (kind == EXPRESSION_RECORD) {
    VECTOR_EACH (FieldSyntax *, field, expression->fields)
      VECTOR_PUSH(arena, members, field_heading(arena, *field, depth));
  }
}

static HeadingKind definition_kind(const Function *function) {
  if (function->body->kind == EXPRESSION_TRAIT) return HEADING_TRAIT;
  return takes_arguments(function) ? HEADING_FUNCTION : HEADING_VALUE;
}

static Heading item_heading(Arena *arena, const Item *item) {
  Heading heading = {
      .name = item->name.symbol->text, .name_span = item->name.span, .span = item->span};
  switch (item->kind) {
  case ITEM_OPEN: heading.kind = HEADING_LIBRARY; break;
  case ITEM_FOREIGN: heading.kind = HEADING_FUNCTION; break;
  case ITEM_ALIAS:
    heading.kind = is_interface(item->alias) ? HEADING_INTERFACE : HEADING_TYPE;
    add_entries(arena, &heading.members, item->alias->body);
    break;
  case ITEM_DEFINITION:
    heading.kind = definition_kind(&item->definition->function);
    add_fields(arena, &heading.members, item->definition->function.body, 1);
    break;
  case ITEM_RESULT:
  case ITEM_BROKEN:
    heading.kind = name_is_upper_case(item->name.symbol) ? HEADING_TYPE : HEADING_VALUE;
    heading.span = item->name.span;
    break;
  }
  return heading;
}

Outline session_outline(Session *session, const Source *source) {
  ReportMark mark = report_mark(session);
  session->error_count = 0; // or the parser might stop at once
  session->dialect = dialect_of_file(session->options.dialect, source->path);
  Items items = read_items(session, source);
  report_rewind(session, mark);
  Outline outline = {0};
  VECTOR_EACH (Item, item, items)
    if (item->name.symbol)
      VECTOR_PUSH(session->arena, &outline, item_heading(session->arena, item));
  return outline;
}

bool opens_library(Arena *arena, const char *bytes, size_t length, const char *library) {
  Session *session = session_new(arena, &(SessionOptions){0});
  const Source *source = decode_source(session, "", bytes, length);
  Items items = source ? parse(session, source) : (Items){0};
  VECTOR_EACH (Item, item, items)
    if (item->kind == ITEM_OPEN && strcmp(item->name.symbol->text, library) == 0) return true;
  return false;
}

bool is_library_name(Arena *arena, const char *name) {
  const char *text = format_text(arena, "open %s;", name);
  return opens_library(arena, text, strlen(text), name);
}
