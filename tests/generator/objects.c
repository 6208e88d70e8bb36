// Traits, families of constructors, and the operations on records.
#include <string.h>

#include "core/subtype.h"
#include "tests/generator/writer.h"

enum { MOST_MEMBERS = 4 };

// An object's fields. Each may use the ones before it through `self`, whichever trait has them, and
// the last has the type that was asked for.
typedef struct Object {
  uint32_t count;
  const Type *fields[MOST_MEMBERS];
  const Type *type;
} Object;

static const char *member_label(Writer *writer, uint32_t index) {
  return compose(writer, "m%u", index);
}

// A trait with the fields whose bits are in `own`. Those in `overridden` may use `super`.
static const char *write_trait(Writer *writer, const Object *object, uint32_t own,
                               const char *parent, uint32_t overridden) {
  const char *self = fresh_name(writer, "self");
  const char *body = "";
  Bindings outer = writer->scope;
  writer->scope = (Bindings){0};
  VECTOR_EACH (Binding, binding, outer) {
    bool is_hidden = parent && strncmp(binding->text, "(super.", strlen("(super.")) == 0;
    VECTOR_PUSH(writer->arena, &writer->scope,
                is_hidden ? (Binding){"{}", writer->types->top, binding->key} : *binding);
  }
  for (uint32_t i = 0; i < object->count; i++) {
    const char *label = member_label(writer, i);
    const Type *type = object->fields[i];
    if (overridden >> i & 1)
      body = compose(writer, "%soverride %s = %+%d; ", body, label,
                     compose(writer, "(super.%s)", label), type, type);
    else if (own >> i & 1)
      body = compose(writer, "%s%s = %d; ", body, label, type);
    bind_text(writer, compose(writer, "(%s.%s)", self, label), type);
  }
  writer->scope = outer;
  return compose(writer, "(trait [%s : %t]%s%s => { %s})", self, object->type,
                 parent ? " inherits " : "", parent ? parent : "", body);
}

// An object whose last field has this type, or just that field.
static Subject write_composition(Writer *writer, const Type *type, bool is_projected) {
  Object object = {.count = 2 + random_below(&writer->chooser, MOST_MEMBERS - 1)};
  for (uint32_t i = 0; i < object.count; i++) {
    object.fields[i] = i + 1 < object.count ? some_type(writer) : type;
    object.type = type_and_optional(writer->types, object.type,
                                    field_type(writer, member_label(writer, i), object.fields[i]));
  }
  uint32_t all = (1U << object.count) - 1;
  uint32_t first_own = 1 + random_below(&writer->chooser, all - 1);
  const char *name = fresh_name(writer, "t");
  const char *first = write_trait(writer, &object, first_own, NULL, 0);
  if (chance(writer, 20)) {
    const char *other = write_trait(writer, &object, first_own, NULL, 0);
    first = compose(writer, "(if %e then %s else %s)", writer->types->boolean, first, other);
  }
  note_feature(writer, FEATURE_TRAITS);
  const char *whole = NULL;
  if (chance(writer, 50)) {
    note_feature(writer, FEATURE_INHERITANCE);
    uint32_t overridden = first_own & random_below(&writer->chooser, all + 1);
    whole = write_trait(writer, &object, all & ~first_own, name, overridden);
  } else {
    whole =
        compose(writer, "(%s , %s)", name, write_trait(writer, &object, all & ~first_own, NULL, 0));
  }
  const char *instance = compose(writer, "(new %s)", whole);
  if (is_projected && first_own >> (object.count - 1) && chance(writer, 40)) {
    note_feature(writer, FEATURE_FORWARDING);
    instance = compose(writer, "(%s ^ %s)", name, instance);
  }
  const char *last = member_label(writer, object.count - 1);
  if (is_projected)
    return (Subject){compose(writer, "(let %s = %s in %s.%s)", name, first, instance, last), type};
  return (Subject){compose(writer, "(let %s = %s in %s : %t)", name, first, instance, object.type),
                   object.type};
}

const char *write_object(Writer *writer, const Type *type) {
  return writer->fuel < 2 ? NULL : write_composition(writer, type, true).text;
}

Subject write_whole_object(Writer *writer) {
  return write_composition(writer, some_type(writer), false);
}

