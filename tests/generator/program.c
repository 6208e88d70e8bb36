// The frame of a generated program: some definitions, then a result that observes all of them and
// the order of all effects. Also the bookkeeping of seeds, fuel and scope that every rule relies
// on.
#include "tests/generator/program.h"

#include <inttypes.h>

#include "core/choice.h"
#include "core/print.h"
#include "core/subtype.h"
#include "tests/generator/writer.h"

enum { DEFINITION_FUEL = 12, OBSERVATION_FUEL = 8, MOST_DEFINITIONS = 3, ATTEMPTS = 6 };

const char *feature_name(Feature feature) {
  static const char *const names[FEATURE_COUNT] = {
      [FEATURE_CAST] = "casts",
      [FEATURE_DISTRIBUTIVE_CAST] = "distributive casts",
      [FEATURE_FUNCTION_CAST] = "casts of functions",
      [FEATURE_MERGED_FUNCTIONS] = "merged functions",
      [FEATURE_MERGED_FIELDS] = "merged fields",
      [FEATURE_POLYMORPHISM] = "polymorphism",
      [FEATURE_DISJOINT_POLYMORPHISM] = "disjoint polymorphism",
      [FEATURE_HIGHER_RANK] = "higher-rank polymorphism",
      [FEATURE_POLYMORPHIC_RECURSION] = "polymorphic recursion",
      [FEATURE_TRAITS] = "traits",
      [FEATURE_INHERITANCE] = "inheritance",
      [FEATURE_FORWARDING] = "forwarding",
      [FEATURE_NESTED_COMPOSITION] = "nested composition",
      [FEATURE_RECURSIVE_TYPE] = "recursive types",
      [FEATURE_UNION] = "unions",
      [FEATURE_NAMED_ARGUMENTS] = "named arguments",
      [FEATURE_RECORD_OPERATION] = "record operations",
      [FEATURE_ARRAY] = "arrays",
      [FEATURE_RECURSION] = "recursion",
      [FEATURE_UNUSED_FAILURE] = "unused failing values",
      [FEATURE_REFERENCE] = "references",
      [FEATURE_ORDERED_EFFECT] = "effects in an observed order",
      [FEATURE_ORDERED_SIDES] = "effects of functions, in an observed order",
      [FEATURE_COUNTED_SIDES] = "effects of functions, only counted",
      [FEATURE_OVERLAP] = "intersections that overlap",
      [FEATURE_ARRAY_CAST] = "casts of arrays",
      [FEATURE_POLYMORPHIC_FIELD] = "polymorphic fields",
      [FEATURE_TOP_LIKE_ARGUMENT] = "top-like type arguments",
      [FEATURE_BOT_CONSTRAINT] = "variables that are disjoint from Bot",
      [FEATURE_BIASED_MERGE] = "biased merges",
      [FEATURE_NESTED_UPDATE] = "nested updates",
      [FEATURE_LATER_DEFINITION] = "later definitions",
      [FEATURE_MUTUAL_RECURSION] = "functions that call each other",
      [FEATURE_RECURSIVE_ALIAS] = "recursive aliases",
      [FEATURE_PATTERN] = "patterns",
      [FEATURE_NESTED_PATTERN] = "nested patterns",
      [FEATURE_LITERAL_PATTERN] = "literal patterns",
      [FEATURE_GUARD] = "guards",
      [FEATURE_LET_PATTERN] = "patterns in a let",
      [FEATURE_ESCAPE] = "escapes",
      [FEATURE_LEAVE] = "leaves",
      [FEATURE_LEAVE_FROM_SIDE] = "leaves in a function or a trait's field",
      [FEATURE_LEAVE_TO_OUTER] = "leaves past an inner escape",
      [FEATURE_INTERRUPTION] = "values that are used again after a leave",
      [FEATURE_COMPOSITE_TEXT] = "toString of a composite type",
      [FEATURE_COMPOSITE_EQUALITY] = "equality of a composite type",
      [FEATURE_STRICTNESS] = "strict fields and lets",
      [FEATURE_CHARACTER] = "characters",
      [FEATURE_INTERPOLATION] = "interpolation",
      [FEATURE_UNIT_PARAMETER] = "() as a parameter",
      [FEATURE_PUN] = "fields that are only a name",
  };
  return names[feature];
}

void note_feature(Writer *writer, Feature feature) { writer->program.features[feature] = true; }

bool chance(Writer *writer, uint32_t percent) { return random_chance(&writer->chooser, percent); }

bool may_have_effect(const Writer *writer) { return writer->log && !writer->chooser.is_pure; }

bool is_portable(const Writer *writer) { return writer->chooser.dialect == DIALECT_PORTABLE; }

bool may_look_inside(const Writer *writer) {
  return !is_portable(writer) && !writer->chooser.is_pure;
}

bool chance_of(Writer *writer, Feature feature, uint32_t percent) {
  if (is_portable(writer) || !chance(writer, percent)) return false;
  note_feature(writer, feature);
  return true;
}

