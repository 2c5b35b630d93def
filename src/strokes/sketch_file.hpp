#pragma once

#include "part/result.hpp"
#include "strokes/stroke.hpp"

#include <filesystem>
#include <map>
#include <string>
#include <variant>

namespace trihedra {

/// A list of points is kept as one list of numbers.
using Argument = std::variant<bool, double, std::string, std::vector<double>>;
using Arguments = std::map<std::string, Argument, std::less<>>;

/// A "do" step. Which actions there are, and what they take, is the editor's knowledge.
struct ActionCall {
    std::string id;
    Arguments arguments;
    Viewpoint viewpoint;
};

struct SketchStep {
    std::string author; ///< empty unless the step names one
    std::variant<Stroke, ActionCall> input;
    std::string place; ///< for messages: "part.json: step 4"
};

/// What was drawn and done, in order. Each step carries the viewpoint that held for its author at the time.
struct Sketch {
    std::vector<SketchStep> steps;
};

/// mm. No coordinate or size may be greater: a kilometre still leaves the kernel its precision.
inline constexpr double largest_length = 1e6;
inline constexpr std::size_t max_points_per_stroke = 100'000;

Result<Sketch> read_sketch(const std::filesystem::path& path);
Result<Sketch> parse_sketch(std::string_view bytes, const std::string& source);
std::string to_json(const Sketch& sketch);

/// One step's line of a sketch file, and the file that such lines make.
std::string to_json(const SketchStep& step);
std::string sketch_of_lines(const std::vector<std::string>& lines);

} // namespace trihedra
