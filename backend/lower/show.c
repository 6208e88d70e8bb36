// One case for each row of the language's table of results.
#include "backend/lower/show.h"

#include <string.h>

#include "support/buffer.h"

typedef struct Showing {
  Glue *glue;
  const Type *element;
  Members members;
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

static Value *show_element(void *context, Builder at, Value *so_far, Value *element, Value *index) {
  Showing *showing = context;
  so_far = join(at, so_far, either_text(at, index, "; ", ""));
  return join(at, so_far,
              show_value(showing->glue, at, build_force(at, element), showing->element));
}

static Value *show_member(void *context, Builder at, uint32_t member, Value *value) {
  Showing *showing = context;
  return show_value(showing->glue, at, value, showing->members.items[member].type);
}

// `type` is part of an intersection whose value has this layout.
static Value *show_within(Glue *glue, Builder at, Value *value, const Layout *layout,
                          const Type *type) {
  if (type->kind != TYPE_AND) {
    Cast narrowing = glue_narrowing(glue, layout, layout_of(glue->layouts, type, NULL));
    return show_value(glue, at, glue_cast(glue, at, value, narrowing), type);
  }
  Value *left = join(at, show_within(glue, at, value, layout, type->left), text(at, " , "));
  return between(at, "(", join(at, left, show_within(glue, at, value, layout, type->right)), ")");
}

Value *show_value(Glue *glue, Builder at, Value *value, const Type *type) {
  Showing showing = {.glue = glue, .element = type->element};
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
  case TYPE_AND: return show_within(glue, at, value, layout_of(glue->layouts, type, NULL), type);
  case TYPE_RECORD:
    value = show_value(glue, at, build_force(at, build_field(at, value, 0)), type->field);
    return between(at, format_text(at.program->constants, "{ %s = ", type->name->text), value,
                   " }");
  case TYPE_ARRAY:
    return between(at, "[", glue_loop(at, value, text(at, ""), show_element, &showing), "]");
  case TYPE_OR:
    showing.members = layout_members(glue->layouts, type, NULL);
    return glue_match(at, value, showing.members, show_member, &showing);
  case TYPE_TOP:
  case TYPE_BOT:
  case TYPE_VARIABLE:
  case TYPE_BOUND: break;
  }
  return text(at, "{}");
}
