// What a process is told by its surroundings: variables, the time and the cores.
#ifndef CPC_DRIVER_SYSTEM_ENVIRONMENT_H
#define CPC_DRIVER_SYSTEM_ENVIRONMENT_H

// NULL if the variable is unset or empty.
const char *environment_value(const char *name);

// By a clock that never goes back.
double seconds_now(void);

// Those that this process may run on.
unsigned count_cores(void);

#endif
