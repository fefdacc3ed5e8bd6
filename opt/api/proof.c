// The file that a solve writes its proof to.
#include "opt/api/solver.h"

static PboptResult fail_with_file(PboptSolver *solver, PboptResult result) {
  const ProofFile *file = solver->proof.file;
  solver_fail(solver, result, "cannot write the proof to %s: %s", proof_file_path(file),
              proof_file_failure(file));
  proof_release(&solver->proof);
  return result;
}

static PboptResult open_proof(PboptSolver *solver, const void *path) {
  proof_release(&solver->proof);
  solver->has_proved = false;
  if (!path)
    return PBOPT_OK;
  proof_open(&solver->proof, path, &solver->stop);
  return proof_file_failure(solver->proof.file) ? fail_with_file(solver, PBOPT_BAD_INPUT)
                                                : PBOPT_OK;
}

PboptResult pbopt_open_proof(PboptSolver *solver, const char *path) {
  return solver_call(solver, open_proof, path);
}

static PboptResult close_proof(PboptSolver *solver, const void *arguments) {
  (void)arguments;
  if (!solver->proof.file)
    return solver_fail(solver, PBOPT_BAD_CALL, "no proof is open");
  proof_finish(&solver->proof);
  if (proof_file_failure(solver->proof.file))
    return fail_with_file(solver, PBOPT_SYSTEM_ERROR);
  proof_release(&solver->proof);
  return PBOPT_OK;
}

PboptResult pbopt_close_proof(PboptSolver *solver) {
  return solver_call(solver, close_proof, NULL);
}

const char *pbopt_off_under_proof(const PboptSolver *solver) {
  (void)solver;
  return "";
}

PboptResult solver_admit_proof(PboptSolver *solver) {
  if (solver->has_proved)
    return solver_fail(solver, PBOPT_BAD_CALL, "a proof covers one solve: close it first");
  if (solver->assumptions.size)
    return solver_fail(solver, PBOPT_BAD_CALL, "a proof cannot be under assumptions");
  if (model_later_count(solver->model))
    return solver_fail(solver, PBOPT_BAD_INPUT, "a proof cannot cover several objectives");
  if (solver->request.solutions || solver->request.objectives == OBJECTIVES_PARETO)
    return solver_fail(solver, PBOPT_BAD_INPUT, "a proof cannot cover a listing of solutions");
  if (solver->cluster)
    return solver_fail(solver, PBOPT_BAD_INPUT, "a proof needs a search in one process");
  if (is_dimacs(solver->format) && solver->is_edited)
    return solver_fail(solver, PBOPT_BAD_CALL, "a proof for CNF or WCNF needs the file unchanged");
  return PBOPT_OK;
}
