// Fills a sheet with a model's equivalent: the same solutions in its variables, each at the same
// least cost. What LP and MPS lack is expressed with further columns and rows.
#ifndef PBOPT_IO_EXPORT_LINEARISE_H
#define PBOPT_IO_EXPORT_LINEARISE_H

#include "src/io/export/sheet.h"

enum { OBSTACLE_SIZE = 512 };

// The caller sets the first four, and zeroes the rest.
typedef struct {
  const Model *model;
  Format format; // that the model was read in
  Format form;   // FORMAT_LP or FORMAT_MPS; FORMAT_OPB for a model that is not typed
  Stop *stop;

  Sheet sheet;
  char obstacle[OBSTACLE_SIZE]; // what cannot be written exactly, or ""
  Variable first_product;       // the column of product 0
  VECTOR(Literal) misses; // by soft row: true where its weight is paid; NO_LITERAL for a constant
} Lineariser;

// False after a stop, or with an obstacle.
bool linearise(Lineariser *lineariser);
// After that, for FORMAT_OPB: fills an empty model, which has the same plain instance (plain.h).
// Its costs are the model's times its cost divisor.
void linearise_into(const Lineariser *lineariser, Model *plain);
void lineariser_release(Lineariser *lineariser);

// The parts of it.

// What the names of further columns are made of. A row without a label has a numbered stem.
#define PRODUCT_STEM "product"
#define ROW_STEM "c"
#define MISSED_PREFIX "missed_"
#define ABOVE_PREFIX "above_"
#define BELOW_PREFIX "below_"

typedef struct {
  char text[sizeof PRODUCT_STEM "18446744073709551615"];
} Stem;

// Counts from 1.
Stem numbered_stem(const char *word, size_t index);

bool linearise_columns(Lineariser *lineariser);
bool linearise_rows(Lineariser *lineariser);
// With a product as its column.
Literal linearise_literal(const Lineariser *lineariser, Literal literal);
// Adds the sum to the open row.
void linearise_sum(Lineariser *lineariser, ModelSum sum);

#endif
