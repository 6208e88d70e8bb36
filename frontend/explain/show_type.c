// Core types carry no alias names, so the printer recognises them: a type that an alias was
// expanded to is remembered, and any other is matched against the aliases with parameters.
#include "frontend/explain/show_type.h"

#include "frontend/names/alias.h"

enum { SHORT_LENGTH = 160, WHOLE_LENGTH = 20000 };

// How tightly a form binds.
typedef enum Level { LEVEL_ARROW, LEVEL_OR, LEVEL_AND, LEVEL_APPLY, LEVEL_ATOM } Level;

// How a list of arguments starts, goes on and ends.
typedef struct Punctuation {
  const char *first, *next, *end;
} Punctuation;

// Where the dialects spell types differently.
typedef struct Notation {
  const char *real, *fix, *between_fields, *sort_arrow;
  Punctuation trait, sorts, parameters;
} Notation;

static const Notation notations[DIALECT_COUNT] = {
    [DIALECT_TODAY] =
        {"Double", "fix", "; ", " => ", {"<", " => ", ">"}, {"<", "><", ">"}, {" ", " ", ""}},
    [DIALECT_CP2022] =
        {"Double", "mu", "; ", " => ", {"<", " => ", ">"}, {"<", "><", ">"}, {" ", " ", ""}},
    [DIALECT_CP2021] =
        {"Int", "fix", ", ", " % ", {"[", ", ", "]"}, {"<", ", ", ">"}, {" ", " ", ""}},
    [DIALECT_SEDEL] =
        {"Double", "fix", ", ", " % ", {"[", ", ", "]"}, {"<", ", ", ">"}, {"[", ", ", "]"}},
};

static const Notation *notation(const Elaborator *elaborator) {
  return &notations[elaborator->session->dialect->kind];
}

typedef struct Printer {
  Elaborator *elaborator;
  Buffer text;
  size_t limit;
} Printer;

static void print(Printer *printer, const Type *type, Level level);

// Recognising aliases

// The search for the arguments that make a type of an alias.
typedef struct Recognition {
  Arena *arena;
  const Alias *alias;
  Types arguments;
  Map entered; // pairs of `fix` types, of which aliases that name each other hold many copies
} Recognition;

static bool matches(Recognition *job, const Type *pattern, const Type *type) {
  Types arguments = job->arguments;
  if (!pattern || !type || !pattern->has_variables) return pattern == type;
  for (uint32_t i = 0; pattern->kind == TYPE_VARIABLE && i < arguments.count; i++) {
    if (job->alias->placeholders.items[i] != pattern) continue;
    if (!arguments.items[i] && !type->open_depth) arguments.items[i] = type;
    return arguments.items[i] == type;
  }
  if (pattern->kind == TYPE_FIX) {
    void **place = map_place(job->arena, &job->entered, MAP_KEY(pattern, type));
    if (*place) return true; // a mismatch would have ended the search
    *place = job;
  }
  return pattern->kind == type->kind && pattern->name == type->name &&
         pattern->is_trait == type->is_trait && matches(job, pattern->right, type->right) &&
         matches(job, pattern->left, type->left);
}

// No alias if the type is not an instance of this one.
static Spelling recognise(Arena *arena, const Alias *alias, const Type *type) {
  uint32_t count = alias->placeholders.count;
  Recognition job = {arena, alias,
                     .arguments = {ARENA_ARRAY(arena, const Type *, count), count, count}};
  return matches(&job, alias->pattern, type) ? (Spelling){alias, job.arguments} : (Spelling){0};
}

// A sort of which only one half occurs can be written with that half alone.
static bool complete_arguments(const Alias *alias, Types arguments) {
  for (uint32_t i = 0; i < alias->syntax->sorts.count; i++) {
    const Type **pair = &arguments.items[2 * i];
    if (!pair[0]) pair[0] = pair[1];
    if (!pair[1]) pair[1] = pair[0];
    if (pair[0] != pair[1] && (pair[0]->kind != TYPE_AND || pair[0]->right != pair[1]))
      return false;
  }
  VECTOR_EACH (const Type *, argument, arguments)
    if (!*argument) return false;
  return true;
}

static bool is_usable(Elaborator *elaborator, Spelling spelling, const Type *type) {
  const Binding *binding = look_up_type(elaborator, spelling.alias->syntax->name.symbol).binding;
  VECTOR_EACH (const Type *, argument, spelling.arguments)
    if ((*argument)->size >= type->size) return false;
  return binding && binding->alias == spelling.alias;
}

