#include "part/shape.hpp"

#include "base/overloaded.hpp"

namespace trihedra {
namespace {

template <typename... Kinds>
constexpr bool each_is_of_one_sort(const std::variant<Kinds...>*) {
    return ((ToolKind<Kinds> != BodyKind<Kinds>)&&...);
}

static_assert(each_is_of_one_sort(static_cast<Shape*>(nullptr)), "a kind either makes a tool body or changes the body");

/// What `question` answers for the shape's kind; nothing for a kind that it cannot be asked of.
template <typename Answer, typename AnyShape, typename Question>
Answer ask(AnyShape& shape, Question question) {
    return std::visit(
        [&](auto& kind) -> Answer {
            if constexpr (std::invocable<Question, decltype(kind)>) {
                return question(kind);
            } else {
                return {};
            }
        },
        shape);
}

} // namespace

std::string_view shape_name(const Shape& shape) {
    return std::visit([](const auto& kind) { return kind.name(); }, shape);
}

bool changes_body(const Shape& shape) {
    return ask<bool>(shape, [](const BodyKind auto&) { return true; });
}

Bounds local_bounds(const Shape& shape) {
    return ask<Bounds>(shape, [](const ToolKind auto& kind) { return kind.bounds(); });
}

std::vector<CrossSection> sections_of(const Shape& shape) {
    return ask<std::vector<CrossSection>>(shape, [](const ToolKind auto& kind) { return kind.sections(); });
}

Reshaped with_section(const Shape& shape, std::size_t index, const Regions& solved) {
    return std::visit(Overloaded{[&](const ToolKind auto& kind) { return kind.with_section(index, solved); },
                                 [](const BodyKind auto& kind) { return Reshaped{kind}; }},
                      shape);
}

std::optional<Extrusion> as_extrusion(const Shape& shape) {
    return ask<std::optional<Extrusion>>(shape,
                                         [](auto& kind) -> decltype(kind.extrusion()) { return kind.extrusion(); });
}

std::optional<Revolution> as_revolution(const Shape& shape) {
    return ask<std::optional<Revolution>>(shape,
                                          [](auto& kind) -> decltype(kind.revolution()) { return kind.revolution(); });
}

std::string thread_of(const Shape& shape) {
    return ask<std::string>(shape, [](auto& kind) -> decltype(kind.thread()) { return kind.thread(); });
}

double* extruded_length(Shape& shape) {
    return ask<double*>(shape, [](auto& kind) -> decltype(&kind.depth()) { return &kind.depth(); });
}

std::shared_ptr<const std::string>* file_of(Shape& shape) {
    return ask<std::shared_ptr<const std::string>*>(shape,
                                                    [](auto& kind) -> decltype(&kind.file()) { return &kind.file(); });
}

std::shared_ptr<const std::string> file_of(const Shape& shape) {
    return ask<std::shared_ptr<const std::string>>(
        shape, [](auto kind) -> std::remove_reference_t<decltype(kind.file())> { return kind.file(); });
}

} // namespace trihedra
