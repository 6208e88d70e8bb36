// The machine's loop, its evaluation context (Step-cntx) as a stack of frames in the heap, and the
// sharing of thunks.
#include "core/eval/machine.h"

#include "core/escape.h"
#include "core/parts.h"

enum { FRAMES_FOR_A_CALL = 8, SEGMENT_SIZE = 1000 };

typedef struct Segment {
  struct Segment *below;
  Frame frames[SEGMENT_SIZE];
} Segment;

// The topmost frames may be those of a helper that has no part in the recursion.
_Noreturn static void overflow(Evaluator *evaluator) {
  const Frame *frames = evaluator->segment->below->frames;
  machine_fail(evaluator, NULL, describe_overflow(evaluator, frames, SEGMENT_SIZE));
}

void machine_push(Evaluator *evaluator, Frame frame) {
  uint32_t slot = evaluator->depth % SEGMENT_SIZE;
  if (slot == 0) {
    if (evaluator->depth / FRAMES_FOR_A_CALL >= evaluator->options.most_calls) overflow(evaluator);
    Segment *segment =
        evaluator->spare ? evaluator->spare : heap_copy(evaluator, NULL, sizeof *segment);
    segment->below = evaluator->segment;
    evaluator->segment = segment;
    evaluator->spare = NULL;
  }
  evaluator->segment->frames[slot] = frame;
  evaluator->depth++;
  evaluator->pure_frames += frame.is_pure;
}

static Frame pop(Evaluator *evaluator) {
  Segment *segment = evaluator->segment;
  uint32_t slot = --evaluator->depth % SEGMENT_SIZE;
  Frame frame = segment->frames[slot];
  segment->frames[slot] = (Frame){0}; // or the collector would keep what it points to
  evaluator->calls -= frame.awaits_call;
  evaluator->pure_frames -= frame.is_pure;
  if (slot == 0) {
    evaluator->segment = segment->below;
    segment->below = NULL;
    evaluator->spare = segment;
  }
  return frame;
}

void machine_evaluate(Evaluator *evaluator, const Term *term, const Environment *environment) {
  evaluator->control = (Closure){term, environment};
}

void machine_call(Evaluator *evaluator, const Term *body, const Environment *environment) {
  machine_evaluate(evaluator, body, environment);
  if (!evaluator->depth) return;
  Frame *caller = &evaluator->segment->frames[(evaluator->depth - 1) % SEGMENT_SIZE];
  evaluator->calls += !caller->awaits_call;
  caller->awaits_call = true;
  if (evaluator->calls > evaluator->options.most_calls) overflow(evaluator);
}

void machine_give(Evaluator *evaluator, Value *value) {
  evaluator->control = (Closure){0};
  evaluator->value = value;
}

// Starts on a thunk's work. Returns the thunk that it needs first, if there is one.
static Thunk *enter(Evaluator *evaluator, Thunk *thunk) {
  switch (thunk->kind) {
  case THUNK_VALUE: machine_give(evaluator, thunk->value); break;
  case THUNK_TERM:
    machine_evaluate(evaluator, thunk->closure.term, thunk->closure.environment);
    break;
  case THUNK_CAST:
    machine_push(evaluator, (Frame){.kind = FRAME_CAST, .annotation = thunk->annotation});
    return thunk->source;
  case THUNK_FIELD: {
    const Annotation *records = thunk->annotation;
    Annotation fields = {type_field(evaluator->types, records->from, records->to->name),
                         records->to->field};
    machine_push(evaluator, (Frame){.kind = FRAME_CAST,
                                    .annotation = heap_copy(evaluator, &fields, sizeof fields)});
    machine_push(evaluator, (Frame){.kind = FRAME_PROJECT, .type = records->from});
    machine_give(evaluator, thunk->value);
    break;
  }
  case THUNK_LEFT:
  case THUNK_RIGHT:
    machine_push(evaluator, (Frame){.kind = FRAME_SIDE, .index = thunk->kind == THUNK_RIGHT});
    return thunk->source;
  }
  return NULL;
}

