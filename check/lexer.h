// Cuts a proof into tokens, and ends the check at the first fault.
#ifndef PBOPT_CHECK_LEXER_H
#define PBOPT_CHECK_LEXER_H

#include "check/proof.h"
#include "src/io/characters.h"
#include "src/io/stream.h"

#include <setjmp.h>

typedef struct {
  char *text;    // of the present token, valid until the next
  size_t length; // 0 at the end of the file
  char *end;     // of what has been read; NULs follow
  uint64_t line;
  uint64_t rule_line; // 0 before the first rule

  VECTOR(char) buffer;
  Stream *stream;
  Stop stop; // never requested
  bool stream_ended;
  uint64_t bytes;

  const char *path;
  ProofExtras extras;
  ProofOutcome *outcome;
  jmp_buf escape; // where a fault unwinds to
} Lexer;

// Moves to the first token.
void lexer_open(Lexer *lexer);
void lexer_close(Lexer *lexer);

// Gives the verdict, with the line of the present rule, and unwinds.
__attribute__((format(printf, 3, 4))) _Noreturn void lexer_stop(Lexer *lexer, ProofVerdict verdict,
                                                                const char *format, ...);
// Rejects the present token: "CAUSE, found 'TOKEN'".
_Noreturn void lexer_reject(Lexer *lexer, const char *cause);

// The first blank, control character, ':' or ';', sought eight bytes at a time.
static inline char *word_end(char *text) {
  for (;; text += 8) {
    const uint64_t bytes = load_eight(text);
    const uint64_t zero_at_marks = (bytes | EACH_BYTE(1)) ^ EACH_BYTE(';');
    const uint64_t found =
        ((bytes - EACH_BYTE('!')) | (zero_at_marks - EACH_BYTE(1))) & ~bytes & EACH_BYTE(0x80);
    if (found)
      return text + __builtin_ctzll(found) / 8;
  }
}

// The slow halves of the functions below.
void lexer_seek_token(Lexer *lexer, char *start);
bool lexer_any_integer(Lexer *lexer, Integer *value);

static inline void lexer_next(Lexer *lexer) {
  char *const blank = lexer->text + lexer->length;
  char *const end = word_end(blank + 1);
  if (*blank != ' ' || blank[1] == '%' || end == blank + 1 || end == lexer->end) {
    lexer_seek_token(lexer, blank);
    return;
  }
  lexer->text = blank + 1;
  lexer->length = (size_t)(end - lexer->text);
}

static inline bool lexer_is(const Lexer *lexer, const char *word) {
  return lexer->length == strlen(word) && memcmp(lexer->text, word, strlen(word)) == 0;
}

static inline bool lexer_accept(Lexer *lexer, const char *word) {
  if (!lexer_is(lexer, word))
    return false;
  lexer_next(lexer);
  return true;
}

void lexer_expect(Lexer *lexer, const char *word);

// Passes the token if it is an integer.
static inline bool lexer_accept_integer(Lexer *lexer, Integer *value) {
  uint32_t number = 0;
  if (is_digit(*lexer->text) && read_index(lexer->text, &number) == lexer->length)
    integer_set(value, integer_of(number));
  else if (!lexer_any_integer(lexer, value))
    return false;
  lexer_next(lexer);
  return true;
}

#endif
