// The function walks through the frames in tiles that fit the first cache. In its text, for the
// signal numbered 3 in group 0,
//
//     t3_0   is its tile: a local array, or a place in one of the engine's buffers
//     x3_0   is its present frame, inside a frame loop
//     c2_0   is a steady input, and n1_0 a node
//
// A line with `$` in it is written once for each group, with the group's number in that place.
#include "graph/fuse/function_writer.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

template <class T>
std::ptrdiff_t index_in(const std::vector<T>& items, const T& item) {
    return std::ranges::find(items, item) - items.begin();
}

/// In frames. The tiles lie on the audio thread's stack, so a long loop gets short ones.
int tile_for(const Program& program, const Segment& segment, int lanes) {
    int steps = 0;
    for (std::size_t i = segment.first; i < segment.end; ++i)
        for_each_step({program.steps[i]},
                      [&](const Step& step) { steps += step.writes.empty() ? 0 : 1; });
    return lanes == 1 ? max_frames : steps > 64 ? 8 : 32;
}

class FunctionWriter {
public:
    FunctionWriter(const Plan& plan, const Segment& segment, const NodeForms& forms, int groups)
        : plan_(plan), graph_(*plan.graph), program_(plan.programs[segment.domain]),
          segment_(segment), forms_(forms), groups_(groups),
          lanes_(plan.units[graph_.domains[segment.domain].owner].lanes),
          tile_(tile_for(program_, segment, lanes_)),
          unchecked_(segment.checked.begin(), segment.checked.end()) {}

    std::string write() {
        const Stage whole = arrange_stages(plan_, segment_, forms_.fusing);
        declare_ports();
        line("for (int at = offset, count = 0; at < offset + frames; at += count) {{");
        line("count = min({}, offset + frames - at);", tile_);
        for (const Step* cut : whole.steps)
            line("count = min(count, whole_vectors({}.lookahead()));", node(*cut));
        declare_tiles();
        for (const Stage& stage : whole.body)
            write_stage(stage, {"0", "count", 0});
        check_tile();
        for (std::size_t i = 0; i < segment_.outputs.size(); ++i)
            if (!is_written_in_place(segment_.outputs[i]))
                line("copy({}, count, out{}_$ + at);", tile(segment_.outputs[i]), i);
        line("}}");
        return std::move(text_);
    }

private:
    /// The frames of the tile that a stage works on.
    struct Span {
        std::string first, count;
        int depth;
    };

