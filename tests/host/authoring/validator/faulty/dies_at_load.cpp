// A plugin that crashes before it has described itself.
#include <luthier/plugin.h>

#include <cstdlib>

extern "C" const luthier_plugin* luthier_entry() {
    std::abort();
}
