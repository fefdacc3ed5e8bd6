// Goes through a proof rule by rule, and cleans up however that ends.
#include "check/rules.h"

#include "src/io/message.h"

#include <stdio.h>

// Where a rule may stand. Those of the top level would not be sound under the assumption of a
// subproof.
typedef enum { ANYWHERE, TOP_LEVEL_IF_STRICT, TOP_LEVEL } Scope;

typedef struct {
  const char *keyword;
  Id (*check)(Checker *checker);
  Scope scope;
} Rule;

// The frequent ones come first.
static const Rule rules[] = {
    {"pol", rule_pol, ANYWHERE},
    {"rup", rule_rup, ANYWHERE},
    {"del", rule_del, TOP_LEVEL_IF_STRICT},
    {"red", rule_red, TOP_LEVEL},
    {"ia", rule_ia, ANYWHERE},
    {"e", rule_e, ANYWHERE},
    {"i", rule_i, ANYWHERE},
    {"pbc", rule_pbc, ANYWHERE},
    {"deld", rule_deld, TOP_LEVEL_IF_STRICT},
    {"delc", rule_delc, TOP_LEVEL_IF_STRICT},
    {"core", rule_core, TOP_LEVEL},
    {"setlvl", rule_setlvl, TOP_LEVEL_IF_STRICT},
    {"wiplvl", rule_wiplvl, TOP_LEVEL_IF_STRICT},
    {"obji", rule_obji, TOP_LEVEL},
    {"soli", rule_soli, TOP_LEVEL},
    {"sol", rule_sol, TOP_LEVEL},
    {"dom", rule_dom, TOP_LEVEL},
    {"def_order", rule_def_order, TOP_LEVEL},
    {"load_order", rule_load_order, TOP_LEVEL},
    {"f", rule_f, TOP_LEVEL},
};

static const char *const unsupported_rules[] = {
    "a",          "ea",          "end_time",      "eobj",
    "eord_def",   "eord_loaded", "epreserved",    "fail",
    "is_deleted", "obju",        "preserved_add", "preserved_rm",
    "scope",      "solx",        "start_time",    "strengthening_to_core"};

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
  if (checker->depth && rule->scope >= (checker->is_strict ? TOP_LEVEL_IF_STRICT : TOP_LEVEL))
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
  linearise_input(checker);
  lexer_open(&checker->lexer);
  check_header(checker);
  check_opening(checker);
  while (!lexer_is(&checker->lexer, "output"))
    check_rule(checker);
  check_ending(checker);
  checker->lexer.outcome->verdict = PROOF_ACCEPTED;
}

ProofOutcome proof_check(const Model *model, Format format, const char *path,
                         const ProofExtras *extras) {
  ProofOutcome outcome = {.verdict = PROOF_UNCHECKED};
  const bool is_strict = extras && extras->is_strict;
  Checker checker = {.lexer = {.path = path, .outcome = &outcome},
                     .variables = {.model = model, .format = format, .is_strict = is_strict},
                     .is_strict = is_strict,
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
