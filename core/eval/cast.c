// Casting a value (Fan et al., figure 10, and Ye et al., figure 16). The target is split until one
// side of the merge supplies it, and that side is annotated with it. A cast evaluates nothing: what
// lies under a label, an arrow, an array or a fold is cast when it is used.
#include "core/eval/machine.h"

#include "core/subtype.h"

static const Annotation *kept(Evaluator *evaluator, Annotation annotation) {
  return heap_copy(evaluator, &annotation, sizeof annotation);
}

// Expression wrapping
Thunk *cast_later(Evaluator *evaluator, Thunk *thunk, Annotation annotation) {
  if (annotation.from == annotation.to) return thunk;
  if (type_is_top_like(evaluator->types, annotation.to)) // EW-top
    return thunk_of(evaluator, evaluator->top);
  return HEAP_NEW(evaluator, Thunk, .kind = THUNK_CAST, .source = thunk, // EW-anno
                  .annotation = kept(evaluator, annotation));
}

static Typed left_of(Evaluator *evaluator, Typed merge) {
  return (Typed){part_of(evaluator, merge.value, merge_left(merge.value)), merge.type->left};
}

static Typed right_of(Evaluator *evaluator, Typed merge) {
  return (Typed){part_of(evaluator, merge.value, merge_right(merge.value)), merge.type->right};
}

static Typed merged(Evaluator *evaluator, Typed left, Typed right) {
  return (Typed){VALUE_NEW(evaluator, VALUE_MERGE, .left = left.value, .right = right.value),
                 type_and(evaluator->types, left.type, right.type)};
}

// `first` is the position of the merge's leftmost leaf, and `to` is the target if this is a cast.
static Typed select_from(Evaluator *evaluator, Typed merge, Positions leaves, uint32_t first,
                         const Type *to) {
  while (leaves.count < type_width(merge.type, TYPE_AND)) {
    uint32_t middle = first + type_width(merge.type->left, TYPE_AND);
    Positions later = positions_split(&leaves, middle);
    if (leaves.count && later.count) {
      Typed left = select_from(evaluator, left_of(evaluator, merge), leaves, first, to);
      return merged(evaluator, left,
                    select_from(evaluator, right_of(evaluator, merge), later, middle, to));
    }
    if (to)
      TRACE(evaluator, later.count ? "Cast-merger" : "Cast-mergel", "%v ↪ %t", merge.value, to);
    merge = later.count ? right_of(evaluator, merge) : left_of(evaluator, merge);
    if (later.count) leaves = later, first = middle;
  }
  return merge;
}

Typed select_leaves(Evaluator *evaluator, Typed merge, Positions leaves) {
  return select_from(evaluator, merge, leaves, 0, NULL);
}

// The same merge, with the union at `position` replaced by the member that it holds.
static Typed with_member(Evaluator *evaluator, Typed merge, uint32_t position) {
  if (merge.type->kind != TYPE_AND) {
    Typed member = member_held(merge);
    return (Typed){part_of(evaluator, merge.value, member.value), member.type};
  }
  uint32_t middle = type_width(merge.type->left, TYPE_AND);
  if (position < middle)
    return merged(evaluator, with_member(evaluator, left_of(evaluator, merge), position),
                  right_of(evaluator, merge));
  return merged(evaluator, left_of(evaluator, merge),
                with_member(evaluator, right_of(evaluator, merge), position - middle));
}

// The same merge, in which each leaf that an earlier cast split has the type of its two halves.
static Typed with_halves(Evaluator *evaluator, Typed merge) {
  if (merge.value->kind != VALUE_MERGE) return merge;
  Halves halves = type_split(evaluator->types, merge.type);
  if (!halves.left) return merge; // the intersection is hidden in a type variable
  Typed left = with_halves(
      evaluator, (Typed){part_of(evaluator, merge.value, merge.value->left), halves.left});
  Typed right = with_halves(
      evaluator, (Typed){part_of(evaluator, merge.value, merge.value->right), halves.right});
  bool is_same = merge.type->left == left.type && merge.type->right == right.type;
  return is_same && merge.type->kind == TYPE_AND ? merge : merged(evaluator, left, right);
}

static Value *injected(Evaluator *evaluator, Value *member, const Type *type, uint32_t index) {
  if (type->kind != TYPE_OR) return member;
  uint32_t middle = type_width(type->left, TYPE_OR);
  Value *inner = index < middle ? injected(evaluator, member, type->left, index)
                                : injected(evaluator, member, type->right, index - middle);
  return VALUE_NEW(evaluator, index < middle ? VALUE_LEFT : VALUE_RIGHT, .inner = inner);
}

static Value *cast_typed(Evaluator *evaluator, Typed from, const Type *to) {
  return cast_value(evaluator, from.value, (Annotation){from.type, to});
}

static Value *cast_and(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-and", "%v ↪ %t", from.value, to);
  Halves halves = type_split(evaluator->types, to);
  uint32_t depth = 0;
  for (; to->kind != TYPE_AND; to = to->right) depth++;
  Value *left = cast_typed(evaluator, from, halves.left);
  Value *right = cast_typed(evaluator, from, halves.right);
  return VALUE_NEW(evaluator, VALUE_MERGE, .depth = depth, .left = left, .right = right);
}

