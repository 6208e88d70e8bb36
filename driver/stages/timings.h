// --timings: where the time of a build goes.
#ifndef CPC_DRIVER_STAGES_TIMINGS_H
#define CPC_DRIVER_STAGES_TIMINGS_H

void timings_start(void);

// Charges the time since the last call to a stage. A stage that runs again adds to its row.
void timings_end_stage(const char *name);

// Prints the table to standard error, if it was asked for, and empties it.
void timings_print(void);

#endif
