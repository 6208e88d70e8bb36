// What a process is told by its surroundings: variables and the time.
#ifndef CPC_DRIVER_SYSTEM_ENVIRONMENT_H
#define CPC_DRIVER_SYSTEM_ENVIRONMENT_H

// NULL if the variable is unset or empty.
const char *environment_value(const char *name);

// By a clock that never goes back.
double seconds_now(void);

#endif
