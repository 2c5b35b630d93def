#include "exchange/step_contents.hpp"

#include "base/json_file.hpp"
#include "base/text.hpp"
#include "exchange/step_session.hpp"
#include "exchange/step_text.hpp"

#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_Curve.hxx>
#include <StepGeom_Pcurve.hxx>
#include <StepRepr_DefinitionalRepresentation.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepVisual_ColourRgb.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <fmt/format.h>
#include <sstream>

namespace trihedra {
namespace {

bool describes_shape(const Standard_Transient& entity) {
    constexpr std::array kinds{"StepGeom_Curve",
                               "StepGeom_Direction",
                               "StepGeom_Placement",
                               "StepGeom_Point",
                               "StepGeom_Surface",
                               "StepGeom_Vector",
                               "StepRepr_DefinitionalRepresentation",
                               "StepRepr_RepresentationContext",
                               "StepShape_AdvancedBrepShapeRepresentation",
                               "StepShape_SolidModel",
                               "StepShape_TopologicalRepresentationItem"};
    return std::ranges::any_of(kinds, [&](const char* kind) { return entity.IsKind(kind); });
}

/// The reader puts some other entity in the place of a missing one, on which the translator may crash.
Result<> check_references(const StepData_StepModel& model) {
    const Handle(Interface_Check)& check = model.GlobalCheck(true);
    for (int i = 1; i <= check->NbFails(); ++i) {
        // It reads "Unresolved Reference, Ent.Id.#7 Param.n0 1 (Id.#8)".
        if (const std::string_view fault = check->CFail(i); fault.starts_with("Unresolved Reference")) {
            const std::string_view missing = fault.substr(fault.rfind('#') + 1);
            return fail("", fmt::format("entity #{} is missing", missing.substr(0, missing.find(')'))),
                        "export the STEP file again");
        }
    }
    return {};
}

/// The reader accepts any item as the curve on a surface, but the translator crashes unless it is one.
bool lacks_its_curve(const Handle(Standard_Transient) & entity) {
    const auto on_surface = Handle(StepGeom_Pcurve)::DownCast(entity);
    if (!on_surface) {
        return false;
    }
    const Handle(StepRepr_DefinitionalRepresentation) definition = on_surface->ReferenceToCurve();
    return !definition || definition->NbItems() == 0 || !Handle(StepGeom_Curve)::DownCast(definition->ItemsValue(1));
}

/// Only shapes must be flawless: files from real programs have harmless faults in their units and notes.
Result<> check_shape_entities(const StepData_StepModel& model) {
    for (int i = 1; i <= model.NbEntities(); ++i) {
        const Handle(Standard_Transient)& entity = model.Value(i);
        if ((model.Check(i, true)->HasFailed() && describes_shape(*entity)) || lacks_its_curve(entity)) {
            return fail("", fmt::format("entity #{} is malformed", model.IdentLabel(entity)),
                        "export the STEP file again");
        }
    }
    return {};
}

bool is_all_solid(const TopoDS_Shape& shape) {
    return !parts_of(shape, TopAbs_SOLID).empty() && !TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More();
}

/// The translator turns a solid with a gap into loose faces, which would be left out unnoticed.
Result<> check_solids_closed(const STEPControl_Reader& reader) {
    const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; !process.IsNull() && i <= process->NbMapped(); ++i) {
        const Handle(Standard_Transient)& entity = process->Mapped(i);
        if (entity->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep)) &&
            !is_all_solid(TransferBRep::ShapeResult(process, entity))) {
            return fail("", fmt::format("solid #{} is not closed", reader.StepModel()->IdentLabel(entity)),
                        "check it in the program that made it");
        }
    }
    return {};
}

/// Empty for what programs write where nobody gave a name.
std::string given_name(const Handle(TCollection_HAsciiString) & text) {
    std::string name = text ? to_utf8(printable_characters(text->ToCString())) : "";
    name.erase(name.find_last_not_of(' ') + 1).erase(0, name.find_first_not_of(' '));
    return name == "NONE" || name == "SOLID" || name.starts_with("Open CASCADE STEP translator") ? "" : name;
}

bool is_body(const Standard_Transient& entity) {
    return entity.IsKind("StepShape_SolidModel") || entity.IsKind("StepShape_ShellBasedSurfaceModel") ||
           entity.IsKind("StepShape_FaceBasedSurfaceModel");
}

