#include "exchange/heal.hpp"

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopoDS.hxx>

#include <fmt/format.h>

namespace trihedra {
namespace {

std::vector<TopoDS_Shape> enclosed_solids(const TopoDS_Shape& faces) {
    BRepBuilderAPI_Sewing sewing(widest_gap);
    sewing.Add(faces);
    sewing.Perform();
    // As shells of one solid, which the repair parts again, a shell inside another becomes its cavity.
    const BRep_Builder builder;
    TopoDS_Solid all;
    builder.MakeSolid(all);
    for (const TopoDS_Shape& shell : parts_of(sewing.SewedShape(), TopAbs_SHELL)) {
        if (BRep_Tool::IsClosed(shell)) {
            builder.Add(all, shell);
        }
    }
    if (all.NbChildren() == 0) {
        return {};
    }
    ShapeFix_Solid repair(all);
    repair.Perform();
    return parts_of(repair.Shape(), TopAbs_SOLID);
}

TopoDS_Shape repaired(const TopoDS_Shape& solid) {
    ShapeFix_Shape repair(solid);
    repair.SetMaxTolerance(widest_gap);
    repair.Perform();
    return repair.Shape();
}

} // namespace

Result<std::vector<TopoDS_Shape>> healed_solids(const TopoDS_Shape& shape) {
    std::vector<TopoDS_Shape> found = parts_of(shape, TopAbs_SOLID);
    if (found.empty() && !shape.IsNull()) {
        found = enclosed_solids(shape);
    }
    std::vector<TopoDS_Shape> solids;
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (is_valid_solid(found[i])) {
            solids.push_back(found[i]);
        } else if (const TopoDS_Shape healed = repaired(found[i]); is_valid_solid(healed)) {
            std::ranges::copy(parts_of(healed, TopAbs_SOLID), std::back_inserter(solids));
        } else {
            return fail("", fmt::format("solid {} of {} is invalid beyond repair", i + 1, found.size()),
                        "check it in the program that made it");
        }
    }
    return solids;
}

} // namespace trihedra
