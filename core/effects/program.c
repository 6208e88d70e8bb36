// A definition that nothing uses must change nothing, but one with an effect runs even so. Which
// it is may take the analysis to tell, and by then its values have flowed. So if one turns out to
// be idle, the analysis starts again without it.
#include "core/effects/program.h"

// Makes every definition idle that has no effect in any way. Those that are used stay live.
static void find_idle(const Analysis *analysis) {
  VECTOR_EACH (Definition *const, each, analysis->definitions) {
    const Flag *effect = analysis_flag(analysis, *each);
    (*each)->is_idle = effect && !effect->is_raised && !effect->witness;
  }
}

static bool has_dead(const Analysis *analysis) {
  VECTOR_EACH (Definition *const, each, analysis->definitions)
    if (!(*each)->is_live) return true;
  return false;
}

void analyse_program(Analysis *analysis, const Term *program) {
  Survey *survey = analysis->survey;
  if (!survey_add(survey, NULL, program)) return;
  const Analysis empty = *analysis;
  survey_find_live(survey, program);
  do {
    VECTOR_EACH (Definition *, each, analysis->definitions) (*each)->judgement = NULL;
    *analysis = empty;
    analysis_add(analysis, NULL, program);
    ways_explore(analysis->arena, analysis->program);
    find_idle(analysis);
    survey_find_live(survey, program);
  } while (has_dead(analysis));
}
