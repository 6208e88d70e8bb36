// What a test program says of itself on its first line, and whether a run lived up to it.
#ifndef CPC_DRIVER_COMMANDS_EXPECTATION_H
#define CPC_DRIVER_COMMANDS_EXPECTATION_H

#include "driver/system/files.h"
#include "driver/system/process.h"

typedef enum ExpectationKind {
  EXPECT_NOTHING, // the first line is no expectation; `text` says what is wrong
  EXPECT_VALUE,   // --> TEXT
  EXPECT_PASS,    // --| Pass, or only a NAME.out file
  EXPECT_ERROR,   // --| Error
  EXPECT_FAILURE, // --| Fails: TEXT
} ExpectationKind;

typedef struct Expectation {
  ExpectationKind kind;
  const char *text;
  VECTOR(uint32_t) error_lines;   // those that end with `-- error here`
  VECTOR(uint32_t) warning_lines; // those that end with `-- warning here`
  const char *input;              // NAME.in, if there is one
  FileContents output;            // NAME.out; the bytes are NULL if there is none
  bool prints_unit; // in the older dialects, `()` is a value that is printed like any other
} Expectation;

Expectation expectation_read(const char *path);

// How a run falls short, in lines that are ready to print, or NULL if it does not.
const char *expectation_miss(Arena *arena, const Expectation *expectation, const Process *process,
                             const ProcessResult *result);

#endif
