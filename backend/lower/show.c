// One case for each row of the language's table of results.
#include "backend/lower/show.h"

#include <string.h>

#include "core/parts.h"
#include "support/buffer.h"

typedef struct Showing {
  Lowering *lowering;
  Value *array;
  const Type *element;
  Types members;
} Showing;

static Value *text(Builder at, const char *bytes) {
  return constant_string(at.program, bytes, strlen(bytes));
}

static Value *join(Builder at, Value *left, Value *right) {
  return build_operation(at, OPERATOR_JOIN, left, right);
}

static Value *between(Builder at, const char *before, Value *middle, const char *after) {
  return join(at, join(at, text(at, before), middle), text(at, after));
}

static Value *either_text(Builder at, Value *condition, const char *then, const char *otherwise) {
  Block *first = build_end(build_inside(at), text(at, then));
  return build_if(at, condition, first, build_end(build_inside(at), text(at, otherwise)));
}

Value *show_boolean(Builder at, Value *boolean) {
  return either_text(at, boolean, "true", "false");
}

static Value *show_element(void *context, Builder at, Value *so_far, Value *index) {
  Showing *showing = context;
  so_far = join(at, so_far, either_text(at, index, "; ", ""));
  Value *element = build_force(at, build_operation(at, OPERATOR_INDEX, showing->array, index));
  return join(at, so_far, show_value(showing->lowering, at, element, showing->element));
}

static Value *show_array(Showing *showing, Builder at) {
  Value *length = build_operation(at, OPERATOR_LENGTH, showing->array, NULL);
  return between(at, "[", glue_loop(at, length, text(at, ""), show_element, showing), "]");
}

static Value *show_member(void *context, Builder at, uint32_t member, Value *value) {
  Showing *showing = context;
  return show_value(showing->lowering, at, value, showing->members.items[member]);
}

// `type` is the part of the intersection `whole` that starts at the leaf `first`.
static Value *show_within(Lowering *lowering, Builder at, Value *value, const Type *whole,
                          const Type *type, uint32_t first) {
  if (type->kind != TYPE_AND) {
    const Route *leaf = plan_leaf(&lowering->plans, whole, first, NULL);
    return show_value(lowering, at, lower_route(lowering, at, leaf, value), type);
  }
  Value *left = show_within(lowering, at, value, whole, type->left, first);
  left = join(at, left, text(at, " , "));
  first += type_width(type->left, TYPE_AND);
  Value *right = show_within(lowering, at, value, whole, type->right, first);
  return between(at, "(", join(at, left, right), ")");
}

Value *show_value(Lowering *lowering, Builder at, Value *value, const Type *type) {
  Showing showing = {.lowering = lowering, .array = value, .element = type->element};
  switch (type->kind) {
  case TYPE_INT: return build_operation(at, OPERATOR_INTEGER_TO_STRING, value, NULL);
  case TYPE_DOUBLE: return build_operation(at, OPERATOR_REAL_TO_STRING, value, NULL);
  case TYPE_STRING: return build_operation(at, OPERATOR_QUOTE, value, NULL);
  case TYPE_BOOL: return show_boolean(at, value);
  case TYPE_UNIT: return text(at, "()");
  case TYPE_ARROW:
  case TYPE_FORALL: return text(at, "<function>");
  case TYPE_REF: return text(at, "<ref>");
  case TYPE_FIX: return text(at, "<object>");
  case TYPE_AND: return show_within(lowering, at, value, type, type, 0);
  case TYPE_RECORD:
    value = show_value(lowering, at, build_force(at, build_field(at, value, 0)), type->field);
    return between(at, format_text(at.program->constants, "{ %s = ", type->name->text), value,
                   " }");
  case TYPE_ARRAY: return show_array(&showing, at);
  case TYPE_OR:
    showing.members = type_members(lowering->types, type);
    return glue_match(at, value, layout_tags(&lowering->plans.layouts, type, NULL), show_member,
                      &showing);
  case TYPE_TOP:
  case TYPE_BOT:
  case TYPE_VARIABLE:
  case TYPE_BOUND: break;
  }
  return text(at, "{}");
}
