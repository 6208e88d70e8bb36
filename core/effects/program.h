// Analysing a whole program.
#ifndef CPC_CORE_EFFECTS_PROGRAM_H
#define CPC_CORE_EFFECTS_PROGRAM_H

#include "core/effects/ways.h"

// Surveys and analyses the program, and explores its ways. If there is no effect in it, the
// analysis stays empty.
void analyse_program(Analysis *analysis, const Term *program);

#endif
