// Building the tree: the first test of the first row is made, and the rows are dealt out among its
// outcomes.
#include "frontend/derive/decision.h"

#include "core/parts.h"
#include "frontend/names/labels.h"

typedef VECTOR(Placed) PlacedVector;
typedef VECTOR(Row) RowVector;

static Arena *arena_of(const DecisionTree *tree) { return tree->fitting->elaborator->arena; }

// Places and lists

static Place *child(DecisionTree *tree, Place shape) {
  Place *parent = shape.parent;
  uintptr_t key[] = {(uintptr_t)parent, shape.kind, (uintptr_t)shape.label, shape.index};
  void **known = map_place(arena_of(tree), &tree->places, key, sizeof key);
  if (*known) return *known;
  shape.is_subject =
      parent->is_subject && (shape.kind == PLACE_MEMBER || shape.kind == PLACE_UNFOLDED);
  *known = arena_copy(arena_of(tree), &shape, sizeof shape);
  VECTOR_PUSH(arena_of(tree), &parent->children, *known);
  return *known;
}

// The cell holds only pointers, so it has no padding.
static const void *intern(DecisionTree *tree, const void *cell, size_t size) {
  void **known = map_place(arena_of(tree), &tree->lists, cell, size);
  if (!*known) *known = arena_copy(arena_of(tree), cell, size);
  return *known;
}

static const Placed *list_tests(DecisionTree *tree, PlacedVector tests, const Placed *rest) {
  VECTOR_EACH_REVERSED (Placed, test, tests)
    rest = intern(tree, &(Placed){test->pattern, test->place, rest}, sizeof(Placed));
  return rest;
}

static const Row *list_rows(DecisionTree *tree, RowVector rows) {
  const Row *rest = NULL;
  VECTOR_EACH_REVERSED (Row, row, rows) {
    row->next = rest;
    rest = intern(tree, row, sizeof *row);
  }
  return rest;
}

// Nothing gets past a row that has neither tests nor a guard.
static void add_row(DecisionTree *tree, RowVector *rows, Row row) {
  const Row *last = rows->count ? &rows->items[rows->count - 1] : NULL;
  if (!last || last->tests || last->clause->has_guard) VECTOR_PUSH(arena_of(tree), rows, row);
}

// From patterns to tests

static void expand(DecisionTree *tree, Row *row, PlacedVector *tests, const Pattern *pattern,
                   Place *place);

static void expand_parts(DecisionTree *tree, Row *row, PlacedVector *tests, const Pattern *pattern,
                         Place *whole) {
  Elaborator *elaborator = tree->fitting->elaborator;
  for (uint32_t i = 0; i < pattern->parts.count; i++) {
    const Symbol *label = pattern->parts.items[i]->label.symbol;
    Place part = label ? (Place){PLACE_FIELD, whole, projected_type(elaborator, whole->type, label),
                                 .label = label}
                       : (Place){PLACE_ELEMENT, whole,
                                 array_part(elaborator->types, whole->type)->element, .index = i};
    expand(tree, row, tests, pattern->parts.items[i], child(tree, part));
  }
}

// Goes as far into a pattern, which may match, as the types decide, and leaves tests for the rest.
static void expand(DecisionTree *tree, Row *row, PlacedVector *tests, const Pattern *pattern,
                   Place *place) {
  TypeTable *types = tree->fitting->elaborator->types;
  bool fits = head_fits(tree->fitting->elaborator, pattern, place->type);
  Opening opening = fits ? (Opening){0} : opening_of(types, place->type);
  if (opening.atom && opening.atom->kind == TYPE_FIX && !type_parts(types, place->type)->has_bot) {
    const Type *unfolded = opened_type(types, opening, type_unfold(types, opening.atom));
    expand(tree, row, tests, pattern,
           child(tree, (Place){PLACE_UNFOLDED, place, .type = unfolded}));
  } else if (!fits || pattern->kind == PATTERN_ARRAY ||
             (pattern->kind == PATTERN_LITERAL && pattern->type != types->unit)) {
    VECTOR_PUSH(types->arena, tests, (Placed){pattern, place, NULL});
  } else if (pattern->name.symbol) {
    row->variables = intern(tree, &(Placed){pattern, place, row->variables}, sizeof(Placed));
  } else {
    expand_parts(tree, row, tests, pattern, place);
  }
}

