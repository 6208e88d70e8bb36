// The operators, the store (Ye et al., figure 17) and calls to C.
#include "core/eval/machine.h"

#include <gc.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/escape.h"
#include "core/print.h"

// Euclidean division: a = quotient * b + remainder, and the remainder is never negative.
static Value *divide(Evaluator *evaluator, const Term *term, int64_t a, int64_t b) {
  if (b == 0) machine_fail(evaluator, term, "division by zero");
  uint64_t quotient = b == -1 ? 0 - (uint64_t)a : (uint64_t)(a / b);
  int64_t remainder = b == -1 ? 0 : a % b;
  if (remainder < 0) {
    quotient += b < 0 ? 1 : -1;
    remainder = b < 0 ? remainder - b : remainder + b;
  }
  return integer_new(evaluator,
                     term->primitive == PRIMITIVE_DIVIDE ? quotient : (uint64_t)remainder);
}

static Value *cell_of(Value *location) {
  while (location->kind == VALUE_ANNOTATED) location = location->inner;
  return location;
}

typedef enum Order { LESS, EQUAL, GREATER, UNORDERED } Order;

#define ORDER(a, b) ((a) < (b) ? LESS : (a) == (b) ? EQUAL : (a) > (b) ? GREATER : UNORDERED)

static Order order_of(Value *a, Value *b) {
  if (a->kind == VALUE_INTEGER) return ORDER(a->integer, b->integer);
  if (a->kind == VALUE_REAL) return ORDER(a->real, b->real);
  if (a->kind == VALUE_BOOLEAN) return ORDER(a->boolean, b->boolean);
  if (a->kind != VALUE_STRING) return cell_of(a) == cell_of(b) ? EQUAL : UNORDERED;
  // UTF-8 sorts by code point.
  size_t common = a->sequence.size < b->sequence.size ? a->sequence.size : b->sequence.size;
  int difference = memcmp(string_bytes(a), string_bytes(b), common);
  return difference ? ORDER(difference, 0) : ORDER(a->sequence.size, b->sequence.size);
}

static Value *is_ordered(Evaluator *evaluator, Value *a, Value *b, Order either, Order other) {
  Order order = order_of(a, b);
  return evaluator->booleans[order == either || order == other];
}

static Value *to_string(Evaluator *evaluator, Value *value) {
  if (value->kind == VALUE_STRING) return value;
  Buffer *text = &evaluator->text;
  text->length = 0;
  print_value(text, value);
  return string_new(evaluator, text->bytes, text->length);
}

// Step-deref. Each annotation on a location casts what is read, from the cell outwards.
static Value *read_cell(Evaluator *evaluator, Value *location) {
  if (location->kind == VALUE_LOCATION) return location->inner;
  const Annotation *view = location->annotation;
  return cast_value(evaluator, read_cell(evaluator, location->inner),
                    (Annotation){view->from->element, view->to->element});
}

// pap-ass, in which the annotations cast the other way.
static void write_cell(Evaluator *evaluator, Value *location, Value *value) {
  for (; location->kind == VALUE_ANNOTATED; location = location->inner) {
    const Annotation *view = location->annotation;
    value = cast_value(evaluator, value, (Annotation){view->to->element, view->from->element});
  }
  location->inner = value;
}

static Thunk *element_at(Evaluator *evaluator, const Term *term, const Value *array,
                         int64_t index) {
  if (index >= 0 && (uint64_t)index < array_length(array)) return array_elements(array)[index];
  evaluator->text.length = 0;
  buffer_format(&evaluator->text, "index %" PRId64 " is out of bounds for an array of length %zu",
                index, array_length(array));
  machine_fail(evaluator, term, buffer_text(&evaluator->text));
}

