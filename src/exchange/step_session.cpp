#include "exchange/step_session.hpp"

#include <BRep_Builder.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Controller.hxx>
#include <TopoDS_Compound.hxx>

namespace trihedra {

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

} // namespace trihedra
