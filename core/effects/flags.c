// Raising flags. Each remembers what raised it, so that the chain can be shown.
#include "core/effects/flags.h"

Flag *flag_new(Board *board, const Term *term) {
  Flag flag = {.index = board->all.count, .is_observed = term != NULL, .term = term};
  VECTOR_PUSH(board->arena, &board->all, arena_copy(board->arena, &flag, sizeof flag));
  return board->all.items[flag.index];
}

void flag_imply(Board *board, Flag *cause, Flag *consequence) {
  if (!cause || !consequence) return;
  if (cause->is_raised)
    flag_raise(board, consequence, cause);
  else
    VECTOR_PUSH(board->arena, &cause->consequences, consequence);
}

void flag_raise(Board *board, Flag *flag, const Flag *cause) {
  if (!flag || flag->is_raised) return;
  flag->is_raised = true;
  flag->cause = cause;
  VECTOR_PUSH(board->arena, &board->raised, flag);
}

void board_settle(Board *board) {
  while (board->spread < board->raised.count) {
    const Flag *flag = board->raised.items[board->spread++];
    VECTOR_EACH (Flag *, consequence, flag->consequences) flag_raise(board, *consequence, flag);
  }
}
