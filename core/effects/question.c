// Putting questions into the flow graph, and reading the answers from its flags.
#include "core/effects/question.h"

#include "core/effects/program.h"

// Aliases can make a type exponentially larger than its text.
enum { MOST_TRIES = 20000 };

typedef struct Trial {
  Flow *flow;
  Flag *effect;
  uint32_t tries;
} Trial;

static void try_calls(Trial *trial, Values values, bool is_object) {
  const Type *type = values.type;
  if (!values.node || trial->tries++ > MOST_TRIES) return;
  if (type->kind == TYPE_AND) {
    try_calls(trial, values_side(trial->flow, values, SIDE_LEFT), is_object);
    try_calls(trial, values_side(trial->flow, values, SIDE_RIGHT), is_object);
    return;
  }
  bool is_function = type->kind == TYPE_ARROW || type->kind == TYPE_FORALL;
  if (!is_function && !(is_object && type->kind == TYPE_RECORD)) return;
  Port port = values_use(trial->flow, values);
  flag_imply(trial->flow->board, port.effect, trial->effect);
  if (port.out) try_calls(trial, (Values){port.out, port.out->type}, type->is_trait);
}

void question_try_calls(Flow *flow, const Question *question, Values values, Flag *effect) {
  VECTOR_EACH (const Symbol *const, label, question->labels)
    values = values_projected(flow, values, *label, NULL);
  try_calls(&(Trial){flow, effect, 0}, values, false);
}

static void answer(Arena *arena, Question *question, const Flag *flag) {
  question->has_effect = flag && (flag->is_raised || flag->witness);
  if (!question->has_effect) return;
  const Way *way = flag->is_raised ? NULL : flag->witness;
  for (const Way *each = way; each; each = each->around)
    if (each->use->term) VECTOR_PUSH(arena, &question->uses, each->use->term);
  while (way_raises(way, flag)) {
    if (flag->term) VECTOR_PUSH(arena, &question->chain, flag->term);
    bool leaves_definition = flag->is_input;
    flag = flag->is_raised ? flag->cause : way->causes[flag->index];
    if (leaves_definition && way) way = way->around;
  }
}

void effects_answer(TypeTable *types, const Term *program, Questions questions, Concern concern) {
  if (!questions.count) return;
  Arena scratch = {.on_exhaustion = types->arena->on_exhaustion};
  Survey survey = {.carriers = {.arena = &scratch, .types = types}};
  VECTOR_EACH (Question *, question, questions) {
    void **place = map_place(&scratch, &survey.questions, MAP_KEY((*question)->subject));
    (*question)->next = *place;
    *place = *question;
  }
  Analysis analysis = {&scratch, &survey, .counts_only_changes = concern == CONCERN_CHANGES};
  analyse_program(&analysis, program);
  VECTOR_EACH (Question *, question, questions)
    answer(types->arena, *question, analysis_flag(&analysis, *question));
  arena_free(&scratch);
}
