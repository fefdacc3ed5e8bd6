// Reads a solver's output by the rules of the competitions, pbopt's JSON, or a .sol file. Unlike a
// starting point for a search, an answer must be whole and unambiguous.
#ifndef PBOPT_CHECK_ANSWER_H
#define PBOPT_CHECK_ANSWER_H

#include "src/io/json_event.h"
#include "src/io/solution_table.h"

typedef enum { CLAIM_UNKNOWN, CLAIM_SATISFIABLE, CLAIM_OPTIMUM, CLAIM_UNSATISFIABLE } Claim;

typedef struct {
  Claim claim;
  Rational cost;
  // Of the 's' line, the last 'o' line and the start of the last solution, or of the JSON
  // objects that stand for them; 0 if there is none.
  uint64_t status_line, cost_line, solution_line;
  Valuation values;
  bool has_more;          // another solution of a listing follows this one
  bool is_table;          // a .sol file, whose cost may be rounded
  bool is_unreadable;     // as opposed to malformed
  uint64_t earlier_count; // the solutions of a listing that the last has followed

  // While reading.
  const Model *model;
  Format format;
  Scanner scanner;
  Stop stop; // never requested
  Word word;
  Word words; // of the last solution, each as its sign or a blank, its name and a NUL
  bool solution_has_ended;
  uint64_t heading;     // the number of the last "c solution K", or 0
  bool has_new_heading; // it came after the last 'v' line
  Excerpt unknown_name; // the first in the last solution, or empty
  Listing numbers;      // of the last solution
  SolutionTable table;
  JsonEvent event;
  bool has_text, has_json, has_tags;
  bool solution_is_json; // and so is in `values` already
} Answer;

// Fills a zeroed answer, which must be released whatever the result. In a listing it reads only
// as far as the end of the first solution, and sets `has_more`.
ReadResult answer_read(Answer *answer, const Model *model, Format format, const char *path,
                       ReadListener listener);
// The same for the next solution.
ReadResult answer_read_more(Answer *answer);
void answer_release(Answer *answer);

#endif
