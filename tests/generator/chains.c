// A value with a history. The other rules start from the type that they must give; a chain starts
// from a value, most often merged functions or fields, and lets each step decide the next type. So
// it reaches what needs several steps on one value: a merge, a cast that blends its sides, another
// merge, and a cast that drops one of them.
#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "tests/generator/writer.h"

enum { LARGEST_TYPE = 70, MOST_STEPS = 5, WIDEST = 10, STEP_FUEL = 3 };

static bool may_become(Writer *writer, const Type *type) {
  return type && type->size <= LARGEST_TYPE && is_buildable(&writer->chooser, type);
}

static Subject try_cast(Writer *writer, Subject subject, const Type *type) {
  bool is_possible = may_become(writer, type) && may_cast(writer, subject.type, type);
  return is_possible ? cast_to(writer, subject, type) : subject;
}

// An operand that is simple, so that the chain is what the program is about.
static const char *operand(Writer *writer, const Type *type) {
  uint32_t fuel = writer->fuel;
  writer->fuel = fuel < STEP_FUEL ? fuel : STEP_FUEL;
  const char *text = compose(writer, "%e", type);
  writer->fuel = fuel;
  return text;
}

// A supertype with some neighbouring parts of the type, or with just one.
static const Type *some_part(Writer *writer, const Type *type, uint32_t stop_chance) {
  if (type->kind == TYPE_ARRAY || type->kind == TYPE_RECORD || type->kind == TYPE_ARROW)
    return type_with_right(writer->types, type, some_part(writer, type->right, stop_chance));
  if (type->kind != TYPE_AND) return type;
  bool goes_left = random_below(&writer->chooser, type->width) < type_width(type->left, TYPE_AND);
  const Type *half = goes_left ? type->left : type->right;
  return chance(writer, stop_chance) ? half : some_part(writer, half, stop_chance);
}

static Subject widen(Writer *writer, Subject subject) {
  Direction direction = chance(writer, 70) ? ABOVE : SAME;
  return try_cast(writer, subject, some_variant(writer, subject.type, direction));
}

static Subject blend(Writer *writer, Subject subject) {
  return try_cast(writer, subject, random_blend(&writer->chooser, subject.type));
}

static Subject narrow(Writer *writer, Subject subject) {
  const Type *part = some_part(writer, subject.type, 60);
  if (chance(writer, 30)) part = type_and(writer->types, part, some_part(writer, subject.type, 0));
  return try_cast(writer, subject, part);
}

static Subject merged(Writer *writer, Subject left, const char *symbol, Subject right) {
  return (Subject){compose(writer, "(%s %s %s)", left.text, symbol, right.text),
                   type_of_merge(writer->types, left.type, right.type)};
}

static Subject merge(Writer *writer, Subject subject) {
  const Type *type = some_sibling(writer, subject.type);
  if (!may_become(writer, type_and(writer->types, subject.type, type))) return subject;
  Subject other = {operand(writer, type), type};
  return chance(writer, 50) ? merged(writer, subject, ",", other)
                            : merged(writer, other, ",", subject);
}

// What is left of a type without `part`, if that can be merged with it again; or NULL.
static const Type *rest_of(Writer *writer, const Type *type, const Type *part) {
  const Type *rest = type_difference(writer->types, type, part).type;
  bool is_usable = rest && may_merge(&writer->chooser, rest, part) &&
                   may_become(writer, type_and(writer->types, rest, part));
  if (is_usable) note_cast(writer, type, rest);
  return is_usable ? rest : NULL;
}

static Subject override(Writer *writer, Subject subject) {
  const Type *part = some_part(writer, subject.type, 8);
  if (chance(writer, 20))
    part = type_of_merge(writer->types, part, some_sibling(writer, subject.type));
  Subject rest = {subject.text, rest_of(writer, subject.type, part)};
  if (!rest.type) return subject;
  note_feature(writer, FEATURE_BIASED_MERGE);
  Subject other = {operand(writer, part), part};
  Subject result =
      chance(writer, 50) ? merged(writer, rest, ",+", other) : merged(writer, other, "+,", rest);
  bool may_return = type_is_subtype(writer->types, result.type, subject.type);
  return may_return && chance(writer, 50) ? try_cast(writer, result, subject.type) : result;
}