// Only an alias for records or a `fix` is matched: one like `A -> B` would claim too much.
static Spelling spelling_of(Elaborator *elaborator, const Type *type) {
  if (type->size == 1) return (Spelling){0};
  const Spelling *known = map_get(&elaborator->spellings, MAP_KEY(type));
  if (known && is_usable(elaborator, *known, type)) return *known;
  if (type->kind != TYPE_RECORD && type->kind != TYPE_AND && type->kind != TYPE_FIX)
    return (Spelling){0};
  VECTOR_EACH (const Alias *, each, elaborator->aliases) {
    const Alias *alias = *each;
    const Type *last = alias->pattern->kind == TYPE_AND ? alias->pattern->right : alias->pattern;
    if (alias->pattern->kind != type->kind || last->kind == TYPE_VARIABLE ||
        last->name != (type->kind == TYPE_AND ? type->right : type)->name)
      continue;
    Spelling spelling = recognise(elaborator->arena, alias, type);
    if (spelling.alias && complete_arguments(alias, spelling.arguments) &&
        is_usable(elaborator, spelling, type))
      return spelling;
  }
  return (Spelling){0};
}

// The library that a recursive type is private to, unless that is being read; otherwise NULL.
static const Library *hider_of(Elaborator *elaborator, const Type *type) {
  if (type->kind != TYPE_FIX) return NULL;
  VECTOR_EACH (const Alias *, each, elaborator->private_aliases) {
    const Alias *alias = *each;
    if (alias->pattern->name != type->name || !alias->hider || !alias->hider->is_finished) continue;
    if (recognise(elaborator->arena, alias, type).alias) return alias->hider;
  }
  return NULL;
}

static bool holds_private(Elaborator *elaborator, const Type *type) {
  if (!type || type->kind == TYPE_VARIABLE) return false;
  if (type->kind == TYPE_FIX) return hider_of(elaborator, type);
  return holds_private(elaborator, type->right) || holds_private(elaborator, type->left);
}

bool is_opaque(Elaborator *elaborator, const Type *actual, const Type *expected) {
  const Alias *alias = spelling_of(elaborator, expected).alias;
  const Library *library =
      alias ? look_up_type(elaborator, alias->syntax->name.symbol).binding->library : NULL;
  if (!library || !alias->pattern || alias->pattern->kind == TYPE_FIX) return false;
  return holds_private(elaborator, alias->pattern) ||
         (library->is_standard && alias->syntax->parameters.count &&
          spelling_of(elaborator, actual).alias == alias);
}

// Printing

static void add(Printer *printer, const char *text) { buffer_add_text(&printer->text, text); }

static bool is_full(const Printer *printer) { return printer->text.length > printer->limit; }

// A lone output also stands for the input today, and for an input of Top in the classic dialects.
static void print_trait(Printer *printer, const Type *trait) {
  const Elaborator *elaborator = printer->elaborator;
  Punctuation punctuation = notation(elaborator)->trait;
  const Type *implied =
      is_classic(elaborator->session->dialect) ? elaborator->types->top : trait->result;
  add(printer, "Trait");
  add(printer, punctuation.first);
  if (trait->parameter != implied) {
    print(printer, trait->parameter, LEVEL_ARROW);
    add(printer, punctuation.next);
  }
  print(printer, trait->result, LEVEL_ARROW);
  add(printer, punctuation.end);
}

static bool brackets_arguments(const Elaborator *elaborator) {
  return *notation(elaborator)->parameters.end;
}

static void print_spelling(Printer *printer, Spelling spelling) {
  const Notation *written = notation(printer->elaborator);
  const AliasSyntax *syntax = spelling.alias->syntax;
  const Type **argument = spelling.arguments.items;
  add(printer, syntax->name.symbol->text);
  for (uint32_t i = 0; i < syntax->sorts.count; i++, argument += 2) {
    add(printer, i ? written->sorts.next : written->sorts.first);
    if (argument[0] != argument[1] && argument[0]->kind == TYPE_AND) {
      print(printer, argument[0]->left, LEVEL_ARROW);
      add(printer, written->sort_arrow);
    }
    print(printer, argument[1], LEVEL_ARROW);
  }
  if (syntax->sorts.count) add(printer, written->sorts.end);
  uint32_t first = sort_arguments(spelling.alias);
  Level level = brackets_arguments(printer->elaborator) ? LEVEL_ARROW : LEVEL_ATOM;
  for (uint32_t i = first; i < spelling.arguments.count; i++) {
    add(printer, i > first ? written->parameters.next : written->parameters.first);
    print(printer, spelling.arguments.items[i], level);
  }
  if (syntax->parameters.count) add(printer, written->parameters.end);
}