static DecisionKind kind_of_test(const DecisionTree *tree, const Placed *test) {
  Elaborator *elaborator = tree->fitting->elaborator;
  if (type_parts(elaborator->types, test->place->type)->has_bot) return DECISION_ABSURD;
  if (!head_fits(elaborator, test->pattern, test->place->type)) return DECISION_MEMBER;
  return test->pattern->kind == PATTERN_ARRAY ? DECISION_LENGTH : DECISION_VALUE;
}

// The test of a row that a decision settles, or NULL.
static const Placed *settled_test(const DecisionTree *tree, const Decision *decision,
                                  const Row *row) {
  const Type *literal = decision->rows->tests->pattern->type;
  for (const Placed *test = row->tests; test; test = test->next)
    if (test->place == decision->place && kind_of_test(tree, test) == decision->kind &&
        (decision->kind != DECISION_VALUE || test->pattern->type == literal))
      return test;
  return NULL;
}

// A row as it goes down a branch, in which its test has passed. The test may be NULL.
static Row pass(DecisionTree *tree, Row row, const Placed *test, const Branch *branch) {
  if (branch->member && branch->member->is_subject && row.clause->names_subject)
    row.subject = branch->member;
  if (!test) return row;
  PlacedVector tests = {0};
  for (const Placed *earlier = row.tests; earlier != test; earlier = earlier->next)
    VECTOR_PUSH(arena_of(tree), &tests, *earlier);
  if (branch->member)
    expand(tree, &row, &tests, test->pattern, branch->member);
  else
    expand_parts(tree, &row, &tests, test->pattern, test->place);
  row.tests = list_tests(tree, tests, test->next);
  return row;
}

// Branches

static void add_member_branches(DecisionTree *tree, Decision *decision) {
  Elaborator *elaborator = tree->fitting->elaborator;
  Opening opening = opening_of(elaborator->types, decision->place->type);
  Types members = members_of(elaborator, opening.atom)->all;
  for (uint32_t i = 0; i < members.count; i++) {
    Place member = {PLACE_MEMBER, decision->place,
                    opened_type(elaborator->types, opening, members.items[i]), .index = i};
    VECTOR_PUSH(elaborator->arena, &decision->branches, (Branch){.member = child(tree, member)});
  }
}

// Where the number of the branch for a literal or a length is kept.
static void **branch_number(Arena *arena, Map *numbers, const Pattern *value) {
  const Expression *literal = value->literal;
  if (literal && literal->kind == EXPRESSION_STRING)
    return map_place(arena, numbers, literal->string.bytes, literal->string.length);
  int64_t key = value->parts.count;
  if (literal && literal->kind == EXPRESSION_BOOLEAN)
    key = literal->boolean;
  else if (literal && !(literal->kind == EXPRESSION_REAL && literal->real == 0))
    key = literal->integer; // or the bits of a Double
  return map_place(arena, numbers, &key, sizeof key);
}

static void add_value_branches(DecisionTree *tree, Decision *decision, Map *numbers) {
  Arena *arena = arena_of(tree);
  for (const Row *row = decision->rows; row; row = row->next) {
    const Placed *test = settled_test(tree, decision, row);
    void **number = test ? branch_number(arena, numbers, test->pattern) : NULL;
    if (!number || *number) continue;
    *number = arena_copy(arena, &decision->branches.count, sizeof(uint32_t));
    VECTOR_PUSH(arena, &decision->branches, (Branch){.value = test->pattern});
  }
}

