// Goes through a proof rule by rule, and cleans up however that ends.
#include "check/rules.h"

#include "src/io/message.h"

#include <stdio.h>

typedef struct {
  const char *keyword;
  Id (*check)(Checker *checker);
  bool is_top_level; // it would not be sound under the assumption of a subproof
} Rule;

// The frequent ones come first.
static const Rule rules[] = {
    {"pol", rule_pol, false},       {"rup", rule_rup, false},
    {"del", rule_del, false},       {"red", rule_red, true},
    {"ia", rule_ia, false},         {"e", rule_e, false},
    {"i", rule_i, false},           {"pbc", rule_pbc, false},
    {"deld", rule_deld, false},     {"delc", rule_delc, false},
    {"core", rule_core, true},      {"setlvl", rule_setlvl, false},
    {"wiplvl", rule_wiplvl, false}, {"soli", rule_soli, true},
    {"sol", rule_sol, true},        {"f", rule_f, true},
};

static const char *const unsupported_rules[] = {
    "a",          "def_order", "dom",           "ea",
    "end_time",   "eobj",      "eord_def",      "eord_loaded",
    "epreserved", "fail",      "is_deleted",    "load_order",
    "obji",       "obju",      "preserved_add", "preserved_rm",
    "scope",      "solx",      "start_time",    "strengthening_to_core"};

static const Rule *parse_keyword(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
    if (*lexer->text == *rules[i].keyword && lexer_accept(lexer, rules[i].keyword))
      return &rules[i];
  for (size_t i = 0; i < sizeof unsupported_rules / sizeof *unsupported_rules; i++)
    if (lexer_is(lexer, unsupported_rules[i]) && lexer->text + lexer->length != lexer->end)
      REFUSE(checker, "the rule '%s' is not supported", unsupported_rules[i]);
  lexer_reject(lexer, checker->depth ? "expected a rule or 'qed'" : "expected a rule or 'output'");
}

void check_rule(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  lexer->rule_line = lexer->line;
  const bool has_label = *lexer->text == '@';
  uint32_t label = 0;
  if (has_label) {
    label = checker_label(checker, lexer->text + 1, lexer->length - 1);
    lexer_next(lexer);
  }
  const Rule *rule = parse_keyword(checker);
  if (rule->is_top_level && checker->depth)
    REJECT(checker, "a subproof may not use '%s'", rule->keyword);
  const size_t held = checker->held.size;
  const Id id = rule->check(checker);
  checker_let_go(checker, held);
  if (has_label && !id)
    REJECT(checker, "'%s' yields no constraint to label", rule->keyword);
  if (has_label)
    checker->labelled.data[label] = id;
  lexer_expect(lexer, ";");
}

static void check_header(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  if (!lexer_accept(lexer, "pseudo-Boolean") || !lexer_accept(lexer, "proof") ||
      !lexer_accept(lexer, "version"))
    lexer_reject(lexer, "expected 'pseudo-Boolean proof version 3.0'");
  lexer->rule_line = lexer->line;
  if (lexer->length > 2 && lexer->text[1] == '.' && !lexer_is(lexer, "3.0"))
    REFUSE(checker, "version %s of the format is not supported, only 3.0",
           excerpt_of(lexer->text, lexer->length).text);
  lexer_expect(lexer, "3.0");
}

static void check_guarded(void *state) {
  Checker *checker = state;
  if (setjmp(checker->lexer.escape))
    return;
  load_input(checker);
  lexer_open(&checker->lexer);
  check_header(checker);
  while (!lexer_is(&checker->lexer, "output"))
    check_rule(checker);
  check_ending(checker);
  checker->lexer.outcome->verdict = PROOF_ACCEPTED;
}

ProofOutcome proof_check(const Model *model, Format format, const char *path,
                         const ProofExtras *extras) {
  ProofOutcome outcome = {.verdict = PROOF_UNCHECKED};
  Checker checker = {.lexer = {.path = path, .outcome = &outcome},
                     .variables = {.model = model, .is_dimacs = is_dimacs(format)},
                     .format = format,
                     .propagator.database = &checker.database};
  if (extras)
    checker.lexer.extras = *extras;
  if (!memory_guarded(check_guarded, &checker))
    (void)snprintf(outcome.message, sizeof outcome.message, "%s: out of memory", shown_path(path));
  checker_release(&checker);
  if (outcome.verdict != PROOF_ACCEPTED)
    proof_outcome_release(&outcome);
  return outcome;
}

void proof_outcome_release(ProofOutcome *outcome) {
  integer_release(&outcome->conclusion.bound);
  integer_release(&outcome->conclusion.reached);
  outcome->conclusion = (Conclusion){0};
}
