// Standard input and Ctrl-C. Input is read a byte at a time, as a shell reads it, so that what
// follows a line is still there for a program that this line runs.
#ifndef CPC_DRIVER_REPL_KEYBOARD_H
#define CPC_DRIVER_REPL_KEYBOARD_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

// What there may be in place of a byte.
enum {
  KEY_END = -1,
  KEY_INTERRUPT = -2,
  KEY_REDRAW = -3, // the window has a new size, or the process is back in the foreground
  KEY_NONE = -4,
};

// Set by Ctrl-C, until somebody who has acted on it clears it.
extern volatile sig_atomic_t keyboard_interrupt;

void keyboard_start(void);

// Waits for a byte, KEY_END, KEY_INTERRUPT or KEY_REDRAW.
int keyboard_next(void);

// The same without KEY_REDRAW, for those who have nothing to draw.
int keyboard_next_plain(void);

// Like read(2), but of one line at most, and Ctrl-C makes it fail.
long keyboard_read(char *bytes, size_t size);

// The next byte if it is there already, as after a paste or in a file; otherwise KEY_NONE.
int keyboard_peek(void);
// Drops that byte.
void keyboard_skip(void);

// A Ctrl-D that was typed ahead is lost when the terminal changes its mode, unless it is read
// first.
void keyboard_catch_up(void);

#endif
