#pragma once

#include <stdexcept>

namespace luthier {

/// Bad input or a failed job. The message is for the user and names the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An error whose message begins with its place: "file:line:column: cause".
class PlacedError : public Error {
public:
    using Error::Error;
};

} // namespace luthier