static Value *compute(Evaluator *evaluator, const Term *term, Value *a, Value *b) {
  bool is_real = a->kind == VALUE_REAL;
  uint64_t x = a->integer;
  uint64_t y = b->integer;
  switch (term->primitive) {
  case PRIMITIVE_ADD:
    return is_real ? real_new(evaluator, a->real + b->real) : integer_new(evaluator, x + y);
  case PRIMITIVE_SUBTRACT:
    return is_real ? real_new(evaluator, a->real - b->real) : integer_new(evaluator, x - y);
  case PRIMITIVE_MULTIPLY:
    return is_real ? real_new(evaluator, a->real * b->real) : integer_new(evaluator, x * y);
  case PRIMITIVE_DIVIDE:
    return is_real ? real_new(evaluator, a->real / b->real)
                   : divide(evaluator, term, a->integer, b->integer);
  case PRIMITIVE_REMAINDER:
    return is_real ? real_new(evaluator, fmod(a->real, b->real))
                   : divide(evaluator, term, a->integer, b->integer);
  case PRIMITIVE_NEGATE:
    return is_real ? real_new(evaluator, -a->real) : integer_new(evaluator, 0 - x);
  case PRIMITIVE_SQUARE_ROOT: return real_new(evaluator, sqrt(a->real));
  case PRIMITIVE_EQUAL: return evaluator->booleans[order_of(a, b) == EQUAL];
  case PRIMITIVE_NOT_EQUAL: return evaluator->booleans[order_of(a, b) != EQUAL];
  case PRIMITIVE_LESS: return evaluator->booleans[order_of(a, b) == LESS];
  case PRIMITIVE_LESS_EQUAL: return is_ordered(evaluator, a, b, LESS, EQUAL);
  case PRIMITIVE_GREATER: return evaluator->booleans[order_of(a, b) == GREATER];
  case PRIMITIVE_GREATER_EQUAL: return is_ordered(evaluator, a, b, GREATER, EQUAL);
  case PRIMITIVE_APPEND: return value_append(evaluator, a, b);
  case PRIMITIVE_LENGTH: return integer_new(evaluator, array_length(a));
  case PRIMITIVE_TO_STRING: return to_string(evaluator, a);
  case PRIMITIVE_NEW_REF:
    machine_permit_effect(evaluator, term);
    TRACE(evaluator, "Step-ref", "ref %v", a);
    return VALUE_NEW(evaluator, VALUE_LOCATION, .inner = a);
  case PRIMITIVE_READ:
    machine_permit_effect(evaluator, term);
    TRACE(evaluator, "Step-deref", "%e is %v", term, cell_of(a)->inner);
    return read_cell(evaluator, a);
  case PRIMITIVE_WRITE:
    machine_permit_effect(evaluator, term);
    TRACE(evaluator, "Step-ass", "%e := %v", term->operands.items[0], b);
    write_cell(evaluator, a, b);
    return evaluator->unit;
  case PRIMITIVE_INDEX:
  case PRIMITIVE_SEQUENCE: break; // these go on to evaluate something else
  }
  return NULL;
}

void step_primitive(Evaluator *evaluator, const Term *term, Value *first, Value *second) {
  if (term->primitive == PRIMITIVE_INDEX)
    machine_force(evaluator, element_at(evaluator, term, first, second->integer));
  else
    machine_give(evaluator, compute(evaluator, term, first, second));
}

static ForeignValue to_foreign(const Value *value) {
  if (value->kind == VALUE_INTEGER) return (ForeignValue){.integer = value->integer};
  if (value->kind == VALUE_REAL) return (ForeignValue){.real = value->real};
  if (value->kind == VALUE_BOOLEAN) return (ForeignValue){.boolean = value->boolean};
  if (value->kind != VALUE_STRING) return (ForeignValue){0};
  return (ForeignValue){.bytes = string_bytes(value), .length = value->sequence.size};
}

static Value *from_foreign(Evaluator *evaluator, const Type *type, ForeignValue value) {
  if (type->kind == TYPE_INT) return integer_new(evaluator, value.integer);
  if (type->kind == TYPE_DOUBLE) return real_new(evaluator, value.real);
  if (type->kind == TYPE_BOOL) return evaluator->booleans[value.boolean];
  if (type->kind == TYPE_STRING) return string_new(evaluator, value.bytes, value.length);
  return evaluator->unit;
}

Value *step_foreign(Evaluator *evaluator, const Term *term, const Value *operands) {
  if (term->foreign->has_effect) machine_permit_effect(evaluator, term);
  EscapePart part = escape_part(term);
  if (part == ESCAPE_UNWIND) machine_unwind(evaluator, term);
  if (part != ESCAPE_NONE)
    return part == ESCAPE_SHELTER ? evaluator->booleans[true] : evaluator->unit;
  const EvalOptions *options = &evaluator->options;
  ForeignValue *arguments = heap_copy(evaluator, NULL, array_length(operands) * sizeof *arguments);
  for (size_t i = 0; i < array_length(operands); i++)
    arguments[i] = to_foreign(array_elements(operands)[i]->value);
  ForeignValue result = {0};
  const char *failure = options->call_foreign
                            ? options->call_foreign(options->context, term, arguments, &result)
                            : "this evaluator cannot call C functions";
  GC_reachable_here(operands); // the arguments point into them
  if (!failure) return from_foreign(evaluator, term->type, result);
  evaluator->text.length = 0;
  buffer_add_text(&evaluator->text, failure);
  machine_fail(evaluator, term, buffer_text(&evaluator->text));
}
