// Where a variable's name is also a label, which a renaming must leave as it is.
#ifndef CPC_FRONTEND_NAME_ROLE_H
#define CPC_FRONTEND_NAME_ROLE_H

#include "frontend/report/session.h"

typedef enum NameRole {
  NAME_ALONE,
  NAME_SHORT_FIELD, // `{ a }`, in a record or a pattern
  NAME_PARAMETER,   // `{ a : Int }` or `{ a = 0 }`, among named parameters
} NameRole;

// For each offset at which a variable's name starts, its NameRole. The source must parse.
const uint8_t *name_roles(Session *session, const Source *source);

// Whether the text is one name that is not reserved: a type's, or else a variable's.
bool is_valid_name(Session *session, const char *text, bool is_type);

#endif
