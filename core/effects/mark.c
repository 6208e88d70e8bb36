// Marking a program: survey it, follow the flow of its values, and write it out with the marks.
#include "core/effects.h"

#include "core/effects/copies.h"
#include "core/effects/program.h"

Term *effects_mark(TypeTable *types, const Term *program) {
  Arena scratch = {.on_exhaustion = types->arena->on_exhaustion};
  Survey survey = {.carriers = {.arena = &scratch, .types = types}};
  Analysis analysis = {.arena = &scratch, .survey = &survey};
  analyse_program(&analysis, program);
  Term *marked = copier_write(&(Copier){.arena = &scratch, .analysis = &analysis}, program);
  arena_free(&scratch);
  return marked;
}

struct EffectSession {
  Survey survey;
  Analysis analysis;
  Copier copier;
};

EffectSession *effect_session_new(TypeTable *types) {
  Arena *arena = types->arena;
  EffectSession *session = ARENA_NEW(arena, EffectSession);
  *session =
      (EffectSession){.survey = {.carriers = {.arena = arena, .types = types}},
                      .analysis = {.arena = arena, .survey = &session->survey},
                      .copier = {.arena = arena, .analysis = &session->analysis, .is_open = true}};
  return session;
}

// `before` is how the board was.
static bool has_raised_earlier_flag(const Board *board, const Board *before) {
  for (uint32_t i = before->raised.count; i < board->raised.count; i++)
    if (board->raised.items[i]->is_observed && board->raised.items[i]->index < before->all.count)
      return true;
  return false;
}

const Term *effect_session_add(EffectSession *session, const Variable *variable, const Term *term) {
  Analysis *analysis = &session->analysis;
  survey_add(&session->survey, variable, term);
  survey_find_live(&session->survey, term);
  Definition *definition = variable ? survey_definition(&session->survey, variable) : NULL;
  if (definition && definition->is_general) return term; // its uses get copies, so it never runs
  if (definition) definition->is_live = true;
  Board before = analysis->program ? analysis->program->board : (Board){0};
  analysis_add(analysis, variable, term);
  if (has_raised_earlier_flag(&analysis->program->board, &before)) copier_refresh(&session->copier);
  return copier_write(&session->copier, term);
}
