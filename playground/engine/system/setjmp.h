// WASI has no <setjmp.h>. The evaluator jumps only after a failure, and the engine exits at one
// before it comes to that.
#ifndef CPC_PLAYGROUND_ENGINE_SYSTEM_SETJMP_H
#define CPC_PLAYGROUND_ENGINE_SYSTEM_SETJMP_H

typedef int jmp_buf[1];

#define setjmp(buffer) 0
#define longjmp(buffer, value) __builtin_trap()

#endif
