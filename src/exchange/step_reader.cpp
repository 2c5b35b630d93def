#include "base/json_file.hpp"
#include "base/text.hpp"
#include "exchange/heal.hpp"
#include "exchange/step.hpp"
#include "exchange/step_assembly.hpp"
#include "exchange/step_files.hpp"
#include "exchange/step_session.hpp"
#include "modeling/incremental/survey.hpp"
#include "modeling/sample_points.hpp"
#include "part/shape.hpp"

#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Tool.hxx>
#include <fmt/format.h>

namespace trihedra {
namespace {

/// A gap of more than this, in mm and as a share of its body's diagonal, leaves the body's shape in doubt. Real files
/// often have narrower ones where free-form faces meet.
constexpr double widest_tolerated_gap = 1;
constexpr double widest_tolerated_share = 0.02;

std::string body_title(const std::vector<PlacedShape>& bodies, std::size_t index) {
    const std::string& name = bodies[index].label.name;
    return fmt::format("solid {} of {}{}", index + 1, bodies.size(),
                       name.empty() ? "" : " (" + quoted_briefly(name) + ")");
}

/// Checks and repairs the bodies of an assembly, and keeps count of what that changes.
class Importer {
public:
    Result<> add_solids(const std::vector<PlacedShape>& found) {
        for (std::size_t i = 0; i < found.size(); ++i) {
            const TopoDS_Shape& shape = found[i].shape;
            const double size = loose_bounds(shape).diagonal().norm();
            if (!(size < 1e3 * largest_size)) {
                return fail("", fmt::format("{} is larger than the limit of {} mm", body_title(found, i), largest_size),
                            "check the file's unit");
            }
            if (size < smallest_size) {
                ++too_small;
                continue;
            }
            const Result<std::vector<TopoDS_Shape>> healed = healed_solids(shape);
            if (!healed) {
                return fail("", body_title(found, i) + " is invalid beyond repair", healed.error().remedy);
            }
            const double gap = BRep_Tool::MaxTolerance(as_one_shape(*healed), TopAbs_VERTEX);
            if (gap > std::max(widest_tolerated_gap, widest_tolerated_share * size)) {
                return fail("", fmt::format("{} has a gap of {:.2g} mm between its faces", body_title(found, i), gap),
                            "check it in the program that made it");
            }
            widest_gap_ = std::max(widest_gap_, gap);
            repaired_ += healed->size() == 1 && healed->front().IsEqual(shape) ? 0 : 1;
            for (const TopoDS_Shape& solid : *healed) {
                solids.push_back({solid, found[i].label});
            }
        }
        return {};
    }

    Result<> add_surfaces(const std::vector<PlacedShape>& found) {
        std::vector<TopoDS_Shape> shapes;
        StepContents::Notes<const SolidLabel*> labels;
        for (const PlacedShape& surface : found) {
            shapes.push_back(surface.shape);
            for (const TopoDS_Shape& face : parts_of(surface.shape, TopAbs_FACE)) {
                labels.emplace(surface_of(face), &surface.label);
                ++loose_faces_;
            }
        }
        if (loose_faces_ == 0 || loose_bounds(as_one_shape(shapes)).diagonal().norm() < smallest_size) {
            too_small += loose_faces_ > 0 && solids.empty() ? 1 : 0;
            return {};
        }
        const Result<std::vector<TopoDS_Shape>> enclosed = healed_solids(as_one_shape(shapes));
        if (!enclosed) {
            return solids.empty() ? fail(enclosed.error()) : Result<>();
        }
        for (const TopoDS_Shape& solid : *enclosed) {
            const std::vector<TopoDS_Shape> faces = parts_of(solid, TopAbs_FACE);
            const SolidLabel* label = labels[surface_of(faces.front())];
            solids.push_back({solid, label ? *label : SolidLabel()});
            loose_faces_ -= std::min(loose_faces_, faces.size());
            widest_gap_ = std::max(widest_gap_, BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX));
        }
        return {};
    }

    void warn(std::vector<std::string>& warnings) const {
        const auto counted = [](std::size_t count, std::string_view one, std::string_view several) {
            return fmt::format("{} {}", count, count == 1 ? one : several);
        };
        if (too_small > 0) {
            warnings.push_back(fmt::format("{} left out for being smaller than {} mm",
                                           counted(too_small, "solid was", "solids were"), smallest_size));
        }
        if (loose_faces_ > 0) {
            warnings.push_back(
                counted(loose_faces_, "face that encloses no solid was", "faces that enclose no solid were") +
                " left out");
        }
        // The kernel adds a hair to each tolerance that it sets.
        if (widest_gap_ > 1.01 * widest_gap) {
            warnings.push_back(fmt::format("gaps of up to {:.2g} mm between faces were closed", widest_gap_));
        } else if (repaired_ > 0) {
            warnings.push_back(counted(repaired_, "invalid solid was", "invalid solids were") + " repaired");
        }
    }

