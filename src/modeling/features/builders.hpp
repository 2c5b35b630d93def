// Each kind of feature has one builder: `make_tools` for a ToolKind, `change_body` for a BodyKind.
#pragma once

#include "modeling/builder.hpp"
#include "modeling/features/copies.hpp"

#include "modeling/regenerate.hpp"
#include "modeling/step_translator.hpp"

namespace trihedra {

/// One copy of a feature, to be built on the part before it.
struct ToolJob {
    const Feature& feature;
    const Copy& copy;
    const Body& part;
    const StepTranslator& step;
    const Cancelled& cancelled;
};

/// A valid solid in its place, before it is added to the part or cut from it.
struct ToolBody {
    Body body;
    std::optional<Profile> profile; ///< of a straight one that starts in its frame's plane, which can be stamped
    double length = 0;              ///< of an extruded one, as built
    Frame frame;
    SolidLabels face_labels;           ///< of an imported one
    std::vector<std::string> warnings; ///< clauses about what was made otherwise than asked
};

using ToolBodies = Result<std::vector<ToolBody>>;

ToolBodies make_tools(const Box& box, const ToolJob& job);
ToolBodies make_tools(const Cylinder& cylinder, const ToolJob& job);
ToolBodies make_tools(const Extrusion& extrusion, const ToolJob& job);
ToolBodies make_tools(const Sphere& sphere, const ToolJob& job);
ToolBodies make_tools(const Cone& cone, const ToolJob& job);
ToolBodies make_tools(const Revolution& revolution, const ToolJob& job);
ToolBodies make_tools(const Sweep& sweep, const ToolJob& job);
ToolBodies make_tools(const Loft& loft, const ToolJob& job);
ToolBodies make_tools(const Hole& hole, const ToolJob& job);
ToolBodies make_tools(const Import& import, const ToolJob& job);

/// A feature that changes the part before it.
struct BodyJob {
    const Feature& feature;
    const Body& part;
    const EarlierFeatures& earlier;
    const StepTranslator& step;
    const Cancelled& cancelled;
    std::vector<Application>& applications; ///< for a builder whose work can be repeated to fill
};

// Each gives the whole part as the feature leaves it, checked.
Result<Body> change_body(const Blend& blend, const BodyJob& job);
Result<Body> change_body(const Shell& shell, const BodyJob& job);
Result<Body> change_body(const Draft& draft, const BodyJob& job);
Result<Body> change_body(const Repeat& repeat, const BodyJob& job);

/// A blend again, on the edges of the part that pass through the points. Its faces are named for `id`.
Result<Body> change_body_at(const Blend& blend, const std::vector<Vec3>& on_edges, FeatureId id, const Body& part,
                            const Cancelled& cancelled);

/// The tools of one copy of a feature, applied to the part.
Result<Body> with_tools(const Body& part, std::vector<ToolBody> tools, const Feature& feature,
                        const Cancelled& cancelled);

} // namespace trihedra
