// Keeps the 0/1 model of a typed one up to date.
#include "opt/api/solver.h"

#include <assert.h>
#include <inttypes.h>

void solver_drop_optimizer(PboptSolver *solver) {
  assert(!solver->answer.values);
  optimizer_delete(solver->optimizer);
  solver->optimizer = NULL;
  solver->earlier_totals = solver->totals;
  solver->has_earlier_totals = solver->has_totals;
  solver->announced_solutions = 0;
}

PboptResult solver_refuse(PboptSolver *solver, Refusal refusal) {
  const char *file = solver->file_name.data;
  if (file && refusal.line)
    return solver_fail(solver, PBOPT_BAD_INPUT, "%s:%" PRIu64 ": %s", file, refusal.line,
                       refusal.text);
  if (file && !solver->is_edited)
    return solver_fail(solver, PBOPT_BAD_INPUT, "%s: %s", file, refusal.text);
  return solver_fail(solver, PBOPT_BAD_INPUT, "%s", refusal.text);
}

// The old translation goes first, to make room. A decoded answer needs neither it nor the
// optimizer.
PboptResult solver_translate(PboptSolver *solver) {
  const IntegerEncoding encoding = solver->settings.integer_encoding;
  if (!model_is_typed(solver->model) || (solver->is_translated && solver->encoding == encoding))
    return PBOPT_OK;
  solver_drop_optimizer(solver);
  translation_delete(solver->translation);
  solver->translation = NULL;
  solver->is_translated = false;
  solver->translating = translation_new();
  const TranslationResult result =
      translate(solver->translating, solver->model, encoding, &solver->stop);
  if (result == TRANSLATION_REFUSED)
    return solver_refuse(solver, translation_refusal(solver->translating));
  if (result == TRANSLATION_STOPPED) {
    stop_clear(&solver->stop);
    return solver_fail(solver, PBOPT_INTERRUPTED, "interrupted");
  }
  solver->translation = solver->translating;
  solver->translating = NULL;
  solver->encoding = encoding;
  solver->is_translated = true;
  return PBOPT_OK;
}

const Model *solver_plain_model(const PboptSolver *solver) {
  if (!model_is_typed(solver->model))
    return solver->model;
  assert(solver->is_translated);
  return translation_model(solver->translation);
}
