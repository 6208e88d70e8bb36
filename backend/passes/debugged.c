// A debugger can stop only in a function that is still there. So with -g the functions and methods
// that the program names are kept from being inlined. Traits and the standard library are not.
#include "backend/passes/passes.h"

typedef struct Starts {
  Arena *arena;
  Map known; // the set of the first characters of functions
} Starts;

static const char *start_of(Span span) {
  return span.source ? span.source->text + span.start : NULL;
}

static void note_if_function(Starts *starts, const Term *value) {
  while (value->kind == TERM_FIX || value->kind == TERM_TYPE_LAMBDA || value->kind == TERM_CAST)
    value = value->body;
  const Term *result = value;
  while (result->kind == TERM_LAMBDA && !result->type->is_trait) result = result->body;
  if (result != value && result->kind != TERM_LAMBDA && value->span.source)
    *map_place(starts->arena, &starts->known, MAP_KEY(start_of(value->span))) = starts;
}

static void find_functions(Starts *starts, const Term *term) {
  for (; term->kind == TERM_LET; term = term->operands.items[1]) {
    if (term->variable->is_standard) continue;
    if (term->variable->name) note_if_function(starts, term->operands.items[0]);
    find_functions(starts, term->operands.items[0]);
  }
  if (term->kind == TERM_RECORD) note_if_function(starts, term->body);
  if (term->body) find_functions(starts, term->body);
  VECTOR_EACH (Term *const, operand, term->operands) find_functions(starts, *operand);
}

static void keep_functions(const Starts *starts, const Block *block) {
  if (!block) return;
  VECTOR_EACH (Statement *const, each, block->statements) {
    Statement *statement = *each;
    statement->is_kept = statement->kind == STATEMENT_FUNCTION &&
                         statement->origin == ORIGIN_SOURCE && statement_result(statement)->name &&
                         map_get(&starts->known, MAP_KEY(start_of(statement->span)));
    keep_functions(starts, statement->body);
    keep_functions(starts, statement->otherwise);
  }
}

void keep_named_functions(Program *program, const Term *source) {
  Starts starts = {.arena = &program->arena};
  find_functions(&starts, source);
  keep_functions(&starts, program->body);
}
