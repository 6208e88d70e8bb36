// The analysis gives each question a flag. Its answer is whether that is raised, and by what.
#include "core/effects/question.h"

#include "core/effects/program.h"

static void answer(Arena *arena, Question *question, const Flag *flag) {
  question->has_effect = flag && (flag->is_raised || flag->witness);
  if (!question->has_effect) return;
  const Way *way = flag->is_raised ? NULL : flag->witness;
  for (const Way *each = way; each; each = each->around)
    if (each->use->term) VECTOR_PUSH(arena, &question->uses, each->use->term);
  while (way_raises(way, flag)) {
    if (flag->term) VECTOR_PUSH(arena, &question->chain, flag->term);
    bool leaves_definition = flag->is_input;
    flag = way && !flag->is_raised ? way->causes[flag->index] : flag->cause;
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
