// Builds the tree from yaml-cpp's events. Its own tree would hide repeated keys and further
// documents, and lets aliases form cycles.
#include "graph/patch/yaml.hpp"

#include "graph/limits.hpp"
#include "graph/patch/yaml_hints.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <array>
#include <map>
#include <sstream>
#include <utility>

namespace luthier {
namespace {

/// !!float and its kin, which say nothing that a key does not say already.
bool is_core_tag(const std::string& tag) {
    return std::ranges::any_of(
        std::array{"str", "int", "float", "bool", "seq", "map", "merge"},
        [&](const char* type) { return tag == std::string("tag:yaml.org,2002:") + type; });
}

/// Whether nothing follows `offset` but lines of --- or ..., and comments.
bool only_document_marks(std::string_view text, std::size_t offset) {
    text.remove_prefix(std::min(offset, text.size()));
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        const std::string_view content = trim(line.substr(0, line.find('#')));
        if (!content.empty() && content != "---" && content != "...")
            return false;
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return true;
}

class TreeBuilder : public YAML::EventHandler {
public:
    TreeBuilder(const Source& source, Diagnostics& diagnostics)
        : source_(source), diagnostics_(diagnostics) {}

    Yaml root;

    void OnDocumentStart(const YAML::Mark& mark) override {
        if (++documents_ > 1 && !only_document_marks(source_.text, place(mark).offset))
            diagnostics_.fatal(place(mark), "unexpected text after the end of the YAML document");
    }
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const Size before = size_;
        if (documents_ == 1)
            add(start(Yaml::Kind::Empty, mark, "?"), anchor, before);
    }

    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& text) override {
        const Size before = size_;
        Yaml scalar = start(Yaml::Kind::Scalar, mark, tag);
        scalar.text = text;
        grow(scalar.place, {0, text.size()});
        check_quote_is_closed(scalar.place);
        add(std::move(scalar), anchor, before);
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end())
            diagnostics_.fatal(place(mark), "this alias refers to a value that contains it");
        grow(place(mark), found->second.second);
        if (open_.size() + depth_of(found->second.first) > limits::yaml_depth)
            refuse_depth(place(mark));
        add(found->second.first, 0, size_);
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value style) override {
        open(Yaml::Kind::List, mark, tag, anchor, style);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value style) override {
        open(Yaml::Kind::Map, mark, tag, anchor, style);
    }
    void OnMapEnd() override { close(); }

    [[nodiscard]] Place place(const YAML::Mark& mark) const {
        return {&source_, static_cast<std::size_t>(std::max(mark.pos, 0))};
    }

    [[noreturn]] void refuse_depth(Place at) {
        diagnostics_.fatal(
            at, fmt::format("YAML is nested deeper than the limit of {}", limits::yaml_depth));
    }

    [[noreturn]] void refuse_size(Place at) {
        diagnostics_.fatal(at, fmt::format("with its aliases expanded, the file passes the limit "
                                           "of {} values or {} MiB",
                                           limits::yaml_values, limits::yaml_text >> 20U));
    }

