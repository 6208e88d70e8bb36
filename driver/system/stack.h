// The compiler recurses over terms that may be a hundred thousand deep, so every command runs on a
// large stack of its own. Running out of that is an error message, not a crash.
#ifndef CPC_DRIVER_SYSTEM_STACK_H
#define CPC_DRIVER_SYSTEM_STACK_H

// Calls the function on a thread of its own, which gets all signals, and returns its result.
int run_on_large_stack(int (*function)(void));

#endif
