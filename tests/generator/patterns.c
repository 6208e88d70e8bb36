// Patterns, which are drawn from the type of their subject.
#include <string.h>

#include "core/parts.h"
#include "core/subtype.h"
#include "tests/generator/writer.h"

enum { DEEPEST = 3, MOST_CASES = 4, ATTEMPTS = 6 };

// A place in a subject. Where several members of a union may lead there, a plain variable would
// have the union of their types, so only `toString` can use it.
typedef struct Position {
  const Type *type;
  uint32_t depth;
  bool is_shared, must_match;
} Position;

typedef struct Patterner {
  Writer *writer;
  const char *shown; // appends the variables whose types are not known to a String
  bool may_show;
} Patterner;

static const char *write_pattern(Patterner *patterner, Position at);

// A variable of a pattern may stand for a trait's field, whose effects wait for its first use. The
// parentheses keep it from counting as a plain name.
static void bind_part(Writer *writer, const char *name, const Type *type) {
  bind_text(writer, compose(writer, "(%s)", name), type);
}

static const char *write_variable(Patterner *patterner, Position at, const char *name) {
  Writer *writer = patterner->writer;
  if (!at.is_shared) {
    bind_part(writer, name, at.type);
    return name;
  }
  if (!patterner->may_show) return "_";
  patterner->shown = compose(writer, "%s ++ toString %s", patterner->shown, name);
  return name;
}

static const char *write_typed(Writer *writer, Position at, const Type *member) {
  const Type *type = chance(writer, 30) ? some_variant(writer, member, ABOVE) : member;
  const char *name = fresh_name(writer, "p");
  Types members = type_members(writer->types, at.type);
  VECTOR_EACH (const Type *, held, members) note_order(writer, *held, type);
  note_cast(writer, member, type);
  bind_part(writer, name, type);
  return compose(writer, "(%s : %t)", name, type);
}

static const char *write_literal(Writer *writer, const Type *type) {
  static const char *const integers[] = {"0", "1", "2", "-1", "'\\NUL'", "'\\1'"};
  static const char *const strings[] = {"\"\"", "\"a\"", "\"pq\"", "\"é\"", "\"m\\n\""};
  static const char *const reals[] = {"0.5", "0.0", "3.0"};
  note_feature(writer, FEATURE_LITERAL_PATTERN);
  if (type->kind == TYPE_INT) return RANDOM_ITEM(&writer->chooser, integers);
  if (type->kind == TYPE_STRING) return RANDOM_ITEM(&writer->chooser, strings);
  if (type->kind == TYPE_DOUBLE) return RANDOM_ITEM(&writer->chooser, reals);
  if (type->kind == TYPE_BOOL) return chance(writer, 50) ? "true" : "false";
  return "()";
}

static bool is_bound(Writer *writer, const char *name) {
  const char *as_part = compose(writer, "(%s)", name);
  VECTOR_EACH (const Binding, binding, writer->scope)
    if (strcmp(binding->text, name) == 0 || strcmp(binding->text, as_part) == 0) return true;
  return false;
}

static const char *write_field(Patterner *patterner, Position at, const char *label) {
  Writer *writer = patterner->writer;
  // No other rule has a name of one letter in scope.
  if (!at.is_shared && strlen(label) == 1 && !is_bound(writer, label) && chance(writer, 25)) {
    note_feature(writer, FEATURE_PUN);
    return write_variable(patterner, at, label);
  }
  return compose(writer, "%s = %s", label, write_pattern(patterner, at));
}

static const char *write_fields(Patterner *patterner, Position inner, const Parts *parts) {
  Writer *writer = patterner->writer;
  uint32_t count = parts->fields.count;
  uint32_t first = random_below(&writer->chooser, count);
  const char *text = NULL;
  for (uint32_t i = 0; i < count && (!text || chance(writer, 70)); i++) {
    Field field = parts->fields.items[(first + i) % count];
    inner.type = field.type;
    const char *next = write_field(patterner, inner, field.label->text);
    text = text ? compose(writer, "%s; %s", text, next) : next;
  }
  return compose(writer, "{%s}", text);
}

static const char *write_elements(Patterner *patterner, Position inner) {
  Writer *writer = patterner->writer;
  const char *text = "";
  for (uint32_t left = random_below(&writer->chooser, 3); left > 0; left--)
    text = compose(writer, "%s%s%s", text, write_pattern(patterner, inner), left > 1 ? "; " : "");
  return compose(writer, "[%s]", text);
}

// Whether a pattern for one member could match the other too. It errs on the side of yes.
static bool may_confuse(TypeTable *types, const Type *member, const Type *other) {
  if (other->kind <= TYPE_UNIT || other->kind == TYPE_ARROW) return false;
  const Parts *parts = type_parts(types, other);
  if (member->kind == TYPE_FIX || parts->atoms.count) return true;
  VECTOR_EACH (const Field, field, parts->fields)
    if (type_field(types, member, field->label)) return true;
  return false;
}

