// The rare paths of lazy values.
#include "cp_thunk.h"

#include "cp_leave.h"
#include "cp_program.h"
#include "cp_speculation.h"

int64_t cp_fuel;
bool cp_is_leaving;

CpWord cp_box(CpWord bits) {
  CpSlot *box = cp_allocate(CP_BOX_CONTENT + 1, CP_ATOMIC);
  box[CP_BOX_CONTENT].word = bits;
  return cp_finish(box, cp_from_thunk(box));
}

CpWord cp_thunk_running(CpSlot *thunk) {
  (void)thunk;
  cp_fail(NULL, "a value depends on itself");
}