/// The first colour that a style gives to surfaces.
std::optional<std::array<double, 3>> surface_colour(const Interface_Graph& graph,
                                                    const Handle(Standard_Transient) & style, int depth = 0) {
    constexpr int deepest_style = 8;
    if (const auto rgb = Handle(StepVisual_ColourRgb)::DownCast(style)) {
        const double full = std::max({1.0, rgb->Red(), rgb->Green(), rgb->Blue()}) > 1.001 ? 255 : 1;
        const auto share = [&](double value) { return std::clamp(value / full, 0.0, 1.0); };
        return std::array{share(rgb->Red()), share(rgb->Green()), share(rgb->Blue())};
    }
    if (const auto named = Handle(StepVisual_Colour)::DownCast(style)) {
        Quantity_Color colour;
        if (graph.Model()->Check(graph.EntityNumber(style), true)->HasFailed() ||
            !STEPConstruct_Styles::DecodeColor(named, colour)) {
            return std::nullopt;
        }
        return std::array{colour.Red(), colour.Green(), colour.Blue()}; // each is 0 or 1, so linear is sRGB
    }
    for (Interface_EntityIterator part = graph.Shareds(style); part.More() && depth < deepest_style; part.Next()) {
        const std::string_view kind = part.Value()->DynamicType()->Name();
        if (kind.starts_with("StepVisual_") && !kind.ends_with("StyledItem") && !kind.ends_with("CurveStyle") &&
            !kind.ends_with("PointStyle")) {
            if (const auto colour = surface_colour(graph, part.Value(), depth + 1)) {
                return colour;
            }
        }
    }
    return std::nullopt;
}

/// Reads what a file says about the shapes that its reader has made.
class StepAnnotator {
public:
    StepAnnotator(STEPControl_Reader& reader, StepContents& contents)
        : reader_(reader), model_(reader.StepModel()), contents_(contents) {}

    /// The translator makes only what it can reach from a product, and says nothing of the rest.
    void account_for_bodies() {
        bool places_parts = false;
        for (int i = 1; i <= model_->NbEntities(); ++i) {
            places_parts = places_parts || model_->Value(i)->IsKind("StepRepr_MappedItem") ||
                           model_->Value(i)->IsKind("StepRepr_NextAssemblyUsageOccurrence");
        }
        for (int i = 1; i <= model_->NbEntities(); ++i) {
            const Handle(Standard_Transient)& entity = model_->Value(i);
            if (!is_body(*entity) || !shape_of(entity).IsNull()) {
                continue;
            }
            // Outside an assembly there is no doubt about where a solid lies.
            for (Interface_EntityIterator user = reader_.WS()->Graph().Sharings(entity); user.More() && !places_parts;
                 user.Next()) {
                if (user.Value()->IsKind("StepShape_AdvancedBrepShapeRepresentation") && shape_of(entity).IsNull()) {
                    reader_.TransferEntity(user.Value());
                }
            }
            const std::string name = given_name(Handle(StepRepr_RepresentationItem)::DownCast(entity)->Name());
            contents_.warnings.push_back(fmt::format(
                "body #{}{} {}", model_->IdentLabel(entity), name.empty() ? "" : ", " + quoted_briefly(name) + ",",
                shape_of(entity).IsNull()
                    ? "was left out: it belongs to no product, or is of a kind that cannot be read"
                    : "belongs to no product, and was read where it lies"));
        }
    }

    void annotate() {
        for (int i = 1; i <= model_->NbEntities(); ++i) {
            const Handle(Standard_Transient)& entity = model_->Value(i);
            if (const auto style = Handle(StepVisual_StyledItem)::DownCast(entity)) {
                note_colour(style);
            } else if (const auto product = Handle(StepBasic_ProductDefinition)::DownCast(entity)) {
                const bool is_whole = product->Formation() && product->Formation()->OfProduct();
                note(contents_.products, entity, is_whole ? given_name(product->Formation()->OfProduct()->Name()) : "");
            } else if (is_body(*entity)) {
                note(contents_.body_names, entity,
                     given_name(Handle(StepRepr_RepresentationItem)::DownCast(entity)->Name()));
            } else if (entity->IsKind("StepShape_FaceSurface")) {
                for (const TopoDS_Shape& face : parts_of(shape_of(entity), TopAbs_FACE)) {
                    contents_.face_entities[face.TShape()] = contents_.face_entities[surface_of(face)] =
                        model_->IdentLabel(entity);
                }
            }
        }
    }

