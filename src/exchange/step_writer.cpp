#include "exchange/step.hpp"
#include "exchange/step_session.hpp"
#include "exchange/step_text.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <XSControl_WorkSession.hxx>
#include <sstream>

namespace trihedra {
namespace {

/// The writer would escape the backslashes that spell a name's characters, so it is given placeholders.
class NamePlaceholders {
public:
    Handle(TCollection_HAsciiString) stand_in(const std::string& name) {
        names_.push_back(name);
        return new TCollection_HAsciiString(("@" + std::to_string(names_.size() - 1)).c_str());
    }

    std::string filled_in(std::string_view text) const {
        std::string filled;
        for (std::size_t at = text.find("'@"); at != std::string::npos; at = text.find("'@")) {
            const std::size_t end = text.find('\'', at + 1);
            filled.append(text.substr(0, at))
                .append(step_string(names_.at(std::stoul(std::string(text.substr(at + 2, end - at - 2))))));
            text.remove_prefix(end + 1);
        }
        return filled.append(text);
    }

private:
    std::vector<std::string> names_;
};

void name_product(const Handle(StepData_StepModel) & model, const Handle(TCollection_HAsciiString) & name) {
    for (int i = 1; i <= model->NbEntities(); ++i) {
        if (const auto product = Handle(StepBasic_Product)::DownCast(model->Value(i))) {
            product->SetId(name);
            product->SetName(name);
        }
    }
    APIHeaderSection_MakeHeader header(model);
    header.SetName(name);
    header.SetOriginatingSystem(new TCollection_HAsciiString("Trihedra"));
    header.SetAuthorValue(1, new TCollection_HAsciiString(""));
    header.SetOrganizationValue(1, new TCollection_HAsciiString(""));
}

/// The writer lists the solids in their order. Returns how many it has.
std::size_t label_solids(STEPControl_Writer& writer, const SolidLabels& labels, NamePlaceholders& names) {
    const Handle(StepData_StepModel) model = writer.Model();
    STEPConstruct_Styles styles(writer.WS());
    Handle(StepRepr_RepresentationContext) context;
    std::size_t count = 0;
    for (int i = 1; i <= model->NbEntities(); ++i) {
        const auto representation = Handle(StepShape_ShapeRepresentation)::DownCast(model->Value(i));
        for (int item = 1; representation && item <= representation->NbItems(); ++item) {
            const auto solid = Handle(StepShape_ManifoldSolidBrep)::DownCast(representation->ItemsValue(item));
            const SolidLabel* label = solid && count < labels.size() ? labels[count].get() : nullptr;
            count += solid ? 1 : 0;
            if (label) {
                solid->SetName(names.stand_in(label->name));
            }
            if (label && label->colour) {
                const auto [red, green, blue] = *label->colour;
                const auto colour =
                    STEPConstruct_Styles::EncodeColor(Quantity_Color(red, green, blue, Quantity_TOC_sRGB));
                styles.AddStyle(solid, styles.MakeColorPSA(solid, colour, nullptr, nullptr, 0), nullptr);
                context = representation->ContextOfItems();
            }
        }
    }
    if (Handle(StepVisual_MechanicalDesignGeometricPresentationRepresentation) presentation;
        context && styles.CreateMDGPR(context, presentation)) {
        model->AddWithRefs(presentation);
    }
    return count;
}

} // namespace

Result<std::string> write_step(const Body& body, const std::string& name, StepSchema schema,
                               const SolidLabels& labels) {
    if (body.shape.IsNull()) {
        return fail("", "there is no solid to export");
    }
    const auto lock = take_translator();
    try {
        Interface_Static::SetCVal("write.step.schema", schema == StepSchema::ap242 ? "AP242DIS" : "AP214IS");
        Interface_Static::SetIVal("write.step.assembly", 0); // or each solid becomes a product of its own
        const std::vector<TopoDS_Shape> solids = parts_of(body.shape, TopAbs_SOLID);
        STEPControl_Writer writer;
        NamePlaceholders names;
        if (writer.Transfer(as_one_shape(solids), STEPControl_AsIs) != IFSelect_RetDone ||
            label_solids(writer, labels, names) < solids.size()) {
            return fail("", "the part cannot be put into STEP");
        }
        const Handle(StepData_StepModel) model = writer.Model();
        name_product(model, names.stand_in(name));
        StepData_StepWriter lines(model);
        lines.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
        std::ostringstream stream;
        lines.Print(stream);
        return names.filled_in(stream.view());
    } catch (const Standard_Failure& error) {
        return fail("", std::string("the part cannot be put into STEP: ") + error.GetMessageString());
    }
}

} // namespace trihedra
