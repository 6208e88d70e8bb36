// The name under the cursor.
#ifndef CPC_DRIVER_LSP_NAVIGATION_H
#define CPC_DRIVER_LSP_NAVIGATION_H

#include "driver/lsp/analysis.h"

typedef struct Target {
  const Occurrence *occurrence; // NULL if there is no name there that made sense
  Span span;                    // of the name, in the document
} Target;

// The cursor may also stand just after the name.
Target target_at(const Analysis *analysis, uint32_t offset);

#endif
