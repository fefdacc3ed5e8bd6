// Writes JSON. Objective values are strings, because most parsers round numbers past 2^53.
#include "cli/json.h"

#include "cli/answer.h"
#include "cli/assumptions.h"
#include "cli/explanation.h"
#include "cli/number.h"
#include "cli/resources.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

// The readers accept only printable UTF-8 in names, so other bytes need no care. A name that needs
// quotes in OPB comes with them; they are not part of the text.
static void print_string(Sink *sink, const char *text) {
  const bool is_quoted = *text == '"';
  const char *end = text + strlen(text) - is_quoted;
  sink_bytes(sink, "\"", 1);
  for (text += is_quoted; text < end;) {
    const size_t plain = strcspn(text, "\"\\");
    sink_bytes(sink, text, plain);
    text += plain;
    if (text < end)
      sink_format(sink, "\\%c", *text++);
  }
  sink_bytes(sink, "\"", 1);
}

// Of the character at the start, or 0 if that is not UTF-8.
static size_t character_size(const unsigned char *text) {
  if (*text < 0xc2 || *text > 0xf4)
    return *text < 0x80;
  const size_t size = *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;
  const int least = *text == 0xe0 ? 0xa0 : *text == 0xf0 ? 0x90 : 0x80;
  const int most = *text == 0xed ? 0x9f : *text == 0xf4 ? 0x8f : 0xbf;
  for (size_t i = 1; i < size; i++)
    if (text[i] < (i == 1 ? least : 0x80) || text[i] > (i == 1 ? most : 0xbf))
      return 0;
  return size;
}

static void print_escaped(Sink *sink, const char *text) {
  for (size_t size = 0; *text; text += size ? size : 1) {
    size = character_size((const unsigned char *)text);
    if (!size)
      sink_text(sink, "\\ufffd");
    else if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
      sink_format(sink, "\\u%04x", (unsigned)*text);
    else
      sink_bytes(sink, text, size);
  }
}

// A path may hold any byte, and the quotes in a name from MPS or LP are part of it.
static void print_verbatim(Sink *sink, const char *text) {
  sink_text(sink, "\"");
  print_escaped(sink, text);
  sink_text(sink, "\"");
}

static void print_figure(Sink *sink, const char *key, const char *digits) {
  sink_format(sink, ",\"%s\":", key);
  if (digits)
    print_string(sink, digits);
  else
    sink_text(sink, "null");
}

static void print_figures(Sink *sink, const PboptSolver *solver) {
  print_figure(sink, "objective", pbopt_objective_text(solver));
  print_figure(sink, "bound", pbopt_bound_text(solver));
  if (isfinite(pbopt_gap(solver)))
    sink_format(sink, ",\"gap\":%.6g", pbopt_gap(solver));
  else
    sink_text(sink, ",\"gap\":null");
  sink_format(sink, ",\"seconds\":%.3f", resources_seconds());
}

static void print_number_value(Sink *sink, const PboptSolver *solver, int32_t variable) {
  const char *value = pbopt_variable_text(solver, variable);
  print_verbatim(sink, pbopt_variable_name(solver, variable));
  sink_text(sink, ":");
  (number_suits_json(value) ? sink_text : print_string)(sink, value);
}

static void print_truth_value(Sink *sink, const PboptSolver *solver, int32_t variable) {
  print_string(sink, pbopt_variable_name(solver, variable));
  sink_text(sink, pbopt_variable_value(solver, variable) ? ":true" : ":false");
}

static void print_assignment(Sink *sink, const PboptSolver *solver) {
  const int32_t count = pbopt_variable_count(solver);
  const bool are_numbers = has_numbers(solver);
  sink_text(sink, ",\"assignment\":{");
  for (int32_t variable = 1; variable <= count; variable++) {
    sink_bytes(sink, ",", variable > 1);
    (are_numbers ? print_number_value : print_truth_value)(sink, solver, variable);
  }
  sink_text(sink, "}");
}

static void print_statistic(Sink *sink, bool first, const char *name, const char *value) {
  sink_format(sink, "%s\"%s\":%s", first ? "" : ",", name, value);
}

static const char *status_word(PboptStatus status) {
  return status == PBOPT_OPTIMUM         ? "optimum"
         : status == PBOPT_SATISFIABLE   ? "satisfiable"
         : status == PBOPT_UNSATISFIABLE ? "unsatisfiable"
                                         : "unknown";
}

static void print_objectives(Sink *sink, const PboptSolver *solver) {
  if (!has_solution(pbopt_status(solver))) {
    sink_text(sink, ",\"objectives\":null");
    return;
  }
  sink_text(sink, ",\"objectives\":[");
  for (size_t i = 0; pbopt_objective_text_at(solver, i); i++) {
    sink_bytes(sink, ",", i > 0);
    print_string(sink, pbopt_objective_text_at(solver, i));
  }
  sink_text(sink, "]");
}

static void print_common_fields(Sink *sink, const PboptSolver *solver, const Arguments *arguments) {
  print_figures(sink, solver);
  if (arguments->has_objectives)
    print_objectives(sink, solver);
}

void json_print_solution(Sink *sink, const PboptSolver *solver, const Arguments *arguments) {
  sink_text(sink, "{\"event\":\"solution\"");
  print_common_fields(sink, solver, arguments);
  if (arguments->print_each)
    print_assignment(sink, solver);
  sink_text(sink, "}\n");
}

