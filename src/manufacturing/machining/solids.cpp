#include "manufacturing/machining/solids.hpp"

#include "manufacturing/features/read_graph.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Message_ProgressIndicator.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include <ctime>

namespace trihedra::manufacturing {
namespace {

/// Shares of the stock's size. Volumes are made to lie against the part and each other, so a near miss is a contact.
constexpr std::array fuzzy_shares{2e-8, 1e-6, 1e-5};
constexpr double level_share = 1e-5;
/// The share of a volume that its numerical integration may be off by.
constexpr double volume_noise = 2e-5;
/// mm. Boxes are widened by their shapes' tolerances.
constexpr double box_noise = 1e-4;

class Watch : public Message_ProgressIndicator {
public:
    explicit Watch(const Booleans& booleans) : booleans_(booleans) {}
    Standard_Boolean UserBreak() override { return booleans_.is_over(); }
    void Show(const Message_ProgressScope& /*scope*/, Standard_Boolean /*forced*/) override {}

private:
    const Booleans& booleans_;
};

double seconds_worked() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// As volume_of, but only splines pay for the adaptive rule: these solids are measured after every boolean.
double enclosed_volume(const TopoDS_Shape& shape, const Vec3& centre) {
    double volume = 0;
    for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
        const TopoDS_Face& face = TopoDS::Face(faces.Current());
        if (face.Orientation() != TopAbs_FORWARD && face.Orientation() != TopAbs_REVERSED) {
            continue;
        }
        bool analytic = BRepAdaptor_Surface(face, false).GetType() <= GeomAbs_Torus;
        for (TopExp_Explorer edges(face, TopAbs_EDGE); analytic && edges.More(); edges.Next()) {
            const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
            analytic = BRep_Tool::Degenerated(edge) || BRepAdaptor_Curve(edge).GetType() <= GeomAbs_Circle;
        }
        BRepGProp_Face surface(face, !analytic);
        BRepGProp_Domain domain(face);
        BRepGProp_Vinert cone;
        cone.SetLocation(to_point(centre));
        if (analytic) {
            cone.Perform(surface, domain);
        } else {
            cone.Perform(surface, domain, volume_noise / 100);
        }
        volume += cone.Mass();
    }
    return volume;
}

double surface_area(const TopoDS_Shape& shape) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(shape, properties);
    return properties.Mass();
}

} // namespace

Solid::Solid(const TopoDS_Shape& of) : shape(of), graph_(std::make_shared<std::unique_ptr<FaceGraph>>()) {
    Bnd_Box box;
    BRepBndLib::Add(of, box, false);
    bounds = box.IsVoid() ? Bounds() : Bounds(to_vec(box.CornerMin()), to_vec(box.CornerMax()));
    volume = box.IsVoid() ? 0 : enclosed_volume(of, bounds.center());
}

const FaceGraph& Solid::graph() const {
    if (!*graph_) {
        *graph_ = std::make_unique<FaceGraph>(read_loose_graph(shape));
    }
    return **graph_;
}

bool Solid::may_overlap(const Solid& other) const {
    return bounds.intersection(other.bounds).sizes().minCoeff() > box_noise;
}

bool Solid::may_touch(const Solid& other) const {
    return bounds.intersection(other.bounds).sizes().minCoeff() > -box_noise;
}

Booleans::Booleans(const Cancelled& cancelled, double seconds, double size)
    : cancelled_(cancelled), deadline_(seconds_worked() + seconds), size_(size) {}

bool Booleans::is_over() const {
    return cancelled_ || seconds_worked() > deadline_;
}

double Booleans::tolerance() const {
    return level_share * size_;
}

bool Booleans::is_noise(double volume, double of) const {
    return std::abs(volume) < volume_noise * of + std::pow(10 * tolerance(), 3);
}

TopoDS_Shape Booleans::run(const TopoDS_Shape& first, const Solids& tools, Operation operation,
                           double fuzziness) const {
    if (is_over()) {
        throw BooleanFailed();
    }
    TopTools_ListOfShape arguments;
    TopTools_ListOfShape others;
    arguments.Append(first);
    for (const Solid& tool : tools) {
        others.Append(tool.shape);
    }
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetArguments(arguments);
    boolean.SetTools(others);
    boolean.SetOperation(operation == Operation::add   ? BOPAlgo_FUSE
                         : operation == Operation::cut ? BOPAlgo_CUT
                                                       : BOPAlgo_COMMON);
    boolean.SetFuzzyValue(fuzziness * size_);
    boolean.SetNonDestructive(true);
    boolean.SetToFillHistory(false);
    boolean.SetCheckInverted(false);
    const Handle(Message_ProgressIndicator) watch = new Watch(*this);
    boolean.Build(watch->Start());
    return boolean.IsDone() && !boolean.HasErrors() ? boolean.Shape() : TopoDS_Shape();
}

