// The table of operators.
#include "backend/ir/operator.h"

#include <stddef.h>

#define ANY SORT_NONE
#define INTEGER SORT_INTEGER
#define REAL SORT_REAL
#define STRING SORT_STRING
#define ARRAY SORT_ARRAY
#define CELL SORT_OBJECT
#define ROUTE SORT_STRING
#define TOTAL SAFETY_TOTAL
#define PARTIAL SAFETY_PARTIAL
#define EFFECT SAFETY_EFFECT
#define LONG COST_UNBOUNDED

// clang-format off
static const OperatorInfo operators[] = {
  [OPERATOR_ADD]                   = {"add",                   "cp_add($0, $1)",                   INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_SUBTRACT]              = {"subtract",              "cp_subtract($0, $1)",              INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_MULTIPLY]              = {"multiply",              "cp_multiply($0, $1)",              INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_DIVIDE]                = {"divide",                "cp_divide($0, $1, $p)",            INTEGER, {INTEGER, INTEGER}, PARTIAL, 8},
  [OPERATOR_REMAINDER]             = {"remainder",             "cp_remainder($0, $1, $p)",         INTEGER, {INTEGER, INTEGER}, PARTIAL, 8},
  [OPERATOR_NEGATE]                = {"negate",                "cp_negate($0)",                    INTEGER, {INTEGER},          TOTAL,   1},
  [OPERATOR_EQUAL]                 = {"equal",                 "$0 == $1",                         INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_NOT_EQUAL]             = {"not_equal",             "$0 != $1",                         INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_LESS]                  = {"less",                  "$0 < $1",                          INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_LESS_EQUAL]            = {"less_equal",            "$0 <= $1",                         INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_GREATER]               = {"greater",               "$0 > $1",                          INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_GREATER_EQUAL]         = {"greater_equal",         "$0 >= $1",                         INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_DIVIDE_BY_POSITIVE]    = {"divide_by_positive",    "cp_divide_by_positive($0, $1)",    INTEGER, {INTEGER, INTEGER}, TOTAL,   3},
  [OPERATOR_REMAINDER_BY_POSITIVE] = {"remainder_by_positive", "cp_remainder_by_positive($0, $1)", INTEGER, {INTEGER, INTEGER}, TOTAL,   3},
  [OPERATOR_DIVIDE_NATURAL]        = {"divide_natural",        "cp_divide_natural($0, $1)",        INTEGER, {INTEGER, INTEGER}, TOTAL,   3},
  [OPERATOR_REMAINDER_NATURAL]     = {"remainder_natural",     "cp_remainder_natural($0, $1)",     INTEGER, {INTEGER, INTEGER}, TOTAL,   3},
  [OPERATOR_DIVIDE_SMALL]          = {"divide_small",          "cp_divide_small($0, $1)",          INTEGER, {INTEGER, INTEGER}, TOTAL,   3},
  [OPERATOR_REMAINDER_SMALL]       = {"remainder_small",       "cp_remainder_small($0, $1)",       INTEGER, {INTEGER, INTEGER}, TOTAL,   3},
  [OPERATOR_BIT_AND]               = {"bit_and",               "$0 & $1",                          INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_BIT_OR]                = {"bit_or",                "$0 | $1",                          INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_BIT_XOR]               = {"bit_xor",               "$0 ^ $1",                          INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_SHIFT_LEFT]            = {"shift_left",            "cp_shifted_left($0, $1)",          INTEGER, {INTEGER, INTEGER}, TOTAL,   2},
  [OPERATOR_SHIFT_RIGHT]           = {"shift_right",           "cp_shifted_right($0, $1)",         INTEGER, {INTEGER, INTEGER}, TOTAL,   2},
  [OPERATOR_REAL_ADD]              = {"real_add",              "$0 + $1",                          REAL,    {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_SUBTRACT]         = {"real_subtract",         "$0 - $1",                          REAL,    {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_MULTIPLY]         = {"real_multiply",         "$0 * $1",                          REAL,    {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_DIVIDE]           = {"real_divide",           "$0 / $1",                          REAL,    {REAL, REAL},       TOTAL,   4},
  [OPERATOR_REAL_REMAINDER]        = {"real_remainder",        "fmod($0, $1)",                     REAL,    {REAL, REAL},       TOTAL,   50},
  [OPERATOR_REAL_NEGATE]           = {"real_negate",           "-$0",                              REAL,    {REAL},             TOTAL,   1},
  [OPERATOR_REAL_EQUAL]            = {"real_equal",            "$0 == $1",                         INTEGER, {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_NOT_EQUAL]        = {"real_not_equal",        "$0 != $1",                         INTEGER, {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_LESS]             = {"real_less",             "$0 < $1",                          INTEGER, {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_LESS_EQUAL]       = {"real_less_equal",       "$0 <= $1",                         INTEGER, {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_GREATER]          = {"real_greater",          "$0 > $1",                          INTEGER, {REAL, REAL},       TOTAL,   1},
  [OPERATOR_REAL_GREATER_EQUAL]    = {"real_greater_equal",    "$0 >= $1",                         INTEGER, {REAL, REAL},       TOTAL,   1},
  [OPERATOR_SQUARE_ROOT]           = {"square_root",           "sqrt($0)",                         REAL,    {REAL},             TOTAL,   6},
  [OPERATOR_INTEGER_TO_REAL]       = {"integer_to_real",       "(double)$0",                       REAL,    {INTEGER},          TOTAL,   1},
  [OPERATOR_REAL_TO_INTEGER]       = {"real_to_integer",       "cp_truncate($0)",                  INTEGER, {REAL},             TOTAL,   3},
  [OPERATOR_INTEGER_TO_STRING]     = {"integer_to_string",     "cp_integer_to_string($0)",         STRING,  {INTEGER},          TOTAL,   30},
  [OPERATOR_REAL_TO_STRING]        = {"real_to_string",        "cp_real_to_string($0)",            STRING,  {REAL},             TOTAL,   LONG},
  [OPERATOR_QUOTE]                 = {"quote",                 "cp_string_quote($0)",              STRING,  {STRING},           TOTAL,   LONG},
  [OPERATOR_JOIN]                  = {"join",                  NULL,                               STRING,  {STRING, STRING},   TOTAL,   8},
  [OPERATOR_STRING_SIZE]           = {"string_size",           "(int64_t)cp_string_length($0)",    INTEGER, {STRING},           TOTAL,   1},
  [OPERATOR_STRING_EQUAL]          = {"string_equal",          "cp_string_equal($0, $1)",          INTEGER, {STRING, STRING},   TOTAL,   LONG},
  [OPERATOR_STRING_COMPARE]        = {"string_compare",        "cp_string_compare($0, $1)",        INTEGER, {STRING, STRING},   TOTAL,   LONG},
  [OPERATOR_STRING_LENGTH]         = {"string_length",         "cp_length($0)",                    INTEGER, {STRING},           TOTAL,   LONG},
  [OPERATOR_BYTE_AT]               = {"byte_at",               "cp_byte_at($0, $1)",               INTEGER, {STRING, INTEGER},  TOTAL,   LONG},
  [OPERATOR_CODE_AT]               = {"code_at",               "cp_code_at($0, $1, $p)",           INTEGER, {STRING, INTEGER},  PARTIAL, LONG},
  [OPERATOR_CHARACTER_AT]          = {"character_at",          "cp_character_at($0, $1, $p)",      STRING,  {STRING, INTEGER},  PARTIAL, LONG},
  [OPERATOR_CHARACTER]             = {"character",             "cp_character($0)",                 STRING,  {INTEGER},          TOTAL,   2},
  [OPERATOR_STRING_IS_READY]       = {"string_is_ready",       "cp_text_is_ready($0)",             INTEGER, {STRING},           TOTAL,   1},
  [OPERATOR_HAS_CHARACTER]         = {"has_character",         "cp_has_character($0, $1)",         INTEGER, {STRING, INTEGER},  TOTAL,   2},
  [OPERATOR_EITHER_IS_PACKED]      = {"either_is_packed",      "cp_is_packed($0) || cp_is_packed($1)",INTEGER, {STRING, STRING},   TOTAL,   1},
  [OPERATOR_LENGTH]                = {"length",                "$0->length",                       INTEGER, {ARRAY},            TOTAL,   1},
  [OPERATOR_IN_BOUNDS]             = {"in_bounds",             "cp_in_bounds($0, $1)",             INTEGER, {ARRAY, INTEGER},   TOTAL,   1},
  [OPERATOR_INDEX]                 = {"index",                 NULL,                               ANY,     {ARRAY, INTEGER},   PARTIAL, 2},
  [OPERATOR_APPEND]                = {"append",                "cp_array_append($0, $1, $k, $o)",  ARRAY,   {ARRAY, ARRAY},     TOTAL,   LONG},
  [OPERATOR_PUSH_BACK]             = {"push_back",             NULL,                               ARRAY,   {ARRAY, ANY},       TOTAL,   LONG},
  [OPERATOR_PUSH_FRONT]            = {"push_front",            NULL,                               ARRAY,   {ARRAY, ANY},       TOTAL,   LONG},
  [OPERATOR_RANGE_LENGTH]          = {"range_length",          "cp_range_length($0, $1)",          INTEGER, {INTEGER, INTEGER}, PARTIAL, 2},
  [OPERATOR_BELOW]                 = {"below",                 "(uint64_t)$0 < (uint64_t)$1",      INTEGER, {INTEGER, INTEGER}, TOTAL,   1},
  [OPERATOR_CHECK_INDEX]           = {"check_index",           "cp_checked_index($0, $1, $p)",     INTEGER, {INTEGER, INTEGER}, PARTIAL, 1},
  [OPERATOR_CELL_AT]               = {"cell_at",               "cp_cell_at($0, $1, $p)",           CELL,    {ARRAY, INTEGER},   PARTIAL, 2},
  [OPERATOR_PUSH_BYTE]             = {"push_byte",             "cp_push_byte($0, $1, $n)",         ARRAY,   {ARRAY, INTEGER},   TOTAL,   LONG},
  [OPERATOR_READ_BYTE]             = {"read_byte",             "cp_bytes_of($0)[$1]",              INTEGER, {ARRAY, INTEGER},   EFFECT,  1},
  [OPERATOR_WRITE_BYTE]            = {"write_byte",            "cp_bytes_of($0)[$1] = $2",         INTEGER, {ARRAY, INTEGER},   EFFECT,  1},
  [OPERATOR_CONVERT_ELEMENTS]      = {"convert_elements",      NULL,                               ARRAY,   {ARRAY, SORT_OBJECT}, TOTAL,   LONG},
  [OPERATOR_NEW_CELL]              = {"new_cell",              NULL,                               CELL,    {ANY},              EFFECT,  4},
  [OPERATOR_READ]                  = {"read",                  NULL,                               ANY,     {CELL},             EFFECT,  1},
  [OPERATOR_WRITE]                 = {"write",                 NULL,                               ANY,     {CELL, ANY},        EFFECT,  1},
  [OPERATOR_SAME_CELL]             = {"same_cell",             "$0 == $1",                         INTEGER, {CELL, CELL},       TOTAL,   1},
  [OPERATOR_UNLESS_NULL]           = {"unless_null",           "cp_unless_null($0, $1, $2)",       INTEGER, {SORT_OBJECT, INTEGER}, TOTAL, 1},
  [OPERATOR_READ_ROUTES]           = {"read_routes",           "CP_READ_ROUTES($0)",               ROUTE,   {STRING},           PARTIAL, LONG},
  [OPERATOR_ROUTE_KIND]            = {"route_kind",            "CP_ROUTE_ASK($0, kind)",           INTEGER, {ROUTE},            PARTIAL, LONG},
  [OPERATOR_ROUTE_INDEX]           = {"route_index",           "CP_ROUTE_ASK($0, index)",          INTEGER, {ROUTE},            PARTIAL, LONG},
  [OPERATOR_ROUTE_COUNT]           = {"route_count",           "CP_ROUTE_ASK($0, count)",          INTEGER, {ROUTE},            PARTIAL, LONG},
  [OPERATOR_ROUTE_PART]            = {"route_part",            "CP_ROUTE_PART($0, $1)",            ROUTE,   {ROUTE, INTEGER},   PARTIAL, LONG},
  [OPERATOR_ROUTE_OPENING]         = {"route_opening",         "CP_ROUTE_OPENING($0, $1, $2)",     ROUTE,   {ROUTE, INTEGER},   PARTIAL, LONG},
  [OPERATOR_DETACH_ROUTE]          = {"detach_route",          "CP_DETACH_ROUTE($0)",              ROUTE,   {ROUTE},            PARTIAL, LONG},
  [OPERATOR_FINAL_ROUTE]           = {"final_route",           "CP_FINAL_ROUTE($0)",               ROUTE,   {ROUTE},            PARTIAL, LONG},
  [OPERATOR_RUNNABLE_ROUTE]        = {"runnable_route",        "CP_RUNNABLE_ROUTE($0)",            ROUTE,   {ROUTE},            PARTIAL, LONG},
  [OPERATOR_SUBSTITUTE_ROUTE]      = {"substitute_route",      "CP_SUBSTITUTE_ROUTE($0, $1)",      ROUTE,   {ROUTE, ROUTE},     PARTIAL, LONG},
  [OPERATOR_SPEND_FUEL]            = {"spend_fuel",            "cp_spend_fuel($0)",                INTEGER, {INTEGER},          EFFECT,  1},
  [OPERATOR_BURN]                  = {"burn",                  "cp_burn($0)",                      INTEGER, {INTEGER},          EFFECT,  1},
  [OPERATOR_BURN_FOR_SIZE]         = {"burn_for_size",         "cp_burn_for_size($0)",             INTEGER, {INTEGER},          EFFECT,  1},
  [OPERATOR_IS_IN_TRIAL]           = {"is_in_trial",           "cp_is_in_trial()",                 INTEGER, {INTEGER},          EFFECT,  1},
  [OPERATOR_PRINT]                 = {"print",                 "cp_print_result($0)",              ANY,     {STRING},           EFFECT,  LONG},
};
// clang-format on

const OperatorInfo *operator_info(Operator operation) { return &operators[operation]; }

bool operator_is_test(Operator operation) {
  return (operation >= OPERATOR_EQUAL && operation <= OPERATOR_GREATER_EQUAL) ||
         (operation >= OPERATOR_REAL_EQUAL && operation <= OPERATOR_REAL_GREATER_EQUAL) ||
         operation == OPERATOR_STRING_EQUAL || operation == OPERATOR_SAME_CELL;
}

const Operator *operator_quick_if(Operator operation) {
  static const Operator tests[][2] = {{OPERATOR_STRING_LENGTH, OPERATOR_STRING_IS_READY},
                                      {OPERATOR_CODE_AT, OPERATOR_HAS_CHARACTER},
                                      {OPERATOR_CHARACTER_AT, OPERATOR_HAS_CHARACTER},
                                      {OPERATOR_STRING_EQUAL, OPERATOR_EITHER_IS_PACKED}};
  for (size_t i = 0; i < sizeof tests / sizeof *tests; i++)
    if (tests[i][0] == operation) return &tests[i][1];
  return NULL;
}
