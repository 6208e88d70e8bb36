// Values and steps as text, without evaluating anything.
#include "core/eval/machine.h"

#include <inttypes.h>

#include "core/print.h"

enum { TERM_WIDTH = 60, VALUE_WIDTH = 100 };

static void put_value(Buffer *output, const Value *value, size_t limit);

static void put_thunk(Buffer *output, const Thunk *thunk, size_t limit) {
  if (thunk->kind == THUNK_VALUE)
    put_value(output, thunk->value, limit);
  else if (thunk->kind == THUNK_TERM)
    print_term(output, thunk->closure.term, TERM_WIDTH);
  else
    buffer_add_text(output, "...");
}

static void put_array(Buffer *output, const Value *array, size_t limit) {
  buffer_add_char(output, '[');
  for (size_t i = 0; i < array_length(array); i++) {
    if (i > 0) buffer_add_text(output, "; ");
    if (output->length > limit) {
      buffer_add_text(output, "...");
      break;
    }
    put_thunk(output, array_elements(array)[i], limit);
  }
  buffer_add_char(output, ']');
}

// Once the output is longer than `limit`, each part that is left becomes "...".
static void put_value(Buffer *output, const Value *value, size_t limit) {
  if (output->length > limit) {
    buffer_add_text(output, "...");
    return;
  }
  switch (value->kind) {
  case VALUE_INTEGER: buffer_format(output, "%" PRId64, value->integer); break;
  case VALUE_REAL: print_real(output, value->real); break;
  case VALUE_BOOLEAN: buffer_add_text(output, value->boolean ? "true" : "false"); break;
  case VALUE_STRING: print_string(output, string_bytes(value), value->sequence.size); break;
  case VALUE_UNIT: buffer_add_text(output, "()"); break;
  case VALUE_TOP: buffer_add_text(output, "{}"); break;
  case VALUE_MERGE:
    buffer_add_char(output, '(');
    put_value(output, value->left, limit);
    buffer_add_text(output, " , ");
    put_value(output, value->right, limit);
    buffer_add_char(output, ')');
    break;
  case VALUE_LEFT:
  case VALUE_RIGHT: put_value(output, value->inner, limit); break;
  case VALUE_RECORD:
    buffer_format(output, "{%s = ", value->label->text);
    put_thunk(output, value->content, limit);
    buffer_add_char(output, '}');
    break;
  case VALUE_FOLD:
    buffer_add_text(output, "fold ");
    put_thunk(output, value->content, limit);
    break;
  case VALUE_ARRAY: put_array(output, value, limit); break;
  case VALUE_LOCATION: buffer_add_text(output, "<ref>"); break;
  case VALUE_CLOSURE:
    buffer_add_char(output, '(');
    print_term(output, value->closure.term, TERM_WIDTH);
    buffer_add_char(output, ')');
    break;
  case VALUE_ANNOTATED:
    buffer_add_char(output, '(');
    put_value(output, value->inner, limit);
    buffer_add_text(output, " : ");
    print_type(output, value->annotation->to);
    buffer_add_char(output, ')');
    break;
  }
}

void print_value(Buffer *output, const Value *value) {
  put_value(output, value, output->length + VALUE_WIDTH);
}

void trace_rule(Evaluator *evaluator, const char *rule, const char *format, ...) {
  Buffer *text = &evaluator->text;
  text->length = 0;
  va_list arguments;
  va_start(arguments, format);
  for (; *format; format++) {
    if (*format != '%')
      buffer_add_char(text, *format);
    else if (*++format == 'v')
      print_value(text, va_arg(arguments, const Value *));
    else if (*format == 'a')
      put_thunk(text, va_arg(arguments, const Thunk *), text->length + VALUE_WIDTH);
    else if (*format == 'e')
      print_term(text, va_arg(arguments, const Term *), TERM_WIDTH);
    else if (*format == 't')
      print_type(text, va_arg(arguments, const Type *));
    else
      buffer_add_text(text, va_arg(arguments, const Symbol *)->text);
  }
  va_end(arguments);
  evaluator->options.trace(evaluator->options.context, rule, buffer_text(text),
                           evaluator->depth + evaluator->cast_depth);
}
