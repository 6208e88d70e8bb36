// A library function is taken to fail by its caller's fault if it leads to `fail`, or uses one of
// its own parameters as an index or a divisor, or hands it to a function that does. Its other
// indices are its own business.
#include "core/effects/callers.h"

#include <string.h>

// In terms. A larger function is not copied, and its failures keep their place in the library.
enum { LARGEST_COPIED = 600 };

typedef struct Risk {
  bool stops;
  uint64_t trusted; // a bit for each parameter that is an index or a divisor, the first lowest
  uint32_t size;
} Risk;

// `fail`, or a primitive that checks an index.
static bool is_stop(const Term *term) {
  const char *name = term->kind == TERM_FOREIGN ? term->foreign->name : "";
  return strcmp(name, FOREIGN_STOP) == 0 || strcmp(name, "cp_text_code_at") == 0 ||
         strcmp(name, "cp_text_character_at") == 0;
}

static bool is_partial_operator(const Term *term) {
  return term->kind == TERM_PRIMITIVE &&
         (term->primitive == PRIMITIVE_INDEX ||
          (term->type->kind == TYPE_INT &&
           (term->primitive == PRIMITIVE_DIVIDE || term->primitive == PRIMITIVE_REMAINDER)));
}

bool term_can_fail(const Term *term) {
  return is_stop(term) || is_partial_operator(term) || term->kind == TERM_UNDEFINED;
}

// 0 unless the operand is a parameter of the function.
static uint64_t parameter_bit(const Term *function, const Term *operand) {
  if (operand->kind != TERM_VARIABLE) return 0;
  for (uint64_t bit = 1; function && term_delays_body(function);
       function = function->body, bit <<= 1)
    if (function->kind == TERM_LAMBDA && function->variable == operand->variable) return bit;
  return 0;
}

static Risk risk_of(const Survey *survey, Map *known, const Variable *variable);

// Whether the second operand is an index or a divisor, here or in the function that is called.
static bool trusts_operand(const Survey *survey, Map *known, const Term *term) {
  if (term->kind != TERM_APPLY) return is_partial_operator(term);
  uint64_t bit = 1;
  const Term *head = term->operands.items[0];
  for (; head->kind == TERM_APPLY || head->kind == TERM_TYPE_APPLY; bit <<= 1)
    head = head->body ? head->body : head->operands.items[0];
  return head->kind == TERM_VARIABLE && (risk_of(survey, known, head->variable).trusted & bit);
}

static void add_risks(const Survey *survey, Map *known, const Term *function, const Term *term,
                      Risk *risk) {
  risk->size++;
  risk->stops |= is_stop(term) ||
                 (term->kind == TERM_VARIABLE && risk_of(survey, known, term->variable).stops);
  if (trusts_operand(survey, known, term))
    risk->trusted |= parameter_bit(function, term->operands.items[1]);
  if (term->body) add_risks(survey, known, function, term->body, risk);
  VECTOR_EACH (Term *const, operand, term->operands)
    add_risks(survey, known, function, *operand, risk);
}

static Risk risk_of(const Survey *survey, Map *known, const Variable *variable) {
  const Definition *definition = variable->is_standard ? survey_definition(survey, variable) : NULL;
  if (!definition || !definition->is_general) return (Risk){0};
  void **place = map_place(survey->carriers.arena, known, MAP_KEY(variable));
  if (!*place) {
    Risk *risk = *place = ARENA_NEW(survey->carriers.arena, Risk);
    add_risks(survey, known, definition->value, definition->value, risk);
    if (risk->size > LARGEST_COPIED) *risk = (Risk){0};
  }
  return *(const Risk *)*place;
}

bool fails_at_caller(const Survey *survey, Map *known, const Variable *variable) {
  Risk risk = risk_of(survey, known, variable);
  return risk.stops || risk.trusted;
}
