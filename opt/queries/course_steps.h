// The parts of a course, and what they share.
#ifndef PBOPT_OPT_QUERIES_COURSE_STEPS_H
#define PBOPT_OPT_QUERIES_COURSE_STEPS_H

#include "opt/queries/course.h"

// Opens the oracle and makes the criteria. The first has its best value, and is the objective.
QueryResult course_prepare(Course *course);
// These two are for a model with several objectives.
QueryResult optimise_in_order(Course *course);
QueryResult list_front(Course *course);
// Those that are as good as the course's solution, which comes first.
QueryResult list_solutions(Course *course);

// The gate: decodes the oracle's solution into the candidate, and evaluates the model as written.
// False if that rejects it.
bool course_admit(Course *course);
// Negative, zero or positive as the candidate is lexicographically better than the course's
// solution, as good, or worse.
int course_compare(const Course *course);
// Makes the candidate the course's solution.
void course_adopt(Course *course);
// Lists that one, and returns whether more are wanted.
bool course_list(Course *course);
// For a question that is known to have a solution.
QueryResult course_result(const Course *course, Reply reply);

#endif
