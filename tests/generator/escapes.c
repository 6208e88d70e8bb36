// Leaving early. An exit is in scope like a binding, so a leave turns up wherever an effect can: in
// loops, arguments, merged functions, methods and the fields of traits.
#include "tests/generator/writer.h"

static bool may_escape(Writer *writer) {
  if (!may_have_effect(writer) || writer->fuel < 2) return false;
  if (!writer->program.features[FEATURE_ESCAPE])
    buffer_add_text(&writer->definitions, "open control;\n");
  note_feature(writer, FEATURE_ESCAPE);
  return true;
}

static void add_exit(Writer *writer, const char *name, const Type *type) {
  VECTOR_PUSH(writer->arena, &writer->exits, (Exit){name, type, writer->sides});
}

static const char *write_direct_leave(Writer *writer, Exit exit, const Type *type, bool is_safe) {
  // The function or object that holds the leave may outlive the escape.
  writer->program.may_fail |= writer->sides > exit.sides;
  const char *value = compose(writer, "%b", exit.type);
  const char *name = fresh_name(writer, "unused");
  const char *condition = compose(writer, "%e", writer->types->boolean);
  const char *rest = compose(writer, "%e", type);
  uint32_t roll = random_below(&writer->chooser, 100);
  if (!is_safe) return rest;
  if (roll < 15) return compose(writer, "(%s %s : %t)", exit.name, value, type);
  if (roll < 25) return compose(writer, "(let %s = %s %s in %s)", name, exit.name, value, rest);
  return compose(writer, "(if %s then %s %s else %s)", condition, exit.name, value, rest);
}

const char *write_leave(Writer *writer, const Type *type) {
  if (!writer->exits.count || !may_have_effect(writer)) return NULL;
  uint32_t index = random_below(&writer->chooser, writer->exits.count);
  Exit exit = writer->exits.items[index];
  // Its argument may hold functions, which would leave in turn, without end.
  if (!writer->fuel && exit.type && exit.type->right) return NULL;
  // A leave commutes with nothing, so it must not cut short what runs in an open order.
  bool is_safe = !writer->is_order_open || writer->sides == exit.sides;
  if (is_safe) note_feature(writer, FEATURE_LEAVE);
  if (is_safe && writer->sides > exit.sides) note_feature(writer, FEATURE_LEAVE_FROM_SIDE);
  if (is_safe && index + 1 < writer->exits.count) note_feature(writer, FEATURE_LEAVE_TO_OUTER);
  if (exit.type) return write_direct_leave(writer, exit, type, is_safe);
  // The effect before the trap shows that a field runs again.
  const char *before = write_effect(writer, writer->types->unit);
  const char *rest = compose(writer, "%e", type);
  return is_safe ? compose(writer, "(%s >> !%s () >> %s)", before, exit.name, rest)
                 : compose(writer, "(%s >> %s)", before, rest);
}

// One of the library's loops, of which some round leaves.
static const char *write_left_loop(Writer *writer, const char *leave, const Type *type) {
  const Type *integer = writer->types->integer;
  const char *i = fresh_name(writer, "i");
  const char *loop = chance(writer, 50) ? "for" : "forDown";
  uint32_t last = random_below(&writer->chooser, 4);
  note_feature(writer, FEATURE_LEAVE);
  const char *round = compose(writer, "%+if %s == %u then %s %b else %e", i, integer, i, last,
                              leave, type, writer->types->unit);
  return compose(writer, "%s 0 3 (\\(%s : Int) -> %s) >> %e", loop, i, round, type);
}

static Subject write_victim(Writer *writer) {
  return chance(writer, 50) ? write_chain(writer) : write_whole_object(writer);
}

// A String is often the observation of a value whose functions and fields may leave.
static const char *write_body(Writer *writer, const char *leave, const Type *type) {
  uint32_t roll = random_below(&writer->chooser, 100);
  const char *name = fresh_name(writer, "x");
  if (roll < 15) return write_left_loop(writer, leave, type);
  if (roll < 30) {
    const Type *other = some_type(writer);
    writer->fuel--;
    const char *inner = write_escape(writer, other);
    if (inner) return compose(writer, "let %s = %s in %+%e", name, inner, name, other, type);
  }
  if (roll < 50 || type->kind != TYPE_STRING) return write_expression(writer, type);
  Subject value = write_victim(writer);
  return compose(writer, "let %s = %s in %o", name, value.text, name, value.type);
}

const char *write_escape(Writer *writer, const Type *type) {
  if (!may_escape(writer)) return NULL;
  const char *leave = fresh_name(writer, "leave");
  add_exit(writer, leave, type);
  const char *body = write_body(writer, leave, type);
  writer->exits.count--;
  return compose(writer, "(escape @(%t) (\\%s -> %s))", type, leave, body);
}

// A value is made with traps in its functions and fields, which call what a cell holds. It is
// observed until some trap leaves, and then in full, so what was cut short has to run again.
const char *write_interruption(Writer *writer, const Type *type) {
  if (type->kind != TYPE_STRING || !may_escape(writer)) return NULL;
  const char *trap = fresh_name(writer, "trap");
  const char *fuse = fresh_name(writer, "fuse");
  const char *leave = fresh_name(writer, "leave");
  const char *name = fresh_name(writer, "x");
  add_exit(writer, trap, NULL);
  Subject value = write_victim(writer);
  writer->exits.count--;
  note_feature(writer, FEATURE_INTERRUPTION);
  const char *spring =
      compose(writer, "if !%s == 0 then %s \"cut\" else %s := !%s - 1", fuse, leave, fuse, fuse);
  const char *attempt = compose(writer, "escape @String (\\%s -> %s := (\\() -> %s) >> %o)", leave,
                                trap, spring, name, value.type);
  return compose(writer,
                 "(let %s = ref (\\() -> ()) in let %s = ref %u in let %s = %s in "
                 "finally @String (\\() -> %s := (\\() -> ())) (\\() -> %s) ++ %o)",
                 trap, fuse, random_below(&writer->chooser, 3), name, value.text, trap, attempt,
                 name, value.type);
}

Subject write_left_value(Writer *writer) {
  const Type *string = writer->types->string;
  const char *text = (chance(writer, 50) ? write_interruption : write_escape)(writer, string);
  return (Subject){text ? text : write_value(writer, string), string};
}
