// The function for a type is `T -> String`. If the type holds a recursive one or a collection, the
// function also takes the number of unfoldings that are left, and gives
// `{ text : String; fuel : Int }`.
#include <string.h>

#include "core/memo.h"
#include "core/parts.h"
#include "frontend/derive/by_type.h"
#include "frontend/names/labels.h"

enum { MOST_UNFOLDINGS = 1000 };

typedef struct Shower {
  Deriver deriver;
  const Symbol *text, *fuel;
  Map needs_fuel;
} Shower;

// Text that is being put together from left to right.
typedef struct Writer {
  Shower *shower;
  Site at;
  Term *text;     // NULL while there is none
  Variable *fuel; // NULL if the type needs none
  Lets lets;
} Writer;

static Term *view(const Shower *shower, Term *value) {
  return contents_of_collection(shower->deriver.elaborator, value);
}

static Term *some_value(Site at, const Type *type) {
  return term_variable(at, variable_new(at, NULL, type));
}

static bool needs_fuel(Shower *shower, const Type *type) {
  Site at = shower->deriver.at;
  void **memo = map_place(at.types->arena, &shower->needs_fuel, MAP_KEY(type));
  if (*memo) return memo_recall(memo);
  bool is_pair = type->kind == TYPE_AND || type->kind == TYPE_OR;
  bool has_inside = is_pair || type->kind == TYPE_RECORD || type->kind == TYPE_ARRAY;
  return memo_keep(
      memo, type->kind == TYPE_FIX || (has_inside && needs_fuel(shower, type->right)) ||
                (is_pair && needs_fuel(shower, type->left)) || view(shower, some_value(at, type)));
}

static const Type *result_type(const Writer *writer) {
  TypeTable *types = writer->at.types;
  if (!writer->fuel) return types->string;
  return type_and(types, type_record(types, writer->shower->text, types->string),
                  type_record(types, writer->shower->fuel, types->integer));
}

// Writing

static Term *literal(Site at, const char *text) { return term_string(at, text, strlen(text)); }

static Variable *keep(Writer *writer, Term *value) {
  Variable *variable = variable_new(writer->at, NULL, value->type);
  VECTOR_PUSH(writer->at.types->arena, &writer->lets, (Let){variable, value});
  return variable;
}

static void add(Writer *writer, Term *piece) {
  writer->text =
      writer->text ? term_primitive(writer->at, PRIMITIVE_APPEND, writer->text, piece) : piece;
}

static void add_literal(Writer *writer, const char *text) {
  add(writer, literal(writer->at, text));
}

// The text of a value whose parts are not shown, or NULL.
static Term *plain_text(Site at, Term *value) {
  static const Foreign quote = {"cp_string_quote", false};
  switch (value->type->kind) {
  case TYPE_INT:
  case TYPE_DOUBLE:
  case TYPE_BOOL: return term_primitive(at, PRIMITIVE_TO_STRING, value, NULL);
  case TYPE_STRING:
    return term_foreign(at, &quote,
                        (Terms){arena_copy(at.types->arena, &value, sizeof(Term *)), 1, 1},
                        at.types->string);
  case TYPE_BOT: return term_cast(at, value, at.types->string);
  case TYPE_UNIT: return evaluate_before(at, value, literal(at, "()"));
  case TYPE_TOP: return literal(at, "{}");
  case TYPE_ARROW:
  case TYPE_FORALL: return literal(at, "<function>");
  case TYPE_REF: return literal(at, "<ref>");
  case TYPE_VARIABLE:
  case TYPE_BOUND: return literal(at, "<value>");
  case TYPE_AND:
  case TYPE_OR:
  case TYPE_RECORD:
  case TYPE_ARRAY:
  case TYPE_FIX: break;
  }
  return NULL;
}

// Beside fuel each piece is named, so that fields with effects still run from left to right.
static void add_value(Writer *writer, Term *value) {
  Site at = writer->at;
  Shower *shower = writer->shower;
  const Type *type = value->type;
  Term *piece = plain_text(at, value);
  if (piece || !needs_fuel(shower, type)) {
    if (!piece)
      piece = term_apply(
          at,
          derived_function(&shower->deriver, type, type_arrow(at.types, type, at.types->string)),
          value);
    add(writer, writer->fuel ? term_variable(at, keep(writer, piece)) : piece);
    return;
  }
  const Type *signature =
      type_arrow(at.types, type, type_arrow(at.types, at.types->integer, result_type(writer)));
  Term *call = term_apply(at, derived_function(&shower->deriver, type, signature), value);
  Variable *shown = keep(writer, term_apply(at, call, term_variable(at, writer->fuel)));
  writer->fuel = keep(writer, term_project(at, term_variable(at, shown), shower->fuel));
  add(writer, term_project(at, term_variable(at, shown), shower->text));
}

