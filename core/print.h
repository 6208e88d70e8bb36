// Types and terms of core as text, in the syntax of CP as far as it goes.
#ifndef CPC_CORE_PRINT_H
#define CPC_CORE_PRINT_H

#include "core/term.h"
#include "support/buffer.h"

// On one line. A type of many thousand nodes is cut short with "...".
void print_type(Buffer *output, const Type *type);
const char *type_text(Arena *arena, const Type *type);

// A whole program over many lines, with a line end after the last.
void print_program(Buffer *output, const Term *program);

// On one line, cut short with "..." after about `width` bytes.
void print_term(Buffer *output, const Term *term, size_t width);

// Literals, as a program prints its result.
void print_real(Buffer *output, double value);
void print_string(Buffer *output, const char *bytes, size_t length);

#endif