// The thunk may be only a cast. Then the innermost that has a term is on the cycle too.
_Noreturn static void fail_in_cycle(Evaluator *evaluator, const Thunk *thunk) {
  const Segment *segment = evaluator->segment;
  for (uint32_t depth = evaluator->depth; depth > 0 && thunk->kind != THUNK_TERM; depth--) {
    const Frame *frame = &segment->frames[(depth - 1) % SEGMENT_SIZE];
    if (frame->kind == FRAME_UPDATE) thunk = frame->thunk;
    if (frame == segment->frames) segment = segment->below;
  }
  const Term *value = thunk->kind == THUNK_TERM ? thunk->closure.term : NULL;
  machine_fail(evaluator, value, describe_cycle(evaluator, value));
}

void machine_force(Evaluator *evaluator, Thunk *thunk) {
  for (; thunk; thunk = enter(evaluator, thunk)) {
    if (thunk->kind == THUNK_VALUE) continue;
    if (thunk->is_running) fail_in_cycle(evaluator, thunk);
    bool is_pure = thunk->kind == THUNK_TERM && !thunk->closure.term->has_effect;
    machine_push(evaluator, (Frame){.kind = FRAME_UPDATE, .is_pure = is_pure, .thunk = thunk});
    thunk->is_running = true;
  }
}

static void resume(Evaluator *evaluator, Frame frame, Value *value) {
  switch (frame.kind) {
  case FRAME_TERM: step_resume(evaluator, &frame, value); break;
  case FRAME_UPDATE: *frame.thunk = (Thunk){.kind = THUNK_VALUE, .value = value}; break;
  case FRAME_CAST: machine_give(evaluator, cast_value(evaluator, value, *frame.annotation)); break;
  case FRAME_PROJECT: apply_value(evaluator, (Typed){value, frame.type}, (Argument){0}); break;
  case FRAME_SIDE:
    machine_give(evaluator, frame.index ? merge_right(value) : merge_left(value));
    break;
  case FRAME_APPLY_NEXT:
    machine_push(evaluator, (Frame){.kind = FRAME_MERGE, .index = frame.index, .value = value});
    apply_value(evaluator, (Typed){frame.value, frame.type}, *frame.argument);
    break;
  case FRAME_MERGE:
    machine_give(evaluator, VALUE_NEW(evaluator, VALUE_MERGE, .depth = frame.index,
                                      .left = frame.value, .right = value));
    break;
  case FRAME_OCCURRENCE:
    machine_give(evaluator, value_occurring(evaluator, value, frame.index));
    break;
  case FRAME_REMEMBER: *frame.result = value; break;
  }
}

// Thunks that were being evaluated go back to how they were, so that they can be asked again.
static Frame discard(Evaluator *evaluator) {
  Frame frame = pop(evaluator);
  if (frame.kind == FRAME_UPDATE) frame.thunk->is_running = false;
  return frame;
}

void machine_unwind(Evaluator *evaluator, const Term *unwinding) {
  while (evaluator->depth) {
    Frame frame = discard(evaluator);
    if (frame.kind == FRAME_TERM && term_is_shelter(frame.closure.term)) return;
  }
  machine_fail(evaluator, unwinding, "escape has ended");
}

_Noreturn static void abandon(Evaluator *evaluator, EvalOutcome outcome) {
  const EvalOptions *options = &evaluator->options;
  if (options->on_failure) options->on_failure(options->context, outcome);
  while (evaluator->depth) discard(evaluator);
  machine_give(evaluator, NULL);
  evaluator->cast_depth = 0;
  evaluator->outcome = outcome;
  longjmp(evaluator->escape, 1);
}

_Noreturn void machine_fail(Evaluator *evaluator, const Term *culprit, const char *message) {
  abandon(evaluator, (EvalOutcome){EVAL_FAILED, message, culprit ? culprit->span : (Span){0}});
}

void machine_permit_effect(Evaluator *evaluator, const Term *effect) {
  if (evaluator->pure_frames)
    machine_fail(evaluator, effect, "an effect was suspended by mistake, which is a bug in cpc");
}

Value *machine_run(Evaluator *evaluator) {
  const volatile sig_atomic_t *interrupt = evaluator->options.interrupt;
  while (evaluator->control.term || evaluator->depth) {
    if (interrupt && *interrupt) abandon(evaluator, (EvalOutcome){.status = EVAL_INTERRUPTED});
    if (evaluator->control.term)
      step_term(evaluator, evaluator->control.term, evaluator->control.environment);
    else
      resume(evaluator, pop(evaluator), evaluator->value);
  }
  return evaluator->value;
}
