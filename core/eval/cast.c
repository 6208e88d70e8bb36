// Casting a value (Fan et al., figure 10, and Ye et al., figure 16). The target is split until one
// side of the merge supplies it, and that side is annotated with it. A cast evaluates nothing: what
// lies under a label, an arrow, an array or a fold is cast when it is used.
#include "core/eval/machine.h"

#include "core/subtype.h"

// Origins are spread over all 64 bits, so that one derived from a label meets no other.
uint64_t origin_new(Evaluator *evaluator) {
  return ++evaluator->origins * UINT64_C(0x9E3779B97F4A7C15);
}

static uint64_t origin_under(uint64_t origin, const Symbol *label) {
  return (origin ^ origin >> 29) * UINT64_C(0xBF58476D1CE4E5B9) + label->id;
}

Annotation annotation_new(Evaluator *evaluator, const Type *from, const Type *to) {
  return (Annotation){from, to, origin_new(evaluator)};
}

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

static Typed left_of(Typed merge) { return (Typed){merge_left(merge.value), merge.type->left}; }

static Typed right_of(Typed merge) { return (Typed){merge_right(merge.value), merge.type->right}; }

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
      Typed left = select_from(evaluator, left_of(merge), leaves, first, to);
      return merged(evaluator, left, select_from(evaluator, right_of(merge), later, middle, to));
    }
    if (to)
      TRACE(evaluator, later.count ? "Cast-merger" : "Cast-mergel", "%v ↪ %t", merge.value, to);
    merge = later.count ? right_of(merge) : left_of(merge);
    if (later.count) leaves = later, first = middle;
  }
  return merge;
}

Typed select_leaves(Evaluator *evaluator, Typed merge, Positions leaves) {
  return select_from(evaluator, merge, leaves, 0, NULL);
}

// The same merge, with the union at `position` replaced by the member that it holds.
static Typed with_member(Evaluator *evaluator, Typed merge, uint32_t position) {
  if (merge.type->kind != TYPE_AND) return member_held(merge);
  uint32_t middle = type_width(merge.type->left, TYPE_AND);
  if (position < middle)
    return merged(evaluator, with_member(evaluator, left_of(merge), position), right_of(merge));
  return merged(evaluator, left_of(merge),
                with_member(evaluator, right_of(merge), position - middle));
}