    template <class... Arguments>
    void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
        const std::string pattern = fmt::format(format, std::forward<Arguments>(arguments)...);
        const int copies = pattern.find('$') != std::string::npos ? groups_ : 1;
        for (int group = 0; group < copies; ++group) {
            const std::size_t start = text_.size();
            text_ += pattern + "\n";
            std::replace(text_.begin() + static_cast<std::ptrdiff_t>(start), text_.end(), '$',
                         static_cast<char>('0' + group));
        }
    }

    /// Signals are numbered as they appear, so that segments of one shape have one text.
    int number(ValueId id) {
        return numbers_.try_emplace(id, static_cast<int>(numbers_.size())).first->second;
    }
    std::string tile(ValueId id) { return fmt::format("t{}_$", number(id)); }
    std::string frame(ValueId id) { return fmt::format("x{}_$", number(id)); }
    [[nodiscard]] std::string steady(const Operand& operand) const {
        return fmt::format("c{}_$", index_in(segment_.inputs, operand));
    }
    [[nodiscard]] std::string node(const Step& step) const {
        return fmt::format("n{}_$", index_in(segment_.nodes, step.subject));
    }

    /// An output goes straight to its buffer, unless that still holds an input or another output.
    [[nodiscard]] bool is_written_in_place(ValueId id) const {
        const auto shares_buffer = [&](const Operand& input) {
            return !input.steady && program_.buffers.at(input.value) == program_.buffers.at(id);
        };
        return std::ranges::count(segment_.outputs, id) > 0 && !program_.shifted.contains(id) &&
               std::ranges::none_of(segment_.inputs, shares_buffer);
    }

    void declare_ports() {
        line("using Sample = {};", lanes_ == 1 ? "float" : "Vector");
        line("const FusedPorts& p$ = *groups[$];");
        for (std::size_t i = 0; i < segment_.nodes.size(); ++i) {
            const int n = segment_.nodes[i];
            if (forms_.fusing.at(n) == LUTHIER_FUSE_NEVER)
                line("Called n{0}_$(p$.nodes[{0}], p$.kernels[{0}]);", i);
            else
                line("{1} n{0}_$(p$.nodes[{0}]);", i, forms_.classes.at(n));
        }
        for (std::size_t i = 0; i < segment_.inputs.size(); ++i) {
            line("const auto* in{0}_$ = reinterpret_cast<const Sample*>(p$.inputs[{0}].samples);",
                 i);
            if (segment_.inputs[i].steady)
                line("const Sample c{0}_$ = *in{0}_$;", i);
        }
        for (std::size_t i = 0; i < segment_.outputs.size(); ++i)
            line("auto* out{0}_$ = reinterpret_cast<Sample*>(p$.outputs[{0}]);", i);
        for (std::size_t i = 0; i < segment_.ramps.size(); ++i)
            line("const bool rests{0}_$ = has_arrived<Sample>(*p$.ramps[{0}]);", i);
        for (std::size_t i = segment_.first; i < segment_.end; ++i)
            for_each_step({program_.steps[i]}, [&](const Step& step) {
                for (const ValueId id : step.writes)
                    if (!is_written_in_place(id))
                        line("alignas(64) Sample {}[{}];", tile(id), tile_);
            });
        for (std::size_t i = 0; i < segment_.ramps.size(); ++i)
            if (const ValueId id = segment_.ramps[i]->subject; !is_written_in_place(id))
                line("if (rests{0}_$) play_ramp<Sample>(*p$.ramps[{0}], floats({1}), min(frames, "
                     "{2}));",
                     i, tile(id), tile_);
    }

    void declare_tiles() {
        for (std::size_t i = 0; i < segment_.inputs.size(); ++i)
            if (!segment_.inputs[i].steady)
                line("const Sample* {} = in{}_$ + at;", tile(segment_.inputs[i].value), i);
        for (std::size_t i = 0; i < segment_.outputs.size(); ++i)
            if (is_written_in_place(segment_.outputs[i]))
                line("Sample* {} = out{}_$ + at;", tile(segment_.outputs[i]), i);
        line("Sample squares_${{}};");
    }

    void write_stage(const Stage& stage, const Span& span) {
        if (stage.kind == Stage::Kind::Run)
            write_run(*stage.steps.front(), span);
        else if (stage.kind == Stage::Kind::Loop)
            write_loop(stage, span);
        else if (stage.kind == Stage::Kind::Frames)
            write_frames(stage, span);
        else
            write_vectors(stage, span);
    }

    void write_loop(const Stage& loop, const Span& outer) {
        const Span span{fmt::format("first{}", outer.depth), fmt::format("count{}", outer.depth),
                        outer.depth + 1};
        line("for (int {0} = {2}, {1} = 0; {0} < {2} + {3}; {0} += {1}) {{", span.first, span.count,
             outer.first, outer.count);
        line("{} = {} + {} - {};", span.count, outer.first, outer.count, span.first);
        for (const Step* cut : loop.steps)
            line("{0} = min({0}, {1}.lookahead());", span.count, node(*cut));
        for (const Stage& stage : loop.body)
            write_stage(stage, span);
        line("}}");
    }

    void write_run(const Step& step, const Span& span) {
        const auto place = [&](ValueId id) { return fmt::format("{} + {}", tile(id), span.first); };
        if (step.kind != Step::Kind::Ramp)
            return call_node(step, span.count, place, false);
        line("if ({1}!rests{0}_$) play_ramp<Sample>(*p$.ramps[{0}], floats({2}), {3});",
             index_in(segment_.ramps, &step), is_written_in_place(step.subject) ? "true || " : "",
             place(step.subject), span.count);
    }

    /// `place` gives the address of a signal's first frame.
    template <class Place>
    void call_node(const Step& step, const std::string& count, Place place, bool in_registers) {
        std::string inputs;
        for (const Operand& operand : operands_of(plan_, program_, step))
            if (operand.value == none)
                inputs += "{}, ";
            else if (!operand.steady)
                inputs += fmt::format("moving({}), ", place(operand.value));
            else if (in_registers && forms_.fusing.at(step.subject) != LUTHIER_FUSE_NEVER)
                inputs += fmt::format("steady(&{}), ", steady(operand));
            else
                inputs += fmt::format("steady(in{}_$), ", index_in(segment_.inputs, operand));
        std::string outputs;
        for (const ValueId id : graph_.nodes[step.subject].outputs)
            outputs += graph_.values[id].pace == Pace::Signal
                           ? fmt::format("floats({}), ", place(id))
                           : "nullptr, ";
        line("{{ const luthier_input in[] = {{{}{{}}}}; float* const out[] = {{{}}}; "
             "{}.{}(in, out, {}); }}",
             inputs, outputs, node(step),
             step.kind == Step::Kind::Process   ? "process"
             : step.kind == Step::Kind::Produce ? "produce"
                                                : "consume",
             count);
    }

    void write_operation(const Step& step, const char* type) {
        std::vector<std::string> arguments;
        for (const Operand& operand : operands_of(plan_, program_, step))
            arguments.push_back(!operand.steady ? frame(operand.value)
                                : lanes_ == 1 ? fmt::format("splat<{}>({})", type, steady(operand))
                                              : steady(operand));
        arguments.resize(3, std::string(arguments.front()));
        if (plan_.table_of(step) != nullptr)
            arguments.push_back(fmt::format("p$.tables[{}]", index_in(segment_.tables, &step)));
        line("{} = compute<Op({}), {}>({});", frame(step.subject), static_cast<int>(step.op), type,
             join(arguments, ", "));
    }

    struct Traffic {
        std::vector<ValueId> loaded, made;
    };

    [[nodiscard]] Traffic traffic_of(const Stage& stage) const {
        Traffic traffic;
        for (const Step* step : stage.steps)
            traffic.made.insert(traffic.made.end(), step->writes.begin(), step->writes.end());
        for (const Step* step : stage.steps)
            for (const Operand& operand : operands_of(plan_, program_, *step))
                if (operand.value != none && !operand.steady &&
                    std::ranges::count(traffic.made, operand.value) == 0 &&
                    std::ranges::count(traffic.loaded, operand.value) == 0)
                    traffic.loaded.push_back(operand.value);
        return traffic;
    }

    // Every frame is stored in its tile; the compiler drops the tiles that nothing reads.
    void write_frames(const Stage& stage, const Span& span) {
        const Traffic traffic = traffic_of(stage);
        std::vector<ValueId> checked;
        for (const auto* values : {&traffic.loaded, &traffic.made})
            for (const ValueId id : *values)
                if (lanes_ > 1 && unchecked_.erase(id) > 0)
                    checked.push_back(id);
        line("for (int i = {0}; i < {0} + {1}; ++i) {{", span.first, span.count);
        for (const ValueId id : traffic.loaded)
            line("const Sample {} = {}[i];", frame(id), tile(id));
        for (const ValueId id : traffic.made)
            line("Sample {}{{}};", frame(id));
        for (const Step* step : stage.steps)
            if (step->kind == Step::Kind::Operation)
                write_operation(*step, "Sample");
            else
                call_node(
                    *step, "1", [&](ValueId id) { return "&" + frame(id); }, true);
        for (const ValueId id : traffic.made)
            line("{}[i] = {};", tile(id), frame(id));
        // A frame's squares are added up first, so that the next frame waits for only one sum.
        std::string squares;
        for (const ValueId id : checked)
            squares = squares.empty() ? fmt::format("{0} * {0}", frame(id))
                                      : fmt::format("mul_add({0}, {0}, {1})", frame(id), squares);
        if (checked.size() == 1)
            line("squares_$ = mul_add({0}, {0}, squares_$);", frame(checked.front()));
        else if (!checked.empty())
            line("squares_$ += {};", squares);
        line("}}");
    }

    void write_vectors(const Stage& stage, const Span& span) {
        const Traffic traffic = traffic_of(stage);
        line("along_time({}, [&]<class T>(int i, T) {{", span.count);
        for (const ValueId id : traffic.loaded)
            line("const T {} = load<T>({} + {} + i);", frame(id), tile(id), span.first);
        for (const ValueId id : traffic.made)
            line("T {};", frame(id));
        for (const Step* step : stage.steps)
            write_operation(*step, "T");
        for (const ValueId id : traffic.made)
            line("store({} + {} + i, {});", tile(id), span.first, frame(id));
        line("}});");
    }

    /// The engine finds a fault's frame and culprit, in the order in which it would have itself.
    void check_tile() {
        std::string checks;
        for (std::size_t i = 0; i < segment_.checked.size(); ++i) {
            const ValueId id = segment_.checked[i];
            if (unchecked_.contains(id))
                line("add_squares(squares_$, {}, count);", tile(id));
            checks += fmt::format("p$.check(p$.checker, {}, floats({}), at, count); ", i, tile(id));
        }
        if (!checks.empty())
            line("if (may_hold_fault(squares_$, *p$.active)) [[unlikely]] {{ {}}}", checks);
    }

    const Plan& plan_;
    const Graph& graph_;
    const Program& program_;
    const Segment& segment_;
    const NodeForms& forms_;
    int groups_, lanes_, tile_;
    std::set<ValueId> unchecked_;
    std::map<ValueId, int> numbers_;
    std::string text_;
};

} // namespace

std::string write_function(const Plan& plan, const Segment& segment, const NodeForms& forms,
                           int groups) {
    return FunctionWriter(plan, segment, forms, groups).write();
}

} // namespace luthier
