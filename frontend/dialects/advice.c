// One table holds every phrase of explain/ that is wrong in some older dialect, so that the
// messages themselves need not know of any. tests/messages/ keeps the two in step.
#include "frontend/dialects/advice.h"

#include <string.h>

// With REST, the phrase stands for all of the text from there on. What is left empty is dropped.
typedef enum Extent { PHRASE, REST } Extent;

enum {
  SEDEL = 1 << DIALECT_SEDEL,
  CP2021 = 1 << DIALECT_CP2021,
  CP2022 = 1 << DIALECT_CP2022,
  CLASSIC = SEDEL | CP2021,
};

static const struct {
  unsigned dialects;
  Extent extent;
  const char *today, *older;
} respellings[] = {
    // Merges and traits
    {CLASSIC, REST, "`a +, b` keeps", "`a \\ { label : Type }` removes it from one side"},
    {CLASSIC, REST, ", or keep one with `+,`", ""},
    {CLASSIC, REST, "`inherits parent \\ ", "`inherits parent \\ { label : Type }`"},
    {CLASSIC, PHRASE, "`,` merges values", "`,,` merges values"},
    {SEDEL, PHRASE, "`new a , b`", "`new[T] a & b`"},
    {CP2021, PHRASE, "`new a , b`", "`new a ,, b`"},
    {SEDEL, PHRASE, "`(new t).field`", "`(new[T] t).field`"},
    {SEDEL, PHRASE, "`trait => value` makes a trait of it",
     "`\\(self : Top) -> value` makes a trait of it"},
    {SEDEL, REST, ", and a method pattern as", ""},
    {CP2021, PHRASE, "`[self]@(C a).m`", "`(C a [self : T]).m`"},
    {CLASSIC, REST, ", or all at once with a default pattern", ""},
    {SEDEL, REST, "or let a signature give the types", ""},
    {SEDEL, REST, "to use another interpretation here", ""},
    {CP2021, PHRASE, "`Sig<Other => This>`", "`Sig<Other % This>`"},
    {CLASSIC, REST, "a record is updated with", "a record is extended with `,,`"},

    // Types
    {SEDEL, PHRASE, ", which is given with `@`", ""},
    {SEDEL, REST, "give the types for `@", "give the types before the arguments"},
    {SEDEL, PHRASE, "a type argument after it", "a type argument, in square brackets"},
    {SEDEL, PHRASE, ", given with `@`,", ""},
    {CLASSIC, PHRASE, "a record, an array, a cell or an arrow", "a record or an arrow"},
    {SEDEL, REST, "the type of an array is written", ""},
    {CP2021, REST, "the type of an array is written", "the type of a list is written `List Int`"},
    {CLASSIC | CP2022, PHRASE, "the unit type is written `()`", "the type of `()` is `Top`"},
    {CLASSIC, REST, ": a value that may be absent", ""},

    // Operators and names
    {CLASSIC, PHRASE, "two `Int`s or two `Double`s", "two numbers"},
    {CLASSIC, PHRASE, "two `Int`s, `Double`s, ", "two numbers, "},
    {SEDEL, PHRASE, "`!=` needs", "`/=` needs"},
    {SEDEL, PHRASE, "two strings or two arrays", "two strings"},
    {SEDEL, PHRASE, "strings and arrays are joined", "strings are joined"},
    {CP2021, PHRASE, "two arrays", "two lists"},
    {CP2021, PHRASE, "strings and arrays", "strings and lists"},
    {CP2021, PHRASE, "needs an array", "needs a list"},
    {CP2021, REST, "an element of an array is written",
     "an element of a list is written `xs !! index`"},
    {CP2021, REST, "the length of an array is written",
     "the length of a list is written `length xs`"},
    {CLASSIC, REST, "to add one element, put it in brackets", ""},
    {CLASSIC, PHRASE, "`f (-1)`", "`f (0 - 1)`"},
    {CLASSIC, PHRASE, "`toString` turns", "`x.toString` turns"},
    {CLASSIC, REST, "it is in the standard library", ""},
    {CLASSIC, REST, "a library is opened with", ""},
    {CLASSIC, REST, "did you mean `switch`?", ""},
    {CLASSIC, REST, "did you mean `toString`?", "did you mean `x.toString`?"},
    {CLASSIC | CP2022, REST, "did you mean `Ref`?", ""},
    {CLASSIC, REST, "write `letrec`, and state", "write `letrec name : Type = ...`"},
    {CP2022, REST, "there is no `not`", "\"not\" is written `!`"},
};

static const char *respelt(Session *session, const char *text) {
  for (size_t i = 0; i < sizeof respellings / sizeof *respellings; i++) {
    const char *place = strstr(text, respellings[i].today);
    if (!place || !(respellings[i].dialects & 1U << session->dialect->kind)) continue;
    const char *rest = respellings[i].extent == REST ? "" : place + strlen(respellings[i].today);
    text = format_text(session->arena, "%.*s%s%s", (int)(place - text), text, respellings[i].older,
                       rest);
  }
  return text;
}

void respell_advice(Session *session) {
  VECTOR_EACH (Diagnostic *, each, session->diagnostics) {
    Diagnostic *diagnostic = *each;
    diagnostic->message = respelt(session, diagnostic->message);
    uint32_t kept = 0;
    VECTOR_EACH (Note, note, diagnostic->notes) {
      if (note->kind == NOTE_HELP) note->text = respelt(session, note->text);
      if (*note->text) diagnostic->notes.items[kept++] = *note;
    }
    diagnostic->notes.count = kept;
  }
}
