#include "manufacturing/analysis.hpp"

#include "exchange/step.hpp"
#include "exchange/translator.hpp"
#include "manufacturing/flags.hpp"
#include "manufacturing/machining/mapping.hpp"
#include "manufacturing/machining/view_map.hpp"
#include "manufacturing/turning/turned_profile.hpp"
#include "modeling/rebuilder.hpp"

namespace trihedra::manufacturing {
namespace {

std::shared_ptr<const std::string> lone_import(const std::vector<Feature>& features) {
    return features.size() == 1 ? file_of(features.front().shape) : nullptr;
}

void name_threads(std::vector<MachiningFeature>& found, const BuiltPart& part, const std::vector<Feature>& design) {
    for (MachiningFeature& feature : found) {
        for (const std::size_t index : feature.faces) {
            const Face& face = part.faces[index];
            // A repeat's faces have the name of the original for their role.
            const FaceName name = parse_face_name(face.name.role).value_or(face.name);
            const auto maker = std::ranges::find(design, name.feature, &Feature::id);
            if (maker != design.end() && face.surface == Surface::cylinder && feature.thread.empty() &&
                name.role.find("head") == std::string::npos) {
                feature.thread = thread_of(maker->shape);
            }
        }
    }
}

std::vector<int> entities_of(const BuiltPart& part, const std::vector<int>& by_role) {
    constexpr std::string_view prefix = "face";
    std::vector<int> entities;
    for (const Face& face : part.faces) {
        if (!face.name.role.starts_with(prefix)) {
            return {};
        }
        entities.push_back(by_role.at(std::stoul(face.name.role.substr(prefix.size()))));
    }
    return entities;
}

/// The swept solid, or a null shape with the reason among the findings.
TopoDS_Shape take_turning(Result<Turning> turning, const Options& options, Findings& findings) {
    const Result<TopoDS_Shape> solid = turning.and_then(swept_solid);
    if (!solid) {
        findings.not_turned = solid.error().message();
        return {};
    }
    turning->volume = volume_of(*solid);
    findings.turning = std::move(*turning);
    findings.swept_step = options.step ? write_step({*solid}, "swept solid").value_or("") : "";
    return *solid;
}

/// A STEP file with no solid may hold the profile of one.
void read_drawing(const std::string& step, const Options& options, Findings& findings) {
    const Result<TopoDS_Shape> shapes = read_step_shapes(step);
    if (!shapes || !parts_of(*shapes, TopAbs_SOLID).empty()) {
        return;
    }
    if (const TopoDS_Shape solid = take_turning(turning_of_curves(*shapes, step, options.axis), options, findings);
        !solid.IsNull()) {
        findings.part = *Target(solid).graph.part;
        findings.failure.reset();
    } else {
        findings.failure = Failure{"", findings.not_turned};
    }
}

} // namespace

class Analysis::Work {
public:
    void run(const Request& request, const Cancelled& cancelled, const std::function<void(const Findings&)>& report) {
        Findings findings;
        try {
            find(request, cancelled, report, findings);
        } catch (const Standard_Failure& error) {
            findings.failure =
                Failure{"", std::string("the kernel could not analyse it (") + error.DynamicType()->Name() + ")"};
        } catch (const BooleanFailed&) {
            findings.failure = Failure{"", "the kernel could not take the part from its stock"};
        }
        findings.finished = true;
        if (!cancelled) {
            report(findings);
        }
    }

private:
    struct Stage {
        Feature feature;
        std::shared_ptr<const Plan> plan; ///< null while there is no solid
    };

    void find(const Request& request, const Cancelled& cancelled, const std::function<void(const Findings&)>& report,
              Findings& findings) {
        const Options& options = request.options;
        const auto built = builder_.build(request.features, cancelled);
        if (!built) {
            return;
        }
        const auto file = lone_import(request.features);
        if (built->faces.empty()) {
            findings.failure =
                Failure{"", file && built->features.front().failure ? built->features.front().failure->cause
                                                                    : "it has no solid"};
            if (file && options.turning) {
                read_drawing(*file, options, findings);
            }
            return;
        }
        const Target target(builder_.stage(request.features.size() - 1).body.shape, built);
        findings.part = *built;
        findings.entities = file ? entities_of(*built, builder_.stage(0).own.step_entities) : std::vector<int>();
        findings.recognition = target.recognition;
        name_threads(findings.recognition.features, *built, request.features);
        findings.specifications = place_notes(request.notes, *built, findings.recognition);
        findings.flags = flag_hidden_faces(target.graph, findings.recognition);
        if (options.turning) {
            take_turning(turning_of_solid(target.graph, options.axis), options, findings);
        }
        if (options.moulding) {
            findings.moulding = check_moulding(target.graph, options.rules);
        }
        if (!options.machining || cancelled) {
            return;
        }
        report(findings);

        const Booleans booleans(cancelled, options.time_limit, target.graph.size);
        Plan plan = plan_for(request.features, booleans, options.time_limit / 2);
        const bool out_of_time = booleans.is_over();
        const Booleans checking = booleans.renewed(options.time_limit);
        arrange(plan, checking);
        if (cancelled) {
            return;
        }
        const auto take_plan = [&] {
            findings.machining = describe(plan, target);
            findings.machining->out_of_time = out_of_time;
        };
        take_plan();
        flag_leftovers(findings);
        report(findings);

        const Validity validity = audit(plan, checking);
        take_plan();
        findings.machining->validity = validity;
        if (options.step && !plan.cuts.empty()) {
            Solids solids;
            std::ranges::transform(plan.cuts, std::back_inserter(solids), &Cut::solid);
            findings.machining->step = write_step({compound_of(solids)}, "removal volumes").value_or("");
        }
    }

    /// If time runs out on the way, the finished part is taken as a whole, with `overtime` seconds more.
    Plan plan_for(const std::vector<Feature>& features, const Booleans& booleans, double overtime) {
        for (std::size_t i = 0; i < features.size(); ++i) {
            if (i < stages_.size() && stages_[i].feature == features[i]) {
                continue;
            }
            stages_.resize(i);
            const Regenerated& regenerated = builder_.stage(i);
            std::shared_ptr<const Plan> plan = i == 0 ? nullptr : stages_.back().plan;
            if (!regenerated.own.shape.IsNull()) {
                plan = std::make_shared<const Plan>(
                    plan ? map_feature(*plan, features[i], regenerated, booleans)
                         : map_base(regenerated.body.shape, features[i].id.number, booleans));
            }
            if (booleans.is_over()) {
                return features.size() == 1 ? *plan
                                            : map_base(builder_.stage(features.size() - 1).body.shape,
                                                       features.back().id.number, booleans.renewed(overtime));
            }
            stages_.push_back({features[i], std::move(plan)});
        }
        return *stages_[features.size() - 1].plan;
    }

    Rebuilder builder_{step_translator};
    std::vector<Stage> stages_;
};

Analysis::Analysis() : work_(std::make_unique<Work>()) {}

Analysis::~Analysis() = default;

void Analysis::run(const Request& request, const std::atomic<bool>& cancelled,
                   const std::function<void(const Findings&)>& report) {
    work_->run(request, cancelled, report);
}

Findings Analysis::run(const Request& request) {
    Findings last;
    run(request, Cancelled(false), [&](const Findings& findings) { last = findings; });
    return last;
}

} // namespace trihedra::manufacturing