// The conjuncts down the left side, last first, as far as no alias covers them.
static Types conjuncts_of(Elaborator *elaborator, const Type *type) {
  Types conjuncts = {0};
  for (; type->kind == TYPE_AND && !(conjuncts.count && spelling_of(elaborator, type).alias);
       type = type->left)
    VECTOR_PUSH(elaborator->arena, &conjuncts, type->right);
  VECTOR_PUSH(elaborator->arena, &conjuncts, type);
  return conjuncts;
}

static bool is_bare_field(Elaborator *elaborator, const Type *type) {
  return type->kind == TYPE_RECORD && !spelling_of(elaborator, type).alias;
}

static void print_field(Printer *printer, const Type *record) {
  const Type *field = record->field;
  bool is_optional = field->kind == TYPE_OR && field->right->kind == TYPE_UNIT;
  add(printer, record->name->text);
  add(printer, is_optional ? "? : " : " : ");
  print(printer, is_optional ? field->left : field, LEVEL_ARROW);
}

static bool is_one_record(Elaborator *elaborator, Types conjuncts) {
  VECTOR_EACH (const Type *, part, conjuncts)
    if (!is_bare_field(elaborator, *part)) return false;
  return true;
}

static void print_intersection(Printer *printer, Types conjuncts) {
  bool is_in_braces = false;
  const char *separator = "";
  const char *between_fields = notation(printer->elaborator)->between_fields;
  VECTOR_EACH_REVERSED (const Type *, part, conjuncts) {
    if (is_full(printer)) {
      add(printer, is_in_braces ? between_fields : " & ");
      add(printer, "...");
      break;
    }
    bool is_field = is_bare_field(printer->elaborator, *part);
    if (is_in_braces) add(printer, is_field ? between_fields : " }");
    if (!is_in_braces || !is_field) add(printer, separator);
    if (!is_in_braces && is_field) add(printer, "{ ");
    if (is_field)
      print_field(printer, *part);
    else
      print(printer, *part, LEVEL_AND);
    is_in_braces = is_field;
    separator = " & ";
  }
  if (is_in_braces) add(printer, " }");
}

static void print_binder(Printer *printer, const Type *type) {
  TypeTable *types = printer->elaborator->types;
  TypeKind kind = type->kind;
  add(printer, kind == TYPE_FIX ? notation(printer->elaborator)->fix : "forall");
  do {
    const Type *constraint = kind == TYPE_FIX ? types->top : type->constraint;
    add(printer, constraint == types->top ? " " : " (");
    add(printer, type->name->text);
    if (constraint != types->top) {
      add(printer, " * ");
      print(printer, constraint, LEVEL_ARROW);
      add(printer, ")");
    }
    type = type_instantiate(types, type, type_variable(types, type->name, constraint));
  } while (kind == TYPE_FORALL && type->kind == kind && !is_full(printer));
  add(printer, ". ");
  print(printer, type, LEVEL_ARROW);
}

static void print_infix(Printer *printer, const Type *type, const char *symbol, Level left,
                        Level right) {
  print(printer, type->left, left);
  add(printer, symbol);
  print(printer, type->right, right);
}

// `List` takes the whole type after it.
static bool is_list(const Elaborator *elaborator, const Type *type) {
  return type->kind == TYPE_ARRAY && is_classic(elaborator->session->dialect);
}

static void print_array(Printer *printer, const Type *array) {
  bool has_brackets = !is_list(printer->elaborator, array);
  add(printer, has_brackets ? "[" : "List ");
  print(printer, array->element, has_brackets ? LEVEL_ARROW : LEVEL_ATOM);
  if (has_brackets) add(printer, "]");
}

