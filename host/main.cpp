#include "host/base/cli/command.hpp"

int main(int argc, char** argv) {
    return luthier::run_command_line(argc, argv);
}
