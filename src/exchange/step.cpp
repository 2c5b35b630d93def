#include "exchange/step.hpp"

#include "exchange/heal.hpp"
#include "exchange/step_text.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <Interface_Check.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepGeom_Pcurve.hxx>
#include <StepRepr_DefinitionalRepresentation.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <fmt/format.h>

#include <map>
#include <mutex>
#include <sstream>

namespace trihedra {
namespace {

/// The writer would escape the backslashes that spell a name's characters, so it is given this in its place.
constexpr const char* name_placeholder = "@name";

/// The reader and the writer share process-wide state, and chatter on standard output unless silenced.
std::unique_lock<std::mutex> take_translator() {
    static std::mutex translator;
    std::unique_lock lock(translator);
    Message::DefaultMessenger()->ChangePrinters().Clear();
    STEPControl_Controller::Init();
    return lock;
}

TopoDS_Shape as_one_shape(const std::vector<TopoDS_Shape>& solids) {
    if (solids.size() == 1) {
        return solids.front();
    }
    const BRep_Builder builder;
    TopoDS_Compound compound;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape& solid : solids) {
        builder.Add(compound, solid);
    }
    return compound;
}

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

/// Repairs replace a face but keep its surface, so that identifies one that the reader does not know.
std::vector<int> face_entities(const STEPControl_Reader& reader, const TopoDS_Shape& solids) {
    const auto surface_of = [](const TopoDS_Shape& face) {
        TopLoc_Location location;
        return BRep_Tool::Surface(TopoDS::Face(face), location).get();
    };
    std::map<const Standard_Transient*, int> known;
    const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; !process.IsNull() && i <= process->NbMapped(); ++i) {
        if (const Handle(Standard_Transient)& entity = process->Mapped(i);
            entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface))) {
            for (const TopoDS_Shape& face : parts_of(TransferBRep::ShapeResult(process, entity), TopAbs_FACE)) {
                known[face.TShape().get()] = known[surface_of(face)] = reader.StepModel()->IdentLabel(entity);
            }
        }
    }
    std::vector<int> entities;
    for (const TopoDS_Shape& face : parts_of(solids, TopAbs_FACE)) {
        entities.push_back(known.contains(face.TShape().get()) ? known[face.TShape().get()] : known[surface_of(face)]);
    }
    return entities;
}

/// Has `take` make something of the shapes of a sound file.
template <typename Take>
std::invoke_result_t<Take, STEPControl_Reader&> translate(std::string_view bytes, Take take) {
    Result<std::string> text = step_text(bytes);
    if (!text) {
        return fail(text.error());
    }
    const auto lock = take_translator();
    try {
        STEPControl_Reader reader;
        std::istringstream stream(std::move(*text));
        if (reader.ReadStream("part", stream) != IFSelect_RetDone) {
            return fail("", "the STEP file's syntax is broken", "export it again");
        }
        return check_references(*reader.StepModel())
            .and_then([&] { return check_shape_entities(*reader.StepModel()); })
            .and_then([&] {
                reader.TransferRoots();
                return check_solids_closed(reader);
            })
            .and_then([&] { return take(reader); });
    } catch (const Standard_Failure& error) {
        return fail("", fmt::format("the STEP file's shapes cannot be read ({})", error.DynamicType()->Name()));
    }
}

void label(const Handle(StepData_StepModel) & model) {
    const auto text = [](const char* value) { return new TCollection_HAsciiString(value); };
    for (int i = 1; i <= model->NbEntities(); ++i) {
        if (const auto product = Handle(StepBasic_Product)::DownCast(model->Value(i))) {
            product->SetId(text(name_placeholder));
            product->SetName(text(name_placeholder));
        }
    }
    APIHeaderSection_MakeHeader header(model);
    header.SetName(text(name_placeholder));
    header.SetOriginatingSystem(text("Trihedra"));
    header.SetAuthorValue(1, text(""));
    header.SetOrganizationValue(1, text(""));
}

std::string print(const Handle(StepData_StepModel) & model, const std::string& name) {
    label(model);
    StepData_StepWriter lines(model);
    lines.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
    std::ostringstream stream;
    lines.Print(stream);

    std::string text = std::move(stream).str();
    const std::string placeholder = step_string(name_placeholder);
    const std::string spelt = step_string(name);
    for (auto at = text.find(placeholder); at != std::string::npos; at = text.find(placeholder, at + spelt.size())) {
        text.replace(at, placeholder.size(), spelt);
    }
    return text;
}

} // namespace

Result<Body> read_step(std::string_view bytes, FeatureId id) {
    return translate(bytes, [&](const STEPControl_Reader& reader) -> Result<Body> {
        const Result<std::vector<TopoDS_Shape>> solids = healed_solids(reader.OneShape());
        if (!solids) {
            return fail(solids.error());
        }
        if (solids->empty()) {
            return fail("", "the STEP file holds no solid");
        }
        Body body{as_one_shape(*solids)};
        body.step_entities = face_entities(reader, body.shape);
        // The file never changes, so the order of its faces is as stable as a name.
        const std::vector<TopoDS_Shape> faces = parts_of(body.shape, TopAbs_FACE);
        for (std::size_t i = 0; i < faces.size(); ++i) {
            body.names.Bind(faces[i], {id, fmt::format("face{}", i)});
        }
        return body;
    });
}

Result<TopoDS_Shape> read_step_shapes(std::string_view bytes) {
    return translate(bytes, [](const STEPControl_Reader& reader) { return Result<TopoDS_Shape>(reader.OneShape()); });
}

Result<std::string> write_step(const Body& body, const std::string& name, StepSchema schema) {
    if (body.shape.IsNull()) {
        return fail("", "there is no solid to export");
    }
    const auto lock = take_translator();
    try {
        Interface_Static::SetCVal("write.step.schema", schema == StepSchema::ap242 ? "AP242DIS" : "AP214IS");
        Interface_Static::SetIVal("write.step.assembly", 0); // or each solid becomes a product of its own
        STEPControl_Writer writer;
        if (writer.Transfer(as_one_shape(parts_of(body.shape, TopAbs_SOLID)), STEPControl_AsIs) == IFSelect_RetDone) {
            return print(writer.Model(), name);
        }
    } catch (const Standard_Failure& error) {
        return fail("", std::string("the part cannot be put into STEP: ") + error.GetMessageString());
    }
    return fail("", "the part cannot be put into STEP");
}

} // namespace trihedra
