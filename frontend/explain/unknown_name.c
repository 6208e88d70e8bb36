// A name that nothing binds has a cause, and the likely ones are tried in turn: it is defined later
// or is still being defined, it belongs to another language or to a library that is not open, or it
// is misspelt.
#include "frontend/explain/unknown_name.h"

#include <string.h>

#include "core/parts.h"
#include "frontend/explain/mismatch.h"
#include "frontend/explain/show_type.h"
#include "frontend/explain/suggest.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"
#include "frontend/names/search_path.h"
#include "frontend/syntax/lexer.h"

typedef struct Habit {
  const char *name, *help;
} Habit;

static const Habit term_habits[] = {
    {"self", "a trait names its self in a clause, `trait [self : T]`, and a method pattern as "
             "`[self]@(C a).m`"},
    {"this", "a trait names its self in a clause: `trait [this : T] => ...`"},
    {"super", "`super` exists only inside a trait that `inherits` another"},
    {"not", "there is no `not`: write `x == false`"},
    {"and", "\"and\" is written `&&`"},
    {"or", "\"or\" is written `||`"},
    {"return", "there is no `return`: a function's body is its result"},
    {"null", "there is no `null`: a value that may be absent has a type like `Int | ()`"},
    {"True", "the Booleans are written `true` and `false`"},
    {"False", "the Booleans are written `true` and `false`"},
    {"import", "a library is opened with `open name;`"},
    {NULL, NULL}};

static const Habit type_habits[] = {{"Integer", "the type of whole numbers is `Int`"},
                                    {"Float", "the type of floating-point numbers is `Double`"},
                                    {"Boolean", "the type of `true` and `false` is `Bool`"},
                                    {"Unit", "the unit type is written `()`"},
                                    {"Void", "the unit type is written `()`"},
                                    {"List", "the type of an array is written `[Int]`"},
                                    {"Array", "the type of an array is written `[Int]`"},
                                    {"Any", "the type above all others is `Top`"},
                                    {NULL, NULL}};

static bool suggest_habit(Session *session, const Habit *habit, const Symbol *name) {
  while (habit->name && strcmp(habit->name, name->text) != 0) habit++;
  if (habit->name) report_help(session, "%s", habit->help);
  return habit->name != NULL;
}

static bool suggest_spelling(Session *session, const Symbol *name, Symbols candidates) {
  const Symbol *closest = closest_name(name, candidates);
  if (closest) report_help(session, "did you mean `%s`?", closest->text);
  return closest != NULL;
}

static bool suggest_library(Elaborator *elaborator, const Symbol *name) {
  Symbols libraries = standard_libraries_with(elaborator, name);
  Texts opens = {0};
  VECTOR_EACH (const Symbol *, library, libraries)
    VECTOR_PUSH(elaborator->arena, &opens,
                format_text(elaborator->arena, "`open %s;`", (*library)->text));
  if (opens.count)
    report_help(elaborator->session, "it is in the standard library: add %s above this",
                list_in_words(elaborator->session, opens, "or"));
  return opens.count > 0;
}

static void say_what_hides(Elaborator *elaborator, const Item *later) {
  Session *session = elaborator->session;
  const Item *between = elaborator->item;
  while (between < later && (between->kind == ITEM_ALIAS || defines_function(between))) between++;
  if (later->kind == ITEM_ALIAS) {
    report_help(session, "move it up: only the types of one unbroken run can name each other");
  } else if (!defines_function(later) || !defines_function(elaborator->item)) {
    report_help(session, "move it up: only a function can use a later function");
  } else if (between < later) {
    report_place(session, between->name.span, "this stands between them");
    report_help(session, "move it away: only functions and types may stand between the two");
  } else {
    report_help(
        session,
        "state its result type, so that functions above it can use it: `%s ... : Type = ...`",
        later->name.symbol->text);
  }
}

static bool point_at_later_definition(Elaborator *elaborator, const Symbol *name) {
  const Item *item = map_get(&elaborator->item_by_name, MAP_KEY(elaborator->items.items, name));
  if (!item || item <= elaborator->item) return false;
  report_place(elaborator->session, item->name.span, "it is defined further down");
  say_what_hides(elaborator, item);
  return true;
}

static bool point_at_private_definition(Elaborator *elaborator, const Symbol *name) {
  VECTOR_EACH (Binding *, binding, elaborator->scope.top_level->all) {
    if ((*binding)->name.symbol != name || !(*binding)->is_private) continue;
    report_place(elaborator->session, (*binding)->name.span, "it is private to its library");
    return true;
  }
  return false;
}

static bool point_at_sibling(Elaborator *elaborator, const Symbol *name) {
  for (const Enclosing *enclosing = elaborator->enclosing; enclosing;
       enclosing = enclosing->outer) {
    VECTOR_EACH (FieldSyntax *, field, enclosing->fields) {
      if ((*field)->kind != FIELD_PLAIN || (*field)->label.symbol != name || (*field)->is_short)
        continue;
      report_place(elaborator->session, (*field)->span,
                   "this is a field, and fields do not see each other");
      report_help(elaborator->session,
                  "in a trait, add it to the self type: `trait [self : { %s : ... }]`", name->text);
      return true;
    }
  }
  return false;
}