// A pattern that looks inside one member, or NULL if that has no inside.
static const char *write_shape(Patterner *patterner, Position at, const Type *member) {
  Writer *writer = patterner->writer;
  Position inner = at;
  inner.depth++;
  Types members = type_members(writer->types, at.type);
  uint32_t alike = 0;
  VECTOR_EACH (const Type *, other, members)
    alike += *other == member || may_confuse(writer->types, member, *other);
  inner.is_shared |= alike > 1;
  if (member->kind == TYPE_FIX) member = type_unfold(writer->types, member);
  const Parts *parts = type_parts(writer->types, member);
  if (at.depth && (parts->fields.count || member->kind == TYPE_ARRAY))
    note_feature(writer, FEATURE_NESTED_PATTERN);
  if (parts->fields.count) return write_fields(patterner, inner, parts);
  if (at.must_match) return NULL;
  if (member->kind <= TYPE_UNIT) return write_literal(writer, member);
  if (member->kind != TYPE_ARRAY) return NULL;
  inner.type = member->element;
  return write_elements(patterner, inner);
}

static const char *write_pattern(Patterner *patterner, Position at) {
  Writer *writer = patterner->writer;
  Types members = type_members(writer->types, at.type);
  const Type *member = members.items[random_below(&writer->chooser, members.count)];
  bool may_choose = !at.must_match || members.count == 1;
  bool looks_inside = may_choose && at.depth < DEEPEST && (!at.depth || chance(writer, 65));
  const char *shape = looks_inside ? write_shape(patterner, at, member) : NULL;
  if (shape) return shape;
  if (may_choose && (!at.depth || chance(writer, 35))) return write_typed(writer, at, member);
  if (!at.depth || chance(writer, 15)) return "_";
  return write_variable(patterner, at, fresh_name(writer, "p"));
}

// A String shows which case ran and what it bound.
static const char *write_action(Patterner *patterner, uint32_t bindings, const Type *type) {
  Writer *writer = patterner->writer;
  if (type->kind != TYPE_STRING) return compose(writer, "%e", type);
  const char *text =
      compose(writer, "\"?%u\"%s", random_below(&writer->chooser, 100), patterner->shown);
  for (uint32_t i = bindings; i < writer->scope.count && i < bindings + 2; i++)
    text =
        compose(writer, "%s ++ %o", text, writer->scope.items[i].text, writer->scope.items[i].type);
  return compose(writer, "(%s)", text);
}

static const char *write_case(Writer *writer, Position at, const Type *type) {
  Patterner patterner = {writer, "", !type_contains(at.type, 1U << TYPE_FIX)};
  uint32_t bindings = writer->scope.count;
  const char *pattern = write_pattern(&patterner, at);
  if (!at.must_match && chance(writer, 30)) {
    note_feature(writer, FEATURE_GUARD);
    pattern = compose(writer, "%s if %e", pattern, writer->types->boolean);
  }
  const char *action = write_action(&patterner, bindings, type);
  writer->scope.count = bindings;
  return compose(writer, " case %s => %s", pattern, action);
}

// Several cases that may fail, and then one that cannot, or one for each member.
const char *write_cases(Writer *writer, Subject subject, const Type *type) {
  note_feature(writer, FEATURE_PATTERN);
  note_cases(writer, subject.type);
  const char *text = "";
  writer->fuel = (writer->fuel + 1) / 2;
  for (uint32_t left = 1 + random_below(&writer->chooser, MOST_CASES - 1); left > 0; left--)
    text =
        compose(writer, "%s%s", text, write_case(writer, (Position){.type = subject.type}, type));
  Types members = type_members(writer->types, subject.type);
  if (members.count == 1 || chance(writer, 50)) {
    const char *last = write_case(writer, (Position){subject.type, .must_match = true}, type);
    return compose(writer, "(switch %s%s%s)", subject.text, text, last);
  }
  const char *name = fresh_name(writer, "p");
  VECTOR_EACH (const Type *, member, members)
    text = compose(writer, "%s case %t => %+%e", text, *member, name, *member, type);
  return compose(writer, "(switch %s as %s%s)", subject.text, name, text);
}

static bool has_shape(const Type *type) {
  return type_contains(type, 1U << TYPE_RECORD | 1U << TYPE_OR | 1U << TYPE_ARRAY) &&
         type->kind != TYPE_ARROW && type->kind != TYPE_FORALL && type->kind != TYPE_REF;
}

// Its numbers are small, so that literals match.
static Subject write_subject(Writer *writer) {
  const Type *type = NULL;
  for (int i = 0; i < ATTEMPTS && !(type && has_shape(type)); i++)
    type = random_type(&writer->chooser, 2);
  if (chance(writer, 40))
    type = type_or(writer->types, type, random_sibling(&writer->chooser, type));
  if (!is_buildable(&writer->chooser, type)) type = type->left;
  bool was_small = writer->has_small_numbers;
  writer->has_small_numbers = true;
  Subject subject = {compose(writer, "%e", type), type};
  writer->has_small_numbers = was_small;
  return subject;
}

const char *write_match(Writer *writer, const Type *type) {
  return may_look_inside(writer) ? write_cases(writer, write_subject(writer), type) : NULL;
}

const char *write_let_pattern(Writer *writer, const Type *type) {
  if (!may_look_inside(writer)) return NULL;
  const Type *record = field_type(writer, "e", some_type(writer));
  const Type *more = random_siblings(&writer->chooser, 1);
  record = join_if_allowed(&writer->chooser, TYPE_AND, record, more);
  const char *value = compose(writer, "%e", record);
  Patterner patterner = {writer, "", false};
  uint32_t bindings = writer->scope.count;
  const char *pattern = write_shape(&patterner, (Position){record, .must_match = true}, record);
  const char *body = write_action(&patterner, bindings, type);
  writer->scope.count = bindings;
  note_feature(writer, FEATURE_LET_PATTERN);
  return compose(writer, "(let %s = %s in %s)", pattern, value, body);
}
