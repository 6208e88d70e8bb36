// The forms that make a value of each kind of type.
#include "core/subtype.h"
#include "tests/generator/writer.h"

static const char *write_integer(Writer *writer) {
  static const char *const extremes[] = {"9223372036854775807", "(-9223372036854775807 - 1)",
                                         "4294967296", "(-1)"};
  static const char *const divisions[] = {"/ 3", "% 7", "/ (-2)", "% (-5)", "/ (-1)"};
  static const char *const characters[] = {"'a'", "'\\n'", "'é'", "'\\''", "'\"'", "'\\SOH'"};
  Chooser *chooser = &writer->chooser;
  const Type *integer = writer->types->integer;
  uint32_t bound = writer->has_small_numbers ? 3 : 50;
  if (!writer->fuel && writer->zero && chance(writer, 40))
    return compose(writer, "(%s + %u)", writer->zero, random_below(chooser, bound));
  if (!writer->fuel && chance_of(writer, FEATURE_CHARACTER, 4))
    return RANDOM_ITEM(chooser, characters);
  if (!writer->fuel)
    return !is_portable(writer) && chance(writer, 5)
               ? RANDOM_ITEM(chooser, extremes)
               : compose(writer, "%u", random_below(chooser, bound));
  uint32_t roll = random_below(chooser, 100);
  if (roll < 55) return compose(writer, "(%b %s %e)", integer, roll < 35 ? "+" : "-", integer);
  // The portable dialect stays within 32 bits.
  if (roll < 70)
    return compose(writer, is_portable(writer) ? "(%e %% 999 * (%e %% 999))" : "(%e * %e)", integer,
                   integer);
  if (roll < 85) return compose(writer, "(%e %s)", integer, RANDOM_ITEM(chooser, divisions));
  if (roll < 92) return compose(writer, "(-%e)", integer);
  return compose(writer, "(#%e)", type_array(writer->types, some_type(writer)));
}

static const char *write_real(Writer *writer) {
  static const char *const literals[] = {"0.5", "2.25", "0.0", "3.0", "1024.0"};
  static const char *const operators[] = {"+", "-", "*", "/"};
  const Type *real = writer->types->real;
  if (!writer->fuel) return RANDOM_ITEM(&writer->chooser, literals);
  if (chance(writer, 15)) return compose(writer, "(√%e)", real);
  return compose(writer, "(%e %s %e)", real, RANDOM_ITEM(&writer->chooser, operators), real);
}

static const Type *some_printable(Writer *writer) {
  const TypeTable *types = writer->types;
  const Type *printable[] = {types->integer, types->integer, types->string, types->boolean,
                             types->real};
  return RANDOM_ITEM(&writer->chooser, printable);
}

// The text of an endless value is long, so that is rare.
static const Type *some_showable(Writer *writer) {
  const Type *type = may_look_inside(writer) && chance(writer, 30) ? some_type(writer) : NULL;
  if (!type || (type_contains(type, 1U << TYPE_FIX) && chance(writer, 80)))
    return some_printable(writer);
  if (type->right) note_feature(writer, FEATURE_COMPOSITE_TEXT);
  return type;
}

static const char *write_string(Writer *writer) {
  static const char *const literals[] = {"\"\"", "\"a\"", "\"pq\"", "\"z\"", "\"é\"", "\"m\\n\""};
  const Type *string = writer->types->string;
  if (!writer->fuel) return RANDOM_ITEM(&writer->chooser, literals);
  if (chance(writer, 50)) return compose(writer, "(%e ++ %e)", string, string);
  const Type *shown = some_showable(writer);
  if (!chance_of(writer, FEATURE_INTERPOLATION, 30)) return compose(writer, "(toString %e)", shown);
  if (chance(writer, 50)) return compose(writer, "\"\\(%e)\"", shown);
  return compose(writer, "\"(\\(%e)\\\\\\(%e))\"", shown, string);
}

bool is_comparable(const Type *type) {
  return !type_contains(type, 1U << TYPE_ARROW | 1U << TYPE_FORALL | 1U << TYPE_VARIABLE |
                                  1U << TYPE_FIX);
}

// The second operand is often made from the first, since unrelated values differ at once.
static const char *write_equality(Writer *writer) {
  const Type *type = random_type(&writer->chooser, 2);
  if (!type->right || !is_comparable(type)) return NULL;
  const Type *wider = some_variant(writer, type, ABOVE);
  if (!is_comparable(wider)) wider = type;
  const char *name = fresh_name(writer, "x");
  const char *symbol = chance(writer, 70) ? "==" : "!=";
  note_feature(writer, FEATURE_COMPOSITE_EQUALITY);
  note_cast(writer, type, wider);
  note_order(writer, wider, type);
  const char *other = chance(writer, 40) ? compose(writer, "(%s : %t)", name, wider)
                                         : compose(writer, "%+%e", name, type, wider);
  bool is_first = chance(writer, 50);
  return compose(writer, "(let %s = %e in %s %s %s)", name, type, is_first ? name : other, symbol,
                 is_first ? other : name);
}