private:
    struct Size {
        std::size_t values = 0, bytes = 0;
    };
    struct Open {
        Yaml yaml;
        YAML::anchor_t anchor;
        Size before;
        bool bracketed;
        std::optional<Yaml> key;
        std::set<std::string> keys;
    };

    static std::size_t depth_of(const Yaml& yaml) {
        std::size_t depth = 0;
        for (const Yaml& item : yaml.items)
            depth = std::max(depth, 1 + depth_of(item));
        return depth;
    }

    void grow(Place at, Size more) {
        size_ = {size_.values + more.values, size_.bytes + more.bytes};
        if (size_.values > limits::yaml_values || size_.bytes > limits::yaml_text)
            refuse_size(at);
    }

    [[nodiscard]] char byte_at(std::size_t offset) const {
        return offset < source_.text.size() ? source_.text[offset] : '\0';
    }

    void check_quote_is_closed(Place at) {
        const char quote = byte_at(at.offset);
        if (quote != '"' && quote != '\'')
            return;
        for (std::size_t i = at.offset + 1; byte_at(i) != quote; ++i) {
            if (i >= source_.text.size())
                diagnostics_.fatal(at, "this quote is never closed");
            i += quote == '"' && byte_at(i) == '\\' ? 1 : 0;
        }
    }

    Yaml start(Yaml::Kind kind, const YAML::Mark& mark, const std::string& tag) {
        Yaml yaml;
        yaml.kind = kind;
        yaml.place = place(mark);
        yaml.in_brackets = !open_.empty() && open_.back().bracketed;
        grow(yaml.place, {1, 0});
        if (tag == "!" ? byte_at(yaml.place.offset) == '!' : tag != "?" && !is_core_tag(tag))
            diagnostics_.fatal(yaml.place, "YAML reads a leading '!' as a tag; write 'not', or " +
                                               std::string(quote_hint));
        return yaml;
    }

    void open(Yaml::Kind kind, const YAML::Mark& mark, const std::string& tag,
              YAML::anchor_t anchor, YAML::EmitterStyle::value style) {
        if (open_.size() >= limits::yaml_depth)
            refuse_depth(place(mark));
        const Size before = size_;
        open_.push_back(
            {start(kind, mark, tag), anchor, before, style == YAML::EmitterStyle::Flow});
    }

    void close() {
        Open done = std::move(open_.back());
        open_.pop_back();
        merge(done);
        add(std::move(done.yaml), done.anchor, done.before);
    }

    /// '<<: *other' lends a map the other's entries, except those that it has itself. Of the
    /// lenders in '<<: [*one, *other]', the earlier wins.
    void merge(Open& map) {
        const auto entry = std::ranges::find(map.yaml.items, "<<", &Yaml::key);
        if (entry == map.yaml.items.end())
            return;
        const Place at = entry->key_place;
        std::vector<Yaml> lenders;
        if (entry->is(Yaml::Kind::List))
            lenders = std::move(entry->items);
        else
            lenders.push_back(std::move(*entry));
        map.yaml.items.erase(entry);
        for (Yaml& lender : lenders) {
            if (!lender.is(Yaml::Kind::Map)) {
                diagnostics_.error(at, "'<<' merges a map or a list of maps, as in <<: [*a, *b]");
                continue;
            }
            for (Yaml& item : lender.items)
                if (map.keys.insert(item.key).second)
                    map.yaml.items.push_back(std::move(item));
        }
    }

    void add(Yaml yaml, YAML::anchor_t anchor, Size before) {
        if (anchor != 0) {
            const Size size{size_.values - before.values, size_.bytes - before.bytes};
            // An anchor's copy is no value of the file, but anchors within anchors multiply.
            anchored_ = {anchored_.values + size.values, anchored_.bytes + size.bytes};
            if (anchored_.values > 2 * limits::yaml_values ||
                anchored_.bytes > 2 * limits::yaml_text)
                refuse_size(yaml.place);
            anchors_[anchor] = {yaml, size};
        }
        if (open_.empty())
            root = std::move(yaml);
        else if (open_.back().yaml.is(Yaml::Kind::List))
            open_.back().yaml.items.push_back(std::move(yaml));
        else if (!open_.back().key)
            open_.back().key = std::move(yaml);
        else
            add_entry(open_.back(), *std::exchange(open_.back().key, std::nullopt),
                      std::move(yaml));
    }

    void add_entry(Open& map, const Yaml& key, Yaml value) {
        if (!key.is(Yaml::Kind::Scalar))
            return diagnostics_.error(key.place, "expected a name as the key");
        if (value.is(Yaml::Kind::Empty) && key.text.find(':') != std::string::npos)
            diagnostics_.fatal(key.place, "YAML needs a space after each colon");
        value.key = key.text;
        value.key_place = key.place;
        if (value.is(Yaml::Kind::Empty)) {
            value.place = key.place; // its own mark is that of whatever follows
            if (map.bracketed && mend_split_value(map.yaml, key))
                return;
        }
        if (!map.keys.insert(key.text).second)
            return diagnostics_.error(key.place, fmt::format("repeated key '{}'", key.text));
        map.yaml.items.push_back(std::move(value));
    }

    /// In {a: min(x, y)} the comma makes "y)" a key with no colon. Reports that, and joins the
    /// pieces again so that no further errors follow from it.
    bool mend_split_value(Yaml& map, const Yaml& piece) {
        const std::size_t after =
            source_.text.find_first_not_of(' ', piece.place.offset + piece.text.size());
        if (map.items.empty() || !map.items.back().is(Yaml::Kind::Scalar) ||
            byte_at(after) == ':' || piece.text.find(':') != std::string::npos ||
            piece.place.offset == 0)
            return false;
        Yaml& first = map.items.back();
        const std::string joined =
            first.text + (byte_at(piece.place.offset - 1) == ',' ? "," : ", ") + piece.text;
        const bool in_call =
            std::ranges::count(first.text, '(') > std::ranges::count(first.text, ')');
        const std::string decimal = in_call ? "" : decimal_comma_hint(joined);
        diagnostics_.error(first.place,
                           fmt::format("inside {{ }} a comma ends the value of '{}'{}{}", first.key,
                                       decimal.empty() ? std::string("; ") + quote_hint : decimal,
                                       has_curly_quotes(joined) ? " (straight, not curly)" : ""));
        first.text = decimal.empty() ? joined : first.text;
        return true;
    }

    const Source& source_;
    Diagnostics& diagnostics_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, std::pair<Yaml, Size>> anchors_;
    Size size_, anchored_;
    int documents_ = 0;
};

/// yaml-cpp can queue a whole file's tokens before its first event, so the limits look ahead.
void check_token_count(const Source& source, TreeBuilder& builder) {
    std::size_t tokens = 0;
    std::size_t depth = 0;
    for (std::size_t i = 0; i < source.text.size(); ++i) {
        const char c = source.text[i];
        const bool opens = c == '[' || c == '{';
        depth += opens ? 1 : 0;
        depth -= (c == ']' || c == '}') && depth > 0 ? 1 : 0;
        tokens += opens || c == ',' || c == ':' ? 1 : 0;
        if (depth > 16 * limits::yaml_depth) // generous, as comments may hold stray brackets
            builder.refuse_depth({&source, i});
        if (tokens > limits::yaml_values)
            builder.refuse_size({&source, i});
    }
}

} // namespace

Yaml parse_yaml(const Source& source, Diagnostics& diagnostics) {
    TreeBuilder builder(source, diagnostics);
    builder.root.place = {&source, 0};
    check_token_count(source, builder);
    if (const auto tab = indenting_tab(source.text))
        diagnostics.fatal({&source, *tab}, "YAML cannot be indented with a tab; use spaces");
    try {
        std::istringstream stream(source.text);
        YAML::Parser parser(stream);
        if (parser.HandleNextDocument(builder))
            parser.HandleNextDocument(builder);
    } catch (const YAML::Exception& error) {
        const Place at = builder.place(error.mark);
        if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR)
            diagnostics.fatal({&source, source.text.rfind('"')}, "this quote is never closed");
        diagnostics.fatal(at, "not valid YAML: " + error.msg + syntax_hint(source.text, at.offset));
    }
    return std::move(builder.root);
}

} // namespace luthier