static bool report_recursion(Elaborator *elaborator, Name name) {
  const Enclosing *enclosing = elaborator->enclosing;
  while (enclosing && (!enclosing->definition || enclosing->definition->name.symbol != name.symbol))
    enclosing = enclosing->outer;
  if (!enclosing) return false;
  Session *session = elaborator->session;
  const char *text = name.symbol->text;
  if (elaborator->item->kind != ITEM_DEFINITION ||
      elaborator->item->definition != enclosing->definition) {
    report_error(session, name.span, "`%s` cannot use itself, because it is defined with `let`",
                 text);
    report_help(session, "write `letrec`, and state the result type: `letrec %s ... : Type = ...`",
                text);
  } else {
    report_error(session, name.span, "`%s` can use itself only if it states its result type", text);
    report_help(session, "put the type before the `=`: `%s ... : Type = ...`", text);
  }
  return true;
}

static void add_words(Elaborator *elaborator, Symbols *names, const char *const *words) {
  for (; *words; words++)
    VECTOR_PUSH(elaborator->arena, names, symbol_named(&elaborator->session->symbols, *words));
}

static void explain_constructor(Elaborator *elaborator, const Expression *head) {
  Session *session = elaborator->session;
  const char *text = head->name.symbol->text;
  if (elaborator->item->name.symbol && strcmp(elaborator->item->name.symbol->text, "data") == 0)
    report_help(session,
                "there is no `data` declaration: a type is defined as `type T = { ... };`");
  else if (look_up_type(elaborator, head->name.symbol).binding)
    report_help(session,
                "`%s` is a type: a type argument is written `@%s`, and `new` takes a trait", text,
                text);
  else if (!suggest_habit(session, term_habits, head->name.symbol) &&
           !suggest_spelling(session, head->name.symbol, visible_terms(elaborator)))
    report_help(session,
                "constructors come from `open object in ...`, or from the self type of a trait");
}

static void explain_variable(Elaborator *elaborator, const Symbol *name) {
  Symbols names = visible_terms(elaborator);
  add_words(elaborator, &names,
            (const char *[]){"true", "false", "toString", "undefined", "trait", "switch", NULL});
  if (point_at_later_definition(elaborator, name) ||
      point_at_private_definition(elaborator, name) || point_at_sibling(elaborator, name) ||
      suggest_library(elaborator, name) || suggest_habit(elaborator->session, term_habits, name))
    return;
  suggest_spelling(elaborator->session, name, names);
}

static void explain_term(Elaborator *elaborator, const Expression *head) {
  Session *session = elaborator->session;
  Name name = head->name;
  if (report_recursion(elaborator, name)) return;

  if (head->is_generated) {
    report_error(session, head->span,
                 "a document needs the constructor `%s`, which is not in scope", name.symbol->text);
    report_help(session,
                "open an object that has `Str`, `Comp` and `Endl`, or write the document in a "
                "trait whose self type has them");
  } else if (name_is_upper_case(name.symbol)) {
    report_error(session, name.span, "there is no constructor `%s` in scope", name.symbol->text);
    explain_constructor(elaborator, head);
  } else {
    report_error(session, name.span, "`%s` is not defined", name.symbol->text);
    explain_variable(elaborator, name.symbol);
  }
}

void report_unknown_term(Elaborator *elaborator, const Expression *head) {
  if (elaborator->scope.top_level->is_incomplete || is_blamed(elaborator, head->name.symbol))
    return;
  explain_term(elaborator, head);
  blame(elaborator, head->name.symbol);
}

static void explain_type(Elaborator *elaborator, Name name) {
  Session *session = elaborator->session;
  const char *text = name.symbol->text;

  report_error(session, name.span, "the type `%s` is not defined", text);
  Symbols names = visible_types(elaborator);
  add_words(elaborator, &names,
            (const char *[]){"Int", "Double", "String", "Bool", "Top", "Trait", "Ref", NULL});
  if (point_at_later_definition(elaborator, name.symbol) ||
      point_at_private_definition(elaborator, name.symbol) ||
      suggest_library(elaborator, name.symbol) ||
      suggest_habit(session, type_habits, name.symbol) ||
      suggest_spelling(session, name.symbol, names))
    return;
  if (name.symbol->length <= 2)
    report_help(session,
                "a type variable must be bound first: `f %s (x : %s) = ...`, or `forall %s. ...`",
                text, text, text);
}

void report_unknown_type(Elaborator *elaborator, Name name) {
  if (elaborator->scope.top_level->is_incomplete || is_blamed(elaborator, name.symbol)) return;
  explain_type(elaborator, name);
  blame(elaborator, name.symbol);
}