static const char *write_boolean(Writer *writer) {
  static const char *const comparisons[] = {"==", "!=", "<", "<=", ">", ">="};
  const Type *boolean = writer->types->boolean;
  if (!writer->fuel && writer->zero)
    return compose(writer, "(%s == %u)", writer->zero, random_below(&writer->chooser, 2));
  if (!writer->fuel) return chance(writer, 50) ? "true" : "false";
  if (chance(writer, 25))
    return compose(writer, "(%e %s %e)", boolean, chance(writer, 50) ? "&&" : "||", boolean);
  const char *equality =
      may_look_inside(writer) && chance(writer, 90) ? write_equality(writer) : NULL;
  if (equality) return equality;
  const Type *operand = some_printable(writer);
  return compose(writer, "(%e %s %e)", operand, RANDOM_ITEM(&writer->chooser, comparisons),
                 operand);
}

// A recursive value being written: `again` is the call that stands for the next one.
typedef struct Knot {
  const Type *fix;
  const char *again;
} Knot;

static bool leads_to(const Type *type, const Type *fix) {
  if (!type || type->kind == TYPE_VARIABLE) return false;
  return type == fix || leads_to(type->right, fix) ||
         (type->kind != TYPE_ARROW && leads_to(type->left, fix));
}

static const char *construct(Writer *writer, const Type *type, const Knot *knot);

// On the way to a knot there are only constructors, so that nothing needs the next value yet.
static const char *component(Writer *writer, const Type *type, const Knot *knot) {
  if (!knot || !leads_to(type, knot->fix)) return compose(writer, "%e", type);
  return type == knot->fix ? knot->again : construct(writer, type, knot);
}

static const char *write_lambda(Writer *writer, const Type *type, const Knot *knot) {
  const char *name = fresh_name(writer, "x");
  if (type->parameter->kind == TYPE_FORALL) note_feature(writer, FEATURE_HIGHER_RANK);
  bool is_short =
      type->parameter->kind == TYPE_UNIT && chance_of(writer, FEATURE_UNIT_PARAMETER, 60);
  bind_text(writer, is_short ? "()" : name, type->parameter);
  writer->sides++;
  const char *body =
      knot ? component(writer, type->result, knot) : compose(writer, "%d", type->result);
  writer->sides--;
  writer->scope.count--;
  if (is_short) return compose(writer, "(\\() -> %s)", body);
  return compose(writer, "(\\(%s : %t) -> %s)", name, type->parameter, body);
}

static const char *write_type_lambda(Writer *writer, const Type *type, const Knot *knot) {
  const Type *variable = fresh_type_variable(&writer->chooser, type->constraint);
  note_feature(writer, FEATURE_POLYMORPHISM);
  if (type->constraint->kind == TYPE_BOT) note_feature(writer, FEATURE_BOT_CONSTRAINT);
  if (!type_is_top_like(writer->types, type->constraint))
    note_feature(writer, FEATURE_DISJOINT_POLYMORPHISM);
  // The lambda comes at once, since its parameter is the only value of the variable's type.
  VECTOR_PUSH(writer->arena, &writer->chooser.variables, variable);
  const char *body = write_lambda(writer, type_instantiate(writer->types, type, variable), knot);
  writer->chooser.variables.count--;
  return compose(writer, "(/\\(%t * %t). %s)", variable, type->constraint, body);
}

// The one function or field that splits into these two, or else their intersection.
static const Type *unsplit(TypeTable *types, const Type *left, const Type *right) {
  bool is_alike =
      left->kind == right->kind &&
      (left->kind == TYPE_RECORD ? left->name == right->name
                                 : left->kind == TYPE_ARROW && left->parameter == right->parameter);
  return is_alike ? type_with_right(types, left, unsplit(types, left->right, right->right))
                  : type_and(types, left, right);
}

static const char *write_merge(Writer *writer, const Type *type, const Knot *knot) {
  if (!may_merge(&writer->chooser, type->left, type->right)) {
    const Type *source =
        disjoint_source(&writer->chooser, type, random_below(&writer->chooser, 64));
    // The search is greedy, and may miss in the unfolding of a type what it found in the body.
    writer->program.may_fail |= !source;
    if (!source) return write_failure(writer, type);
    note_feature(writer, FEATURE_OVERLAP);
    return cast_to(writer, (Subject){component(writer, source, knot), source}, type).text;
  }
  const Type *whole = unsplit(writer->types, type->left, type->right);
  if (whole != type && !knot && is_buildable(&writer->chooser, whole) && chance(writer, 30))
    return cast_to(writer, (Subject){component(writer, whole, knot), whole}, type).text;
  const char *left = component(writer, type->left, knot);
  const char *merge = compose(writer, "(%s , %s)", left, component(writer, type->right, knot));
  bool drops_top = type->left == writer->types->top || type->right == writer->types->top;
  return drops_top ? compose(writer, "(%s : %t)", merge, type) : merge;
}

// A value that fits both members shows which of them a cast picks. But an effect in it would
// evaluate the whole merge, and with that a knot.
static const char *write_member(Writer *writer, const Type *type, const Knot *knot) {
  const Type *member = chance(writer, 50) ? type->left : type->right;
  if (!is_portable(writer) && chance(writer, 25) && !(knot && leads_to(type, knot->fix)) &&
      may_merge(&writer->chooser, type->left, type->right))
    member = type_and(writer->types, type->left, type->right);
  return cast_to(writer, (Subject){component(writer, member, knot), member}, type).text;
}