static Term *finish(const Writer *writer) {
  Site at = writer->at;
  Term *result = writer->text;
  if (writer->fuel)
    result =
        term_merge(at, term_record(at, writer->shower->text, result, false),
                   term_record(at, writer->shower->fuel, term_variable(at, writer->fuel), false));
  return wrap_in_lets(writer->shower->deriver.elaborator, writer->lets, result);
}

// Each of these takes a writer that has no text yet, and gives the result of the function.

static Term *write_value(Writer writer, Term *value) {
  add_value(&writer, value);
  return finish(&writer);
}

// Tells whether the type has nothing but fields, perhaps inside recursive parts.
static bool gather_labels(TypeTable *types, const Type *type, Symbols *labels,
                          int64_t *unfoldings) {
  if (type->kind == TYPE_AND)
    return gather_labels(types, type->left, labels, unfoldings) &&
           gather_labels(types, type->right, labels, unfoldings);
  if (type->kind == TYPE_FIX && is_guarded(type)) {
    ++*unfoldings;
    return gather_labels(types, type_unfold(types, type), labels, unfoldings);
  }
  if (type->kind == TYPE_RECORD) VECTOR_PUSH(types->arena, labels, type->name);
  return type->kind == TYPE_RECORD || type->kind == TYPE_TOP;
}

static Term *write_fields(Writer writer, Variable *record, Symbols labels) {
  Elaborator *elaborator = writer.shower->deriver.elaborator;
  Map written = {0};
  VECTOR_EACH (const Symbol *, label, labels) {
    if (map_get(&written, MAP_KEY(*label))) continue;
    add_literal(&writer, format_text(elaborator->arena, "%s %s = ", written.count ? ";" : "{",
                                     (*label)->text));
    add_value(&writer,
              project(elaborator, writer.at.span, term_variable(writer.at, record), *label));
    label_set_add(elaborator->arena, &written, *label);
  }
  add_literal(&writer, " }");
  return finish(&writer);
}

// The writer, with the fuel that is left after some unfoldings.
static Writer spend(Writer writer, int64_t unfoldings) {
  Site at = writer.at;
  writer.fuel = keep(&writer, term_primitive(at, PRIMITIVE_SUBTRACT, term_variable(at, writer.fuel),
                                             term_integer(at, unfoldings)));
  return writer;
}

// if fuel < unfoldings then "..." else shown
static Term *if_affordable(Writer writer, int64_t unfoldings, Term *shown) {
  Site at = writer.at;
  add_literal(&writer, "...");
  Term *is_spent = term_primitive(at, PRIMITIVE_LESS, term_variable(at, writer.fuel),
                                  term_integer(at, unfoldings));
  return term_if(at, is_spent, finish(&writer), shown, shown->type);
}

static Term *write_intersection(Writer writer, Variable *value) {
  Site at = writer.at;
  Symbols labels = {0};
  int64_t unfoldings = 0;
  if (gather_labels(at.types, value->type, &labels, &unfoldings) && labels.count)
    return unfoldings ? if_affordable(writer, unfoldings,
                                      write_fields(spend(writer, unfoldings), value, labels))
                      : write_fields(writer, value, labels);
  add_literal(&writer, "(");
  add_value(&writer, term_cast(at, term_variable(at, value), value->type->left));
  add_literal(&writer, " , ");
  add_value(&writer, term_cast(at, term_variable(at, value), value->type->right));
  add_literal(&writer, ")");
  return finish(&writer);
}

static Term *write_union(Writer writer, Variable *value) {
  Site at = writer.at;
  Terms cases = {0};
  Types members = type_members(at.types, value->type);
  VECTOR_EACH (const Type *, type, members) {
    Variable *member = variable_new(at, NULL, *type);
    Term *shown = write_value(writer, term_variable(at, member));
    VECTOR_PUSH(at.types->arena, &cases, term_case(at, member, shown, shown->type));
  }
  return switch_on_member(writer.shower->deriver.elaborator, at, term_variable(at, value), cases);
}

