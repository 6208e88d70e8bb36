// Layouts and routes on examples, and the IR checker on programs that break its rules.
#include <criterion/criterion.h>
#include <string.h>

#include "backend/ir/build.h"
#include "backend/ir/check.h"
#include "backend/lower/plan.h"

static Arena arena;
static SymbolTable symbols;
static TypeTable *types;
static Routes routes;
static PlanTable plans;
static Program program;
static Builder top;

static void set_up(void) {
  symbols = (SymbolTable){.arena = &arena};
  types = type_table_new(&arena);
  routes_start(&routes, NULL);
  plans = plan_table(types, &routes, 0);
  program = (Program){.constants = &arena};
  top = build_inside((Builder){.program = &program});
  program.body = top.block;
}

TestSuite(layouts, .init = set_up);
TestSuite(routes, .init = set_up);
TestSuite(ir_checker, .init = set_up);

static const Type *field(const char *label, const Type *type) {
  return type_record(types, symbol_named(&symbols, label), type);
}

static const Type *both(const Type *left, const Type *right) {
  return type_and(types, left, right);
}

static const Layout *layout(const Type *type) { return layout_of(&plans.layouts, type, NULL); }

static const Route *cast(const Type *sub, const Type *super) {
  return plan_cast(&plans, sub, super, NULL);
}

static bool is_free(const Type *sub, const Type *super) {
  return cp_route_is_identity(cast(sub, super));
}

static const Type *stream_of(const Type *rest, bool is_tail_first) {
  const Type *self = type_variable(types, symbol_named(&symbols, "S"), types->top);
  const Type *tail = field("tail", self);
  return type_fix(types, self, is_tail_first ? both(tail, rest) : both(rest, tail));
}

Test(layouts, ignore_order_nesting_and_repetition) {
  const Type *a = field("a", types->integer);
  const Type *b = field("b", types->string);
  cr_assert_eq(layout(both(both(a, b), types->boolean)),
               layout(both(b, both(types->boolean, both(a, a)))));
  cr_assert_eq(layout(both(a, field("a", types->real))),
               layout(field("a", both(types->real, types->integer))));
  cr_assert_neq(layout(a), layout(field("a", types->real)));
}

Test(layouts, keep_equal_members_of_a_union_apart) {
  const Type *twice = type_or(types, types->integer, types->integer);
  cr_assert_eq(layout_bare_slot(layout(twice))->members.count, 2);
}

Test(layouts, make_reordering_free_at_any_depth) {
  const Type *one = type_or(types, types->integer, types->boolean);
  const Type *other = type_or(types, types->boolean, types->integer);
  cr_assert(is_free(type_arrow(types, one, type_array(types, one)),
                    type_arrow(types, other, type_array(types, other))));
  cr_assert(is_free(stream_of(field("head", one), true), stream_of(field("head", other), false)));
}

Test(layouts, do_not_make_narrowing_free) {
  const Type *head = field("head", types->integer);
  const Type *wide = both(head, field("note", types->string));
  cr_assert_not(is_free(type_array(types, wide), type_array(types, head)));
  cr_assert_not(is_free(stream_of(wide, true), stream_of(head, true)));
}

static const Type *giving(const Type *result) { return type_arrow(types, types->integer, result); }

static const Route *merge_of(const Type *left, const Type *right) {
  const Route *inputs[] = {route_input(&routes, 0), route_input(&routes, 1)};
  const Join *join = join_types(&plans.layouts, (Types){(const Type *[]){left, right}, 2, 2}, NULL);
  return join_merge(&plans.joins, join, (RouteList){inputs, 2, 2});
}

// The compiler composes routes that can never meet, and must not make ill-formed code of them.
Test(routes, give_nothing_where_a_suspended_value_is_taken_for_another_kind) {
  const Route *input = route_identity(&routes);
  const Route *suspended = cp_route_convert(&routes.router, CP_ROUTE_SUSPEND, input);
  const Route *wrapper = route_wrapper(&routes, CP_ROUTE_FUNCTION, route_top(&routes), input);
  cr_assert_eq(route_then(&routes, suspended, wrapper)->kind, CP_ROUTE_MISSING);
  cr_assert_eq(cp_route_field(&routes.router, suspended, 0, 2)->kind, CP_ROUTE_MISSING);
}

Test(routes, drop_the_side_that_a_cast_does_not_name) {
  const Type *kept = giving(types->boolean);
  const Type *dropped = giving(types->string);
  const Route *merge = merge_of(dropped, kept);
  cr_assert_eq(cp_route_sides(merge), 2);
  cr_assert_eq(route_then(&routes, merge, cast(both(dropped, kept), kept)),
               route_input(&routes, 1));
}

Test(routes, call_a_split_function_once) {
  const Type *whole = giving(both(types->boolean, both(types->string, types->real)));
  cr_assert_eq(cp_route_sides(cast(whole, both(giving(types->real), giving(types->boolean)))), 1);
}

Test(routes, call_a_function_twice_for_two_different_arguments) {
  const Type *whole = type_arrow(types, type_or(types, types->integer, types->boolean),
                                 both(types->string, types->real));
  const Type *halves = both(giving(types->string), type_arrow(types, types->boolean, types->real));
  cr_assert_eq(cp_route_sides(cast(whole, halves)), 2);
}

Test(routes, doubt_that_unions_in_two_orders_hold_one_value) {
  const Type *source = both(types->integer, types->boolean);
  const Type *one = type_or(types, types->integer, types->boolean);
  const Type *other = type_or(types, types->boolean, types->integer);
  cr_assert_eq(cast(source, both(one, one))->doubts, 0);
  cr_assert_eq(cast(source, both(one, other))->doubts, slot_kind_bit(SLOT_UNION));
  plans = plan_table(types, &routes, slot_kind_bit(SLOT_UNION));
  cr_assert_eq(layout(both(one, other))->slots.count, 2);
  cr_assert_eq(cast(source, both(one, other))->doubts, 0);
}

static void expect_problem(const char *words) {
  const char *problem = ir_check(&program);
  cr_assert(problem && strstr(problem, words), "got: %s", problem ? problem : "no problem");
}

static Value *one(void) { return constant_integer(&program, 1); }

static Value *thunk_of_one(void) { return build_thunk(top, build_end(build_inside(top), one())); }

Test(ir_checker, accepts_a_forced_operand) {
  build_operation(top, OPERATOR_ADD, build_force(top, thunk_of_one()), one());
  cr_assert_null(ir_check(&program));
}

Test(ir_checker, rejects_a_thunk_as_an_operand) {
  build_operation(top, OPERATOR_ADD, thunk_of_one(), one());
  expect_problem("may be a thunk");
}

Test(ir_checker, rejects_a_variable_outside_its_block) {
  Builder inside = build_inside(top);
  Value *local = build_operation(inside, OPERATOR_NEGATE, one(), NULL);
  build_thunk(top, build_end(inside, local));
  build_operation(top, OPERATOR_NEGATE, local, NULL);
  expect_problem("is not in scope");
}

Test(ir_checker, rejects_a_call_with_too_many_arguments) {
  build_call(top, build_function(top, NULL, build_end(build_inside(top), one())), one());
  expect_problem("is not called as it is defined");
}

Test(ir_checker, rejects_a_field_that_is_not_there) {
  build_field(top, build_record(top, VALUES(&program, one())), 1);
  expect_problem("has no such field");
}