// A trait's field keeps its effects until it is used, which shows whether it is.
static const char *write_record(Writer *writer, const Type *type, const Knot *knot) {
  if (!knot && may_have_effect(writer) && chance(writer, 12))
    return compose(writer, "(new trait => {%s = %d})", type->name->text, type->field);
  const char *label = type->name->text;
  const char *field = component(writer, type->field, knot);
  const char *mark = !knot && chance_of(writer, FEATURE_STRICTNESS, 5) ? "!" : "";
  if (!knot && chance_of(writer, FEATURE_PUN, 3))
    return compose(writer, "(let %s = %s in {%s})", label, field, label);
  return compose(writer, "{%s%s = %s}", mark, label, field);
}

static const char *write_array(Writer *writer, const Type *type, const Knot *knot) {
  note_feature(writer, FEATURE_ARRAY);
  if (!knot && writer->fuel > 2 && chance(writer, 30))
    return compose(writer, "(%e ++ %e)", type, type);
  if (chance(writer, 15)) return compose(writer, "([] : %t)", type);
  const char *elements = component(writer, type->element, knot);
  while (writer->fuel && chance(writer, 45))
    elements = compose(writer, "%s; %s", elements, component(writer, type->element, knot));
  return compose(writer, "[%s]", elements);
}

// An endless value, from a function that counts. Making a cell is an effect, which would make that
// function run for ever, so a value with cells refers to itself instead.
static const char *write_fold(Writer *writer, const Type *type) {
  note_feature(writer, FEATURE_RECURSIVE_TYPE);
  const Type *unfolded = type_unfold(writer->types, type);
  const char *name = fresh_name(writer, "from");
  if (type_contains(type, 1U << TYPE_REF) || chance(writer, 25)) {
    const char *body = component(writer, unfolded, &(Knot){type, name});
    return compose(writer, "(letrec %s : %t = fold @(%t) %s in %s)", name, type, type, body, name);
  }
  const char *count = fresh_name(writer, "n");
  bool was_pure = writer->chooser.is_pure;
  uint32_t was_sealed = writer->sealed;
  writer->chooser.is_pure = true;
  writer->sealed = writer->scope.count;
  bind_text(writer, count, writer->types->integer);
  Knot knot = {type, compose(writer, "(%s (%s + 1))", name, count)};
  const char *body = component(writer, unfolded, &knot);
  writer->scope.count--;
  writer->chooser.is_pure = was_pure;
  writer->sealed = was_sealed;
  return compose(writer, "(letrec %s (%s : Int) : %t = fold @(%t) %s in %s %e)", name, count, type,
                 type, body, name, writer->types->integer);
}

static const char *write_witness(Writer *writer, const Type *variable) {
  const char *witness = NULL;
  VECTOR_EACH_REVERSED (const Binding, binding, writer->scope)
    if (is_name(binding) && type_is_subtype(writer->types, binding->type, variable) &&
        (!witness || chance(writer, 50)))
      witness = binding->text;
  return compose(writer, "(%s : %t)", witness, variable);
}

static const char *construct(Writer *writer, const Type *type, const Knot *knot) {
  switch (type->kind) {
  case TYPE_INT: return write_integer(writer);
  case TYPE_DOUBLE: return write_real(writer);
  case TYPE_STRING: return write_string(writer);
  case TYPE_BOOL: return write_boolean(writer);
  case TYPE_UNIT: return "()";
  case TYPE_TOP: return writer->fuel ? compose(writer, "(%e : Top)", some_type(writer)) : "{}";
  case TYPE_ARROW: return write_lambda(writer, type, knot);
  case TYPE_FORALL: return write_type_lambda(writer, type, knot);
  case TYPE_AND: return write_merge(writer, type, knot);
  case TYPE_OR: note_feature(writer, FEATURE_UNION); return write_member(writer, type, knot);
  case TYPE_RECORD: return write_record(writer, type, knot);
  case TYPE_ARRAY: return write_array(writer, type, knot);
  case TYPE_REF:
    note_feature(writer, FEATURE_REFERENCE);
    return compose(writer, "(ref %e)", type->element);
  case TYPE_FIX: return write_fold(writer, type);
  case TYPE_VARIABLE: return write_witness(writer, type);
  case TYPE_BOT:
  case TYPE_BOUND: break;
  }
  return "undefined";
}

const char *write_value(Writer *writer, const Type *type) { return construct(writer, type, NULL); }

const char *write_failure(Writer *writer, const Type *type) {
  note_feature(writer, FEATURE_UNUSED_FAILURE);
  const char *zero = writer->zero ? writer->zero : "0";
  if (type->kind == TYPE_INT && chance(writer, 50)) return compose(writer, "(1 / %s)", zero);
  if (chance(writer, 50)) return compose(writer, "(([] : [%t]) !! %s)", type, zero);
  return compose(writer, "(undefined : %t)", type);
}