    void note_part_files() {
        STEPConstruct_ExternRefs references(reader_.WS());
        references.LoadExternRefs();
        for (int i = 1; i <= references.NbExternRefs(); ++i) {
            const Handle(StepBasic_ProductDefinition) product = references.ProdDef(i);
            const char* name = product ? references.FileName(i) : nullptr;
            if (name == nullptr || *name == '\0' || !parts_of(shape_of(product), TopAbs_FACE).empty()) {
                continue;
            }
            if (shape_of(product).IsNull()) {
                contents_.warnings.push_back("the part in " + quoted_briefly(name) +
                                             " was left out, as the assembly gives it no place");
            }
            note(contents_.part_files, product, std::string(name));
        }
    }

    /// The reader's own list lacks an assembly whose parts are all in other files.
    TopoDS_Shape whole_shape() const {
        std::vector<TopoDS_Shape> shapes;
        for (int i = 1; i <= reader_.NbShapes(); ++i) {
            shapes.push_back(reader_.Shape(i));
        }
        for (int i = 1; !contents_.part_files.empty() && i <= reader_.NbRootsForTransfer(); ++i) {
            if (const TopoDS_Shape root = shape_of(reader_.RootForTransfer(i));
                !root.IsNull() && std::ranges::count(shapes, root) == 0) {
                shapes.push_back(root);
            }
        }
        return shapes.empty() ? TopoDS_Shape() : as_one_shape(shapes);
    }

private:
    TopoDS_Shape shape_of(const Handle(Standard_Transient) & entity) const {
        const Handle(Transfer_TransientProcess) process = reader_.WS()->TransferReader()->TransientProcess();
        return entity && process ? TransferBRep::ShapeResult(process, entity) : TopoDS_Shape();
    }

    template <typename Value>
    void note(StepContents::Notes<Value>& notes, const Handle(Standard_Transient) & entity, Value value) const {
        if (const TopoDS_Shape shape = shape_of(entity); !shape.IsNull()) {
            notes.emplace(shape.TShape(), std::move(value));
        }
    }

    void note_colour(const Handle(StepVisual_StyledItem) & style) {
        const TopoDS_Shape shape = shape_of(style->ItemAP242().Value());
        const auto colour = shape.IsNull() ? std::nullopt : surface_colour(reader_.WS()->Graph(), style);
        // One that overrides only in some context is for one placement of a part, not for all.
        const bool overrides = style->IsKind("StepVisual_OverRidingStyledItem") &&
                               !style->IsKind("StepVisual_ContextDependentOverRidingStyledItem");
        if (colour && (overrides || !contents_.colours.contains(shape.TShape()))) {
            contents_.colours[shape.TShape()] = *colour;
        }
    }

    STEPControl_Reader& reader_;
    Handle(StepData_StepModel) model_;
    StepContents& contents_;
};

} // namespace

Result<StepContents> translate_step(std::string_view bytes) {
    Result<std::string> text = step_text(bytes);
    if (!text) {
        return fail(text.error());
    }
    StepContents contents;
    if (text->find("TESSELLATED_SOLID") != std::string::npos || text->find("TESSELLATED_SHELL") != std::string::npos) {
        contents.warnings.emplace_back("bodies that the file has only as triangles were left out");
    }
    const bool may_refer = !document_strings(*text).empty();
    const auto lock = take_translator();
    try {
        STEPControl_Reader reader;
        std::istringstream stream(std::move(*text));
        if (reader.ReadStream("part", stream) != IFSelect_RetDone) {
            return fail("", "the STEP file's syntax is broken", "export it again");
        }
        StepAnnotator annotator(reader, contents);
        return check_references(*reader.StepModel())
            .and_then([&] { return check_shape_entities(*reader.StepModel()); })
            .and_then([&] {
                reader.TransferRoots();
                annotator.account_for_bodies();
                return check_solids_closed(reader);
            })
            .map([&] {
                annotator.annotate();
                if (may_refer) {
                    annotator.note_part_files();
                }
                contents.shape = annotator.whole_shape();
                return std::move(contents);
            });
    } catch (const Standard_Failure& error) {
        return fail("", fmt::format("the STEP file's shapes cannot be read ({})", error.DynamicType()->Name()));
    }
}

Handle(Standard_Transient) surface_of(const TopoDS_Shape& face) {
    TopLoc_Location location;
    return BRep_Tool::Surface(TopoDS::Face(face), location).get();
}

} // namespace trihedra