    std::vector<PlacedShape> solids;
    std::size_t too_small = 0;

private:
    std::size_t loose_faces_ = 0;
    std::size_t repaired_ = 0;
    double widest_gap_ = 0;
};

/// Tries points, for a bounded number of pairs: a boolean of two real parts can take minutes.
std::optional<std::string> overlap_warning(const std::vector<PlacedShape>& solids) {
    constexpr int samples = 32;
    constexpr std::size_t most_neighbours = 500;
    int pairs_left = 40;
    std::vector<Bounds> bounds;
    for (std::size_t i = 0; i < solids.size() && solids.size() > 1; ++i) {
        bounds.push_back(loose_bounds(solids[i].shape));
        for (std::size_t k = i - std::min(i, most_neighbours); k < i; ++k) {
            const Bounds shared = bounds[i].intersection(bounds[k]);
            if (shared.sizes().minCoeff() < 2 * widest_gap || pairs_left == 0) {
                continue;
            }
            --pairs_left;
            BRepClass3d_SolidClassifier first(solids[k].shape);
            BRepClass3d_SolidClassifier second(solids[i].shape);
            for (int sample = 0; sample < samples; ++sample) {
                const auto holds_it = [&](BRepClass3d_SolidClassifier& solid) {
                    solid.Perform(to_point(sample_point(shared, sample)), widest_gap);
                    return solid.State() == TopAbs_IN;
                };
                if (holds_it(first) && holds_it(second)) {
                    return fmt::format(
                        "{} overlaps {}; bodies are kept apart, so the volume counts what they share twice",
                        body_title(solids, k), body_title(solids, i));
                }
            }
        }
    }
    return std::nullopt;
}

ImportedBody named_body(const std::vector<PlacedShape>& solids, const StepContents::Notes<int>& entities,
                        FeatureId id) {
    ImportedBody body;
    std::vector<TopoDS_Shape> shapes;
    for (const PlacedShape& solid : solids) {
        shapes.push_back(solid.shape);
        const auto label = std::make_shared<const SolidLabel>(solid.label);
        for (const TopoDS_Shape& face : parts_of(solid.shape, TopAbs_FACE)) {
            if (body.names.IsBound(face)) {
                continue;
            }
            // The file never changes, so the order of its faces is as stable as a name.
            body.names.Bind(face, {id, fmt::format("face{}", body.face_labels.size())});
            body.face_labels.push_back(label);
            const auto entity = entities.find(
                entities.contains(face.TShape()) ? Handle(Standard_Transient)(face.TShape()) : surface_of(face));
            body.step_entities.push_back(entity == entities.end() ? 0 : entity->second);
        }
    }
    body.shape = as_one_shape(shapes);
    return body;
}

Result<ImportedBody> import_assembly(StepAssembly assembly, FeatureId id) {
    Importer importer;
    if (const Result<> added =
            importer.add_solids(assembly.solids).and_then([&] { return importer.add_surfaces(assembly.surfaces); });
        !added) {
        return fail(added.error());
    }
    const std::string missing =
        to_utf8(printable_characters(fmt::format("{}", fmt::join(assembly.missing_files, ", "))));
    if (importer.solids.empty() && !missing.empty()) {
        return fail("", "its parts are in files that are not in its folder: " + missing, "put them beside it");
    }
    if (importer.solids.empty() && importer.too_small > 0) {
        return fail("", fmt::format("the part is smaller than the limit of {} mm", smallest_size),
                    "check the file's unit");
    }
    if (importer.solids.empty()) {
        return fail("", "the STEP file holds no solid" +
                            (assembly.warnings.empty() ? "" : ", and " + assembly.warnings.front()));
    }
    ImportedBody body = named_body(importer.solids, assembly.face_entities, id);
    body.warnings = std::move(assembly.warnings);
    if (!missing.empty()) {
        body.warnings.push_back("parts were left out whose files are not in the assembly's folder: " + missing);
    }
    importer.warn(body.warnings);
    if (std::optional<std::string> overlap = overlap_warning(importer.solids)) {
        body.warnings.push_back(std::move(*overlap));
    }
    return body;
}

} // namespace

Result<ImportedBody> read_step(std::string_view bytes, FeatureId id) try {
    return unpack_step(bytes).and_then(assemble_step).and_then([&](StepAssembly assembly) {
        return import_assembly(std::move(assembly), id);
    });
} catch (const Standard_Failure& error) {
    return fail("", fmt::format("the STEP file's shapes cannot be read ({})", error.DynamicType()->Name()));
}

Result<TopoDS_Shape> read_step_shapes(std::string_view bytes) {
    return unpack_step(bytes)
        .and_then([](const std::vector<UnpackedFile>& files) { return translate_step(files.front().bytes); })
        .map([](const StepContents& contents) { return contents.shape; });
}

} // namespace trihedra
