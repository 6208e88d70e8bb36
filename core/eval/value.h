// The values of the evaluator, which live in the collected heap.
//
// A value has the shape of its type: a merge for an intersection, a side for a union, a record for
// a record type. Whoever holds a value knows its type as written, so values carry none, and a type
// argument is not needed at run time. As in the paper, there are two more shapes:
//
// - A value of a splittable type may be a merge of values of its two halves.
// - The one top value stands for every value that a top-like type makes up.
#ifndef CPC_CORE_EVAL_VALUE_H
#define CPC_CORE_EVAL_VALUE_H

#include "core/eval/eval.h"

typedef struct Value Value;
typedef struct Thunk Thunk;

typedef struct Environment {
  const Variable *variable;
  Thunk *thunk;
  const struct Environment *outer;
} Environment;

typedef struct Closure {
  const Term *term;
  const Environment *environment;
} Closure;

// A cast that waits for a use: `_ : from : to`.
typedef struct Annotation {
  const Type *from, *to;
} Annotation;

// Some bytes of a block that several strings or arrays may share.
typedef struct Sequence {
  struct Block *block;
  size_t start, size;
} Sequence;

typedef enum ValueKind {
  VALUE_INTEGER,
  VALUE_REAL,
  VALUE_BOOLEAN,
  VALUE_STRING, // sequence
  VALUE_UNIT,
  VALUE_TOP,
  VALUE_MERGE,     // left , right
  VALUE_LEFT,      // inner, on that side of a union
  VALUE_RIGHT,     // likewise
  VALUE_RECORD,    // { label = content }
  VALUE_FOLD,      // content
  VALUE_ARRAY,     // sequence, of pointers to thunks
  VALUE_LOCATION,  // inner, which `:=` replaces
  VALUE_CLOSURE,   // of a lambda or a type abstraction
  VALUE_ANNOTATED, // inner, a function or a location, under an annotation
} ValueKind;

struct Value {
  ValueKind kind : 8;
  // For a merge, how many arrows, labels and quantifiers of its type lie above the intersection.
  uint32_t depth : 24;
  uint32_t occurrence; // see core/eval/occurrence.c
  union {
    int64_t integer;
    double real;
    bool boolean;
    Sequence sequence;
    Closure closure;
    struct {
      Value *left, *right;
    };
    struct {
      Thunk *content;
      const Symbol *label;
    };
    struct {
      Value *inner;
      const Annotation *annotation;
    };
  };
};

// A value together with its type as written.
typedef struct Typed {
  Value *value;
  const Type *type;
} Typed;

typedef enum ThunkKind {
  THUNK_VALUE, // value
  THUNK_TERM,  // closure
  THUNK_CAST,  // source, under the annotation
  THUNK_FIELD, // the field of `value`, which is one or more records, under the annotation
  THUNK_LEFT,  // one side of source, which is a merge
  THUNK_RIGHT,
} ThunkKind;

// What call-by-name would substitute. It is overwritten with its value once that is known.
struct Thunk {
  ThunkKind kind;
  bool is_running;
  union {
    Closure closure;
    struct {
      union {
        Value *value;
        Thunk *source;
      };
      const Annotation *annotation;
    };
  };
};

// Fails the evaluation if there is no memory left. With no bytes to copy, the memory is zeroed.
void *heap_copy(Evaluator *evaluator, const void *bytes, size_t size);
#define HEAP_NEW(evaluator, T, ...) ((T *)heap_copy(evaluator, &(T){__VA_ARGS__}, sizeof(T)))
#define VALUE_NEW(evaluator, ...) HEAP_NEW(evaluator, Value, .kind = __VA_ARGS__)

Thunk *thunk_of(Evaluator *evaluator, Value *value);

// Unsigned arithmetic wraps, as Int does.
Value *integer_new(Evaluator *evaluator, uint64_t bits);
Value *real_new(Evaluator *evaluator, double real);

// A side of a merge, or of the top value.
Value *merge_left(Value *merge);
Value *merge_right(Value *merge);

// The member that a union holds. A value of any other type is its own member.
Typed member_held(Typed typed);

Value *string_new(Evaluator *evaluator, const char *bytes, size_t length);
const char *string_bytes(const Value *string);

// Its elements are for the caller to fill in.
Value *array_new(Evaluator *evaluator, size_t length);
size_t array_length(const Value *array);
Thunk **array_elements(const Value *array);

// Two strings or two arrays as one, in amortised time for the shorter of them.
Value *value_append(Evaluator *evaluator, Value *first, Value *second);

#endif
