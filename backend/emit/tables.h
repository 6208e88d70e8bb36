// Constants that are kept in objects and tables rather than in code. `slots` is the C for the slots
// of an object that has been allocated.
#ifndef CPC_BACKEND_EMIT_TABLES_H
#define CPC_BACKEND_EMIT_TABLES_H

#include "backend/emit/emitter.h"

// Decides which thunks hold constants, and which those are.
void find_crowds(Emitter *emitter);

// They are in an object's last slots.
uint32_t held_count(Emitter *emitter, const Statement *object);
void store_held(Emitter *emitter, const Statement *object, const char *slots);
void add_static_held(Emitter *emitter, const Statement *object, Buffer *slots);

// Where the current closure holds a value, or if that is NULL a position. NULL if it does not.
const char *holding_slot(Emitter *emitter, const Value *value, Span position);

// Fills an array with many constant elements, and says whether it was one.
bool fill_from_table(Emitter *emitter, const Statement *array, const char *slots);

#endif