Solids Booleans::solids_within(const Solid& first, const Solids& tools, Operation operation,
                               const Range& volume) const {
    for (const double fuzziness : fuzzy_shares) {
        const TopoDS_Shape result = run(first.shape, tools, operation, fuzziness);
        Solids solids;
        bool sound = !result.IsNull();
        for (const TopoDS_Shape& shape : parts_of(result, TopAbs_SOLID)) {
            const Solid solid(shape);
            // A sliver is thinner on average than two levels can be apart.
            if (std::abs(solid.volume) < tolerance() * square(size_) &&
                std::abs(solid.volume) < tolerance() * surface_area(shape) / 2) {
                continue;
            }
            sound = sound && solid.volume > 0 && BRepCheck_Analyzer(shape, false).IsValid();
            solids.push_back(solid);
        }
        const double total = total_volume(solids);
        if (sound &&
            is_noise(total - std::clamp(total, volume.low, volume.high), 5 * (first.volume + total_volume(tools)))) {
            return solids;
        }
    }
    throw BooleanFailed();
}

Solids Booleans::minus(const Solid& from, const Solids& tools) const {
    Solids near;
    std::ranges::copy_if(tools, std::back_inserter(near), [&](const Solid& tool) { return tool.may_overlap(from); });
    return near.empty() ? Solids{from}
                        : solids_within(from, near, Operation::cut, {from.volume - total_volume(near), from.volume});
}

double Booleans::take(Solids& from, const Solid& tool) const {
    Solids rest;
    double taken = 0;
    for (const Solid& solid : from) {
        Solids pieces = minus(solid, {tool});
        double loss = solid.volume - total_volume(pieces);
        // A small loss from a large solid drowns in the noise of measuring that.
        if (!pieces.empty() && is_noise(loss, solid.volume)) {
            loss = total_volume(common(solid, tool));
            loss = is_noise(loss, std::min(solid.volume, tool.volume)) ? 0 : loss;
        }
        taken += loss;
        std::ranges::copy(loss == 0 ? Solids{solid} : pieces, std::back_inserter(rest));
    }
    from = std::move(rest);
    return taken;
}

Solids Booleans::common(const Solid& first, const Solid& second) const {
    return first.may_overlap(second)
               ? solids_within(first, {second}, Operation::intersect, {0, std::min(first.volume, second.volume)})
               : Solids();
}

Solids Booleans::fused(const Solids& solids) const {
    const double largest = std::ranges::max(solids, {}, &Solid::volume).volume;
    return solids_within(solids.front(), {solids.begin() + 1, solids.end()}, Operation::add,
                         {largest, total_volume(solids)});
}

bool Booleans::overlap(const Solid& first, const Solid& second) const {
    return !is_noise(total_volume(common(first, second)), std::min(first.volume, second.volume));
}

bool Booleans::touch(const Solid& first, const Solid& second) const {
    if (!first.may_touch(second)) {
        return false;
    }
    if (is_over()) {
        throw BooleanFailed();
    }
    BRepAlgoAPI_Section section(first.shape, second.shape, false);
    section.SetFuzzyValue(fuzzy_shares[1] * size_);
    section.SetNonDestructive(true);
    const Handle(Message_ProgressIndicator) watch = new Watch(*this);
    section.Build(watch->Start());
    if (!section.IsDone() || section.HasErrors()) {
        throw BooleanFailed();
    }
    return !parts_of(section.Shape(), TopAbs_VERTEX).empty();
}

double total_volume(const Solids& solids) {
    double sum = 0;
    for (const Solid& solid : solids) {
        sum += solid.volume;
    }
    return sum;
}

TopoDS_Shape compound_of(const Solids& solids) {
    const BRep_Builder builder;
    TopoDS_Compound compound;
    builder.MakeCompound(compound);
    for (const Solid& solid : solids) {
        builder.Add(compound, solid.shape);
    }
    return compound;
}

Solid box_solid(const Frame& frame, const Bounds& box) {
    const gp_Ax2 corner(to_point(frame.to_model(box.min())), to_direction(frame.axes.col(2)),
                        to_direction(frame.axes.col(0)));
    return Solid(BRepPrimAPI_MakeBox(corner, box.sizes().x(), box.sizes().y(), box.sizes().z()).Shape());
}

} // namespace trihedra::manufacturing
