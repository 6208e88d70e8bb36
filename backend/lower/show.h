// The code that lays a program's result out by its static type.
#ifndef CPC_BACKEND_LOWER_SHOW_H
#define CPC_BACKEND_LOWER_SHOW_H

#include "backend/lower/lowering.h"

// The text of a value of a closed type. Nothing is printed until all of it has been evaluated.
Value *show_value(Lowering *lowering, Builder at, Value *value, const Type *type);

Value *show_boolean(Builder at, Value *boolean);

#endif