// A trait that implements one method for both constructors. `seen` is the other trait's method, if
// this one depends on it.
static const char *write_interpretation(Writer *writer, const char *signature, const Type *payload,
                                        const Type *method, const Type *seen) {
  const char *label = method->name->text;
  const char *x = fresh_name(writer, "x");
  const char *l = fresh_name(writer, "l");
  const char *r = fresh_name(writer, "r");
  const char *leaf = compose(writer, "(Leaf %s).%s = %+%d", x, label, x, payload, method->field);
  const Type *node = type_and_optional(writer->types, seen, method);
  const char *fork =
      compose(writer, "(Fork %s %s).%s = %+%+%d", l, r, label, l, node, r, node, method->field);
  const char *input = seen ? compose(writer, "%t => ", seen) : "";
  return compose(writer, "(trait implements %s<%s%t> => { %s; %s })", signature, input, method,
                 leaf, fork);
}

// The expression problem: two interpretations of one signature, composed under its constructors.
const char *write_family(Writer *writer, const Type *type) {
  const Type *payload = some_type(writer);
  if (writer->fuel < 2 || payload->has_variables) return NULL;
  const Type *helper = field_type(writer, "first", some_type(writer));
  const Type *wanted = field_type(writer, "second", type);
  const Type *node = type_and(writer->types, helper, wanted);
  // Under a signature, CP-next tries to fold a value that is folded already.
  if (is_portable(writer) && type_contains(node, 1U << TYPE_FIX)) return NULL;
  const char *signature = global_name(writer, "Sig");
  buffer_add_text(&writer->definitions,
                  compose(writer, "type %s<E> = { Leaf : (%t) -> E; Fork : E -> E -> E };\n",
                          signature, payload));
  const char *first = write_interpretation(writer, signature, payload, helper, NULL);
  const char *second =
      write_interpretation(writer, signature, payload, wanted, chance(writer, 60) ? helper : NULL);
  const char *family = compose(writer, "(new %s , %s)", first, second);
  if (is_portable(writer) || chance(writer, 50))
    family = compose(writer, "(%s : %s<%t>)", family, signature, node);
  const char *name = fresh_name(writer, "family");
  const char *shared = fresh_name(writer, "x");
  note_feature(writer, FEATURE_TRAITS);
  note_feature(writer, FEATURE_NESTED_COMPOSITION);
  return compose(writer,
                 "(let %s = %s in let %s = new %s.Leaf %e in "
                 "(new %s.Fork %s (new %s.Fork (new %s.Leaf %e) %s)).second)",
                 name, family, shared, name, payload, name, shared, name, name, payload, shared);
}

const char *write_record_operation(Writer *writer, const Type *type) {
  TypeTable *types = writer->types;
  const Type *integer = types->integer;
  const Type *number = field_type(writer, "count", integer);
  const Type *kept = field_type(writer, "kept", type);
  const Type *both = type_and(types, number, kept);
  // CP-next can replace only a field that is made of records, functions and base types.
  uint32_t awkward = 1U << TYPE_ARRAY | 1U << TYPE_FIX | 1U << TYPE_FORALL | 1U << TYPE_OR |
                     1U << TYPE_VARIABLE | 1U << TYPE_TOP;
  if (is_portable(writer) && type_contains(type, awkward)) return NULL;
  // Removing one field removes every top-like one too.
  if (type_is_top_like(types, type)) return NULL;
  note_feature(writer, FEATURE_RECORD_OPERATION);
  switch (random_below(&writer->chooser, 6)) {
  case 0: return compose(writer, "((%e \\ count , {count = %e}).kept : %t)", both, integer, type);
  case 1: return compose(writer, "({%e with kept = %e}.kept : %t)", both, type, type);
  case 2: return compose(writer, "((%e [kept <- moved]).moved : %t)", both, type);
  case 3: return compose(writer, "((%e +, %e).kept : %t)", kept, both, type);
  case 4: return compose(writer, "((%e ,+ %e).kept : %t)", both, kept, type);
  default: break;
  }
  const char *label = fresh_name(writer, "o");
  const Type *opened = some_type(writer);
  // Using an opened field may have an effect, so it is not bound as a plain name.
  return compose(writer, "(open %e in %+%e)",
                 type_and(types, field_type(writer, label, opened), number),
                 compose(writer, "(%s)", label), opened, type);
}
