// A loop that lands tail calls, for each type of result.
#include "cp_bounce.h"

CpCode cp_next_call;

static CpCode take_next_call(void) {
  CpCode call = cp_next_call;
  cp_next_call = NULL;
  return call;
}

int64_t cp_land_integer(int64_t result) {
  while (cp_next_call) result = ((int64_t(*)(void))take_next_call())();
  return result;
}

double cp_land_real(double result) {
  while (cp_next_call) result = ((double (*)(void))take_next_call())();
  return result;
}

void *cp_land_pointer(void *result) {
  while (cp_next_call) result = ((void *(*)(void))take_next_call())();
  return result;
}

CpWord cp_land_word(CpWord result) {
  while (cp_next_call) result = ((CpWord(*)(void))take_next_call())();
  return result;
}
