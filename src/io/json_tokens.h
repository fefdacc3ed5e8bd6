// The syntax of JSON. A line of it may be longer than the scanner's window, so all goes byte by
// byte. False means an error, which is reported, or the end of the text, which is not.
#ifndef PBOPT_IO_JSON_TOKENS_H
#define PBOPT_IO_JSON_TOKENS_H

#include "src/io/name.h"

// Skips blanks, and returns the next byte without passing it; a NUL at the end of the text.
char json_peek(Scanner *scanner);
// Rejects what is at the cursor, unless the text has ended.
bool json_reject(Scanner *scanner, const char *cause);

// Reads a string with its escapes resolved, or a number or a keyword. `text` gets it between
// quotes in either case, and then a NUL.
bool json_read_scalar(Scanner *scanner, Word *text);

// Reads the value that goes with the key, which json_read_object() has left in its `text`.
typedef bool JsonMember(void *state);
bool json_read_object(Scanner *scanner, Word *text, JsonMember *read_member, void *state);
// Passes any value.
bool json_skip_value(Scanner *scanner, Word *text);

#endif
