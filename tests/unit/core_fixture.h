// Core types and terms for tests, written in CP. Each test gets a session of its own.
#ifndef CPC_TESTS_UNIT_CORE_FIXTURE_H
#define CPC_TESTS_UNIT_CORE_FIXTURE_H

#include <criterion/criterion.h>
#include <string.h>

#include "frontend/frontend.h"

static Arena arena;

static inline void free_arena(void) { arena_free(&arena); }

typedef struct Compiled {
  TypeTable *types;
  Term *term;
} Compiled;

static inline Compiled compile(const char *source) {
  Session *session = session_new(&arena, &(SessionOptions){0});
  Term *term = session_compile_text(session, "test.cp", source, strlen(source));
  cr_assert_not_null(term, "rejected: %s", source);
  return (Compiled){session->types, term};
}

#endif
