// Marking a program: drop the standard definitions that it does not use, copy the others for each
// use, find the calls and projections that can have an effect, and mark the terms around those.
#include "core/effects.h"

#include "core/effects/analysis.h"
#include "core/effects/copies.h"

struct EffectSession {
  Analysis analysis;
  Copier copier;
  Terms added;       // the copies too
  uint32_t finished; // how many of them have had their marks spread
};

static EffectSession *session_in(Arena *arena, TypeTable *types) {
  EffectSession session = {.analysis = {arena, types, flow_new(arena, types), {0}},
                           .copier = {.arena = arena, .types = types}};
  return arena_copy(arena, &session, sizeof session);
}

static void analyse(EffectSession *session, const Variable *variable, Term *term) {
  analysis_add(&session->analysis, variable, term);
  VECTOR_PUSH(session->analysis.arena, &session->added, term);
}

static void add(EffectSession *session, const Variable *variable, Term *term) {
  Copier *copier = &session->copier;
  if (variable && copier_adopt(copier, session->analysis.flow, variable, term)) return;
  uint32_t first = copier->copies.count;
  copier_separate(copier, term);
  for (uint32_t i = first; i < copier->copies.count; i++)
    analyse(session, copier->copies.items[i].variable, copier->copies.items[i].value);
  analyse(session, variable, term);
}

// A term has an effect if it is one, or if a part of it has one and does not wait for a use.
static bool spread_marks(Term *term) {
  bool inner = term->body && spread_marks(term->body);
  VECTOR_EACH (Term *, operand, term->operands) inner |= spread_marks(*operand);
  if (term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA || term->is_deferred)
    return false;
  return term->has_effect |= inner || term_is_effect(term);
}

static void finish(EffectSession *session) {
  if (flow_solve(session->analysis.flow)) session->finished = 0;
  for (; session->finished < session->added.count; session->finished++)
    spread_marks(session->added.items[session->finished]);
}

static Term *define(TypeTable *types, Span span, Variable *variable, Term *value, Term *body) {
  Term *let = term_let((Site){types, span}, variable, value, body);
  let->has_effect = value->has_effect || body->has_effect;
  return let;
}

EffectSession *effect_session_new(TypeTable *types) { return session_in(types->arena, types); }

Term *effect_session_add(EffectSession *session, Variable *variable, Term *term) {
  session->copier.copies.count = 0;
  add(session, variable, term);
  finish(session);
  VECTOR_EACH_REVERSED (const Copy, copy, session->copier.copies)
    term = define(session->copier.types, term->span, copy->variable, copy->value, term);
  return term;
}

// What a walk over the live part of a program finds.
typedef struct Survey {
  Arena *arena;
  Map used; // standard variables
  bool has_effect;
} Survey;

static void survey(Survey *found, const Term *term) {
  if (term->kind == TERM_VARIABLE && term->variable->is_standard)
    *map_place(found->arena, &found->used, MAP_KEY(term->variable)) = found;
  found->has_effect |= term_is_effect(term);
  if (term->body) survey(found, term->body);
  VECTOR_EACH (Term *, operand, term->operands) survey(found, *operand);
}

// The `let`s that are left once the unused standard ones are dropped, from the last to the first.
static Terms live_definitions(Survey *found, Terms lets) {
  Terms live = {0};
  VECTOR_EACH_REVERSED (Term *, let, lets) {
    const Variable *variable = (*let)->variable;
    if (variable->is_standard && !map_get(&found->used, MAP_KEY(variable))) continue;
    survey(found, (*let)->operands.items[0]);
    VECTOR_PUSH(found->arena, &live, *let);
  }
  return live;
}

// Puts the definitions back around `body`, with its copies in the place of each original.
static Term *reassemble(const Copier *copier, Terms live, Term *body) {
  typedef VECTOR(const Copy *) Family;
  Map families = {0};
  VECTOR_EACH (const Copy, copy, copier->copies) {
    void **place = map_place(copier->arena, &families, MAP_KEY(copy->original));
    if (!*place) *place = ARENA_NEW(copier->arena, Family);
    VECTOR_PUSH(copier->arena, (Family *)*place, copy);
  }
  VECTOR_EACH (Term *, each, live) {
    const Term *let = *each;
    const Family *family = map_get(&families, MAP_KEY(let->variable));
    if (!family) {
      body = define(copier->types, let->span, let->variable, let->operands.items[0], body);
      continue;
    }
    VECTOR_EACH_REVERSED (const Copy *, copy, *family)
      body = define(copier->types, let->span, (*copy)->variable, (*copy)->value, body);
  }
  return body;
}

Term *effects_mark(TypeTable *types, Term *program) {
  Arena scratch = {.on_exhaustion = types->arena->on_exhaustion};
  Terms lets = {0};
  for (; program->kind == TERM_LET; program = program->operands.items[1])
    VECTOR_PUSH(&scratch, &lets, program);
  Survey found = {.arena = &scratch};
  survey(&found, program);
  Terms live = live_definitions(&found, lets);
  EffectSession *session = session_in(&scratch, types);
  if (found.has_effect) {
    VECTOR_EACH_REVERSED (Term *, let, live)
      add(session, (*let)->variable, (*let)->operands.items[0]);
    add(session, NULL, program);
    finish(session);
    copier_share(&session->copier);
  }
  program = reassemble(&session->copier, live, program);
  arena_free(&scratch);
  return program;
}
