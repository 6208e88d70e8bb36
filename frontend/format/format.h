// The one layout of CP source. Only white space between tokens changes, in three steps:
//
//   pieces.c   cuts the text into pieces, with the comments between them
//   breaks.c   follows the grammar, to say where spaces go and where lines may end
//   print.c    chooses among those places, from left to right
#ifndef CPC_FRONTEND_FORMAT_H
#define CPC_FRONTEND_FORMAT_H

#include "frontend/report/session.h"

typedef enum FormatOutcome {
  FORMAT_DONE,
  FORMAT_REJECTED, // it does not parse as today's CP, and the session's diagnostics say why
  FORMAT_UNSOUND,  // the layout would have changed a token or a comment, which is a bug of ours
} FormatOutcome;

typedef struct Formatted {
  FormatOutcome outcome;
  FileContents contents; // if it is done: in the encoding, and with the line ends, of the original
} Formatted;

Formatted format_file(Session *session, const char *path, FileContents original);

#endif
