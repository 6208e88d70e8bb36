// Files as people save them, to the one form that the lexer reads: UTF-8 with "\n" line ends.
#ifndef CPC_FRONTEND_DECODE_H
#define CPC_FRONTEND_DECODE_H

#include "frontend/report/session.h"

// NULL, with an error reported, if the bytes are not text that CP accepts.
const Source *decode_source(Session *session, const char *path, const char *bytes, size_t length);

#endif
