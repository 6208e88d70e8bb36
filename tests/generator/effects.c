// Effects, which write down that they ran. The language leaves the order of merged functions open
// once a cast has reordered them. In a program with such a cast, the effects within functions and
// trait fields therefore commute: they add to a tally, which the other effects copy to the log.
#include "tests/generator/writer.h"

void start_log(Writer *writer) {
  writer->log = global_name(writer, "log");
  writer->tally = global_name(writer, "tally");
  writer->is_about_leaving = chance(writer, 20);
  writer->keeps_order = writer->is_about_leaving || chance(writer, 60);
  buffer_format(&writer->definitions, "%s = ref \"\";\n", writer->log);
  if (writer->is_order_open) buffer_format(&writer->definitions, "%s = ref 0;\n", writer->tally);
}

const char *write_log_text(Writer *writer) {
  if (!writer->log) return "\"\"";
  if (!writer->is_order_open) return compose(writer, "!%s", writer->log);
  return compose(writer, "!%s ++ toString !%s", writer->log, writer->tally);
}

// The paths of a type lead through labels, results and elements to its ends, from left to right.
static void add_paths(TypeTable *types, Types *paths, const Type *type) {
  uint32_t first = paths->count;
  if (type->kind == TYPE_AND || type->kind == TYPE_OR) {
    add_paths(types, paths, type->left);
    add_paths(types, paths, type->right);
  } else if (type->right) {
    add_paths(types, paths, type->right);
    for (uint32_t i = first; i < paths->count; i++)
      paths->items[i] = type_with_right(types, type, paths->items[i]);
  } else {
    VECTOR_PUSH(types->arena, paths, type);
  }
}

static bool start_alike(const Type *first, const Type *second) {
  return first->kind == second->kind && (first->kind != TYPE_RECORD || first->name == second->name);
}

static bool are_alike(const Type *first, const Type *second) {
  if (!first->right || !second->right) return first == second;
  return start_alike(first, second) && are_alike(first->right, second->right);
}

static bool is_unknown(const Type *type) {
  return type->kind == TYPE_VARIABLE || type->kind == TYPE_BOUND;
}

// Whether one call or projection might run both.
static bool may_meet(const Type *first, const Type *second) {
  if (is_unknown(first)) return is_unknown(second) || second->right;
  if (is_unknown(second)) return first->right;
  return first->right && start_alike(first, second);
}

static bool reorders(TypeTable *types, const Type *from, const Type *to);

static bool reorders_arguments(TypeTable *types, const Type *from, const Type *to) {
  for (; from->right; from = from->right, to = to->right)
    if (from->kind == TYPE_ARROW && reorders(types, to->parameter, from->parameter)) return true;
  return false;
}

// It errs on the side of yes.
static bool reorders(TypeTable *types, const Type *from, const Type *to) {
  if (from == to) return false;
  Types sources = {0};
  Types targets = {0};
  add_paths(types, &sources, from);
  add_paths(types, &targets, to);
  uint32_t used = 0; // one more than the last source of an earlier target
  bool *is_used = ARENA_ARRAY(types->arena, bool, sources.count);
  VECTOR_EACH (const Type *, target, targets) {
    for (uint32_t i = 0; i < sources.count; i++) {
      if (!are_alike(sources.items[i], *target)) continue;
      if (reorders_arguments(types, sources.items[i], *target)) return true;
      for (uint32_t later = i + 1; later < used; later++)
        if (is_used[later] && may_meet(sources.items[i], sources.items[later])) return true;
      is_used[i] = true;
      if (i >= used) used = i + 1;
    }
  }
  return false;
}

bool may_cast(Writer *writer, const Type *from, const Type *to) {
  return !writer->keeps_order || !reorders(writer->types, from, to);
}

void note_order(Writer *writer, const Type *from, const Type *to) {
  if (writer->log && !writer->has_reordered && !writer->is_order_open)
    writer->has_reordered = reorders(writer->types, from, to);
}

static bool must_commute(const Writer *writer) { return writer->is_order_open && writer->sides; }

const char *write_effect(Writer *writer, const Type *type) {
  if (!may_have_effect(writer)) return NULL;
  uint32_t mark = 1 + random_below(&writer->chooser, 999);
  note_feature(writer, must_commute(writer) ? FEATURE_COUNTED_SIDES
                       : writer->sides      ? FEATURE_ORDERED_SIDES
                                            : FEATURE_ORDERED_EFFECT);
  if (must_commute(writer))
    return compose(writer, "(%s := !%s + %u >> %e)", writer->tally, writer->tally, mark, type);
  return compose(writer, "(%s := %s ++ \"<%u>\" >> %e)", writer->log, write_log_text(writer), mark,
                 type);
}

const char *write_side(Writer *writer, const Type *type) {
  writer->sides++;
  const char *text = writer->exits.count && chance(writer, 60) ? write_leave(writer, type) : NULL;
  if (!text && chance(writer, 65)) text = write_effect(writer, type);
  if (!text) text = compose(writer, "%e", type);
  writer->sides--;
  return text;
}

const char *write_assignment(Writer *writer, const char *cell, const Type *element) {
  const char *unused = fresh_name(writer, "unused");
  if (!must_commute(writer)) return compose(writer, "%s := %b", cell, element);
  return compose(writer, "(let %s = {cell = %s; value = %b} in ())", unused, cell, element);
}

const char *write_cell(Writer *writer, const Type *type) {
  if (!may_have_effect(writer)) return NULL;
  Subject cell = {fresh_name(writer, "r"), type_ref(writer->types, type)};
  const char *value = compose(writer, "%e", cell.type);
  Subject view = cast_to(writer, cell, some_variant(writer, cell.type, SAME));
  bind_text(writer, cell.text, cell.type);
  const char *assignment = write_assignment(writer, cast_to(writer, view, cell.type).text, type);
  writer->scope.count--;
  note_feature(writer, FEATURE_REFERENCE);
  return compose(writer, "(let %s = %s in %s >> !%s)", cell.text, value, assignment, cell.text);
}
