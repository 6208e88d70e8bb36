// Elaborating an argument ahead of its call. An attempt can turn out to be wasted: it lacked an
// expected type, or its lambda was given too narrow a parameter, or its value does not fit the
// parameter in the end. Each call that encloses another would then double the work.
//
// So once waste is nested a few levels deep, an attempt leaves a lesson, and the next time its
// enclosing argument is elaborated the wasted attempt is skipped. Nor is such an argument done
// again at once if it does not fit: the type of its call is known already, so a stand-in will do
// until the outermost attempt goes through everything a second time. Shallower programs never meet
// a lesson.
#include "core/subtype.h"
#include "frontend/elaborate/call.h"
#include "frontend/elaborate/forms.h"

enum { TOLERATED_WASTE = 3 };

// What came of an argument at one expected type.
typedef struct Lesson {
  Diagnostic *complaint; // the type said too little, and this was the error
  bool was_too_narrow;
  const Type *parameter; // at which it had to be done again
} Lesson;

static Lesson recall(const Elaborator *elaborator, const Operand *operand, const Type *expected) {
  const Lesson *lesson =
      map_get(&elaborator->attempts.lessons, MAP_KEY(operand->syntax.value, expected));
  return lesson ? *lesson : (Lesson){0};
}

static void note_waste(Elaborator *elaborator, uint32_t levels) {
  if (levels > elaborator->attempts.waste) elaborator->attempts.waste = levels;
}

// The operand's latest attempt was wasted. Tells whether that has left a lesson.
static bool learn(Elaborator *elaborator, const Operand *operand, Lesson lesson) {
  note_waste(elaborator, operand->waste + 1);
  if (operand->waste < TOLERATED_WASTE) return false;
  *map_place(elaborator->arena, &elaborator->attempts.lessons,
             MAP_KEY(operand->syntax.value, operand->tried_with)) =
      arena_copy(elaborator->arena, &lesson, sizeof lesson);
  return true;
}

static void run(Elaborator *elaborator, Operand *operand, const Type *expected) {
  Attempts *attempts = &elaborator->attempts;
  uint32_t outer_waste = attempts->waste;
  attempts->waste = 0;
  attempts->depth++;
  elaborator->lacks_expected = false;
  operand->term = elaborate(elaborator, operand->syntax.value, expecting(expected));
  operand->made_for = expected;
  attempts->depth--;
  operand->waste = attempts->waste;
  note_waste(elaborator, outer_waste);
}

// The outermost attempt sees to it that no stand-in is left.
static void attempt(Elaborator *elaborator, Operand *operand, const Type *expected) {
  Attempts *attempts = &elaborator->attempts;
  ReportMark mark = report_mark(elaborator->session);
  run(elaborator, operand, expected);
  if (attempts->depth > 0 || !attempts->has_stand_in) return;
  if (!elaborator->is_stopped) report_rewind(elaborator->session, mark);
  attempts->is_final = true;
  run(elaborator, operand, expected);
  attempts->is_final = attempts->has_stand_in = false;
}

// At the parameter that it needed last time. If that no longer works, the lesson is forgotten.
static bool attempt_as_before(Elaborator *elaborator, Operand *operand, const Type *parameter) {
  ReportMark mark = report_mark(elaborator->session);
  attempt(elaborator, operand, parameter);
  operand->waste = TOLERATED_WASTE;
  note_waste(elaborator, TOLERATED_WASTE);
  if (operand->term || elaborator->is_stopped) return true;
  report_rewind(elaborator->session, mark);
  learn(elaborator, operand, (Lesson){0});
  return false;
}

bool try_operand(const Call *call, Operand *operand, const Type *expected) {
  Elaborator *elaborator = call->elaborator;
  if (operand->is_elaborated || operand->tried_with == expected) return operand->is_elaborated;
  operand->tried_with = expected;
  Lesson lesson = recall(elaborator, operand, expected);
  if (lesson.complaint) {
    note_waste(elaborator, TOLERATED_WASTE);
    operand->complaint = lesson.complaint;
    return false;
  }
  ReportMark mark = report_mark(elaborator->session);
  if (!lesson.parameter || !attempt_as_before(elaborator, operand, lesson.parameter))
    attempt(elaborator, operand, expected);
  operand->is_elaborated = operand->term || !elaborator->lacks_expected || elaborator->is_stopped;
  if (operand->is_elaborated) return true;
  operand->complaint = report_first_error(elaborator->session, mark);
  report_rewind(elaborator->session, mark);
  learn(elaborator, operand, (Lesson){.complaint = operand->complaint});
  return false;
}

const Type *try_operand_or_wider(const Call *call, Operand *operand, const Type *expected,
                                 const Type *wider) {
  Elaborator *elaborator = call->elaborator;
  if (operand->is_elaborated) return expected;
  if (wider != expected && recall(elaborator, operand, expected).was_too_narrow) {
    note_waste(elaborator, TOLERATED_WASTE);
  } else {
    ReportMark mark = report_mark(elaborator->session);
    if (!try_operand(call, operand, expected)) return NULL;
    if (operand->term || wider == expected || elaborator->is_stopped) return expected;
    report_rewind(elaborator->session, mark);
    learn(elaborator, operand, (Lesson){.was_too_narrow = true});
    operand->is_elaborated = false;
  }
  return try_operand(call, operand, wider) ? wider : NULL;
}

bool blame_waiting_operand(Call *call) {
  Diagnostic *complaint = NULL;
  for (uint32_t i = 0; i < call->count; i++) {
    Operand *operand = &call->operands[i];
    if (operand->is_elaborated || !operand->tried_with) continue;
    if (!complaint && operand->syntax.value->kind != EXPRESSION_FUNCTION)
      complaint = operand->complaint;
    operand->is_elaborated = true;
  }
  call->lacks_expected = true;
  if (complaint) report_again(call->elaborator->session, complaint);
  return complaint != NULL;
}

// Whether the expected type could make a difference to the type of an expression.
static bool listens_to_expected(const Expression *expression) {
  ExpressionKind kind = expression->kind;
  return kind == EXPRESSION_FUNCTION || kind == EXPRESSION_RECORD || kind == EXPRESSION_ARRAY ||
         kind == EXPRESSION_TRAIT || kind == EXPRESSION_MERGE || kind == EXPRESSION_IF ||
         kind == EXPRESSION_SWITCH || only_binds(expression) || kind == EXPRESSION_APPLY;
}

Term *elaborate_operand(const Call *call, const Operand *operand, const Type *parameter) {
  Elaborator *elaborator = call->elaborator;
  Attempts *attempts = &elaborator->attempts;
  const Expression *value = operand->syntax.value;
  if (operand->is_elaborated) {
    if (!operand->term || parameter == elaborator->broken || parameter == operand->made_for ||
        !listens_to_expected(value) ||
        type_is_subtype(elaborator->types, operand->term->type, parameter))
      return operand->term;
    if (learn(elaborator, operand, (Lesson){.parameter = parameter}) && attempts->depth > 0 &&
        !attempts->is_final) {
      attempts->has_stand_in = true;
      Site at = site(elaborator, value->span);
      return term_cast(at, term_undefined(at), parameter);
    }
  }
  ReportMark mark = report_mark(elaborator->session);
  Term *term = elaborate_whole(elaborator, value, parameter);
  if (value->kind == EXPRESSION_MERGE) blame_commas(elaborator, mark, value, false);
  return term;
}
