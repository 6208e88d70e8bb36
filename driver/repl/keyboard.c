// The signals only set flags. They are held back between looking at the flags and starting to wait,
// so that none is missed.
#include "driver/repl/keyboard.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

// Long enough for a writer that sends one line at a time, and too short for a person to notice.
enum { PEEK_MILLISECONDS = 25 };

volatile sig_atomic_t keyboard_interrupt;
static volatile sig_atomic_t needs_redraw;
static int peeked = KEY_NONE;
static sigset_t handled;

static void on_signal(int number) {
  if (number == SIGINT)
    keyboard_interrupt = true;
  else
    needs_redraw = true;
}

void keyboard_start(void) {
  static const int numbers[] = {SIGINT, SIGWINCH, SIGCONT};
  sigemptyset(&handled);
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    sigaddset(&handled, numbers[i]);
    sigaction(numbers[i], &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART},
              NULL);
  }
}

static int read_byte(void) {
  unsigned char byte = 0;
  ssize_t count = read(STDIN_FILENO, &byte, 1);
  if (count < 0 && (errno == EINTR || errno == EAGAIN)) return KEY_NONE;
  return count == 1 ? byte : KEY_END;
}

static bool await_input(void) {
  struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
  if (poll(&input, 1, 0) > 0) return true;
  sigset_t usual;
  pthread_sigmask(SIG_BLOCK, &handled, &usual);
  bool is_ready = !keyboard_interrupt && !needs_redraw && ppoll(&input, 1, NULL, &usual) > 0;
  pthread_sigmask(SIG_SETMASK, &usual, NULL);
  return is_ready;
}

int keyboard_next(void) {
  int key = peeked;
  peeked = KEY_NONE;
  while (key == KEY_NONE) {
    if (keyboard_interrupt) return KEY_INTERRUPT;
    if (needs_redraw) {
      needs_redraw = false;
      return KEY_REDRAW;
    }
    if (await_input()) key = read_byte();
  }
  return key;
}

int keyboard_next_plain(void) {
  int key = KEY_REDRAW;
  while (key == KEY_REDRAW) key = keyboard_next();
  return key;
}

long keyboard_read(char *bytes, size_t size) {
  size_t count = 0;
  for (int key = 0; count < size && key != '\n'; bytes[count++] = (char)key) {
    key = keyboard_next_plain();
    if (key == KEY_END) break;
    if (key == KEY_INTERRUPT) {
      errno = ECANCELED;
      return -1;
    }
  }
  return (long)count;
}

static int peek_within(int milliseconds) {
  struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
  if (peeked == KEY_NONE && poll(&input, 1, milliseconds) > 0) peeked = read_byte();
  return peeked;
}

int keyboard_peek(void) { return peek_within(PEEK_MILLISECONDS); }

void keyboard_skip(void) { peeked = KEY_NONE; }

void keyboard_catch_up(void) { peek_within(0); }
