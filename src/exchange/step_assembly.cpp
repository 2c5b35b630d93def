#include "exchange/step_assembly.hpp"

#include "exchange/step_files.hpp"

#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Iterator.hxx>
#include <fmt/format.h>

namespace trihedra {
namespace {

/// Parts that are placed in parts multiply, so that a small file can ask for more than any computer holds.
constexpr std::size_t most_placements = 200'000;
constexpr std::size_t deepest_files = 32;

template <typename Value>
const Value* note_on(const StepContents::Notes<Value>& notes, const TopoDS_Shape& shape) {
    const auto found = notes.find(shape.TShape());
    return found == notes.end() ? nullptr : &found->second;
}

class AssemblyWalk {
public:
    explicit AssemblyWalk(std::span<const UnpackedFile> files) : files_(files) {}

    /// What a shape takes from those that it is part of.
    struct Inherited {
        std::string product, body;
        bool prefers_product = false; ///< as the only body of one part of an assembly, which is often just "Body1"
        std::optional<std::array<double, 3>> colour;
    };

    Result<> add_file(const UnpackedFile& file, const TopLoc_Location& place, const Inherited& inherited) {
        if (std::ranges::count(open_, &file) > 0 || open_.size() == deepest_files) {
            return fail("", fmt::format("its part {} {}", file.path,
                                        open_.size() == deepest_files ? "is nested too deeply" : "contains itself"));
        }
        if (!translated_.contains(&file)) {
            Result<StepContents> contents = translate_step(file.bytes);
            const std::string where = open_.empty() ? "" : "in " + file.path + ", ";
            if (!contents) {
                return fail("", where + contents.error().cause, contents.error().remedy);
            }
            assembly.face_entities.merge(contents->face_entities);
            for (const std::string& warning : contents->warnings) {
                assembly.warnings.push_back(where + warning);
            }
            translated_.emplace(&file, std::move(*contents));
        }
        const StepContents& contents = translated_.at(&file);
        open_.push_back(&file);
        Result<> added = contents.shape.IsNull() ? Result<>() : add(contents, contents.shape.Moved(place), inherited);
        open_.pop_back();
        return added;
    }

    StepAssembly assembly;

private:
    Result<> add(const StepContents& contents, const TopoDS_Shape& shape, Inherited inherited) {
        if (shape.ShapeType() > TopAbs_FACE) {
            return {};
        }
        if (++placements_ > most_placements) {
            return fail("", fmt::format("the assembly places more than the limit of {} shapes", most_placements));
        }
        if (const std::string* product = note_on(contents.products, shape)) {
            inherited.product = product->empty() ? inherited.product : *product;
            inherited.prefers_product =
                (contents.products.size() > 1 || open_.size() > 1) && !has_several_bodies(shape);
        }
        if (const std::string* name = note_on(contents.body_names, shape)) {
            inherited.body = *name;
        }
        if (const auto* colour = note_on(contents.colours, shape)) {
            inherited.colour = *colour;
        }
        if (const std::string* name = note_on(contents.part_files, shape)) {
            if (const UnpackedFile* file = find_part_file(files_, *name, open_.back()->path)) {
                return add_file(*file, shape.Location(), inherited);
            }
            assembly.missing_files.insert(*name);
        }
        if (shape.ShapeType() >= TopAbs_SOLID) {
            if (seen_.Add(shape)) {
                (shape.ShapeType() == TopAbs_SOLID ? assembly.solids : assembly.surfaces)
                    .push_back({shape, label_for(contents, shape, inherited)});
            }
            return {};
        }
        for (TopoDS_Iterator child(shape); child.More(); child.Next()) {
            if (Result<> added = add(contents, child.Value(), inherited); !added) {
                return added;
            }
        }
        return {};
    }

    static bool has_several_bodies(const TopoDS_Shape& shape) {
        int bodies = 0;
        for (TopoDS_Iterator child(shape); child.More() && shape.ShapeType() < TopAbs_SOLID && bodies < 2;
             child.Next()) {
            bodies += child.Value().ShapeType() > TopAbs_FACE ? 0 : has_several_bodies(child.Value()) ? 2 : 1;
        }
        return bodies > 1;
    }

    /// A body has the colour that most of its faces show.
    static SolidLabel label_for(const StepContents& contents, const TopoDS_Shape& shape, const Inherited& inherited) {
        std::map<std::optional<std::array<double, 3>>, int> votes{{inherited.colour, 0}};
        for (const TopoDS_Shape& face :
             contents.colours.empty() ? std::vector<TopoDS_Shape>() : parts_of(shape, TopAbs_FACE)) {
            const auto* own = note_on(contents.colours, face);
            ++votes[own ? *own : inherited.colour];
        }
        const bool by_product = inherited.body.empty() || (inherited.prefers_product && !inherited.product.empty());
        return {by_product ? inherited.product : inherited.body,
                std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first};
    }

    std::span<const UnpackedFile> files_;
    std::map<const UnpackedFile*, StepContents> translated_;
    std::vector<const UnpackedFile*> open_;
    TopTools_MapOfShape seen_;
    std::size_t placements_ = 0;
};

} // namespace

Result<StepAssembly> assemble_step(std::span<const UnpackedFile> files) {
    AssemblyWalk walk(files);
    return walk.add_file(files.front(), {}, {}).map([&] { return std::move(walk.assembly); });
}

} // namespace trihedra
