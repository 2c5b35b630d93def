#pragma once

#include "base/input_limits.hpp"
#include "base/result.hpp"
#include "strokes/stroke.hpp"

#include <filesystem>
#include <map>
#include <string>
#include <variant>

namespace trihedra {

/// A list of points is kept as one list of numbers.
using Argument = std::variant<bool, double, std::string, std::vector<double>, std::vector<std::string>>;
using Arguments = std::map<std::string, Argument, std::less<>>;

/// A "do" step. Which actions there are, and what they take, is the editor's knowledge.
struct ActionCall {
    std::string id;
    Arguments arguments;
    Viewpoint viewpoint;
};

struct RecordedStep {
    std::string author; ///< empty unless the step names one
    std::variant<Stroke, ActionCall> input;
    std::string place; ///< for messages: "part.json: step 4"
};

/// What was drawn and done, in order. Each step carries the viewpoint that held for its author at the time.
struct Recording {
    std::vector<RecordedStep> steps;
};

Result<Recording> read_recording(const std::filesystem::path& path);
Result<Recording> parse_recording(std::string_view bytes, const std::string& source);
std::string to_json(const Recording& recording);

/// One step's line of a sketch file, and the file that such lines make.
std::string to_json(const RecordedStep& step);
std::string recording_of_lines(const std::vector<std::string>& lines);
/// As `to_json`, for a file in which an earlier step may have given a span that this one must not inherit.
std::string next_line(const RecordedStep& step, bool& has_span);

/// The stroke exactly as a sketch file gives it back. The least rounding can tip a reading, so the editor reads this.
Stroke as_recorded(Stroke stroke);

} // namespace trihedra
