#include "modeling/step.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRep_Builder.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Compound.hxx>

#include <fmt/format.h>

#include <mutex>
#include <sstream>

namespace trihedra {
namespace {

/// The reader and the writer share process-wide state, and chatter on standard output unless silenced.
std::unique_lock<std::mutex> take_translator() {
    static std::mutex translator;
    std::unique_lock lock(translator);
    Message::DefaultMessenger()->ChangePrinters().Clear();
    return lock;
}

/// STEP strings are ASCII, and the writer escapes the backslashes that would spell anything else.
Handle(TCollection_HAsciiString) step_string(std::string text) {
    std::ranges::replace_if(
        text, [](char c) { return c < ' ' || c > '~'; }, '_');
    return new TCollection_HAsciiString(text.c_str());
}

void name_products(const Handle(StepData_StepModel) & model, const std::string& name) {
    for (int i = 1; i <= model->NbEntities(); ++i) {
        if (const auto product = Handle(StepBasic_Product)::DownCast(model->Value(i))) {
            product->SetId(step_string(name));
            product->SetName(step_string(name));
        }
    }
    APIHeaderSection_MakeHeader header(model);
    header.SetName(step_string(name));
    header.SetOriginatingSystem(step_string("Trihedra"));
    header.SetAuthorValue(1, step_string(""));
    header.SetOrganizationValue(1, step_string(""));
}

/// Several solids stay one product, where the writer would make an assembly of nested compounds.
TopoDS_Shape solids_of(const TopoDS_Shape& shape) {
    const std::vector<TopoDS_Shape> solids = parts_of(shape, TopAbs_SOLID);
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

} // namespace

Result<Body> read_step(const std::string& text, FeatureId id) {
    const auto lock = take_translator();
    STEPControl_Reader reader;
    std::istringstream stream(text);
    if (reader.ReadStream("part", stream) != IFSelect_RetDone) {
        return fail("", "it is not a complete STEP file");
    }
    reader.TransferRoots();
    Body body{solids_of(reader.OneShape())};
    const std::vector<TopoDS_Shape> faces = parts_of(body.shape, TopAbs_FACE);
    if (faces.empty()) {
        return fail("", "the STEP file holds no solid");
    }
    // The file never changes, so the order of its faces is as stable as a name.
    for (std::size_t i = 0; i < faces.size(); ++i) {
        body.names.Bind(faces[i], {id, fmt::format("face{}", i)});
    }
    return body;
}

Result<std::string> write_step(const Body& body, const std::string& product_name) {
    if (body.shape.IsNull()) {
        return fail("", "there is no solid to export");
    }
    const auto lock = take_translator();
    try {
        STEPControl_Writer writer;
        if (writer.Transfer(solids_of(body.shape), STEPControl_AsIs) == IFSelect_RetDone) {
            const Handle(StepData_StepModel) model = writer.Model();
            name_products(model, product_name);
            StepData_StepWriter lines(model);
            lines.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
            std::ostringstream text;
            lines.Print(text);
            return text.str();
        }
    } catch (const Standard_Failure& error) {
        return fail("", std::string("the part cannot be put into STEP: ") + error.GetMessageString());
    }
    return fail("", "the part cannot be put into STEP");
}

} // namespace trihedra
