// A coercion is a cast worked out at compile time: where each slot of the result comes from (Bi et
// al., "The Essence of Nested Composition").
//
// It names slots by their keys and not by position, so it applies to any layout that has the slots
// that it reads, and fills in any that has the slots that it writes. That is what lets a cast be
// planned part by part on the types as written, and still be one step after type arguments have
// made those parts share slots. A slot that nothing writes is top-like, and is made up.
#ifndef CPC_BACKEND_LOWER_COERCION_H
#define CPC_BACKEND_LOWER_COERCION_H

#include "backend/lower/layout.h"

typedef struct Coercion Coercion;
typedef VECTOR(const Coercion *) Coercions;

// Between the unfoldings of two `fix` types. It may lead back to itself.
typedef struct Unfolding {
  const Coercion *coercion;
  const Layout *from, *to;
} Unfolding;

typedef enum StepKind {
  STEP_KEEP,
  STEP_INSIDE, // under a label, an arrow or a `forall`: `content`, and `input` for the argument
  STEP_ARRAY,  // `content` on each element
  STEP_REF,    // `content` on what is read, and `input` on what is written
  STEP_FIX,    // `unfolding`
  STEP_INJECT, // `content` on the whole source gives `member` of a union
  STEP_BOX,    // `content` on the whole source gives what an opaque slot hides
} StepKind;

// Makes one slot.
typedef struct Step {
  StepKind kind;
  const Slot *source; // NULL if it reads the whole source
  const Slot *target;
  const Coercion *content, *input;
  uint32_t opaque; // the variable with which `content` was planned under a `forall`
  const Unfolding *unfolding;
  Member member;
} Step;

typedef enum PieceKind {
  PIECE_APART, // the only arm, which cannot share a function with the steps
  PIECE_UNBOX, // the opaque slot `source` hides a value of the layout `target`
  PIECE_MATCH, // an arm for each member of the union `source`
} PieceKind;

// Makes a value that is merged at run time with what the steps make.
typedef struct Piece {
  PieceKind kind;
  const Slot *source;
  const Layout *target;
  Members members;
  Coercions arms;
  bool reads_rest; // an arm reads the member merged with the whole source, not the member alone
} Piece;

typedef VECTOR(const Step *) Steps;
typedef VECTOR(const Piece *) Pieces;

struct Coercion {
  Steps steps; // in the order of their targets
  Pieces pieces;
  const Layout *stepped; // what the steps make
  const Layout *target;  // what it makes in all
};

typedef struct CoercionTable {
  LayoutTable *layouts;
  Arena *arena;
  Map plans, unfoldings, embeddings, restrictions, identities;
  VECTOR(void **) assumptions; // the answers in `identities` that rest on an unfinished one
} CoercionTable;

// The steps are in order, and write different slots.
const Coercion *coercion_new(CoercionTable *table, Steps steps, Pieces pieces);
const Coercion *coercion_of_step(CoercionTable *table, Step step);
const Coercion *coercion_of_piece(CoercionTable *table, Piece piece);

// Does all that these do. They read one source.
const Coercion *coercion_combine(CoercionTable *table, Coercions coercions);

// Copies every part of `layout`, unchanged. `opaque` is an index that is not in use.
const Coercion *coercion_embedding(CoercionTable *table, const Layout *layout, uint32_t opaque);

// The step that writes the slot with this key, or NULL.
const Step *coercion_step(const Coercion *coercion, const Slot *target);

// Whether a value of the one layout is already the right value of the other.
bool coercion_is_identity(CoercionTable *table, const Coercion *coercion, const Layout *from,
                          const Layout *to);
bool step_is_identity(CoercionTable *table, const Step *step, const Slot *from, const Slot *to);

// What a STEP_INSIDE takes from one side of a merge.
typedef struct Share {
  const Step *step;  // NULL if it takes nothing, so the cast drops the side
  bool needs_others; // it makes something from this side and another together
} Share;
Share step_share(CoercionTable *table, const Step *step, const Slot *side);

// The part of a side that a STEP_INSIDE reads, with the arguments that it gives it.
const Slot *step_reads(CoercionTable *table, const Step *step, const Slot *side);

// Whether the step gives this side all the arguments that it takes.
bool step_supplies(CoercionTable *table, const Step *step, const Slot *side);

#endif
