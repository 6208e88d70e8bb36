// The way back from syntax/decode.h.
#ifndef CPC_FRONTEND_ENCODE_H
#define CPC_FRONTEND_ENCODE_H

#include "frontend/report/session.h"
#include "frontend/syntax/syntax.h"

// UTF-8 with "\n" line ends, saved as the model is: with its byte-order mark and its encoding, and
// with the end of its first line for every line.
FileContents encode_like(Arena *arena, Text text, FileContents model);

#endif