// The rows for each branch, and last those for `otherwise`.
static RowVector *deal(DecisionTree *tree, Decision *decision) {
  TypeTable *types = tree->fitting->elaborator->types;
  Map numbers = {0};
  if (decision->kind == DECISION_MEMBER)
    add_member_branches(tree, decision);
  else
    add_value_branches(tree, decision, &numbers);
  Branches branches = decision->branches;
  RowVector *dealt = ARENA_ARRAY(types->arena, RowVector, branches.count + 1);
  for (const Row *row = decision->rows; row; row = row->next) {
    const Placed *test = settled_test(tree, decision, row);
    if (!test) {
      for (uint32_t i = 0; i < branches.count; i++)
        add_row(tree, &dealt[i], pass(tree, *row, NULL, &branches.items[i]));
      add_row(tree, &dealt[branches.count], *row);
      continue;
    }
    Positions taken =
        decision->kind == DECISION_MEMBER
            ? matching_members(tree->fitting, test->pattern, opening_of(types, test->place->type))
            : (Positions){*branch_number(types->arena, &numbers, test->pattern), 1, 1};
    VECTOR_EACH (uint32_t, i, taken)
      add_row(tree, &dealt[*i], pass(tree, *row, test, &branches.items[*i]));
  }
  return dealt;
}

// The tree

static Decision *decide_rows(DecisionTree *tree, const Row *rows);

static Decision *take_turn(DecisionTree *tree, Turn turn, RowVector rows) {
  TypeTable *types = tree->fitting->elaborator->types;
  Place *member = turn.branch ? turn.branch->member : NULL;
  if (member && type_parts(types, member->type)->has_bot)
    return SYNTAX_NEW(types->arena, Decision, DECISION_ABSURD, .place = member, .uses = 1);
  if (!tree->has_gap) VECTOR_PUSH(types->arena, &tree->way, turn);
  Decision *next = decide_rows(tree, list_rows(tree, rows));
  if (!tree->has_gap) tree->way.count--;
  return next;
}

static void branch_out(DecisionTree *tree, Decision *decision) {
  const Placed *test = decision->rows->tests;
  decision->place = test->place;
  decision->kind = kind_of_test(tree, test);
  if (decision->kind == DECISION_ABSURD) return;
  RowVector *dealt = deal(tree, decision);
  VECTOR_EACH (Branch, branch, decision->branches)
    branch->next = take_turn(tree, (Turn){decision, branch}, *dealt++);
  bool is_complete = decision->kind == DECISION_MEMBER ||
                     (decision->kind == DECISION_VALUE && test->pattern->type->kind == TYPE_BOOL &&
                      decision->branches.count == 2);
  if (!is_complete) decision->otherwise = take_turn(tree, (Turn){decision, NULL}, *dealt);
}

static void choose_clause(DecisionTree *tree, Decision *decision) {
  const Row *row = decision->rows;
  decision->kind = DECISION_CLAUSE;
  row->clause->leaves++;
  VECTOR_PUSH(arena_of(tree), &row->clause->subjects, row->subject);
  if (row->clause->has_guard) decision->otherwise = decide_rows(tree, row->next);
}

static Decision *decide_rows(DecisionTree *tree, const Row *rows) {
  Elaborator *elaborator = tree->fitting->elaborator;
  void **known = map_place(elaborator->arena, &tree->decisions, MAP_KEY(rows));
  Decision *decision = *known ? *known : SYNTAX_NEW(elaborator->arena, Decision, .rows = rows);
  *known = decision;
  tree->has_gap |= !rows;
  if (decision->uses++ > 0 || !rows || !descend(elaborator, tree->span)) return decision;
  if (rows->tests)
    branch_out(tree, decision);
  else
    choose_clause(tree, decision);
  ascend(elaborator);
  return decision;
}

DecisionTree *decide(Fitting *fitting, Span span, const Type *subject, Clause *clauses,
                     uint32_t count) {
  Elaborator *elaborator = fitting->elaborator;
  Place *whole =
      SYNTAX_NEW(elaborator->arena, Place, PLACE_SUBJECT, .type = subject, .is_subject = true);
  DecisionTree *tree = SYNTAX_NEW(elaborator->arena, DecisionTree, fitting, span, .subject = whole);
  RowVector rows = {0};
  for (Clause *clause = clauses; clause < clauses + count; clause++) {
    if (!may_match(fitting, clause->pattern, subject)) continue;
    Row row = {clause, .subject = whole};
    PlacedVector tests = {0};
    expand(tree, &row, &tests, clause->pattern, whole);
    row.tests = list_tests(tree, tests, NULL);
    add_row(tree, &rows, row);
  }
  Decision *root = decide_rows(tree, list_rows(tree, rows));
  if (!elaborator->is_stopped && !report_is_full(elaborator->session)) tree->root = root;
  return tree;
}