static Value *cast_record(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-rcd", "%v ↪ %t", from.value, to);
  Annotation annotation = {from.type, to};
  Thunk *field = NULL;
  uint32_t occurrence = 0;
  if (from.value->kind == VALUE_RECORD) {
    occurrence = from.value->occurrence;
    annotation = (Annotation){from.type->field, to->field};
    field = cast_later(evaluator, from.value->content, annotation);
  } else {
    field = HEAP_NEW(evaluator, Thunk, .kind = THUNK_FIELD, .value = from.value,
                     .annotation = kept(evaluator, annotation));
  }
  return VALUE_NEW(evaluator, VALUE_RECORD, .occurrence = occurrence, .content = field,
                   .label = to->name);
}

static Value *cast_array(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-array", "%v ↪ %t", from.value, to);
  Value *array = array_new(evaluator, array_length(from.value));
  for (size_t i = 0; i < array_length(array); i++)
    array_elements(array)[i] = cast_later(evaluator, array_elements(from.value)[i],
                                          (Annotation){from.type->element, to->element});
  return array;
}

static Value *cast_fold(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-fold", "%v ↪ %t", from.value, to);
  Thunk *content =
      from.value->kind == VALUE_TOP ? thunk_of(evaluator, from.value) : from.value->content;
  Annotation annotation =
      (Annotation){type_unfold(evaluator->types, from.type), type_unfold(evaluator->types, to)};
  return VALUE_NEW(evaluator, VALUE_FOLD, .content = cast_later(evaluator, content, annotation));
}

static Value *cast_into_fold(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-fold", "%v ↪ %t", from.value, to);
  Annotation annotation = (Annotation){from.type, type_unfold(evaluator->types, to)};
  return VALUE_NEW(evaluator, VALUE_FOLD,
                   .content = cast_later(evaluator, thunk_of(evaluator, from.value), annotation));
}

// Whether both types lead through the same arrows and labels to one type variable.
static bool end_in_one_variable(const Type *from, const Type *to) {
  if (from->kind == TYPE_VARIABLE) return from == to;
  return type_distributes(to) && from->kind == to->kind &&
         end_in_one_variable(from->right, to->right);
}

// Every leaf of `from` supplies `to`, and is of its kind.
static Value *cast_alike(Evaluator *evaluator, Typed from, const Type *to) {
  if (from.type == to) {
    TRACE(evaluator, to->kind == TYPE_INT ? "Cast-int" : "Cast-same", "%v ↪ %t", from.value, to);
    return from.value;
  }
  Typed halves = with_halves(evaluator, from);
  if (halves.type != from.type) return cast_typed(evaluator, halves, to);
  if (from.type->kind == TYPE_AND && type_split(evaluator->types, to).left)
    return cast_and(evaluator, from, to);
  if (from.value->kind == VALUE_MERGE && end_in_one_variable(from.type, to)) {
    // The variable stands for an intersection. Its halves stay apart, for a later cast to drop one.
    Value *left = cast_alike(evaluator, (Typed){from.value->left, from.type}, to);
    Value *right = cast_alike(evaluator, (Typed){from.value->right, from.type}, to);
    return VALUE_NEW(evaluator, VALUE_MERGE, .depth = from.value->depth,
                     .occurrence = from.value->occurrence, .left = left, .right = right);
  }
  if (to->kind == TYPE_RECORD) return cast_record(evaluator, from, to);
  if (to->kind == TYPE_ARRAY) return cast_array(evaluator, from, to);
  if (to->kind == TYPE_FIX) return cast_fold(evaluator, from, to);
  TRACE(evaluator, "Cast-anno", "%v ↪ %t", from.value, to);
  return VALUE_NEW(evaluator, VALUE_ANNOTATED, .inner = from.value,
                   .annotation = kept(evaluator, (Annotation){from.type, to}));
}

static Value *cast_by_rule(Evaluator *evaluator, Typed from, const Type *to) {
  if (type_is_top_like(evaluator->types, to)) {
    TRACE(evaluator, "Cast-top", "%v ↪ %t", from.value, to);
    return evaluator->top;
  }
  if (to->kind == TYPE_AND) return cast_and(evaluator, from, to);
  const Supply *supply = choose_supply(evaluator->types, from.type, to);
  if (supply->member) {
    TRACE(evaluator, "Cast-or", "%v ↪ %t", from.value, to);
    Value *member = cast_typed(evaluator, from, supply->member);
    return value_set_apart(evaluator, injected(evaluator, member, to, supply->member_index));
  }
  if (supply->stand_in) return cast_typed(evaluator, (Typed){evaluator->top, supply->stand_in}, to);
  if (supply->is_folded) return cast_into_fold(evaluator, from, to);
  if (supply->union_leaf && supply->union_leaf != to) {
    TRACE(evaluator, "Cast-member", "%v ↪ %t", from.value, to);
    return cast_typed(evaluator, with_member(evaluator, from, supply->union_position), to);
  }
  return cast_alike(evaluator, select_from(evaluator, from, supply->leaves, 0, to), to);
}

Value *cast_value(Evaluator *evaluator, Value *value, Annotation annotation) {
  if (annotation.from == annotation.to) return value;
  evaluator->cast_depth++;
  value = cast_by_rule(evaluator, (Typed){value, annotation.from}, annotation.to);
  evaluator->cast_depth--;
  return value;
}
