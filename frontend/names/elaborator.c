// The state of elaboration, and the limits on its work.
#include "frontend/names/elaborator.h"

#include "frontend/report/limits.h"

Elaborator *elaborator_new(Session *session) {
  Elaborator *elaborator = ARENA_NEW(session->arena, Elaborator);
  TypeTable *types = session->types;
  const Symbol *blank = symbol_named(&session->symbols, "_");
  *elaborator = (Elaborator){.session = session,
                             .arena = session->arena,
                             .types = types,
                             .scope = {.top_level = ARENA_NEW(session->arena, Namespace)},
                             .broken = type_variable(types, blank, types->top),
                             .hole = type_variable(types, blank, types->top)};
  return elaborator;
}

bool descend(Elaborator *elaborator, Span span) {
  Session *session = elaborator->session;
  if (elaborator->is_stopped || report_is_full(session)) return false;
  if (elaborator->depth < LIMIT_SYNTAX_DEPTH && elaborator->steps_left > 0) {
    elaborator->depth++;
    elaborator->steps_left--;
    return true;
  }
  if (elaborator->expansion_site.source) span = elaborator->expansion_site;
  report_excess(session, span, elaborator->steps_left > 0 ? TOO_DEEP : TOO_MANY_STEPS);
  elaborator->is_stopped = true;
  return false;
}

void ascend(Elaborator *elaborator) { elaborator->depth--; }

// The nodes of a type when written out, with a `fix` type as one: aliases that name each other hold
// copies of each other, but those are shared. It stops counting once it is past the limit.
static uint32_t outer_size(Arena *scratch, Map *known, const Type *type) {
  if (!type) return 0;
  if (type->size == 1 || type->kind == TYPE_FIX) return 1;
  void **place = map_place(scratch, known, MAP_KEY(type));
  if (!*place) {
    uint32_t size = 1 + outer_size(scratch, known, type->left);
    if (size <= LIMIT_TYPE_SIZE) size += outer_size(scratch, known, type->right);
    *place = arena_copy(scratch, &size, sizeof size);
  }
  return *(const uint32_t *)*place;
}

bool check_type_size(Elaborator *elaborator, Span span, const Type *type) {
  if (type->size <= LIMIT_TYPE_SIZE) return true;
  Arena scratch = {.on_exhaustion = elaborator->arena->on_exhaustion};
  uint32_t size = outer_size(&scratch, &(Map){0}, type);
  arena_free(&scratch);
  if (size <= LIMIT_TYPE_SIZE) return true;
  if (elaborator->expansion_site.source) span = elaborator->expansion_site;
  report_excess(elaborator->session, span, TOO_LARGE_A_TYPE);
  return false;
}

bool is_blamed(const Elaborator *elaborator, const void *cause) {
  Span item = elaborator->item->span;
  VECTOR_EACH_REVERSED (Diagnostic *, each, elaborator->session->diagnostics) {
    Span span = (*each)->span;
    if (!cause || span.source != item.source || span.start < item.start) break;
    if ((*each)->cause == cause) return true;
  }
  return false;
}

void blame(Elaborator *elaborator, const void *cause) {
  report_latest(elaborator->session)->cause = cause;
}

Term *wrap_in_lets(Elaborator *elaborator, Lets lets, Term *body) {
  VECTOR_EACH_REVERSED (Let, let, lets)
    body = term_let(site(elaborator, let->variable->span), let->variable, let->value, body);
  return body;
}

void remember_value(Elaborator *elaborator, const Variable *variable, Term *value) {
  if (variable) *map_place(elaborator->arena, &elaborator->values, MAP_KEY(variable)) = value;
}
