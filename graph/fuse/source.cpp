#include "graph/fuse/source.hpp"

#include "graph/fuse/function_writer.hpp"
#include "graph/system/system.hpp"
#include "graph/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <span>

extern "C" const char luthier_prelude_text[];

namespace luthier {
namespace {

// These keep the compiler's time to seconds.
constexpr std::size_t most_function_bytes = 200'000;
constexpr int most_run_nodes_inlined = 12;
constexpr std::uint64_t most_constant_bytes = 1024;

/// Such settings would differ from run to run, and never be found in the cache.
bool holds_address(const void* bytes, std::size_t size) {
    for (std::uintptr_t at = 0, word = 0; at + sizeof word <= size; at += sizeof word) {
        std::memcpy(&word, static_cast<const char*>(bytes) + at, sizeof word);
        if (is_address(word))
            return true;
    }
    return false;
}

class SourceWriter {
public:
    SourceWriter(const Plan& plan, bool any_rate) : plan_(plan), any_rate_(any_rate) {}

    std::string write(const std::vector<Segment>& segments) {
        std::string table;
        for (const Segment& segment : segments) {
            table += "{{";
            if (functions_.size() < most_function_bytes) {
                const NodeForms forms = forms_of(segment);
                for (int groups = 1; groups <= (segment.team ? largest_team : 1); groups *= 2)
                    table += function(write_function(plan_, segment, forms, groups)) + ", ";
            }
            table += "}},\n";
        }
        const std::string prelude = without_system_headers(luthier_prelude_text);
        std::string text = "#define LUTHIER_FUSING\n";
        for (const std::string& header : system_headers_)
            text += fmt::format("#if __has_include({0})\n#include {0}\n#endif\n", header);
        return text + prelude + types_ + "namespace fused {\n" + classes_ + functions_ + "}\n" +
               fmt::format("using namespace fused;\nextern \"C\" LUTHIER_EXPORT const FusedCode "
                           "{}[] = {{\n{}}};\n",
                           fused_symbol, table);
    }

private:
    /// System headers cannot stand in a namespace, so they move to the top. The text's macros end
    /// with it.
    std::string without_system_headers(std::string_view text) {
        std::string kept;
        std::string macros;
        for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
            end = std::min(text.find('\n', start), text.size());
            const std::string_view line = trim(text.substr(start, end - start));
            const std::string_view directive = line.starts_with('#') ? trim(line.substr(1)) : "";
            if (directive.starts_with("include") && directive.find('>') != std::string_view::npos) {
                system_headers_.emplace(trim(directive.substr(7, directive.find('>') - 6)));
                continue;
            }
            if (const std::string_view name =
                    trim(directive.substr(std::min<std::size_t>(6, directive.size())));
                directive.starts_with("define") && !name.starts_with("LUTHIER_"))
                macros += fmt::format("#undef {}\n", name.substr(0, name.find_first_of(" \t(")));
            kept.append(text.substr(start, end - start)) += '\n';
        }
        return kept + macros + "#undef LUTHIER_NODE\n#undef LUTHIER_ONE_LANE_NODE\n";
    }

    /// Each type brings the SDK that it was built with, in a namespace of its own.
    std::string type_namespace(const NodeType& type) {
        const auto [known, added] =
            namespaces_.try_emplace(&type, fmt::format("type{}", namespaces_.size()));
        if (added)
            types_ += fmt::format("namespace {} {{\n{}}}\n", known->second,
                                  without_system_headers(type.source.text));
        return known->second;
    }

    std::string constants_class(const NodeType& type, int n, int lanes) {
        const void* bytes = nullptr;
        const std::uint64_t size =
            type.source.constants(lanes, plan_.nodes[n].shared.get(), &bytes);
        if (size == 0 || size > most_constant_bytes || holds_address(bytes, size))
            return "void";
        const std::string list = fmt::format(
            "{}", fmt::join(std::span(static_cast<const unsigned char*>(bytes), size), ","));
        const auto [known, added] =
            constants_.try_emplace(list, fmt::format("Constants{}", constants_.size()));
        if (added)
            classes_ += fmt::format(
                "struct {} {{ alignas(64) static constexpr unsigned char bytes[] = {{{}}}; }};\n",
                known->second, list);
        return known->second;
    }

    NodeForms forms_of(const Segment& segment) {
        const int lanes = plan_.units[plan_.graph->domains[segment.domain].owner].lanes;
        NodeForms forms;
        for (const int n : segment.nodes) {
            const NodeType& type = *plan_.graph->nodes[n].type;
            std::uint32_t& fusing = forms.fusing[n] = type.source.fusing;
            if (fusing == LUTHIER_FUSE_BY_RUN && ++run_nodes_ > most_run_nodes_inlined)
                fusing = LUTHIER_FUSE_NEVER;
            if (fusing == LUTHIER_FUSE_BY_RUN && any_rate_)
                fusing = LUTHIER_FUSE_NEVER;
            if (fusing == LUTHIER_FUSE_NEVER)
                continue;
            const std::string name = type_namespace(type);
            forms.classes[n] =
                fmt::format("{}::Fused<{}, {}>", name, lanes, constants_class(type, n, lanes));
        }
        return forms;
    }

    std::string function(const std::string& body) {
        const auto [known, added] =
            bodies_.try_emplace(body, fmt::format("segment{}", bodies_.size()));
        if (added)
            functions_ += fmt::format("[[gnu::flatten]] static void {}(const FusedPorts* const* "
                                      "groups, int offset, int frames) {{\n{}}}\n",
                                      known->second, body);
        return known->second;
    }

    const Plan& plan_;
    bool any_rate_;
    int run_nodes_ = 0;
    std::set<std::string> system_headers_;
    std::map<const NodeType*, std::string> namespaces_;
    std::map<std::string, std::string> constants_, bodies_; ///< from text to name
    std::string types_, classes_, functions_;
};

} // namespace

std::string write_source(const Plan& plan, const std::vector<Segment>& segments, bool any_rate) {
    return SourceWriter(plan, any_rate).write(segments);
}

} // namespace luthier
