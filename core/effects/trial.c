// Applying a value in every way that its type allows.
#include "core/effects/trial.h"

// Aliases can make a type exponentially larger than its text.
enum { MOST_TRIES = 20000 };

typedef struct Trial {
  Flow *flow;
  Flag *effect;
  bool includes_objects;
  uint32_t tries;
} Trial;

static void try_calls(Trial *trial, Values values, bool is_object) {
  const Type *type = values.type;
  if (!values.node || trial->tries++ > MOST_TRIES) return;
  if (type->kind == TYPE_AND) {
    try_calls(trial, values_side(trial->flow, values, SIDE_LEFT), is_object);
    try_calls(trial, values_side(trial->flow, values, SIDE_RIGHT), is_object);
    return;
  }
  bool is_function = type->kind == TYPE_ARROW || type->kind == TYPE_FORALL;
  if (!is_function && !(is_object && type->kind == TYPE_RECORD)) return;
  Port port = values_use(trial->flow, values);
  flag_imply(trial->flow->board, port.effect, trial->effect);
  if (port.out)
    try_calls(trial, (Values){port.out, port.out->type}, type->is_trait && trial->includes_objects);
}

void trial_of_calls(Flow *flow, const Question *question, Values values, Flag *effect) {
  VECTOR_EACH (const Symbol *const, label, question->labels)
    values = values_projected(flow, values, *label, NULL);
  try_calls(&(Trial){flow, effect, question->includes_objects, 0}, values, false);
}
