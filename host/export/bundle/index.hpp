// A bundle is a folder with all that a plugin needs to play one patch. Its index says what is
// where.
#pragma once

#include "host/export/bundle/ports.hpp"

namespace luthier::bundle {

constexpr const char* index_name = "luthier.index";

/// Paths are relative to the bundle. Each copied file has a folder of its own.
struct Index {
    struct Use {
        std::string from, name, path; ///< the patch file `from` means `path` by `name`
    };
    /// One clip of a sound file or folder, decoded. A clip's first entry has its own rate.
    struct Sound {
        std::string source, clip;
        double rate = 0;
        std::string path; ///< of the samples, as the machine's floats
    };
    /// One channel of a sound file, decoded at its own rate. A file's channels are in order.
    struct Channel {
        std::string source;
        double rate = 0;
        std::string path;
    };
    using Values = std::vector<std::pair<std::string, std::string>>;

    std::string uri, patch;
    int minor_version = 0, micro_version = 0;
    Ports ports;   ///< in the host's order; the first release listed none
    Values values; ///< of parameters, as for --set
    Values files;  ///< the same for parameters that name files
    std::vector<Use> uses;
    std::vector<Sound> sounds;
    std::vector<Channel> channels;
};

std::string format_index(const Index& index);
/// Throws Error.
Index read_index(const std::filesystem::path& bundle);

/// Sixteen hexadecimal digits that change with the URI, the ports and the minor version.
std::string port_stamp(const Index& index);

/// Everything but unreserved characters as %XX, as in a URI.
std::string percent_encoded(std::string_view text);

} // namespace luthier::bundle
