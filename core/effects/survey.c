// One walk forwards, which finds the values and the inert terms, and one backwards for liveness.
#include "core/effects/survey.h"

enum { NO_VALUE = -1, OUT_OF_REACH = INT32_MAX };

typedef struct Facts {
  // How many arguments, type arguments or labels the term can be given and still be a value. So
  // `compose f` and `map @Int` are values, as the functions that they stand for would be.
  int32_t slack;
  // The depth of the outermost parameter that could bring it an effect, or 0 if it holds one.
  int32_t reach;
  bool holds_question;
  // It may have fields that are not written out, such as those of a parameter or of a call. If a
  // value has none, each of its fields is a value, however deep.
  bool is_opaque;
} Facts;

bool term_is_effect(const Term *term) {
  if (term->kind == TERM_FOREIGN) return term->foreign->has_effect;
  return term->kind == TERM_PRIMITIVE &&
         (term->primitive == PRIMITIVE_NEW_REF || term->primitive == PRIMITIVE_READ ||
          term->primitive == PRIMITIVE_WRITE);
}

bool term_delays_body(const Term *term) {
  return term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA || term->is_deferred;
}

Definition *survey_definition(const Survey *survey, const Variable *variable) {
  return map_get(&survey->definitions, MAP_KEY(variable));
}

static int32_t least(int32_t first, int32_t second) { return first < second ? first : second; }

static Facts joined(Facts first, Facts second) {
  return (Facts){least(first.slack, second.slack), least(first.reach, second.reach),
                 first.holds_question || second.holds_question,
                 first.is_opaque || second.is_opaque};
}

static bool is_asked(const Survey *survey, const void *subject) {
  return survey->questions.count && map_get(&survey->questions, MAP_KEY(subject));
}

static void bind_facts(Survey *survey, const Variable *variable, Facts facts) {
  if (!type_carries(&survey->carriers, variable->type)) return;
  Arena *arena = survey->carriers.arena;
  *map_place(arena, &survey->facts, MAP_KEY(variable)) = arena_copy(arena, &facts, sizeof facts);
}

static Facts look_at(Survey *survey, const Term *term, int32_t depth);

// Returns what the definition adds to the `let` around it.
static Facts define(Survey *survey, const Variable *variable, const Term *value, int32_t depth) {
  Facts facts = look_at(survey, value, depth);
  Definition definition = {.value = value,
                           .is_value = facts.slack != NO_VALUE,
                           .is_inert = facts.reach > depth,
                           .holds_question = facts.holds_question || is_asked(survey, variable)};
  definition.is_general = definition.is_value && type_carries(&survey->carriers, variable->type);
  Arena *arena = survey->carriers.arena;
  *map_place(arena, &survey->definitions, MAP_KEY(variable)) =
      arena_copy(arena, &definition, sizeof definition);
  int32_t reach = definition.is_inert ? OUT_OF_REACH : facts.reach;
  bind_facts(survey, variable,
             (Facts){definition.is_value ? facts.slack : 0, reach,
                     .is_opaque = !definition.is_value || facts.is_opaque});
  // A value counts only where it is used.
  if (definition.is_value && !definition.holds_question) reach = OUT_OF_REACH;
  return (Facts){definition.is_value ? INT32_MAX : NO_VALUE, reach,
                 .holds_question = definition.holds_question};
}

// `first` is the slack of the body or the first operand, and `all` the least of them all.
static int32_t slack_of(Survey *survey, const Term *term, int32_t first, int32_t all) {
  switch (term->kind) {
  case TERM_LAMBDA:
  case TERM_TYPE_LAMBDA: return first + 1;
  case TERM_RECORD:
    return (term->is_deferred && !term->is_carried) || first == NO_VALUE ? NO_VALUE : first + 1;
  case TERM_APPLY:
  case TERM_TYPE_APPLY:
  case TERM_PROJECT: return all == NO_VALUE ? NO_VALUE : first - 1;
  case TERM_MERGE:
  case TERM_CAST:
  case TERM_FIX:
  case TERM_FOLD:
  case TERM_UNFOLD: return all;
  case TERM_PRIMITIVE:
    return term_is_effect(term) || type_carries(&survey->carriers, term->type) ? NO_VALUE
                                                                               : least(all, 0);
  case TERM_IF:
  case TERM_SWITCH:
  case TERM_CASE:
  case TERM_FOREIGN: return NO_VALUE;
  case TERM_INTEGER:
  case TERM_REAL:
  case TERM_STRING:
  case TERM_BOOLEAN:
  case TERM_UNIT:
  case TERM_TOP:
  case TERM_UNDEFINED:
  case TERM_VARIABLE:
  case TERM_LET:
  case TERM_ARRAY: break;
  }
  return least(all, 0);
}

static Facts look_inside(Survey *survey, const Term *term, int32_t depth) {
  Facts all = {INT32_MAX, .reach = term_is_effect(term) ? 0 : OUT_OF_REACH};
  if (term->kind == TERM_LAMBDA || term->kind == TERM_FIX || term->kind == TERM_CASE) {
    bind_facts(survey, term->variable, (Facts){0, ++depth, .is_opaque = true});
    all.holds_question = is_asked(survey, term->variable);
  }
  if (term->body) all = joined(all, look_at(survey, term->body, depth));
  int32_t first = all.slack;
  VECTOR_EACH (Term *const, operand, term->operands) {
    all = joined(all, look_at(survey, *operand, depth));
    if (operand == term->operands.items) first = all.slack;
  }
  bool is_written_field = term->kind == TERM_PROJECT && all.slack == 0 && !all.is_opaque;
  if (!is_written_field) all.slack = slack_of(survey, term, first, all.slack);
  if (term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA) all.is_opaque = false;
  if (term->kind == TERM_APPLY || term->kind == TERM_TYPE_APPLY) all.is_opaque = true;
  return all;
}

static Facts look_at(Survey *survey, const Term *term, int32_t depth) {
  Facts facts = {INT32_MAX, OUT_OF_REACH, .holds_question = is_asked(survey, term)};
  for (; term->kind == TERM_LET; term = term->operands.items[1]) {
    facts = joined(facts, define(survey, term->variable, term->operands.items[0], depth));
    facts.holds_question |= is_asked(survey, term->operands.items[1]);
  }
  const Facts *known =
      term->kind == TERM_VARIABLE ? map_get(&survey->facts, MAP_KEY(term->variable)) : NULL;
  return joined(facts, known ? *known : look_inside(survey, term, depth));
}

bool survey_add(Survey *survey, const Variable *variable, const Term *term) {
  return (variable ? define(survey, variable, term, 0) : look_at(survey, term, 0)).reach == 0;
}

void survey_find_live(Survey *survey, const Term *term) {
  VECTOR(Definition *) chain = {0};
  for (; term->kind == TERM_LET; term = term->operands.items[1]) {
    Definition *definition = survey_definition(survey, term->variable);
    definition->is_live = definition->holds_question ||
                          !(definition->is_value || definition->is_inert || definition->is_idle);
    VECTOR_PUSH(survey->carriers.arena, &chain, definition);
  }
  Definition *named =
      term->kind == TERM_VARIABLE ? survey_definition(survey, term->variable) : NULL;
  if (named) named->is_live = true;
  if (term->body) survey_find_live(survey, term->body);
  VECTOR_EACH (Term *const, operand, term->operands) survey_find_live(survey, *operand);
  VECTOR_EACH_REVERSED (Definition *, definition, chain)
    if ((*definition)->is_live) survey_find_live(survey, (*definition)->value);
}
