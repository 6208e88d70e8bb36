// What the clauses of a tree leave over: to a later clause that names the subject, or to none.
#include <string.h>

#include "core/parts.h"
#include "frontend/derive/decision.h"
#include "frontend/names/labels.h"

enum { FEW_LABELS = 6 };

// The members that reach a clause

static bool has_mark(const Clause *clause, const Place *place) {
  return map_get(&clause->gets, MAP_KEY(place));
}

// Whether the clause gets each of the members of a place, or its unfolding.
static bool gets_insides(const Clause *clause, const Place *place) {
  VECTOR_EACH_REVERSED (Place *, inside, place->children)
    if ((*inside)->is_subject && (*inside)->type->kind != TYPE_BOT && !has_mark(clause, *inside))
      return false;
  return true;
}

Place *widest_left(const Clause *clause, Place *known) {
  Place *widest = known;
  for (Place *place = known; place; place = place->parent)
    if (has_mark(clause, place)) widest = place;
  return widest;
}

const Type *subject_left(const DecisionTree *tree, Clause *clause) {
  TypeTable *types = tree->fitting->elaborator->types;
  VECTOR_EACH (Place *, subject, clause->subjects) {
    for (Place *place = *subject; place && !has_mark(clause, place); place = place->parent) {
      if (place != *subject && !gets_insides(clause, place)) break;
      *map_place(types->arena, &clause->gets, MAP_KEY(place)) = place;
    }
  }
  Types left = {0};
  VECTOR_EACH (Place *, subject, clause->subjects) {
    const Type *type = widest_left(clause, *subject)->type;
    if (!left.count || left.items[left.count - 1] != type) VECTOR_PUSH(types->arena, &left, type);
  }
  return union_of(types, left);
}

// A value that reaches none

typedef struct Witness {
  Elaborator *elaborator;
  Map turns;   // from a place to the turn that was taken there
  Map touched; // the set of places with a turn at or below them
} Witness;

static Pattern *describe(const Witness *witness, const Place *place);

static bool has_branch_for(const Decision *decision, int64_t number, Text text) {
  VECTOR_EACH (Branch, branch, decision->branches) {
    const Expression *literal = branch->value->literal;
    bool is_same = false;
    if (!literal)
      is_same = branch->value->parts.count == number;
    else if (literal->kind == EXPRESSION_STRING)
      is_same = strcmp(literal->string.bytes, text.bytes) == 0;
    else if (literal->kind == EXPRESSION_REAL)
      is_same = literal->real == (double)number;
    else
      is_same =
          (literal->kind == EXPRESSION_BOOLEAN ? literal->boolean : literal->integer) == number;
    if (is_same) return true;
  }
  return false;
}

// The first of 0, 1, 2 and so on that has no branch, as a literal of the decision's kind.
static Expression other_value(Arena *arena, const Decision *decision) {
  int64_t number = 0;
  Text text = {"", 0};
  while (has_branch_for(decision, number, text)) {
    text.bytes = format_text(arena, "%lld", (long long)++number);
    text.length = strlen(text.bytes);
  }
  const Expression *literal = decision->branches.items[0].value->literal;
  Expression other = {literal ? literal->kind : EXPRESSION_INTEGER, .integer = number};
  if (other.kind == EXPRESSION_STRING) other.string = text;
  if (other.kind == EXPRESSION_REAL) other.real = (double)number;
  if (other.kind == EXPRESSION_BOOLEAN) other.boolean = number;
  return other;
}

// The part of a place that was tested, or NULL.
static Pattern *describe_part(const Witness *witness, const Place *whole, Place part) {
  VECTOR_EACH (Place *, each, whole->children)
    if ((*each)->kind == part.kind && (*each)->label == part.label &&
        (*each)->index == part.index && map_get(&witness->touched, MAP_KEY(*each)))
      return describe(witness, *each);
  return NULL;
}

static Pattern *describe_turn(const Witness *witness, const Turn *turn) {
  Arena *arena = witness->elaborator->arena;
  const Decision *decision = turn->decision;
  if (decision->kind == DECISION_MEMBER) return describe(witness, turn->branch->member);
  Expression other = turn->branch ? (Expression){0} : other_value(arena, decision);
  if (decision->kind == DECISION_VALUE)
    return SYNTAX_NEW(arena, Pattern, PATTERN_LITERAL,
                      .literal = turn->branch ? turn->branch->value->literal
                                              : arena_copy(arena, &other, sizeof other));
  Pattern *array = SYNTAX_NEW(arena, Pattern, .kind = PATTERN_ARRAY);
  uint32_t length = turn->branch ? turn->branch->value->parts.count : (uint32_t)other.integer;
  for (uint32_t i = 0; i < length; i++) {
    Pattern *part = describe_part(witness, decision->place, (Place){PLACE_ELEMENT, .index = i});
    VECTOR_PUSH(arena, &array->parts, part ? part : ARENA_NEW(arena, Pattern));
  }
  return array;
}

static Pattern *describe(const Witness *witness, const Place *place) {
  Arena *arena = witness->elaborator->arena;
  const Turn *turn = map_get(&witness->turns, MAP_KEY(place));
  Pattern *found = turn ? describe_turn(witness, turn)
                        : describe_part(witness, place, (Place){.kind = PLACE_UNFOLDED});
  if (found) return found;
  Pattern *record = SYNTAX_NEW(arena, Pattern, .kind = PATTERN_RECORD);
  Symbols labels = visible_labels(witness->elaborator, place->type);
  VECTOR_EACH (const Symbol *, label, labels) {
    Pattern *part = describe_part(witness, place, (Place){PLACE_FIELD, .label = *label});
    if (!part && labels.count > FEW_LABELS) continue;
    if (!part) part = ARENA_NEW(arena, Pattern);
    part->label.symbol = *label;
    VECTOR_PUSH(arena, &record->parts, part);
  }
  return record->parts.count ? record
                             : SYNTAX_NEW(arena, Pattern, PATTERN_TYPED, .type = place->type);
}

const Pattern *uncovered_value(const DecisionTree *tree) {
  Witness witness = {.elaborator = tree->fitting->elaborator};
  Arena *arena = witness.elaborator->arena;
  VECTOR_EACH (Turn, turn, tree->way) {
    *map_place(arena, &witness.turns, MAP_KEY(turn->decision->place)) = turn;
    for (Place *place = turn->decision->place; place; place = place->parent)
      *map_place(arena, &witness.touched, MAP_KEY(place)) = place;
  }
  return describe(&witness, tree->subject);
}
