// The flow of values through core terms. The program has one graph, and so has each definition that
// is judged at each use. Its uses see only its summary, so it is analysed once.
#ifndef CPC_CORE_EFFECTS_ANALYSIS_H
#define CPC_CORE_EFFECTS_ANALYSIS_H

#include "core/effects/summary.h"
#include "core/effects/survey.h"

// One use of a general definition.
typedef struct Use {
  const Term *term;
  struct Judgement *judgement;
  Flags inputs; // the user's flag for each input of the summary
} Use;

// What is kept of the analysis of a general definition, or of the program around them all.
typedef struct Judgement {
  Board board;
  const Summary *summary;
  // The variables from outside that are not general. They are like further parameters, which each
  // use fills in, so a definition that is not used sends nothing anywhere.
  VECTOR(const Variable *) free;
  VECTOR(const Use *) uses;          // within it
  Map ways_by_inputs, ways_by_marks; // belong to ways.c
} Judgement;

// Start with the first three members.
typedef struct Analysis {
  Arena *arena;
  Survey *survey;
  bool counts_only_changes;
  // Of each call, projection and effect by its term, of each definition that is not a value by its
  // Definition, and of each question.
  Map flags;
  Map uses;                         // by term
  VECTOR(Definition *) definitions; // those that have a flag or a judgement
  struct Graph *graph;              // of the program
  Judgement *program;
} Analysis;

// Adds a surveyed term to the program, as the value of `variable` unless that is NULL, and solves
// the graph.
void analysis_add(Analysis *analysis, const Variable *variable, const Term *term);

Flag *analysis_flag(const Analysis *analysis, const void *subject);

#endif
