// Elaboration tells an observer, if there is one, of each name that it is about to look up. The
// scope is then as that name sees it.
#ifndef CPC_FRONTEND_OBSERVER_H
#define CPC_FRONTEND_OBSERVER_H

#include "frontend/names/elaborator.h"

typedef enum LookUpKind {
  LOOK_UP_TERM,
  LOOK_UP_TYPE,
  LOOK_UP_LIBRARY,
  LOOK_UP_MEMBER, // of `library`
  LOOK_UP_LABEL,  // of `record`, which may be NULL
} LookUpKind;

typedef struct LookUp {
  LookUpKind kind;
  Name name;
  const Library *library;
  const Type *record;
} LookUp;

typedef struct Observer {
  void (*hear)(Elaborator *elaborator, LookUp look_up);
} Observer;

static inline void announce(Elaborator *elaborator, LookUp look_up) {
  if (elaborator->observer) elaborator->observer->hear(elaborator, look_up);
}

#endif
