// Runs a job in a process of its own, so that a plugin's crash or hang becomes a message.
#pragma once

#include <functional>
#include <string>

namespace luthier {

struct JobResult {
    bool failed = false;
    std::string text; ///< what the job returned; or why it threw, crashed or was stopped
};

/// The job is stopped once it has gone `patience` seconds without calling report_call(). The caller
/// must have no other threads.
JobResult run_isolated(const std::function<std::string()>& job, double patience);

/// For a job: the function that it now calls, or null when that has returned. Never allocates.
void report_call(const char* function) noexcept;
/// For a job: a line to add to the message if it fails from now on.
void report_situation(const std::string& situation);

} // namespace luthier
