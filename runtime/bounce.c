// A loop that lands calls, for each type of result.
#include "cp_bounce.h"

CpCode cp_next_call;

static CpCode take_next_call(void) {
  CpCode call = cp_next_call;
  cp_next_call = NULL;
  return call;
}

int64_t cp_land_integer(void) {
  int64_t result = 0;
  while (cp_next_call) result = ((int64_t(*)(void))take_next_call())();
  return result;
}

double cp_land_real(void) {
  double result = 0;
  while (cp_next_call) result = ((double (*)(void))take_next_call())();
  return result;
}

void *cp_land_pointer(void) {
  void *result = 0;
  while (cp_next_call) result = ((void *(*)(void))take_next_call())();
  return result;
}

CpWord cp_land_word(void) {
  CpWord result = 0;
  while (cp_next_call) result = ((CpWord(*)(void))take_next_call())();
  return result;
}

void cp_clear_frame(CpWord *newest) {
#if defined __TINYC__ && defined __x86_64__
  // Above our own frame are the saved frame pointer and the return address.
  for (CpWord *word = (CpWord *)__builtin_frame_address(0) + 2; word < newest; word++) *word = 0;
#endif
  *newest = 0;
}
