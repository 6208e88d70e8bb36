// A program may declare any name with any type, so a name alone proves nothing.
#include "backend/ir/foreign.h"

#include <string.h>

static const struct {
  const char *name;
  Operator operation;
} inlined[] = {
    {"cp_bit_and", OPERATOR_BIT_AND},
    {"cp_bit_or", OPERATOR_BIT_OR},
    {"cp_bit_xor", OPERATOR_BIT_XOR},
    {"cp_shift_left", OPERATOR_SHIFT_LEFT},
    {"cp_shift_right", OPERATOR_SHIFT_RIGHT},
    {"cp_integer_to_real", OPERATOR_INTEGER_TO_REAL},
    {"cp_real_to_integer", OPERATOR_REAL_TO_INTEGER},
    {"cp_text_size", OPERATOR_STRING_SIZE},
    {"cp_text_length", OPERATOR_STRING_LENGTH},
    {"cp_text_byte", OPERATOR_BYTE_AT},
    {"cp_text_code_at", OPERATOR_CODE_AT},
    {"cp_text_character_at", OPERATOR_CHARACTER_AT},
    {"cp_text_of_code", OPERATOR_CHARACTER},
    {"cp_string_compare", OPERATOR_STRING_COMPARE},
};

static const struct {
  const char *name;
  uint32_t cost;
} quick[] = {
    {"cp_is_space", 5}, {"floor", 5}, {"ceil", 5},   {"cp_round", 5}, {"round", 5},  {"exp", 40},
    {"log", 40},        {"log2", 40}, {"log10", 40}, {"pow", 80},     {"sin", 60},   {"cos", 60},
    {"tan", 80},        {"asin", 80}, {"acos", 80},  {"atan", 80},    {"atan2", 80}, {"hypot", 40},
};

static bool has_type_of(const Term *call, Operator operation) {
  const OperatorInfo *info = operator_info(operation);
  if (call->operands.count != 1U + (info->operands[1] != SORT_NONE)) return false;
  for (uint32_t i = 0; i < call->operands.count; i++)
    if (sort_of_type(call->operands.items[i]->type) != info->operands[i]) return false;
  return sort_of_type(call->type) == info->result;
}

const Operator *foreign_operator(const Term *call) {
  for (size_t i = 0; i < sizeof inlined / sizeof *inlined; i++)
    if (strcmp(call->foreign->name, inlined[i].name) == 0 &&
        has_type_of(call, inlined[i].operation))
      return &inlined[i].operation;
  return NULL;
}

uint32_t foreign_cost(const Term *call) {
  for (size_t i = 0; i < sizeof quick / sizeof *quick; i++)
    if (strcmp(call->foreign->name, quick[i].name) == 0 && !call->foreign->has_effect)
      return quick[i].cost;
  return COST_UNBOUNDED;
}

bool foreign_burns_itself(const Term *call) {
  static const char *const names[] = {"cp_text_slice", "cp_text_cut",        "cp_text_code",
                                      "cp_text_next",  "cp_text_previous",   "cp_text_offset",
                                      "cp_text_index", "cp_text_gathered",   "cp_text_has_at",
                                      "cp_text_find",  "cp_text_skip_space", "cp_text_skip_word"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (strcmp(call->foreign->name, names[i]) == 0) return true;
  return false;
}
