// The primitive operations of the IR, and one table of what every pass needs to know about them.
#ifndef CPC_BACKEND_IR_OPERATOR_H
#define CPC_BACKEND_IR_OPERATOR_H

#include <stdbool.h>
#include <stdint.h>

// The C representations of a value.
typedef enum Sort {
  SORT_NONE, // not known; as an operand or a result, an element of an array or of a cell
  SORT_INTEGER,
  SORT_REAL,
  SORT_STRING,
  SORT_ARRAY,
  SORT_OBJECT, // a record, variant, closure or cell
  SORT_WORD,   // any of them, or a thunk, encoded as runtime/cp_thunk.h says
} Sort;

typedef enum Operator {
  OPERATOR_ADD,
  OPERATOR_SUBTRACT,
  OPERATOR_MULTIPLY,
  OPERATOR_DIVIDE,
  OPERATOR_REMAINDER,
  OPERATOR_NEGATE,
  OPERATOR_EQUAL,
  OPERATOR_NOT_EQUAL,
  OPERATOR_LESS,
  OPERATOR_LESS_EQUAL,
  OPERATOR_GREATER,
  OPERATOR_GREATER_EQUAL,
  OPERATOR_DIVIDE_BY_POSITIVE,
  OPERATOR_REMAINDER_BY_POSITIVE,
  OPERATOR_DIVIDE_NATURAL, // nor is the dividend negative
  OPERATOR_REMAINDER_NATURAL,
  OPERATOR_DIVIDE_SMALL, // and both fit in 32 bits
  OPERATOR_REMAINDER_SMALL,
  OPERATOR_BIT_AND,
  OPERATOR_BIT_OR,
  OPERATOR_BIT_XOR,
  OPERATOR_SHIFT_LEFT,
  OPERATOR_SHIFT_RIGHT,
  OPERATOR_REAL_ADD,
  OPERATOR_REAL_SUBTRACT,
  OPERATOR_REAL_MULTIPLY,
  OPERATOR_REAL_DIVIDE,
  OPERATOR_REAL_REMAINDER,
  OPERATOR_REAL_NEGATE,
  OPERATOR_REAL_EQUAL,
  OPERATOR_REAL_NOT_EQUAL,
  OPERATOR_REAL_LESS,
  OPERATOR_REAL_LESS_EQUAL,
  OPERATOR_REAL_GREATER,
  OPERATOR_REAL_GREATER_EQUAL,
  OPERATOR_SQUARE_ROOT,
  OPERATOR_INTEGER_TO_REAL,
  OPERATOR_REAL_TO_INTEGER,
  OPERATOR_INTEGER_TO_STRING,
  OPERATOR_REAL_TO_STRING,
  OPERATOR_QUOTE,
  OPERATOR_JOIN, // two strings or more
  OPERATOR_STRING_SIZE,
  OPERATOR_STRING_EQUAL,
  OPERATOR_STRING_COMPARE,
  OPERATOR_STRING_LENGTH, // these are in runtime/cp_text.h
  OPERATOR_BYTE_AT,
  OPERATOR_CODE_AT,
  OPERATOR_CHARACTER_AT,
  OPERATOR_CHARACTER,
  OPERATOR_STRING_IS_READY, // these three are for operator_quick_if
  OPERATOR_HAS_CHARACTER,
  OPERATOR_EITHER_IS_PACKED,
  OPERATOR_LENGTH,
  OPERATOR_IN_BOUNDS,
  OPERATOR_INDEX,
  OPERATOR_APPEND,
  OPERATOR_PUSH_BACK, // array, element
  OPERATOR_PUSH_FRONT,
  OPERATOR_RANGE_LENGTH, // from, to
  OPERATOR_BELOW,        // whether an index is one for this length
  OPERATOR_CHECK_INDEX,  // the index, if it is
  OPERATOR_CELL_AT,      // these four come from backend/emit/flat_cells.h, after all passes
  OPERATOR_PUSH_BYTE,
  OPERATOR_READ_BYTE,        // array, an index that has been checked
  OPERATOR_WRITE_BYTE,       // the same, and the byte
  OPERATOR_CONVERT_ELEMENTS, // array, function; only until backend/glue/views.c
  OPERATOR_NEW_CELL,
  OPERATOR_READ,
  OPERATOR_WRITE,
  OPERATOR_SAME_CELL,
  OPERATOR_UNLESS_NULL, // the second operand, or the third if the first is null
  OPERATOR_READ_ROUTES, // these are in runtime/cp_route.h
  OPERATOR_ROUTE_KIND,
  OPERATOR_ROUTE_INDEX,
  OPERATOR_ROUTE_COUNT,
  OPERATOR_ROUTE_PART,
  OPERATOR_ROUTE_OPENING,
  OPERATOR_DETACH_ROUTE,
  OPERATOR_FINAL_ROUTE,
  OPERATOR_RUNNABLE_ROUTE,
  OPERATOR_SUBSTITUTE_ROUTE,
  OPERATOR_SPEND_FUEL, // whether there is any left
  OPERATOR_BURN,       // the fuel of a trial
  OPERATOR_BURN_FOR_SIZE,
  OPERATOR_IS_IN_TRIAL,
  OPERATOR_PRINT,
} Operator;

typedef enum Safety {
  SAFETY_TOTAL,   // can be dropped, or done early
  SAFETY_PARTIAL, // can fail
  SAFETY_EFFECT,
} Safety;

enum {
  COST_UNBOUNDED = 1 << 20,
  JOIN_OPERANDS = 11, // the most, which is what the runtime's ropes hold
};

typedef struct OperatorInfo {
  const char *name;
  // The C expression, where $0 and $1 are operands, $p the position, $k the kind of block that
  // the elements need, $o whether the operands are owned and $n how many pushes are expected. NULL
  // if the emitter has more to do than that.
  const char *c;
  Sort result, operands[2];
  Safety safety;
  uint32_t cost; // in additions, roughly
} OperatorInfo;

const OperatorInfo *operator_info(Operator operation);

static inline bool operator_is_quotient(Operator operation) {
  return operation == OPERATOR_DIVIDE || operation == OPERATOR_DIVIDE_BY_POSITIVE ||
         operation == OPERATOR_DIVIDE_NATURAL || operation == OPERATOR_DIVIDE_SMALL;
}

static inline bool operator_is_remainder(Operator operation) {
  return operation == OPERATOR_REMAINDER || operation == OPERATOR_REMAINDER_BY_POSITIVE ||
         operation == OPERATOR_REMAINDER_NATURAL || operation == OPERATOR_REMAINDER_SMALL;
}

// For an operation on strings whose cost is unbounded: a test on as many of its operands, after
// which it is quick and cannot fail. NULL if there is none.
const Operator *operator_quick_if(Operator operation);

// Its result is 0 or 1.
bool operator_is_test(Operator operation);

static inline Sort operator_operand(Operator operation, uint32_t index) {
  return operator_info(operation)->operands[index > 0];
}

#endif
