// Allocation, and the sequences behind strings and arrays.
#include "core/eval/value.h"

#include <gc.h>
#include <string.h>

#include "core/eval/machine.h"

// Its sequences lie between `begin` and `end`. One that touches either can grow there in place.
typedef struct Block {
  size_t begin, end, capacity;
  _Alignas(Thunk *) char bytes[];
} Block;

void *heap_copy(Evaluator *evaluator, const void *bytes, size_t size) {
  void *copy = GC_MALLOC(size);
  if (!copy) machine_fail(evaluator, NULL, "out of memory");
  return bytes ? memcpy(copy, bytes, size) : copy;
}

Thunk *thunk_of(Evaluator *evaluator, Value *value) {
  return HEAP_NEW(evaluator, Thunk, .kind = THUNK_VALUE, .value = value);
}

// Numbers are most of all values, so they take only the room that they need.
static Value *number_new(Evaluator *evaluator, Value number) {
  size_t size = offsetof(Value, integer) + sizeof number.integer;
  void *block = GC_MALLOC_ATOMIC(size);
  if (!block) machine_fail(evaluator, NULL, "out of memory");
  return memcpy(block, &number, size);
}

Value *integer_new(Evaluator *evaluator, uint64_t bits) {
  return number_new(evaluator, (Value){.kind = VALUE_INTEGER, .integer = (int64_t)bits});
}

Value *real_new(Evaluator *evaluator, double real) {
  return number_new(evaluator, (Value){.kind = VALUE_REAL, .real = real});
}

Value *merge_left(Value *merge) { return merge->kind == VALUE_TOP ? merge : merge->left; }

Value *merge_right(Value *merge) { return merge->kind == VALUE_TOP ? merge : merge->right; }

Typed member_held(Typed typed) {
  while (typed.type->kind == TYPE_OR) {
    typed.type = typed.value->kind == VALUE_RIGHT ? typed.type->right : typed.type->left;
    if (typed.value->kind != VALUE_TOP) typed.value = typed.value->inner;
  }
  return typed;
}

// A sequence of `size` bytes, with `room` to grow at each end.
static Value *sequence_new(Evaluator *evaluator, ValueKind kind, size_t size, size_t room) {
  size_t capacity = size + 2 * room;
  Block *block = kind == VALUE_STRING ? GC_MALLOC_ATOMIC(sizeof *block + capacity)
                                      : GC_MALLOC(sizeof *block + capacity);
  if (!block) machine_fail(evaluator, NULL, "out of memory");
  *block = (Block){room, room + size, capacity};
  return VALUE_NEW(evaluator, kind, .sequence = {block, room, size});
}

static char *bytes_of(Sequence sequence) { return sequence.block->bytes + sequence.start; }

Value *string_new(Evaluator *evaluator, const char *bytes, size_t length) {
  Value *string = sequence_new(evaluator, VALUE_STRING, length, 0);
  if (length) memcpy(bytes_of(string->sequence), bytes, length);
  return string;
}

const char *string_bytes(const Value *string) { return bytes_of(string->sequence); }

Value *array_new(Evaluator *evaluator, size_t length) {
  return sequence_new(evaluator, VALUE_ARRAY, length * sizeof(Thunk *), 0);
}

size_t array_length(const Value *array) { return array->sequence.size / sizeof(Thunk *); }

Thunk **array_elements(const Value *array) { return (Thunk **)bytes_of(array->sequence); }

Value *value_append(Evaluator *evaluator, Value *first, Value *second) {
  Sequence front = first->sequence;
  Sequence back = second->sequence;
  if (!front.size || !back.size) return front.size ? first : second;
  size_t size = front.size + back.size;
  if (front.start + front.size == front.block->end &&
      front.block->capacity - front.block->end >= back.size) {
    memcpy(bytes_of(front) + front.size, bytes_of(back), back.size);
    front.block->end += back.size;
    return VALUE_NEW(evaluator, first->kind, .sequence = {front.block, front.start, size});
  }
  if (back.start == back.block->begin && back.start >= front.size) {
    memcpy(bytes_of(back) - front.size, bytes_of(front), front.size);
    back.block->begin -= front.size;
    return VALUE_NEW(evaluator, first->kind, .sequence = {back.block, back.block->begin, size});
  }
  size_t room = size / 2 / sizeof(Thunk *) * sizeof(Thunk *);
  Value *whole = sequence_new(evaluator, first->kind, size, room);
  memcpy(bytes_of(whole->sequence), bytes_of(front), front.size);
  memcpy(bytes_of(whole->sequence) + front.size, bytes_of(back), back.size);
  return whole;
}
