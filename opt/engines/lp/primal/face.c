#include "opt/engines/lp/primal/face.h"

#include "opt/engines/lp/primal/dive.h"
#include "opt/engines/lp/relaxation/access.h"

// Building the subproblem costs this much for each term.
enum { LOADING_TICKS = 12 };

void face_release(Face *face) {
  subproblem_release(&face->subproblem);
  VECTOR_RELEASE(face->variables);
  VECTOR_RELEASE(face->values);
}

// `room` is in the solver's units of cost.
static void fix_variables(Face *face, double room) {
  const Lp *lp = face->lp;
  const Relaxation *relaxation = &lp->relaxation;
  const int8_t *assigned = cdcl_values(lp->context->cdcl);
  const double *reduced_costs = simplex_state(relaxation->simplex).reduced_costs;
  face->variables.size = face->values.size = 0;
  VECTOR_EXTEND(face->values, relaxation->columns.size);
  VECTOR_EXTEND(face->subproblem.inner, relaxation->columns.size);
  for (Variable variable = 0; variable < face->values.size; variable++) {
    const uint32_t column = relaxation->columns.data[variable];
    face->values.data[variable] = assigned[literal_of(variable, false)];
    if (!column || face->values.data[variable])
      continue;
    if (fabs(reduced_costs[column - 1]) > room) {
      face->values.data[variable] = reduced_costs[column - 1] < 0 ? 1 : -1;
      continue;
    }
    VECTOR_PUSH(face->variables, variable);
    face->subproblem.inner.data[variable] =
        model_indexed_variable(face->subproblem.model, (uint32_t)face->variables.size);
  }
}

static int value_in(const Face *face, Literal literal) {
  return (is_negative(literal) ? -1 : 1) * face->values.data[variable_of(literal)];
}

static void add_free_terms(Face *face, const Term *terms, size_t size) {
  for (const Term *term = terms; term != terms + size; term++)
    if (!value_in(face, term->literal))
      model_add_term(face->subproblem.model, integer_of(term->coefficient),
                     literal_of(face->subproblem.inner.data[variable_of(term->literal)],
                                is_negative(term->literal)));
}

static void add_row(Face *face, const PoolRow *row, double most_slack) {
  Model *model = face->subproblem.model;
  int64_t degree = row->row.degree, total = 0;
  FOR_EACH (term, row->row.terms) {
    degree -= value_in(face, term->literal) > 0 ? term->coefficient : 0;
    total += value_in(face, term->literal) ? 0 : term->coefficient;
  }
  const bool is_capped = most_slack < (double)(total - degree);
  if (degree > 0 && !(is_capped && most_slack < 1)) {
    add_free_terms(face, row->row.terms.data, row->row.terms.size);
    model_close_row(model, RELATION_AT_LEAST, integer_of(degree));
  }
  if (is_capped) {
    add_free_terms(face, row->row.terms.data, row->row.terms.size);
    model_close_row(model, most_slack < 1 ? RELATION_EQUAL : RELATION_AT_MOST,
                    integer_of(degree + (int64_t)most_slack));
  }
}

static void add_rows(Face *face, double room) {
  const Lp *lp = face->lp;
  const double *duals = simplex_state(lp->relaxation.simplex).duals;
  for (size_t i = 0; i < lp->pool.given; i++) {
    const PoolRow *row = &lp->pool.rows.data[i];
    const double dual = row->place && !row->other_half ? duals[row->place - 1] * row->scale : 0;
    add_row(face, row, dual > 0 ? room / dual : INFINITY);
  }
}

static Settings inner_settings(Lp *lp) {
  Settings settings = subproblem_settings(&lp->context->settings, random_next(&lp->random));
  settings.presolve = lp->context->settings.presolve;
  settings.local_search = lp->context->settings.local_search;
  settings.lp = false;
  return settings;
}

void face_open(Face *face, double room) {
  Lp *lp = face->lp;
  Context *context = lp->context;
  assert(!face_is_open(face) && !lp->integers.all.size && lp->goal.is_objective);
  Model *model = face->subproblem.model = model_new();
  fix_variables(face, room * lp->relaxation.cost_scale);
  add_free_terms(face, lp->goal.costs.data, lp->goal.costs.size);
  model_close_objective(model, integer_of(0), false);
  add_rows(face, room * lp->relaxation.cost_scale);
  const Settings settings = inner_settings(lp);
  subproblem_begin(context, &face->subproblem, &settings);
  face->ticks = 0;
  cdcl_charge(context->cdcl, lp->pool.terms + LOADING_TICKS * model_term_count(model));
  TRACE("first-order", "the face of room %g has %zu variables and %zu rows", room,
        face->variables.size, model_row_count(model));
}

// The CDCL core completes it, as presolve may have taken variables out.
static void follow_solution(Face *face, const bool *solution) {
  Lp *lp = face->lp;
  for (Variable variable = 0; variable < face->values.size; variable++)
    set_point(lp, variable, face->values.data[variable] > 0);
  for (size_t i = 0; i < face->variables.size; i++)
    set_point(lp, face->variables.data[i], solution[i]);
  double cost = 0;
  FOR_EACH (term, lp->goal.costs)
    cost += (double)term->coefficient * lp->relaxation.point.data[term->literal];
  cdcl_charge(lp->context->cdcl, face->values.size);
  if (lp->goal.has_limit && cost > (double)lp->goal.limit)
    return;
  cdcl_follow(lp->context->cdcl, (Literals){0});
  round_point(lp);
}

bool face_search(Face *face, uint64_t ticks) {
  Context *context = face->lp->context;
  assert(face_is_open(face) && ticks);
  const Subresult result = context->subsolver.run(face->subproblem.solver, ticks);
  cdcl_charge(context->cdcl, result.ticks - face->ticks);
  face->ticks = result.ticks;
  if (result.solution)
    follow_solution(face, result.solution);
  if (result.is_final || !result.had_memory)
    face_close(face);
  return !face_is_open(face);
}