// loop (index + 1) (so_far ++ "; " ++ the element) fuel, with each of them evaluated first
static Term *write_element(Writer writer, Variable *array, Variable *index, Variable *loop) {
  Site at = writer.at;
  Term *is_first =
      term_primitive(at, PRIMITIVE_EQUAL, term_variable(at, index), term_integer(at, 0));
  add(&writer, term_if(at, is_first, literal(at, ""), literal(at, "; "), at.types->string));
  add_value(&writer, term_primitive(at, PRIMITIVE_INDEX, term_variable(at, array),
                                    term_variable(at, index)));
  Variable *longer = keep(&writer, writer.text);
  Term *next =
      term_apply(at, term_variable(at, loop),
                 term_primitive(at, PRIMITIVE_ADD, term_variable(at, index), term_integer(at, 1)));
  next = term_apply(at, next, term_variable(at, longer));
  if (writer.fuel)
    next = evaluate_before(at, term_variable(at, writer.fuel),
                           term_apply(at, next, term_variable(at, writer.fuel)));
  return wrap_in_lets(writer.shower->deriver.elaborator, writer.lets,
                      evaluate_before(at, term_variable(at, longer), next));
}

static Term *write_array(Writer writer, Variable *array) {
  Site at = writer.at;
  TypeTable *types = at.types;
  Variable *first_fuel = writer.fuel;
  const Type *rest = result_type(&writer);
  if (first_fuel) {
    writer.fuel = variable_new(at, NULL, types->integer);
    rest = type_arrow(types, types->integer, rest);
  }
  Variable *index = variable_new(at, NULL, types->integer);
  Variable *so_far = variable_new(at, NULL, types->string);
  Variable *loop = variable_new(
      at, NULL, type_arrow(types, types->integer, type_arrow(types, types->string, rest)));
  Writer last = writer;
  add(&last, term_variable(at, so_far));
  add_literal(&last, "]");
  add(&writer, term_variable(at, so_far));
  Term *body = term_if(at, is_at_end(at, array, index), finish(&last),
                       write_element(writer, array, index, loop), result_type(&writer));
  if (first_fuel) body = term_lambda(at, writer.fuel, body);
  Term *function = term_fix(at, loop, term_lambda(at, index, term_lambda(at, so_far, body)));
  Term *call = term_apply(at, term_apply(at, function, term_integer(at, 0)), literal(at, "["));
  return first_fuel ? term_apply(at, call, term_variable(at, first_fuel)) : call;
}

static Term *write_parts(Writer writer, Variable *value) {
  Site at = writer.at;
  const Type *type = value->type;
  Term *viewed = view(writer.shower, term_variable(at, value));
  if (viewed) return write_value(writer, viewed);
  if (type->kind == TYPE_OR) return write_union(writer, value);
  if (type->kind == TYPE_ARRAY) return write_array(writer, value);
  if (type->kind != TYPE_FIX) return write_intersection(writer, value);
  return if_affordable(
      writer, 1, write_value(spend(writer, 1), term_unfold(at, term_variable(at, value), type)));
}

static Term *write_function(Deriver *deriver, const Type *type) {
  Site at = deriver->at;
  Shower *shower = (Shower *)deriver;
  Variable *value = variable_new(at, NULL, type);
  Variable *fuel = needs_fuel(shower, type) ? variable_new(at, NULL, at.types->integer) : NULL;
  Term *body = write_parts((Writer){shower, at, .fuel = fuel}, value);
  return term_lambda(at, value, fuel ? term_lambda(at, fuel, body) : body);
}

static Shower shower_for(Elaborator *elaborator, Span span, Map *shared) {
  SymbolTable *symbols = &elaborator->session->symbols;
  return (Shower){{elaborator, site(elaborator, span), write_function, .shared = shared},
                  symbol_named(symbols, "text"),
                  .fuel = symbol_named(symbols, "fuel")};
}

bool has_hidden_text(Elaborator *elaborator, const Type *type) {
  Shower shower = shower_for(elaborator, (Span){0}, NULL);
  return needs_fuel(&shower, type);
}

// The value is named even if it is not shown, since it may have effects.
static Term *write_text(Elaborator *elaborator, Term *value, Map *shared) {
  Shower shower = shower_for(elaborator, value->span, shared);
  Site at = shower.deriver.at;
  Writer writer = {&shower, .at = at};
  Variable *named = keep(&writer, value);
  if (needs_fuel(&shower, value->type))
    writer.fuel = keep(&writer, term_integer(at, MOST_UNFOLDINGS));
  add_value(&writer, term_variable(at, named));
  return with_derived(&shower.deriver, wrap_in_lets(elaborator, writer.lets, writer.text));
}

Term *text_of(Elaborator *elaborator, Term *value) {
  return write_text(elaborator, value, &elaborator->text_functions);
}

Term *text_of_result(Elaborator *elaborator, Term *value) {
  return write_text(elaborator, value, NULL);
}