void report_unknown_library(Elaborator *elaborator, Name name) {
  Session *session = elaborator->session;
  report_error(session, name.span, "there is no library `%s`", name.symbol->text);
  report_note(
      session,
      "`%s.lib` is looked for beside this file, in each `-I` folder, and in the standard library",
      name.symbol->text);
  if (!suggest_spelling(session, name.symbol, available_libraries(elaborator, name.span.source)) &&
      look_up_term(elaborator, name.symbol).binding)
    report_help(session, "a record is opened inside an expression: `open %s in ...`",
                name.symbol->text);
}

void report_unknown_member(Elaborator *elaborator, Name name, const Library *library) {
  report_error(elaborator->session, name.span, "the library `%s` does not define `%s`",
               library->name->text, name.symbol->text);
  Symbols names = {0};
  VECTOR_EACH (Binding *, binding, library->names.all)
    if (!(*binding)->is_private) VECTOR_PUSH(elaborator->arena, &names, (*binding)->name.symbol);
  suggest_spelling(elaborator->session, name.symbol, names);
}

// Labels

static void list_labels(Elaborator *elaborator, Symbols labels) {
  Texts texts = {0};
  VECTOR_EACH (const Symbol *, label, labels)
    VECTOR_PUSH(elaborator->arena, &texts, format_text(elaborator->arena, "`%s`", (*label)->text));
  report_note(elaborator->session, "it has %s%s", labels.count == 1 ? "only " : "",
              list_in_words(elaborator->session, texts, "and"));
}

static bool is_self(const Elaborator *elaborator, const Term *term) {
  VECTOR_EACH (OpenRecord, self, elaborator->scope.selves)
    if (term->kind == TERM_VARIABLE && self->variable == term->variable) return true;
  return false;
}

// Whether the term is an argument of the constructor whose method is being defined, and has the
// type of the object itself.
static bool is_child(const Elaborator *elaborator, const Term *term) {
  const Scope *scope = &elaborator->scope;
  const Variable *self =
      scope->selves.count > 1 ? scope->selves.items[scope->selves.count - 1].variable : NULL;
  return self && term->kind == TERM_VARIABLE && term->type == self->type;
}

void report_missing_label(Elaborator *elaborator, Name label, const Term *term,
                          const Type *holder) {
  Session *session = elaborator->session;
  const char *text = label.symbol->text;
  const char *name = quote_span(session, term->span, "this value");
  if (is_blamed(elaborator, suspect_variable(elaborator, term))) return;
  if (has_label(elaborator, holder, label.symbol)) {
    report_error(session, label.span, "the field `%s` of %s is inside a recursive type", text,
                 name);
    report_help(
        session,
        "only a projection and `open` unfold a value by themselves: write `unfold @T value`");
    return;
  }
  report_error(session, label.span, "%s has no field `%s`", name, text);
  blame(elaborator, suspect_variable(elaborator, term));
  Symbols labels = visible_labels(elaborator, holder);
  if (suggest_spelling(session, label.symbol, labels)) return;
  if (labels.count)
    list_labels(elaborator, labels);
  else if (!as_trait(elaborator->types, holder))
    report_note(session, "it has type %s", quote_type(elaborator, term->type));
  const char *hint = hint_for_value(elaborator, holder);
  if (holder->kind == TYPE_ARRAY && strcmp(text, "length") == 0)
    report_help(session, "the length of an array is written `#array`");
  else if (is_self(elaborator, term) && term->variable->name)
    report_help(session,
                "a trait sees only what its self type names: add `{ %s : ... }` to `[%s : ...]`",
                text, term->variable->name->text);
  else if (hint)
    report_help(session, "%s", hint);
  else if (is_child(elaborator, term))
    report_help(session,
                "to use another interpretation here, name it as an input: `Sig<Other => This>`");
}

void blame_label(Elaborator *elaborator, ReportMark mark, Name label, Parameters parameters,
                 const Type *record) {
  Session *session = elaborator->session;
  if (session->error_count != mark.errors + 1) return;
  bool is_about_parameter = false;
  VECTOR_EACH (Parameter *, parameter, parameters)
    is_about_parameter |= (*parameter)->span.start == report_latest(session)->span.start;
  if (!is_about_parameter) return;
  if (!is_known(elaborator, record)) {
    if (elaborator->scope.selves.count)
      report_help(session, "or let a signature give the types: `trait implements Sig => ...`");
    return;
  }
  const Symbol *closest = closest_name(label.symbol, visible_labels(elaborator, record));
  if (!closest) {
    report_note(session, "%s has no `%s` that would give it one", quote_type(elaborator, record),
                label.symbol->text);
    return;
  }
  report_rewind(session, mark);
  report_error(session, label.span, "%s has no `%s`, so its parameters have no types",
               quote_type(elaborator, record), label.symbol->text);
  report_help(session, "did you mean `%s`?", closest->text);
}
