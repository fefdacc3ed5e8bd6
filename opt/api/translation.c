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

static bool is_translation_of_use(const PboptSolver *solver, TranslationNeed need) {
  return solver->is_translated && solver->encoding == solver->settings.integer_encoding &&
         (need != TRANSLATION_CANONICAL || solver->is_canonical) &&
         (need != TRANSLATION_KEEPING || solver->keeps_values) &&
         translation_can_catch_up(solver->translation);
}

static void keep_all_values(PboptSolver *solver) {
  for (Variable variable = 0; variable < model_variable_count(solver->model); variable++)
    VECTOR_PUSH(solver->kept, KEEP_LOW | KEEP_HIGH);
  translation_keep(solver->translating, solver->kept.data);
}

// The old translation goes first, to make room. A decoded answer needs neither it nor the
// optimizer.
PboptResult solver_translate(PboptSolver *solver, TranslationNeed need) {
  const IntegerEncoding encoding = solver->settings.integer_encoding;
  if (!model_is_typed(solver->model))
    return PBOPT_OK;
  if (is_translation_of_use(solver, need)) {
    translation_catch_up(solver->translation);
    return PBOPT_OK;
  }
  solver_drop_optimizer(solver);
  translation_delete(solver->translation);
  solver->translation = NULL;
  solver->is_translated = false;
  solver->translating = translation_new();
  if (need == TRANSLATION_KEEPING)
    keep_all_values(solver);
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
  solver->keeps_values = need == TRANSLATION_KEEPING;
  solver->is_canonical = !solver->keeps_values;
  return PBOPT_OK;
}

const Model *solver_plain_model(const PboptSolver *solver) {
  if (!model_is_typed(solver->model))
    return solver->model;
  assert(solver->is_translated);
  return translation_model(solver->translation);
}
