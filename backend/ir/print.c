// One statement a line. A variable is its name and number, with a ~ where it is bound if it may be
// a thunk.
#include "backend/ir/print.h"

#include <inttypes.h>

enum { DEEPEST_INDENT = 60 };

static void print_block(Buffer *out, const Block *block, int depth);

static void print_string(Buffer *out, const Value *value) {
  buffer_add_char(out, '"');
  for (size_t i = 0; i < value->string.length; i++) {
    unsigned char byte = (unsigned char)value->string.bytes[i];
    if (byte < ' ' || byte == '"' || byte == '\\')
      buffer_format(out, "\\%03d", byte);
    else
      buffer_add_char(out, (char)byte);
  }
  buffer_add_char(out, '"');
}

static void print_value(Buffer *out, const Value *value) {
  switch (value->kind) {
  case VALUE_VARIABLE:
    buffer_format(out, "%s%%%u", value->name ? value->name : "", value->id);
    break;
  case VALUE_INTEGER: buffer_format(out, "%" PRId64, value->integer); break;
  case VALUE_REAL: buffer_format(out, "%.17gd", value->real); break;
  case VALUE_STRING: print_string(out, value); break;
  case VALUE_NOTHING: buffer_add_text(out, "nothing"); break;
  }
}

static void print_values(Buffer *out, Values values, bool are_bound) {
  VECTOR_EACH (Value *, value, values) {
    if (value != values.items) buffer_add_text(out, ", ");
    if (are_bound && !(*value)->is_evaluated) buffer_add_char(out, '~');
    print_value(out, *value);
  }
}

static void print_keyword(Buffer *out, const Statement *statement) {
  switch (statement->kind) {
  case STATEMENT_OPERATE: buffer_add_text(out, operator_info(statement->operation)->name); break;
  case STATEMENT_FOREIGN:
    buffer_format(out, "foreign %s", statement->foreign->foreign->name);
    break;
  case STATEMENT_CALL: buffer_add_text(out, "call"); break;
  case STATEMENT_FORCE: buffer_add_text(out, "force"); break;
  case STATEMENT_RECORD: buffer_add_text(out, "record"); break;
  case STATEMENT_FIELD: buffer_format(out, "field.%u", statement->index); break;
  case STATEMENT_VARIANT: buffer_format(out, "variant.%u", statement->index); break;
  case STATEMENT_TAG: buffer_add_text(out, "tag"); break;
  case STATEMENT_PAYLOAD:
    buffer_format(out, "payload.%u", statement->index);
    if (statement->payload_shift) buffer_format(out, ".%u", statement->position);
    break;
  case STATEMENT_ARRAY: buffer_add_text(out, "array"); break;
  case STATEMENT_FUNCTION: buffer_add_text(out, "function"); break;
  case STATEMENT_THUNK: buffer_add_text(out, "thunk"); break;
  case STATEMENT_GLUE: buffer_add_text(out, "glue"); break;
  case STATEMENT_IS_FUSED: buffer_add_text(out, "is"); break;
  case STATEMENT_SIDE: buffer_format(out, "side.%u", statement->index); break;
  case STATEMENT_IF: buffer_add_text(out, "if"); break;
  case STATEMENT_TRY: buffer_add_text(out, "try"); break;
  case STATEMENT_PEEK: buffer_add_text(out, "peek"); break;
  case STATEMENT_GUARD: buffer_add_text(out, "guard"); break;
  case STATEMENT_GROUP: buffer_add_text(out, "group"); break;
  case STATEMENT_INLINE: buffer_add_text(out, "inline"); break;
  case STATEMENT_FAIL: buffer_add_text(out, "fail"); break;
  }
  if (statement->fusion) buffer_format(out, " fused.%u", statement->fusion);
}

static void indent(Buffer *out, int depth) {
  buffer_format(out, "%*s", 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "");
}

static void print_braced(Buffer *out, const char *before, const Block *block, int depth) {
  if (!block) return;
  buffer_format(out, "%s {\n", before);
  print_block(out, block, depth + 1);
  indent(out, depth);
  buffer_add_char(out, '}');
}

static void print_statement(Buffer *out, const Statement *statement, int depth) {
  indent(out, depth);
  print_values(out, statement->results, true);
  if (statement->results.count) buffer_add_text(out, " = ");
  print_keyword(out, statement);
  if (statement->operands.count) buffer_add_char(out, ' ');
  print_values(out, statement->operands, false);
  if (statement->kind == STATEMENT_FUNCTION) {
    buffer_add_text(out, " (");
    print_values(out, statement->parameters, true);
    buffer_add_char(out, ')');
  }
  print_braced(out, "", statement->body, depth);
  print_braced(out, " else", statement->otherwise, depth);
  buffer_add_char(out, '\n');
}

static void print_block(Buffer *out, const Block *block, int depth) {
  VECTOR_EACH (Statement *, statement, block->statements) print_statement(out, *statement, depth);
  if (block->results.count == 0) return;
  indent(out, depth);
  buffer_add_text(out, "-> ");
  print_values(out, block->results, false);
  buffer_add_char(out, '\n');
}

void ir_print(Buffer *out, const Program *program) { print_block(out, program->body, 0); }