static void print_structure(Printer *printer, const Type *type) {
  switch (type->kind) {
  case TYPE_INT: add(printer, "Int"); break;
  case TYPE_DOUBLE: add(printer, notation(printer->elaborator)->real); break;
  case TYPE_STRING: add(printer, "String"); break;
  case TYPE_BOOL: add(printer, "Bool"); break;
  case TYPE_UNIT: add(printer, "()"); break;
  case TYPE_TOP: add(printer, "Top"); break;
  case TYPE_BOT: add(printer, "Bot"); break;
  case TYPE_VARIABLE: add(printer, type->name->text); break;
  case TYPE_BOUND: add(printer, "_"); break;
  case TYPE_OR: print_infix(printer, type, " | ", LEVEL_OR, LEVEL_OR); break;
  case TYPE_AND: print_intersection(printer, conjuncts_of(printer->elaborator, type)); break;
  case TYPE_FORALL:
  case TYPE_FIX:
    if (hider_of(printer->elaborator, type))
      buffer_format(&printer->text, "<private to %s>",
                    hider_of(printer->elaborator, type)->name->text);
    else if (type->is_group)
      add(printer, type->name->text);
    else
      print_binder(printer, type);
    break;
  case TYPE_ARROW:
    if (type->is_trait)
      print_trait(printer, type);
    else
      print_infix(printer, type, " -> ", LEVEL_OR, LEVEL_ARROW);
    break;
  case TYPE_RECORD:
    add(printer, "{ ");
    print_field(printer, type);
    add(printer, " }");
    break;
  case TYPE_ARRAY: print_array(printer, type); break;
  case TYPE_REF:
    add(printer, "Ref ");
    print(printer, type->element, LEVEL_ATOM);
    break;
  }
}

static Level level_of(Elaborator *elaborator, const Type *type) {
  if (type->is_group || hider_of(elaborator, type)) return LEVEL_ATOM;
  if ((type->kind == TYPE_ARROW && !type->is_trait) || type->kind == TYPE_FORALL ||
      type->kind == TYPE_FIX || is_list(elaborator, type))
    return LEVEL_ARROW;
  if (type->kind == TYPE_OR) return LEVEL_OR;
  if (type->kind == TYPE_AND && !is_one_record(elaborator, conjuncts_of(elaborator, type)))
    return LEVEL_AND;
  return type->kind == TYPE_REF ? LEVEL_APPLY : LEVEL_ATOM;
}

static void print(Printer *printer, const Type *type, Level level) {
  if (is_full(printer) && type->size > 1) {
    add(printer, "...");
    return;
  }
  Spelling spelling = spelling_of(printer->elaborator, type);
  bool needs_parentheses = spelling.alias
                               ? level == LEVEL_ATOM && spelling.alias->syntax->parameters.count &&
                                     !brackets_arguments(printer->elaborator)
                               : level_of(printer->elaborator, type) < level;
  if (needs_parentheses) add(printer, "(");
  if (spelling.alias)
    print_spelling(printer, spelling);
  else
    print_structure(printer, type);
  if (needs_parentheses) add(printer, ")");
}

// A type that nests to the left has no text yet on the way down, so the end is cut off here.
static const char *finish(Printer *printer) {
  size_t length = 2 * printer->limit;
  if (printer->text.length <= length) return buffer_text(&printer->text);
  while ((printer->text.bytes[length] & 0xC0) == 0x80) length--;
  return format_text(printer->text.arena, "%.*s ...", (int)length, printer->text.bytes);
}

static const char *show(Elaborator *elaborator, const Type *type, size_t limit) {
  Printer printer = {elaborator, {.arena = elaborator->arena}, limit};
  print(&printer, type, LEVEL_ARROW);
  return finish(&printer);
}

const char *show_type(Elaborator *elaborator, const Type *type) {
  return show(elaborator, type, SHORT_LENGTH);
}

const char *show_whole_type(Elaborator *elaborator, const Type *type) {
  return show(elaborator, type, WHOLE_LENGTH);
}

const char *quote_type(Elaborator *elaborator, const Type *type) {
  return format_text(elaborator->arena, "`%s`", show_type(elaborator, type));
}

const char *quote_expanded_type(Elaborator *elaborator, const Type *type) {
  Printer printer = {elaborator, {.arena = elaborator->arena}, SHORT_LENGTH};
  print_structure(&printer, type);
  return format_text(elaborator->arena, "`%s`", finish(&printer));
}

const char *show_heading(Elaborator *elaborator, const Alias *alias) {
  Printer printer = {elaborator, {.arena = elaborator->arena}, WHOLE_LENGTH};
  print_spelling(&printer, (Spelling){alias, alias->placeholders});
  return finish(&printer);
}
