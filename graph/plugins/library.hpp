// The node types and patches that are installed.
#pragma once

#include "graph/plugins/node_type.hpp"
#include "graph/plugins/simd.hpp"

#include <map>
#include <optional>

namespace luthier {

/// The folders of an installation or build tree, then those on LUTHIER_PATH.
std::vector<std::filesystem::path> search_folders(const std::filesystem::path& prefix);
/// The same for the installation that the running program belongs to.
std::vector<std::filesystem::path> search_folders();

class Library {
public:
    /// Loads the plugins in each folder, choosing among NAME.so, NAME.avx2.so and NAME.avx512.so.
    explicit Library(std::vector<std::filesystem::path> folders = search_folders(),
                     Simd simd = best_simd());

    [[nodiscard]] Simd simd() const { return simd_; }
    [[nodiscard]] const std::map<std::string, std::shared_ptr<const NodeType>>& types() const {
        return types_;
    }
    /// A node type as the patch file `user` sees it, or null. An installed patch keeps a stock node
    /// that has yielded to a user's plugin.
    [[nodiscard]] std::shared_ptr<const NodeType> type(const std::string& name,
                                                       const std::filesystem::path& user) const;
    /// Why each skipped plugin was skipped.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    /// The file or folder of this relative name in the folders, as the patch file `user` sees it.
    [[nodiscard]] std::optional<std::filesystem::path>
    find(const std::string& name, const std::filesystem::path& user = {}) const;
    /// Every installed patch, by a name such as "studies/fixed_spacing".
    [[nodiscard]] std::map<std::string, std::filesystem::path> patches() const;
    /// A patch by path or by installed name. Throws Error, with the nearest name.
    [[nodiscard]] std::filesystem::path find_patch(const std::string& name) const;
    /// Whether the installed `file`, known as `name`, gives way to a user's of that name.
    [[nodiscard]] bool yields(const std::filesystem::path& file, const std::string& name) const;

private:
    void load_folder(const std::filesystem::path& folder);
    [[nodiscard]] bool is_stock(const std::filesystem::path& file) const;

    std::vector<std::filesystem::path> folders_;
    std::vector<std::filesystem::path> stock_folders_; ///< those of the installation, resolved
    Simd simd_;
    std::map<std::string, std::shared_ptr<const NodeType>> types_, yielded_;
    std::vector<std::string> warnings_;
};

} // namespace luthier
