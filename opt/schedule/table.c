#include "opt/schedule/table.h"

#include "opt/engines/components/components.h"
#include "opt/engines/core_guided/core_guided.h"
#include "opt/engines/greedy/greedy.h"
#include "opt/engines/jumps/jumps.h"
#include "opt/engines/lazy/lazy.h"
#include "opt/engines/linear/linear.h"
#include "opt/engines/lns/lns.h"
#include "opt/engines/local/local_search.h"
#include "opt/engines/lp/first_order.h"
#include "opt/engines/lp/lp.h"
#include "opt/engines/lp/primal/pump.h"
#include "opt/engines/mutation/mutation.h"
#include "opt/engines/presolve/presolve.h"
#include "opt/engines/symmetry/symmetry.h"
#include "opt/engines/vivification/vivification.h"

#define ENGINE_ROW(name, role, ...) {&name##_engine, role},
const EngineRow engine_table[ENGINE_COUNT] = {ENGINE_TABLE(ENGINE_ROW)};