const char *fresh_name(Writer *writer, const char *stem) {
  return format_text(writer->arena, "%s%u", stem, ++writer->chooser.names);
}

void bind_text(Writer *writer, const char *text, const Type *type) {
  VECTOR_PUSH(writer->arena, &writer->scope,
              (Binding){text, type, random_bits(&writer->chooser.state)});
}

const Type *some_type(Writer *writer) {
  return random_type(&writer->chooser, writer->fuel > 4 && chance(writer, 50) ? 2 : 1);
}

const Type *some_variant(Writer *writer, const Type *type, Direction direction) {
  for (int i = 0; i < ATTEMPTS; i++) {
    const Type *variant = random_variant(&writer->chooser, type, direction);
    bool may_use =
        direction == BELOW ? may_cast(writer, variant, type) : may_cast(writer, type, variant);
    if (variant != type && may_use && is_buildable(&writer->chooser, variant)) return variant;
  }
  return type;
}

const Type *some_disjoint(Writer *writer, const Type *type) {
  for (int i = 0; i < ATTEMPTS; i++) {
    const Type *other = random_type(&writer->chooser, 1);
    if (may_merge(&writer->chooser, type, other)) return other;
  }
  return writer->types->top;
}

const Type *some_sibling(Writer *writer, const Type *type) {
  for (int i = 0; i < ATTEMPTS && !is_portable(writer); i++) {
    const Type *other = random_sibling(&writer->chooser, type);
    if (may_merge(&writer->chooser, type, other) && is_buildable(&writer->chooser, other))
      return other;
  }
  return some_disjoint(writer, type);
}

const Type *field_type(Writer *writer, const char *label, const Type *field) {
  return type_record(writer->types, symbol_named(writer->chooser.symbols, label), field);
}

// What the writer goes back to when a place ends.
typedef struct Outside {
  uint64_t state;
  uint32_t fuel, place;
} Outside;

static Outside enter_place(Writer *writer, const Type *type, uint32_t fuel) {
  Place place = {.bits = random_bits(&writer->chooser.state), .type = type};
  place.seed = (Seed){place.bits, fuel};
  VECTOR_EACH (const Edit, edit, writer->recipe->edits)
    if (edit->bits == place.bits) place.seed = edit->replacement;
  Outside outside = {writer->chooser.state, writer->fuel, writer->program.places.count};
  VECTOR_PUSH(writer->arena, &writer->program.places, place);
  writer->chooser.state = place.seed.bits;
  writer->fuel = place.seed.fuel;
  return outside;
}

static void leave_place(Writer *writer, Outside outside) {
  writer->program.places.items[outside.place].end = writer->program.places.count;
  writer->chooser.state = outside.state;
  writer->fuel = outside.fuel;
}

static const char *part(Writer *writer, const Type *type) {
  uint32_t share = 25 + random_below(&writer->chooser, 50);
  Outside outside = enter_place(writer, type, writer->fuel * share / 100);
  const char *text = write_expression(writer, type);
  leave_place(writer, outside);
  return text;
}

Subject take_step(Writer *writer, Step *step, Subject subject) {
  Outside outside = enter_place(writer, NULL, writer->fuel);
  if (writer->fuel) subject = step(writer, subject);
  leave_place(writer, outside);
  return subject;
}

// Whether some leaf of `to` is put together from several leaves of `from`.
static bool distributes(TypeTable *types, const Type *from, const Type *to) {
  if (to->kind == TYPE_AND)
    return distributes(types, from, to->left) || distributes(types, from, to->right);
  return !type_is_top_like(types, to) && choose_supply(types, from, to)->leaves.count > 1;
}

void note_cast(Writer *writer, const Type *from, const Type *to) {
  if (from == to) return;
  note_feature(writer, FEATURE_CAST);
  note_order(writer, from, to);
  if (from->kind == TYPE_ARRAY && to->kind == TYPE_ARRAY) note_feature(writer, FEATURE_ARRAY_CAST);
  if (type_contains(to, 1U << TYPE_ARROW)) note_feature(writer, FEATURE_FUNCTION_CAST);
  if (distributes(writer->types, from, to)) note_feature(writer, FEATURE_DISTRIBUTIVE_CAST);
}

static const char *part_below(Writer *writer, const Type *type) {
  if (!writer->fuel || chance(writer, 30)) return part(writer, type);
  const Type *sub = some_variant(writer, type, BELOW);
  note_cast(writer, sub, type);
  return part(writer, sub);
}

static const char *observation(Writer *writer, const char *subject, const Type *type) {
  Outside outside = enter_place(writer, NULL, writer->fuel ? writer->fuel : 1);
  const char *text = writer->fuel ? write_observation(writer, subject, type) : "\"\"";
  leave_place(writer, outside);
  return text;
}