void json_print_bound(Sink *sink, const PboptSolver *solver, const Arguments *arguments) {
  sink_text(sink, "{\"event\":\"bound\"");
  print_common_fields(sink, solver, arguments);
  sink_text(sink, "}\n");
}

void json_print_listed(Sink *sink, const PboptSolver *solver, const Arguments *arguments,
                       uint64_t number) {
  sink_format(sink, "{\"event\":\"listed\",\"number\":%" PRIu64, number);
  print_common_fields(sink, solver, arguments);
  print_assignment(sink, solver);
  sink_text(sink, "}\n");
}

// Nothing unless the option was given.
static void print_option(Sink *sink, const char *name, const char *value) {
  if (!value)
    return;
  sink_format(sink, ",\"%s\":", name);
  print_verbatim(sink, value);
}

// The words keep OPB's quotes, so that --assume takes them back.
static void print_core(Sink *sink, const PboptSolver *solver) {
  if (pbopt_status(solver) != PBOPT_UNSATISFIABLE) {
    sink_text(sink, ",\"core\":null");
    return;
  }
  size_t count = 0;
  const int32_t *core = pbopt_core(solver, &count);
  sink_text(sink, ",\"core\":[");
  for (size_t i = 0; i < count; i++) {
    const Spelling spelling = assumptions_spell(solver, core[i]);
    sink_format(sink, "%s\"%s", i ? "," : "", spelling.sign);
    print_escaped(sink, spelling.name);
    sink_format(sink, "%s\"", spelling.value);
  }
  sink_text(sink, "]");
}

static void print_statement(Sink *sink, const PboptSolver *solver, bool first,
                            Statement statement) {
  sink_format(sink, "%s{\"line\":%" PRIu64 ",\"label\":", first ? "" : ",", statement.line);
  if (statement.label)
    (has_numbers(solver) ? print_verbatim : print_string)(sink, statement.label);
  else
    sink_text(sink, "null");
  if (statement.weight)
    print_figure(sink, "weight", statement.weight);
  sink_text(sink, "}");
}

static const char *truth_word(bool truth) { return truth ? "true" : "false"; }

static void print_explanation(Sink *sink, PboptSolver *solver, bool knows_violated) {
  const bool is_refuted = pbopt_status(solver) == PBOPT_UNSATISFIABLE;
  if (is_refuted && explanation_has_conflict(solver)) {
    sink_text(sink, ",\"conflict\":[");
    explanation_print_conflict(sink, solver, print_statement);
    sink_text(sink, "]");
  } else {
    sink_text(sink, ",\"conflict\":null");
  }
  sink_format(sink, ",\"minimal\":%s",
              is_refuted ? truth_word(pbopt_is_conflict_minimal(solver)) : "null");
  if (has_solution(pbopt_status(solver)) && knows_violated) {
    sink_text(sink, ",\"violated\":[");
    explanation_print_violated(sink, solver, print_statement);
    sink_text(sink, "]");
  } else {
    sink_text(sink, ",\"violated\":null");
  }
}

static void begin_result(Sink *sink, const PboptSolver *solver, const Arguments *arguments) {
  const PboptStatus status = pbopt_status(solver);
  sink_format(sink, "{\"event\":\"result\",\"status\":\"%s\"", status_word(status));
  print_common_fields(sink, solver, arguments);
  if (has_solution(status))
    print_assignment(sink, solver);
  else
    sink_text(sink, ",\"assignment\":null");
  if (has_numbers(solver))
    print_option(sink, "format", pbopt_format(solver) == PBOPT_FORMAT_MPS ? "mps" : "lp");
}

static void end_result(Sink *sink, const PboptSolver *solver, const Arguments *arguments,
                       const Phases *phases) {
  if (arguments->statistics) {
    sink_text(sink, ",\"statistics\":{");
    statistics_print(sink, solver, phases, print_statistic);
    sink_text(sink, "}");
  }
  sink_text(sink, "}\n");
}

void json_print_written(Sink *sink, const PboptSolver *solver, const Arguments *arguments,
                        const Phases *phases) {
  begin_result(sink, solver, arguments);
  print_option(sink, "write", arguments->write);
  end_result(sink, solver, arguments, phases);
}

void json_print_answer(Sink *sink, PboptSolver *solver, const Arguments *arguments,
                       const Phases *phases, const Findings *findings) {
  begin_result(sink, solver, arguments);
  print_option(sink, "sol", arguments->sol);
  print_option(sink, "checkpoint", arguments->checkpoint);
  if (arguments->checkpoint)
    sink_format(sink, ",\"resumed\":%s", truth_word(pbopt_has_resumed(solver)));
  print_option(sink, "target", arguments->target);
  print_option(sink, "project", arguments->project);
  if (arguments->assume)
    print_core(sink, solver);
  if (asks_for_listing(arguments))
    sink_format(sink, ",\"solutions\":%" PRIu64 ",\"complete\":%s", findings->listed,
                truth_word(findings->is_listing_complete));
  if (arguments->explain)
    print_explanation(sink, solver, findings->knows_violated);
  end_result(sink, solver, arguments, phases);
}
