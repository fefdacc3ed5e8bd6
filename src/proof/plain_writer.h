// Writes the plain instance (src/io/plain.h), one statement a line, in the spelling that VeriPB
// reads.
#ifndef PBOPT_PROOF_PLAIN_WRITER_H
#define PBOPT_PROOF_PLAIN_WRITER_H

#include "src/io/plain.h"
#include "src/model/translate/translate.h"
#include "src/proof/file.h"
#include "src/proof/text.h"

// The caller sets the first group, and zeroes the rest.
typedef struct {
  const Model *model;
  Format format;        // that the model was read in
  Integer cost_divisor; // borrowed; takes the model's costs to those as written
  ProofFile *file;
  Stop *stop;
  const Model *written;           // if the model comes from a translation of this one,
  const Translation *translation; // and otherwise NULL

  Text text;
  VECTOR(bool) is_used;   // by variable
  VECTOR(Integer) slopes; // by variable: what its being true adds to the present row
  Integer number, lack;
  Point offsets; // the written variables' values when all bits are 0
} PlainWriter;

// The format itself for CNF or WCNF that has only clauses, and otherwise FORMAT_OPB.
Format plain_own_form(const Model *model, Format format);

// In its own form or as OPB. Ends early after a stop or a failure of the file.
void plain_write(PlainWriter *writer, Format form);
// Leaves the file to the caller.
void plain_writer_release(PlainWriter *writer);

#endif
