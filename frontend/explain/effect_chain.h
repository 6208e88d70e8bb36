// Asking the effect analysis about the program so far, and putting its reasons into words.
#ifndef CPC_FRONTEND_EFFECT_CHAIN_H
#define CPC_FRONTEND_EFFECT_CHAIN_H

#include "core/effects/question.h"
#include "frontend/names/elaborator.h"

// The program is all the definitions so far, and then `result` unless that is NULL.
void answer_questions(Elaborator *elaborator, Term *result, Questions questions, Concern concern);

// "calls `greet` (line 3), which calls `println` (line 1)". What happens within the standard
// library is left out, unless that is all there is.
const char *describe_chain(Elaborator *elaborator, Chain chain);

// What a call calls, under its arguments and any casts. `count` goes up by one for each argument.
const Term *head_of_call(const Term *call, uint32_t *count);

bool is_in_standard_library(const Elaborator *elaborator, Span span);

#endif
