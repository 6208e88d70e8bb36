// cpc's own standard streams.
#ifndef CPC_DRIVER_SYSTEM_STREAMS_H
#define CPC_DRIVER_SYSTEM_STREAMS_H

// Makes `stdout` and `stderr` wait for a slow reader, and has cpc fail at exit if output was lost.
// They have no `fileno` after this.
void streams_start(void);

#endif
