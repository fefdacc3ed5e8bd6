#include "src/strategy/adapt.h"

#include "src/core/state.h"

void adapt_to_focus(Core *core) {
  const Strategy chosen = core->settings.strategy;
  const bool was_clausal = core->clauses_only;
  core->strategy = (Strategy){chosen.analysis ? chosen.analysis : ANALYSIS_PARTIAL,
                              chosen.bump ? chosen.bump : BUMP_FALSIFIED,
                              chosen.bump_count ? chosen.bump_count : BUMP_ONCE, chosen.reduce,
                              chosen.restart ? chosen.restart : RESTART_LUBY};
  core->clauses_only =
      chosen.analysis ? chosen.analysis == ANALYSIS_RESOLUTION : core->focus.clauses_only;
  core->bumper.at_meetings = chosen.bump || chosen.bump_count;
  core->statistics.switches += core->searched && was_clausal != core->clauses_only;
}
