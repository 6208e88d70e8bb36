// The two steps, in terms of the other files.
#include "backend/sides/sides.h"

#include "backend/passes/passes.h"
#include "backend/sides/seam.h"

// Whatever can be taken apart here may bring its own callees into sight.
static void keep_pool(Pool *pool) {
  if (pool->is_kept) return;
  pool->is_kept = true;
  VECTOR_EACH (Seam *, each, pool->made) {
    Seam *seam = *each;
    if (!seam_is_divisible(seam)) continue;
    seam->is_kept = true;
    for (uint32_t side = 0; side < seam->closure->operands.count; side++)
      if (!seam->is_plain[side]) keep_pool(seam->callee_pools[side]);
  }
}

static void keep_if_looking(Survey *survey, Seam *seam) {
  for (uint32_t side = 0; side < seam->closure->operands.count; side++) {
    if (!seam_must_look(survey, seam, side)) continue;
    seam->is_kept = true;
    keep_pool(seam->callee_pools[side]);
  }
}

// It is an ordinary closure from now on, and keeps its sides only if it is fused.
static void forget_route(Statement *closure) {
  closure->route = NULL;
  if (!closure->fusion) closure->operands = (Values){0};
}

Progress sides_settle(Program *program, Routes *routes) {
  Progress progress = {compose_known(program, routes), true};
  if (progress.has_changed) take_census(program);
  Survey survey;
  survey_start(&survey, program, routes);
  if (survey.seams.count == 0) return progress;
  survey_analyse(&survey, true);
  VECTOR_EACH (Seam *, seam, survey.seams) keep_if_looking(&survey, *seam);
  for (uint32_t i = 0; i < survey.seams.count; i++) {
    const Seam *seam = survey.seams.items[i];
    (seam->is_kept ? glue_close : forget_route)(seam->closure);
    progress.has_changed |= !seam->is_kept && i < survey.outermost;
    progress.is_done &= !seam->is_kept;
  }
  flow_free(&survey.graph);
  return progress;
}

void sides_finish(Program *program, Routes *routes, bool has_cases) {
  compose_known(program, routes);
  take_census(program);
  Survey survey;
  survey_start(&survey, program, routes);
  add_inspectors(&survey, has_cases);
  generalise(&survey);
  VECTOR_EACH (Seam *, seam, survey.seams) forget_route((*seam)->closure);
  flow_free(&survey.graph);
  take_census(program);
}
