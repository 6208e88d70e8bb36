// Leaves no temporary file and no child process behind, whether cpc returns, fails or is
// interrupted. Signals are untouched until something needs cleaning up.
#ifndef CPC_DRIVER_SYSTEM_CLEANUP_H
#define CPC_DRIVER_SYSTEM_CLEANUP_H

#include <sys/types.h>

// A private folder, which is made on first use. Child processes get it as their TMPDIR.
const char *temporary_folder(void);

// Between these two, an interruption waits.
void cleanup_postpone(void);
void cleanup_allow(void);

// A child to end on an interruption, or a whole group by its negated id. Call while postponed.
void cleanup_add_child(pid_t child);
void cleanup_remove_child(pid_t child);

// Ends such a child or group, and all that it has started.
void end_family(pid_t child);

// Puts TMPDIR back, for the user's own program.
void restore_temporary_variable(void);

// Cleans up at once, before cpc turns into another program.
void cleanup_now(void);

// Gives the signals that the clean-up holds back to this thread. Safe between fork and exec.
void cleanup_release_signals(void);

#endif