// The same merge, in which each leaf that an earlier cast split has the type of its two halves.
static Typed with_halves(Evaluator *evaluator, Typed merge) {
  if (merge.value->kind != VALUE_MERGE) return merge;
  Halves halves = type_split(evaluator->types, merge.type);
  if (!halves.left) return merge; // the intersection is hidden in a type variable
  Typed left = with_halves(evaluator, (Typed){merge.value->left, halves.left});
  Typed right = with_halves(evaluator, (Typed){merge.value->right, halves.right});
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

static Value *cast_typed(Evaluator *evaluator, Typed from, const Type *to, uint64_t origin) {
  return cast_value(evaluator, from.value, (Annotation){from.type, to, origin});
}

static Value *cast_and(Evaluator *evaluator, Typed from, const Type *to, uint64_t origin) {
  TRACE(evaluator, "Cast-and", "%v ↪ %t", from.value, to);
  Halves halves = type_split(evaluator->types, to);
  uint32_t depth = 0;
  for (; to->kind != TYPE_AND; to = to->right) depth++;
  Value *left = cast_typed(evaluator, from, halves.left, origin);
  Value *right = cast_typed(evaluator, from, halves.right, origin);
  return VALUE_NEW(evaluator, VALUE_MERGE, .depth = depth, .left = left, .right = right);
}

static Value *cast_record(Evaluator *evaluator, Typed from, const Type *to, uint64_t origin) {
  TRACE(evaluator, "Cast-rcd", "%v ↪ %t", from.value, to);
  Annotation annotation = {from.type, to, origin_under(origin, to->name)};
  Thunk *field = NULL;
  if (from.value->kind == VALUE_RECORD) {
    annotation = (Annotation){from.type->field, to->field, annotation.origin};
    field = cast_later(evaluator, from.value->content, annotation);
  } else {
    field = HEAP_NEW(evaluator, Thunk, .kind = THUNK_FIELD, .value = from.value,
                     .annotation = kept(evaluator, annotation));
  }
  return VALUE_NEW(evaluator, VALUE_RECORD, .content = field, .label = to->name);
}

static Value *cast_array(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-array", "%v ↪ %t", from.value, to);
  Value *array = array_new(evaluator, array_length(from.value));
  for (size_t i = 0; i < array_length(array); i++)
    array_elements(array)[i] =
        cast_later(evaluator, array_elements(from.value)[i],
                   annotation_new(evaluator, from.type->element, to->element));
  return array;
}

static Value *cast_fold(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-fold", "%v ↪ %t", from.value, to);
  Thunk *content =
      from.value->kind == VALUE_TOP ? thunk_of(evaluator, from.value) : from.value->content;
  Annotation annotation = annotation_new(evaluator, type_unfold(evaluator->types, from.type),
                                         type_unfold(evaluator->types, to));
  return VALUE_NEW(evaluator, VALUE_FOLD, .content = cast_later(evaluator, content, annotation));
}

static Value *cast_into_fold(Evaluator *evaluator, Typed from, const Type *to) {
  TRACE(evaluator, "Cast-fold", "%v ↪ %t", from.value, to);
  Annotation annotation = annotation_new(evaluator, from.type, type_unfold(evaluator->types, to));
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
static Value *cast_alike(Evaluator *evaluator, Typed from, const Type *to, uint64_t origin) {
  // Half of a split function is annotated even so, to show that it went through the same casts as
  // the other half.
  bool may_be_half =
      from.value->kind == VALUE_ANNOTATED && (to->kind == TYPE_ARROW || to->kind == TYPE_FORALL);
  if (from.type == to && !may_be_half) {
    TRACE(evaluator, to->kind == TYPE_INT ? "Cast-int" : "Cast-same", "%v ↪ %t", from.value, to);
    return from.value;
  }
  Typed halves = with_halves(evaluator, from);
  if (halves.type != from.type) return cast_typed(evaluator, halves, to, origin);
  if (from.type->kind == TYPE_AND && type_split(evaluator->types, to).left)
    return cast_and(evaluator, from, to, origin);
  if (from.value->kind == VALUE_MERGE && end_in_one_variable(from.type, to)) {
    // The variable stands for an intersection. Its halves stay apart, for a later cast to drop one.
    Value *left = cast_alike(evaluator, (Typed){from.value->left, from.type}, to, origin);
    Value *right = cast_alike(evaluator, (Typed){from.value->right, from.type}, to, origin);
    return VALUE_NEW(evaluator, VALUE_MERGE, .depth = from.value->depth, .left = left,
                     .right = right);
  }
  if (to->kind == TYPE_RECORD) return cast_record(evaluator, from, to, origin);
  if (to->kind == TYPE_ARRAY) return cast_array(evaluator, from, to);
  if (to->kind == TYPE_FIX) return cast_fold(evaluator, from, to);
  TRACE(evaluator, "Cast-anno", "%v ↪ %t", from.value, to);
  return VALUE_NEW(evaluator, VALUE_ANNOTATED, .inner = from.value,
                   .annotation = kept(evaluator, (Annotation){from.type, to, origin}));
}

static Value *cast_by_rule(Evaluator *evaluator, Typed from, const Type *to, uint64_t origin) {
  if (type_is_top_like(evaluator->types, to)) {
    TRACE(evaluator, "Cast-top", "%v ↪ %t", from.value, to);
    return evaluator->top;
  }
  if (to->kind == TYPE_AND) return cast_and(evaluator, from, to, origin);
  const Supply *supply = choose_supply(evaluator->types, from.type, to);
  if (supply->member) {
    TRACE(evaluator, "Cast-or", "%v ↪ %t", from.value, to);
    Value *member = cast_typed(evaluator, from, supply->member, origin_new(evaluator));
    return injected(evaluator, member, to, supply->member_index);
  }
  if (supply->stand_in)
    return cast_typed(evaluator, (Typed){evaluator->top, supply->stand_in}, to, origin);
  if (supply->is_folded) return cast_into_fold(evaluator, from, to);
  if (supply->union_leaf && supply->union_leaf != to) {
    TRACE(evaluator, "Cast-member", "%v ↪ %t", from.value, to);
    return cast_typed(evaluator, with_member(evaluator, from, supply->union_position), to, origin);
  }
  return cast_alike(evaluator, select_from(evaluator, from, supply->leaves, 0, to), to, origin);
}

Value *cast_value(Evaluator *evaluator, Value *value, Annotation annotation) {
  if (annotation.from == annotation.to) return value;
  evaluator->cast_depth++;
  value =
      cast_by_rule(evaluator, (Typed){value, annotation.from}, annotation.to, annotation.origin);
  evaluator->cast_depth--;
  return value;
}
