// WASI has no <setjmp.h>. The collector includes it only to save registers, which port.h spares it.
#ifndef CP_COLLECTOR_WASI_SETJMP_H
#define CP_COLLECTOR_WASI_SETJMP_H
#endif