static Subject update(Writer *writer, Subject subject) {
  const Type *part = some_part(writer, subject.type, 8);
  if (part->kind != TYPE_RECORD) return override(writer, subject);
  const Type *rest = rest_of(writer, subject.type, part);
  if (!rest) return subject;
  note_cast(writer, type_and(writer->types, rest, part), subject.type);
  if (part->field != type_field(writer->types, subject.type, part->name))
    note_feature(writer, FEATURE_NESTED_UPDATE);
  const char *field = operand(writer, part->field);
  const char *mark = chance_of(writer, FEATURE_STRICTNESS, 5) ? "!" : "";
  subject.text =
      compose(writer, "{%s with %s%s = %s}", subject.text, mark, part->name->text, field);
  return subject;
}

static Subject wrap(Writer *writer, Subject subject) {
  TypeTable *types = writer->types;
  uint32_t roll = random_below(&writer->chooser, may_have_effect(writer) ? 100 : 70);
  if (roll >= 70)
    return (Subject){compose(writer, "(ref %s)", subject.text), type_ref(types, subject.type)};
  if (roll >= 30) {
    const char *other =
        chance(writer, 50) ? compose(writer, "[%s] ++ ", operand(writer, subject.type)) : "";
    return (Subject){compose(writer, "(%s[%s])", other, subject.text),
                     type_array(types, subject.type)};
  }
  const char *label = random_label(&writer->chooser)->text;
  return (Subject){compose(writer, "{%s = %s}", label, subject.text),
                   field_type(writer, label, subject.type)};
}

// A loop hides the value from the optimiser, and shows what piles up when steps are repeated.
static Subject repeat(Writer *writer, Subject subject) {
  const Type *type = subject.type;
  const char *go = fresh_name(writer, "go");
  const char *n = fresh_name(writer, "n");
  Subject start = {fresh_name(writer, "x"), type};
  writer->fuel /= 2;
  Subject next = chance(writer, 60) ? write_steps(writer, start) : start;
  next = type_is_subtype(writer->types, next.type, type) ? cast_to(writer, next, type) : start;
  note_feature(writer, FEATURE_RECURSION);
  subject.text = compose(
      writer,
      "(letrec %s (%s : Int) (%s : %t) : %t = if %s == 0 then %s else %s (%s - 1) %s in %s 2 %s)",
      go, n, start.text, type, type, n, start.text, go, n, next.text, go, subject.text);
  return subject;
}

// Values with different histories meet in one place.
static Subject branch(Writer *writer, Subject subject) {
  if (!writer->zero) return subject;
  subject.text = compose(writer, "(if %s == 0 then %s else %s)", writer->zero, subject.text,
                         operand(writer, subject.type));
  return subject;
}

Subject write_steps(Writer *writer, Subject subject) {
  static Step *const steps[] = {
      widen,           widen,           widen,           blend,          blend,  narrow,
      narrow,          merge,           merge,           merge,          update, wrap,
      override,        repeat,          repeat,          branch,         wrap,   step_into,
      through_generic, through_generic, through_generic, through_generic};
  uint32_t most = writer->fuel > STEP_FUEL * 2 ? MOST_STEPS : 2;
  for (uint32_t left = 1 + random_below(&writer->chooser, most); left > 0; left--)
    subject = take_step(writer, RANDOM_ITEM(&writer->chooser, steps), subject);
  return subject;
}

// Many parts under one label or arrow, replaced one after another. Whatever enumerates their
// subsets shows in the size of the IR.
static Subject write_setters(Writer *writer) {
  Chooser *chooser = &writer->chooser;
  uint32_t width = 3 + random_below(chooser, WIDEST - 2);
  const Type *type = NULL;
  for (uint32_t i = 0; i < width; i++)
    type =
        type_and_optional(writer->types, type,
                          field_type(writer, compose(writer, "m%u", i), random_type(chooser, 0)));
  type = chance(writer, 50) ? field_type(writer, "a", type) : random_shape(chooser, type);
  Subject subject = {operand(writer, type), type};
  for (uint32_t i = 0; i < width; i++)
    subject = take_step(writer, chance(writer, 10) ? branch : update, subject);
  return subject;
}

Subject write_chain(Writer *writer) {
  uint32_t roll = random_below(&writer->chooser, 100);
  if (roll < 7) return write_setters(writer);
  const Type *type = roll < 75 ? random_siblings(&writer->chooser, 1) : some_type(writer);
  return write_steps(writer, (Subject){operand(writer, type), type});
}
