// The decision tree of a `switch` with patterns, after Maranget, "Compiling Pattern Matching to
// Good Decision Trees". It tests nothing twice. It always takes the first open test of the first
// case that is left, since a lazy language must not evaluate what matching in order would not.
// Equal subtrees are one node, so the tree stays small where the cases are independent of each
// other.
#ifndef CPC_FRONTEND_DECISION_H
#define CPC_FRONTEND_DECISION_H

#include "frontend/derive/fit.h"

typedef enum PlaceKind {
  PLACE_SUBJECT,
  PLACE_MEMBER, // the member `index` of the parent's union
  PLACE_UNFOLDED,
  PLACE_FIELD,   // label
  PLACE_ELEMENT, // index
} PlaceKind;

// A part of the subject. Each is made once, so equal places are one pointer.
typedef struct Place Place;
typedef VECTOR(Place *) Places;
struct Place {
  PlaceKind kind;
  Place *parent;
  const Type *type;
  const Symbol *label;
  uint32_t index;
  bool is_subject; // the whole of it, unfolded or known to be a member
  Places children;
};

// A case.
typedef struct Clause {
  const Pattern *pattern;
  bool has_guard;
  bool names_subject; // so the tree must remember which member it is
  uint32_t leaves;    // at how many the tree can choose it
  Places subjects;    // what the subject is known to be at those
  Map gets; // the set of places that it gets all the members of, once `subject_left` has run
} Clause;

// A list of patterns, each at its place. Like rows, equal lists are one pointer.
typedef struct Placed {
  const Pattern *pattern;
  Place *place;
  const struct Placed *next;
} Placed;

// What is left of a clause at some point in the tree, and the clauses after it.
typedef struct Row {
  Clause *clause;
  const Placed *tests, *variables;
  Place *subject;
  const struct Row *next;
} Row;

typedef enum DecisionKind {
  DECISION_NONE,   // no clause is left
  DECISION_CLAUSE, // that of the first row; `otherwise` if its guard fails
  DECISION_ABSURD, // the place has type Bot
  DECISION_MEMBER, // a branch for each member of the place
  DECISION_VALUE,  // a branch for each literal, and `otherwise` unless those are all there are
  DECISION_LENGTH, // the same for the length of an array
} DecisionKind;

typedef struct Decision Decision;

typedef struct Branch {
  Place *member;
  const Pattern *value; // a literal, or an array
  Decision *next;
} Branch;

typedef VECTOR(Branch) Branches;

struct Decision {
  DecisionKind kind;
  const Row *rows;
  Place *place;
  Branches branches;
  Decision *otherwise;
  uint32_t uses;
};

// A decision with the branch that was taken; NULL for `otherwise`.
typedef struct Turn {
  const Decision *decision;
  const Branch *branch;
} Turn;

typedef VECTOR(Turn) Turns;

typedef struct DecisionTree {
  Fitting *fitting;
  Span span;
  Place *subject;
  Decision *root; // NULL if a limit was reached
  bool has_gap;
  Turns way; // to the first DECISION_NONE, if there is a gap
  Map places, lists, decisions;
} DecisionTree;

DecisionTree *decide(Fitting *fitting, Span span, const Type *subject, Clause *clauses,
                     uint32_t count);

// gap.c: a value that no clause matches, written as a pattern.
const Pattern *uncovered_value(const DecisionTree *tree);

// gap.c: the members that earlier clauses leave to one that names the subject, as a union, and the
// place that stands for them at one of its leaves.
const Type *subject_left(const DecisionTree *tree, Clause *clause);
Place *widest_left(const Clause *clause, Place *known);

#endif
