// The core checker must reject each way in which a term can be wrong.
#include <criterion/criterion.h>
#include <string.h>

#include "core/check.h"

static Arena arena;
static Site at;
static Variable *x;

static void start(void) {
  at = (Site){.types = type_table_new(&arena)};
  x = variable_new(at, NULL, at.types->integer);
}

static void finish(void) { arena_free(&arena); }

TestSuite(check, .init = start, .fini = finish);

static Term *one(void) { return term_integer(at, 1); }

static Term *identity(void) { return term_lambda(at, x, term_variable(at, x)); }

static void expect_fault(const Term *term, const char *words) {
  const char *message = core_check(at.types, term).message;
  cr_expect(message && strstr(message, words), "wanted '%s', got '%s'", words,
            message ? message : "no fault");
}

Test(check, accepts_what_the_constructors_make) {
  Term *call = term_apply(at, identity(), term_merge(at, one(), term_boolean(at, true)));
  cr_expect_null(core_check(at.types, call).message);
}

Test(check, scopes) {
  expect_fault(term_variable(at, x), "not in scope");
  expect_fault(term_let(at, x, term_variable(at, x), one()), "not in scope");
  expect_fault(term_let(at, x, one(), identity()), "share a variable");
  const Type *free = type_variable(at.types, NULL, at.types->top);
  expect_fault(term_cast(at, term_undefined(at), free), "not in scope");
}

Test(check, a_term_has_one_parent) {
  Term *shared = one();
  expect_fault(term_primitive(at, PRIMITIVE_ADD, shared, shared), "two parents");
}

Test(check, side_conditions) {
  expect_fault(term_merge(at, one(), one()), "Int is not disjoint from Int");
  expect_fault(term_cast(at, one(), at.types->boolean), "Int is not a subtype of Bool");
  const Type *variable = type_variable(at.types, NULL, at.types->integer);
  expect_fault(term_type_apply(at, term_type_lambda(at, variable, one()), at.types->integer),
               "not disjoint");
  expect_fault(term_primitive(at, PRIMITIVE_ADD, one(), term_real(at, 1)), "wrong operands");
}

Test(check, there_is_no_subsumption) {
  Term *call = term_apply(at, identity(), one());
  call->operands.items[1] = term_undefined(at);
  expect_fault(call, "Bot is not exactly Int");
}

Test(check, a_switch_covers_its_subject) {
  Term *subject = term_cast(at, one(), type_or(at.types, at.types->integer, at.types->boolean));
  Term *only = term_case(at, x, one(), at.types->integer);
  expect_fault(term_switch(at, subject, (Terms){&only, 1, 1}), "no case");
}