const char *compose(Writer *writer, const char *format, ...) {
  Buffer text = {.arena = writer->arena};
  uint32_t bindings = writer->scope.count;
  va_list arguments;
  va_start(arguments, format);
  for (; *format; format++) {
    if (*format != '%' || *++format == '%') {
      buffer_add_char(&text, *format);
    } else if (*format == 'u') {
      buffer_format(&text, "%u", va_arg(arguments, uint32_t));
    } else if (*format == 's') {
      buffer_add_text(&text, va_arg(arguments, const char *));
    } else if (*format == 't') {
      print_type(&text, va_arg(arguments, const Type *));
    } else if (*format == 'e' || *format == 'b') {
      const Type *type = va_arg(arguments, const Type *);
      buffer_add_text(&text, (*format == 'e' ? part : part_below)(writer, type));
    } else if (*format == 'd') {
      buffer_add_text(&text, write_side(writer, va_arg(arguments, const Type *)));
    } else {
      const char *subject = va_arg(arguments, const char *);
      const Type *type = va_arg(arguments, const Type *);
      if (*format == '+')
        bind_text(writer, subject, type);
      else
        buffer_add_text(&text, observation(writer, subject, type));
    }
  }
  va_end(arguments);
  writer->scope.count = bindings;
  return buffer_text(&text);
}

const char *global_name(Writer *writer, const char *stem) {
  return format_text(writer->arena, "%s_%" PRIu64, fresh_name(writer, stem), writer->recipe->seed);
}

static Subject write_definition(Writer *writer) {
  if (writer->is_about_leaving) return write_left_value(writer);
  if (!is_portable(writer) && chance(writer, 55)) return write_chain(writer);
  const Type *string = writer->types->string;
  uint32_t roll = is_portable(writer) ? 100 : random_below(&writer->chooser, 100);
  if (roll < 8) return write_later_functions(writer);
  const char *text = roll < 16   ? write_tree(writer, string)
                     : roll < 24 ? write_match(writer, string)
                     : roll < 28 ? write_interruption(writer, string)
                                 : NULL;
  if (text) return (Subject){text, string};
  const Type *type = random_type(&writer->chooser, chance(writer, 20) ? 3 : 2);
  while (chance(writer, 30)) type = type_arrow(writer->types, some_type(writer), type);
  return (Subject){write_expression(writer, type), type};
}

// Adds a definition unless it is edited away, and what observes it.
static void add_definition(Writer *writer, Buffer *observations) {
  Outside outside = enter_place(writer, NULL, DEFINITION_FUEL);
  if (writer->fuel) {
    const char *name = global_name(writer, "d");
    Subject value = write_definition(writer);
    const Type *type = value.type;
    buffer_format(&writer->definitions, "%s = %s;\n", name, value.text);
    bind_text(writer, name, type);
    writer->fuel = OBSERVATION_FUEL;
    // What is used twice is less likely to be inlined.
    for (int uses = chance(writer, 40) ? 2 : 1; uses > 0; uses--)
      buffer_add_text(observations, compose(writer, "%o ++ \";\" ++\n", name, type));
  }
  leave_place(writer, outside);
}

static Writer write_program(Arena *arena, const Recipe *recipe, bool is_order_open) {
  TypeTable *types = type_table_new(arena);
  SymbolTable *symbols = ARENA_NEW(arena, SymbolTable);
  symbols->arena = arena;
  Writer writer = {.chooser = {.state = recipe->seed,
                               .dialect = recipe->dialect,
                               .types = types,
                               .symbols = symbols},
                   .arena = arena,
                   .types = types,
                   .recipe = recipe,
                   .is_order_open = is_order_open,
                   .definitions = {.arena = arena}};
  writer.takes_risks = !is_portable(&writer) && chance(&writer, 30);
  writer.program.may_fail = writer.takes_risks;
  writer.chooser.is_narrow = chance(&writer, 50);
  if (!is_portable(&writer) && chance(&writer, 70)) start_log(&writer);
  if (chance(&writer, 60)) {
    writer.zero = global_name(&writer, "zero");
    buffer_format(&writer.definitions,
                  "%s = letrec go (n : Int) : Int = if n == 0 then n else go (n / 2) in go 99;\n",
                  writer.zero);
  }
  Buffer result = {.arena = arena};
  uint32_t most = writer.is_about_leaving ? 1 : MOST_DEFINITIONS;
  for (uint32_t count = 1 + random_below(&writer.chooser, most); count > 0; count--)
    add_definition(&writer, &result);
  buffer_add_text(&result, write_log_text(&writer));
  // The printing of results is part of what is compared.
  bool is_printed = !is_portable(&writer) && writer.scope.count && chance(&writer, 30);
  writer.program.result = is_printed ? compose(&writer, "{ seen = %s; shown = %s }",
                                               buffer_text(&result), writer.scope.items[0].text)
                                     : buffer_text(&result);
  writer.program.definitions = buffer_text(&writer.definitions);
  return writer;
}

Program program_generate(Arena *arena, const Recipe *recipe) {
  Writer writer = write_program(arena, recipe, false);
  return (writer.has_reordered ? write_program(arena, recipe, true) : writer).program;
}
